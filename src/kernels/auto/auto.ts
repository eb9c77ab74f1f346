/** Chooses kernels for a graph: the best on the CPU, with a GPU to race it on a long job or to replace it on a short one. */
import type { Host, Kernel } from '../contract/kernel.ts';
import { deltaStepping } from '../cpu/delta-stepping.ts';
import { tarjan } from '../cpu/tarjan.ts';
import { gpuBatch } from '../gpu/batch.ts';
import { nearFar } from '../gpu/near-far.ts';
import type { Graph } from '../graph/graph.ts';
import { lanes } from '../lanes/kernels.ts';
import { gpuPhast } from '../gpu/phast.ts';
import { phast } from '../hierarchy/phast.ts';
import { unitOf } from '../race/race.ts';
import { predictedMs, type Calibration } from './calibrate.ts';
import { planOnCpu, type Demand, type Plan } from './cpu-plan.ts';
import { johnson } from './johnson.ts';
import { planLocally } from './local-plan.ts';

/** Below this much work, opening a GPU takes longer than the CPU's whole answer. */
const LEAST_GPU_ARCS = 2_000_000;
const LEAST_JOHNSON_SOURCES = 8;
const DENSE_DEGREE = 4.5;
/** A job is long enough to race from about this time on the CPU, and this many of the smallest batches. */
const LONG_NANOSECONDS = 2e9;
const LONG_BATCHES = 16;

/** Each CPU kernel's rival, its own rough nanoseconds an arc and source, and how many sources a core takes at once. */
const RIVALS = new Map([
  [phast, { rival: gpuPhast, nanoseconds: 0.7, together: 16 }],
  [lanes, { rival: gpuBatch, nanoseconds: 2, together: 16 }],
  [deltaStepping, { rival: nearFar, nanoseconds: 12, together: 1 }],
]);

/** A hardware GPU. */
export interface Card {
  /** What opening it cost this job. */
  readonly openMs: number;
  /** Null if the card failed it. */
  calibration(): Promise<Calibration | null>;
}

/** The kernel that takes any weights that this graph has, for one source. */
export const surestKernel = ({ facts }: Graph): Kernel => (facts.min < 0 ? tarjan : deltaStepping);

/** `findCard` gives null when there is no hardware GPU; it is asked only if a GPU could win. */
export async function plan(
  graph: Graph,
  demand: Demand,
  host: Pick<Host, 'threads' | 'cache'>,
  findCard: () => Promise<Card | null>,
): Promise<Plan> {
  const { sources } = demand;
  const arcs = graph.targets.length;
  if (graph.facts.min < 0) {
    return sources >= LEAST_JOHNSON_SOURCES && graph.facts.exact
      ? { kernels: [johnson, tarjan], reason: 'some weights are negative, and there are many sources' }
      : { kernels: [tarjan], reason: 'some weights are negative' };
  }

  const onCpu = planOnCpu(graph, demand, host);
  const locally = planLocally(graph, demand, onCpu, host);
  if (locally) return locally;
  const [best] = onCpu.kernels;
  const match = RIVALS.get(best);
  // For a set of targets, phast searches only the rows above them, which no GPU kernel does.
  if (!match || demand.onEveryCore || match.rival.declines(graph.facts) || (best === phast && demand.targetSet))
    return onCpu;
  const { rival, nanoseconds, together } = match;
  const because = (why: string): Plan => ({ ...onCpu, reason: `${onCpu.reason}; ${why}` });
  if (arcs * sources < LEAST_GPU_ARCS) return because('the job is too small to gain from a GPU');
  const long =
    sources >= LONG_BATCHES * unitOf(rival, host.threads) &&
    (nanoseconds * arcs * sources) / host.threads >= LONG_NANOSECONDS;
  const races = long && demand.raceable;
  if (best === phast && !races) return onCpu;
  const card = await findCard();
  if (!card) return because('no hardware GPU was found');
  if (races) return { ...because('the job is long enough to race the GPU'), rival };
  const measured = await card.calibration();
  if (!measured) return because('the GPU could not be measured');

  const { gpu, cpu } = measured[best === lanes ? 'many' : arcs / graph.vertices < DENSE_DEGREE ? 'sparse' : 'dense'];
  const cores = Math.min(host.threads, Math.ceil(sources / together));
  const ratio = predictedMs(cpu, arcs, sources, cores) / (card.openMs + predictedMs(gpu, arcs, sources));
  return ratio > 1
    ? { kernels: [rival, ...onCpu.kernels], reason: `the GPU measured ${ratio.toFixed(1)}x the CPU on such graphs` }
    : because(`the CPU measured ${(1 / ratio).toFixed(1)}x the GPU on such graphs`);
}
