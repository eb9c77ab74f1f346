/**
 * Runs every GPU kernel beside the CPU's, on a road-like graph and a random one. Each graph starts small, and grows
 * while the last pass says that a larger one fits in the time left, so the check is about as long on any device.
 */
import { arch, release, totalmem, type } from 'node:os';
import type { GpuInfo } from '../../../kernels/contract/gpu-device.ts';
import type { Host, KernelCache, Kernel } from '../../../kernels/contract/kernel.ts';
import { deltaStepping } from '../../../kernels/cpu/delta-stepping.ts';
import { gpuBatch } from '../../../kernels/gpu/batch.ts';
import { nearFar } from '../../../kernels/gpu/near-far.ts';
import { gpuPhast } from '../../../kernels/gpu/phast.ts';
import { gridNetwork, randomNetwork } from '../../../kernels/network/generate.ts';
import type { Network } from '../../../kernels/network/network.ts';
import type { NumberArray } from '../../../kernels/graph/shared-arrays.ts';
import { weigh } from '../../../kernels/graph/weigh.ts';
import { phast } from '../../../kernels/hierarchy/phast.ts';
import { KERNELS } from '../../../kernels/kernels.ts';
import { lanes } from '../../../kernels/lanes/kernels.ts';
import type { DeviceSpeed } from '../../../shared/contract.ts';
import type { CheckRow, DeviceCheck } from '../../../shared/device-check.ts';
import { bytes, number, plural } from '../../../shared/words.ts';
import { version } from '../../system/version.ts';
import { cpuDevice } from './choose.ts';
import { measure } from './measure.ts';

export interface CheckLimits {
  readonly firstArcs: number;
  readonly mostArcs: number;
  /** What each graph's passes are planned to take. */
  readonly graphMs: number;
}

const ON_HARDWARE: CheckLimits = { firstArcs: 2 ** 11, mostArcs: 2 ** 22, graphMs: 25_000 };
const IN_SOFTWARE: CheckLimits = { ...ON_HARDWARE, mostArcs: ON_HARDWARE.firstArcs };
/** A kernel that overruns the plan by this factor is stopped. */
const OVERRUN = 1.4;
const MOST_GROWTH = 4;

const GRAPHS: Readonly<Record<CheckRow['graph'], (arcs: number) => Network>> = {
  'road-like': (arcs) => gridNetwork(Math.ceil(Math.sqrt(arcs / 3.4)), 1),
  random: (arcs) => randomNetwork(Math.ceil(arcs / 10), 10, 1),
};

/** The released `speeds`: a GPU kernel against one core. */
const SPEEDS = [
  { job: 'one source, road-like', graph: 'road-like', gpu: nearFar, cpu: deltaStepping },
  { job: 'one source, well-connected', graph: 'random', gpu: nearFar, cpu: deltaStepping },
  { job: 'many sources, well-connected', graph: 'random', gpu: gpuBatch, cpu: lanes },
] as const;

/** Those for one source, then those for many; the CPU's first in each. */
const CHECKED = [deltaStepping, lanes, phast, ...KERNELS.filter(({ device }) => device === 'gpu')].sort(
  (a, b) => Number(!!a.sweep) - Number(!!b.sweep),
);

/** A random graph's hierarchy is so slow to build that it would take all the time, so these stay on the first. */
const FOR_ROADS = [phast, gpuPhast];

/** A batch for each core, and at least the two that a GPU keeps in flight. */
const sourcesFor = ({ sweep }: Kernel, { threads }: Host): number =>
  sweep ? 32 * Math.min(16, Math.max(2, threads)) : 1;

/** The size after a pass that took `tookMs`, or null if none is worth it. On roads, time grows as arcs^1.5. */
export function nextArcs(arcs: number, tookMs: number, leftMs: number, mostArcs: number): number | null {
  const growth = Math.min(MOST_GROWTH, mostArcs / arcs, (Math.max(0, leftMs) / tookMs) ** (2 / 3));
  return growth >= 1.5 ? Math.floor(arcs * growth) : null;
}

/** So that `phast` and `gpu-phast` build one hierarchy between them. */
function memoryCache(): KernelCache {
  const kept = new Map<string, readonly NumberArray[]>();
  return {
    has: (name) => kept.has(name),
    load: (name) => kept.get(name) ?? null,
    save: (name, arrays) => void kept.set(name, arrays),
  };
}

interface Findings {
  readonly rows: CheckRow[];
  readonly speeds: DeviceSpeed[];
}

async function checkOn(
  name: CheckRow['graph'],
  host: Host,
  { firstArcs, mostArcs, graphMs }: CheckLimits,
  report: (phase: string, fraction: number) => void,
): Promise<Findings> {
  const started = performance.now();
  const deadline = started + OVERRUN * graphMs;
  const passes = 1 + Math.ceil(Math.log2(mostArcs / firstArcs) / Math.log2(MOST_GROWTH));
  const rows = new Map<Kernel, CheckRow>();
  const speeds = new Map<string, DeviceSpeed>();
  for (let size: number | null = firstArcs, pass = 0; size !== null; pass++) {
    const passStarted = performance.now();
    const network = GRAPHS[name](size);
    const graph = weigh(network, network.columns[0]);
    const arcs = graph.targets.length;
    const keeping = { ...host, cache: memoryCache() };
    let setUpMs = 0;
    for (const [i, kernel] of CHECKED.entries()) {
      // A kernel that has failed keeps that row: a pass on a larger graph must not hide it.
      if (rows.get(kernel)?.problem) continue;
      if (pass > 0 && name === 'random' && FOR_ROADS.includes(kernel)) continue;
      const done = Math.max((pass + i / CHECKED.length) / passes, (performance.now() - started) / graphMs);
      report(`${kernel.name} on a ${name} graph of ${number(arcs)} arcs`, Math.min(1, done));
      const sources = sourcesFor(kernel, host);
      const measured = await measure(kernel, graph, sources, keeping, deadline);
      rows.set(kernel, { graph: name, arcs, kernel: kernel.name, device: kernel.device, sources, ...measured });
      // Shaders compile in the first pass only, so that time says nothing of the next.
      if (pass === 0 && kernel.device === 'gpu') setUpMs += measured.figures?.prepareMs ?? 0;
    }
    for (const { job, gpu, cpu } of SPEEDS.filter((speed) => speed.graph === name)) {
      const onGpu = rows.get(gpu)?.figures;
      const oneCore = { ...host, threads: 1 };
      const onCpu = onGpu && (await measure(cpu, graph, cpu.sweep ? 32 : 1, oneCore, deadline)).figures;
      if (onCpu) speeds.set(job, { job, gpu: (1e6 * onGpu.solveMs) / arcs, cpu: (1e6 * onCpu.solveMs) / arcs });
    }
    const now = performance.now();
    size = nextArcs(size, Math.max(1, now - passStarted - setUpMs), started + graphMs - now, mostArcs);
  }
  return { rows: [...rows.values()], speeds: [...speeds.values()] };
}

function machineOf({ name, driver }: GpuInfo, { threads }: Host): DeviceCheck['machine'] {
  const { node, electron }: Partial<Record<string, string>> = process.versions;
  return {
    surepath: version(),
    runtime: `Node ${node}${electron ? `, Electron ${electron}` : ''}, webgpu ${version('webgpu')}`,
    system: `${type()} ${release()}, ${arch()}, ${bytes(totalmem())}`,
    cpu: `${cpuDevice().name}, ${plural(threads, 'thread')}`,
    gpu: name,
    driver,
  };
}

export async function checkDevice(
  host: Host,
  limits?: CheckLimits,
): Promise<{ check: DeviceCheck; speeds: DeviceSpeed[] }> {
  const started = performance.now();
  const { info } = await host.gpu();
  limits ??= info.software ? IN_SOFTWARE : ON_HARDWARE;
  const names = Object.keys(GRAPHS) as CheckRow['graph'][];
  const found: Findings[] = [];
  for (const [i, name] of names.entries())
    found.push(await checkOn(name, host, limits, (phase, done) => host.progress?.(phase, (i + done) / names.length)));
  const seconds = (performance.now() - started) / 1000;
  return {
    check: {
      machine: machineOf(info, host),
      software: info.software,
      seconds,
      rows: found.flatMap(({ rows }) => rows),
    },
    speeds: found.flatMap(({ speeds }) => speeds),
  };
}
