/** Measures this machine's GPU against one core: on a road-like graph, a well-connected one, and many sources. */
import type { Host, Kernel } from '../contract/kernel.ts';
import { noWork } from '../contract/work.ts';
import { deltaStepping } from '../cpu/delta-stepping.ts';
import { gpuBatch } from '../gpu/batch.ts';
import { nearFar } from '../gpu/near-far.ts';
import { gridNetwork, randomNetwork } from '../network/generate.ts';
import type { Network } from '../network/network.ts';
import { weigh } from '../graph/weigh.ts';
import { lanes } from '../lanes/kernels.ts';
import { Sweep } from '../solve/sweep.ts';
import { noTimings } from '../support/timings.ts';

/** Preparing, upload included, is paid once. Solving, certificate included, is paid for each source. */
export interface Speed {
  /** Nanoseconds an arc. */
  readonly prepare: number;
  readonly solve: number;
  /** Milliseconds, whatever the graph's size. */
  readonly fixedPrepareMs: number;
  readonly fixedSolveMs: number;
  /** What the first use costs beyond that, as in compiling shaders. */
  readonly warmUpMs: number;
}

export type Calibration = Record<'sparse' | 'dense' | 'many', Record<'gpu' | 'cpu', Speed>>;

/** The larger trial has this many times the arcs of the smaller. */
const SPREAD = 8;
/** Noise can hide the slope, and a larger graph is never free: at least this share of a trial grows with it. */
const LEAST_GROWING = 0.1;

interface Trial {
  readonly arcs: number;
  readonly prepareMs: number;
  readonly solveMs: number;
  readonly warmUpMs: number;
}

/** `cores` share the sources. */
export const predictedMs = (speed: Speed, arcs: number, sources: number, cores = 1): number =>
  speed.warmUpMs +
  speed.fixedPrepareMs +
  (speed.prepare * arcs) / 1e6 +
  (sources / cores) * (speed.fixedSolveMs + (speed.solve * arcs) / 1e6);

/** The line through two trials, with neither part negative: its fixed milliseconds, and its nanoseconds an arc. */
function fit(small: Trial, large: Trial, key: 'prepareMs' | 'solveMs'): [number, number] {
  const whole = large[key] / large.arcs;
  const slope = Math.min(
    whole,
    Math.max(LEAST_GROWING * whole, (large[key] - small[key]) / Math.max(1, large.arcs - small.arcs)),
  );
  return [(whole - slope) * large.arcs, 1e6 * slope];
}

export async function speedOf(
  kernel: Kernel,
  networks: readonly Network[],
  sources: number,
  host: Host,
): Promise<Speed> {
  const small = await time(kernel, networks[0], sources, host);
  const large = await time(kernel, networks[1], sources, host);
  const [fixedPrepareMs, prepare] = fit(small, large, 'prepareMs');
  const [fixedSolveMs, solve] = fit(small, large, 'solveMs');
  return { prepare, solve, fixedPrepareMs, fixedSolveMs, warmUpMs: small.warmUpMs };
}

export async function calibrate(host: Host, arcs = 500_000): Promise<Calibration> {
  const compare = async (
    gpu: Kernel,
    cpu: Kernel,
    networks: Network[],
    sources: number,
  ): Promise<Calibration['many']> => ({
    gpu: await speedOf(gpu, networks, sources, host),
    cpu: await speedOf(cpu, networks, sources, { ...host, threads: 1 }),
  });
  const sizes = [arcs / SPREAD, arcs];
  const sparse = sizes.map((size) => gridNetwork(Math.ceil(Math.sqrt(size / 3.4)), 1));
  const dense = sizes.map((size) => randomNetwork(Math.ceil(size / 10), 10, 1));
  const calibration = {
    sparse: await compare(nearFar, deltaStepping, sparse, 1),
    dense: await compare(nearFar, deltaStepping, dense, 1),
    many: await compare(gpuBatch, lanes, dense, 64),
  };
  // These kernels were warm by their second graph, but a job on such a graph starts cold.
  const cold = (device: 'gpu' | 'cpu'): Speed => ({
    ...calibration.dense[device],
    warmUpMs: calibration.sparse[device].warmUpMs,
  });
  return { ...calibration, dense: { gpu: cold('gpu'), cpu: cold('cpu') } };
}

/** Prepares and solves twice over. The first time compiles shaders and warms caches, so the second is the trial. */
async function time(kernel: Kernel, network: Network, count: number, host: Host): Promise<Trial> {
  const graph = weigh(network, network.columns[0]);
  const sources = network.targets.subarray(network.targets.length >>> 1).slice(0, count);
  const [cold, warm] = [noTimings(), noTimings()];
  for (const timings of [cold, warm]) {
    const sweep = new Sweep(graph, [kernel], host, count);
    try {
      await Array.fromAsync(sweep.rows({ sources, cutoff: Infinity, distances: false, work: noWork(), timings }));
    } finally {
      await sweep.dispose();
    }
  }
  const [coldMs, warmMs] = [cold, warm].map(({ prepareMs, solveMs, certifyMs }) => prepareMs + solveMs + certifyMs);
  return {
    arcs: graph.targets.length,
    prepareMs: warm.prepareMs,
    solveMs: (warm.solveMs + warm.certifyMs) / sources.length,
    warmUpMs: Math.max(0, coldMs - warmMs),
  };
}
