/** Which kernels answer, and on which device. */
import { cpus } from 'node:os';
import { plan, type Card } from '../../../kernels/auto/auto.ts';
import type { Demand } from '../../../kernels/auto/cpu-plan.ts';
import type { Host, Kernel } from '../../../kernels/contract/kernel.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { KERNELS } from '../../../kernels/kernels.ts';
import type { Reducer } from '../../../kernels/places/reducer.ts';
import { Cancelled } from '../../../kernels/support/errors.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Device } from '../../../shared/runs.ts';
import { capitalised } from '../../../shared/words.ts';
import { hardwareGpu } from './shared-device.ts';

export interface Chosen {
  readonly kernels: readonly Kernel[];
  readonly rival?: Kernel;
  readonly reason: string | null;
  readonly notices: readonly string[];
}

export function kernelNamed(name: string): Kernel {
  const kernel = KERNELS.find((known) => known.name === name);
  if (!kernel)
    throw new Refusal(
      'invalid-option',
      `There is no kernel "${name}". Use auto, ${KERNELS.map((known) => known.name).join(', ')}.`,
    );
  return kernel;
}

/** The kernel that a run names, or that its reducer brings; null if it is for `auto` to choose. */
export function namedKernel(name: string, reducer?: Reducer): Kernel | null {
  const kernel = name === 'auto' ? (reducer?.kernel ?? null) : kernelNamed(name);
  if (reducer?.kernel && kernel !== reducer.kernel)
    throw new Refusal(
      'invalid-option',
      `${capitalised(reducer.name)} runs on ${reducer.kernel.name}. Leave the kernel out.`,
    );
  return kernel;
}

export async function chooseFor(
  graph: Graph,
  name: string,
  demand: Demand,
  host: Host,
  reducer?: Reducer,
): Promise<Chosen> {
  const notices: string[] = [];
  const asked = namedKernel(name, reducer);
  if (asked) return { kernels: [asked], reason: null, notices };
  const orNotice = async <T>(action: () => Promise<T>, notice: (why: string) => string): Promise<T | null> => {
    try {
      return await action();
    } catch (error) {
      if (error instanceof Cancelled || !(error instanceof Error)) throw error;
      notices.push(notice(error.message));
      return null;
    }
  };
  const findCard = async (): Promise<Card | null> => {
    const started = performance.now();
    const gpu = await orNotice(hardwareGpu, (why) => `The CPU was used: ${why}.`);
    if (!gpu) return null;
    return {
      openMs: performance.now() - started,
      calibration: () =>
        orNotice(
          async () => (await import('./calibration.ts')).cachedCalibration(gpu, host),
          (why) => `The GPU failed its calibration and was not used: ${why}`,
        ),
    };
  };
  return { ...(await plan(graph, { ...demand, onEveryCore: reducer?.onEveryCore }, host, findCard)), notices };
}

export const cpuDevice = (): Device => ({ type: 'cpu', name: cpus()[0]?.model.trim() ?? 'CPU', software: false });

export async function deviceOf(kernel: Pick<Kernel, 'device'>, host: Host): Promise<Device> {
  if (kernel.device === 'cpu') return cpuDevice();
  const { name, software } = (await host.gpu()).info;
  return { type: 'gpu', name, software };
}
