/** Chooses kernels for a graph. The last one in a plan takes any weights that the graph has. */
import type { Calibration, Speed } from './calibrate.ts';
import { deltaStepping } from './cpu/delta-stepping.ts';
import { tarjan } from './cpu/tarjan.ts';
import { nearFar } from './gpu/near-far.ts';
import type { Graph } from './graph/graph.ts';
import type { Kernel } from './kernel.ts';

export interface Plan {
  /** In order of preference. */
  readonly kernels: readonly Kernel[];
  readonly reason: string;
}

/** Below this much work, opening a GPU takes longer than the CPU's whole answer. */
const LEAST_GPU_ARCS = 2_000_000;
const DENSE_DEGREE = 4.5;

/** `calibration` gives null when there is no hardware GPU; it is asked only if a GPU could win. */
export async function plan(
  graph: Graph,
  sources: number,
  calibration: () => Promise<Calibration | null>,
): Promise<Plan> {
  const arcs = graph.targets.length;
  const onCpu = (reason: string): Plan => ({ kernels: [deltaStepping], reason });
  if (graph.facts.min < 0) return { kernels: [tarjan], reason: 'some weights are negative' };
  if (!graph.facts.exact) return onCpu('the weights need float64, which GPUs lack');
  if (graph.facts.max >= 2 ** 32) return onCpu('the weights need more than 32 bits');
  if (arcs * sources < LEAST_GPU_ARCS) return onCpu('the job is too small to gain from a GPU');

  const measured = await calibration();
  if (!measured) return onCpu('there is no hardware GPU');
  const { gpu, cpu } = measured[arcs / graph.vertices < DENSE_DEGREE ? 'sparse' : 'dense'];
  const cost = ({ prepare, solve }: Speed): number => prepare + sources * solve;
  const ratio = cost(cpu) / cost(gpu);
  return ratio > 1
    ? { kernels: [nearFar, deltaStepping], reason: `the GPU measured ${ratio.toFixed(1)}x the CPU on such graphs` }
    : onCpu(`the CPU measured ${(1 / ratio).toFixed(1)}x the GPU on such graphs`);
}
