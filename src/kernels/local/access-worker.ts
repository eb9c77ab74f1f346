/** One thread's share of an access job. Each search is certified and then read where it lies, so no row is made. */
import { CatchmentChecker, type Listing } from '../certificate/catchment.ts';
import { clusterChecker } from '../certificate/cluster.ts';
import { noWork, type Effort } from '../contract/work.ts';
import { NONE, type Graph } from '../graph/graph.ts';
import { startsOf } from '../graph/hidden.ts';
import { CertificateFailure } from '../support/errors.ts';
import { noTimings } from '../support/timings.ts';
import { checkpointOf } from '../threads/in-order.ts';
import { ClusterSearch, type ClusterMemory } from './cluster-search.ts';
import type { Clusters } from './clusters.ts';
import { searchIn } from './search.ts';

/** The share of an opportunity that counts, by its distance over the decay's length. */
export const DECAYS = {
  step: () => 1,
  linear: (ratio) => Math.max(0, 1 - ratio),
  exponential: (ratio) => 2 ** -ratio,
  gaussian: (ratio) => 2 ** -(ratio * ratio),
} satisfies Record<string, (ratio: number) => number>;

export type Decay = keyof typeof DECAYS;

/** Distances are in the graph's units, and its weights must not be negative. */
export interface AccessJob {
  readonly graph: Graph;
  /** What there is at each of the graph's vertices; never negative. */
  readonly amounts: Float64Array;
  readonly cutoff: number;
  readonly decay: Decay;
  readonly decayLength: number;
  /** How many of the nearest vertices that have an amount to list, in place of a total. */
  readonly nearest?: number;
}

export interface Access {
  /** A total for each source, or the distances to its `nearest`, which are infinite where it has too few. */
  readonly values: Float64Array;
  /** Those nearest vertices, or `NONE`. Of equally near ones the lowest comes first. */
  readonly facilities: Uint32Array;
}

export interface AccessBatch extends Clusters {
  readonly stop?: Int32Array;
}

/** A job with one thread's memory for clusters, if it has any. */
export interface AccessShare extends AccessJob {
  readonly memory?: ClusterMemory;
}

export const emptyAccess = ({ nearest }: AccessJob, sources: number): Access => ({
  values: new Float64Array(sources * (nearest ?? 1)).fill(Infinity),
  facilities: new Uint32Array(sources * (nearest ?? 0)).fill(NONE),
});

function totalOf({ amounts, decay, decayLength }: AccessJob, { count, vertices, distances }: Listing): number {
  const share: (ratio: number) => number = DECAYS[decay];
  let total = 0;
  if (decay === 'step') for (let i = 0; i < count; i++) total += amounts[vertices[i]];
  else {
    for (let i = 0; i < count; i++) {
      const amount = amounts[vertices[i]];
      if (amount > 0) total += amount * share(distances[i] / decayLength);
    }
  }
  return total;
}

/** Adds to each of a cluster's totals. */
function addDecayed({ amounts, decay, decayLength }: AccessJob, search: ClusterSearch, totals: Float64Array): void {
  const share: (ratio: number) => number = DECAYS[decay];
  const { rows, vertices, distances, lanes } = search;
  for (let row = 0; row < rows; row++) {
    const amount = amounts[vertices[row]];
    for (let lane = 0; lane < totals.length && amount > 0; lane++) {
      const distance = distances[lanes.count * row + lane];
      if (distance <= lanes.cutoff) totals[lane] += amount * share(distance / decayLength);
    }
  }
}

/** The positions in the listing that have an amount, nearest first. */
function facilitiesIn(amounts: Float64Array, { count, vertices, distances }: Listing): number[] {
  const found: number[] = [];
  for (let i = 0; i < count; i++) if (amounts[vertices[i]] > 0) found.push(i);
  return found.sort((a, b) => distances[a] - distances[b] || vertices[a] - vertices[b]);
}

/** The certificate of the last search: what is wrong, or null. */
type Check = () => string | null;

/** Searches from some sources, and puts what it finds in `found`, from `row` on. */
type Searcher<Result> = (starts: Uint32Array, row: number, found: Access & Effort, checkpoint?: () => void) => Result;

function oneByOne(job: AccessJob): Searcher<Check> {
  const { graph, amounts, cutoff, nearest = 0 } = job;
  const search = searchIn(graph);
  const checker = new CatchmentChecker(graph);
  const enough = nearest > 0 ? { amounts, count: nearest } : undefined;
  return ([start], row, { values, facilities, work }, checkpoint) => {
    search.run(start, { cutoff, targets: null, enough, checkpoint });
    work.relaxed += search.relaxed;
    if (enough) {
      for (const [rank, at] of facilitiesIn(amounts, search).slice(0, nearest).entries()) {
        values[row * nearest + rank] = search.distances[at];
        facilities[row * nearest + rank] = search.vertices[at];
      }
    } else values[row] = totalOf(job, search);
    // No nearer facility was missed if all is right as far as the last of them.
    const radius = enough ? Math.min(cutoff, values[(row + 1) * nearest - 1]) : cutoff;
    return () => checker.check(start, search, radius, null);
  };
}

/** Its searcher gives null where the sources prove too far apart. */
function together(job: AccessJob, memory: ClusterMemory): Searcher<Check | null> {
  const search = new ClusterSearch(memory);
  const check = clusterChecker(memory);
  return (starts, row, { values, work }, checkpoint) => {
    const finished = search.run(starts, checkpoint);
    work.relaxed += search.relaxed * starts.length;
    if (!finished) return null;
    if (job.decay === 'step') values.set(search.totals().subarray(0, starts.length), row);
    else addDecayed(job, search, values.subarray(row, row + starts.length).fill(0));
    return () => check(starts, search.rows);
  };
}

export function accessWorker(job: AccessShare): (batch: AccessBatch, check?: () => void) => Access & Effort {
  const alone = oneByOne(job);
  const clustered = job.memory && together(job, job.memory);

  return ({ sources, sizes, stop }, checkpoint = stop && checkpointOf(stop)) => {
    const result = { ...emptyAccess(job, sources.length), work: noWork(), timings: noTimings() };
    const starts = startsOf(job.graph, sources);
    const certified = (searcher: Searcher<Check | null>, row: number, size: number): boolean => {
      checkpoint?.();
      const started = performance.now();
      const check = searcher(starts.subarray(row, row + size), row, result, checkpoint);
      const solved = performance.now();
      const fault = check?.();
      if (fault)
        throw new CertificateFailure(`The search from number ${sources[row] + 1} failed its certificate: ${fault}.`);
      result.timings.solveMs += solved - started;
      result.timings.certifyMs += performance.now() - solved;
      return check !== null;
    };
    let first = 0;
    for (const size of sizes) {
      if (!clustered || !certified(clustered, first, size))
        for (let row = first; row < first + size; row++) certified(alone, row, 1);
      first += size;
    }
    return result;
  };
}

/** Where helpers find `accessWorker`. */
export const ACCESS_MODULE = import.meta.url;
