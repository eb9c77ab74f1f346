/** One thread's share of the local kernel: it searches from each source of a batch, and certifies what it found. */
import { CatchmentChecker } from '../certificate/catchment.ts';
import type { Sparse } from '../contract/sparse.ts';
import { summarise, type Summary } from '../contract/summary.ts';
import { noWork, type Effort } from '../contract/work.ts';
import type { Graph } from '../graph/graph.ts';
import { originalCount } from '../graph/copies.ts';
import { CertificateFailure } from '../support/errors.ts';
import { noTimings } from '../support/timings.ts';
import { checkpointOf } from '../threads/in-order.ts';
import { searchIn } from './search.ts';

/** A batch that has listed this many distances ends early, in case its sources reach more than was expected. */
const MOST_LISTED = 1 << 20;

export interface LocalBatch {
  readonly sources: Uint32Array;
  readonly cutoff: number;
  /** The same for every source, or each source's own. */
  readonly targets: Uint32Array | readonly (readonly number[])[] | null;
  /** Whether to send back distances, or only summaries. */
  readonly distances: boolean;
  readonly stop?: Int32Array;
}

/** With targets it has their distances, and without, the vertices that were reached. */
export interface Catchment {
  readonly summary: Summary;
  readonly toTargets?: Float64Array;
  readonly sparse?: Sparse;
}

export interface LocalResult extends Effort {
  /** For the first sources of the batch, and at least one. */
  readonly rows: Catchment[];
}

export function localWorker(graph: Graph): (batch: LocalBatch, check?: () => void) => LocalResult {
  const search = searchIn(graph);
  const checker = new CatchmentChecker(graph);
  const shown = originalCount(graph);

  function distancesTo(vertices: Uint32Array): Float64Array {
    const distances = new Float64Array(vertices.length);
    for (let i = 0; i < vertices.length; i++) distances[i] = checker.distanceTo(vertices[i], search);
    return distances;
  }

  function catchment(targets: Uint32Array | null, wanted: boolean): Catchment {
    if (targets) {
      const toTargets = distancesTo(targets);
      return { summary: summarise(toTargets, graph.facts), toTargets: wanted ? toTargets : undefined };
    }
    const all = search.distances.subarray(0, search.count);
    const summary = summarise(graph.copies ? all.filter((_, i) => search.vertices[i] < shown) : all, graph.facts);
    if (!wanted) return { summary };
    const indexes = search.vertices.slice(0, search.count).sort();
    return { summary, sparse: { indexes, distances: distancesTo(indexes) } };
  }

  return ({ sources, cutoff, targets: ends, distances, stop }, checkpoint = stop && checkpointOf(stop)) => {
    const result: LocalResult = { rows: [], work: noWork(), timings: noTimings() };
    for (let i = 0, listed = 0; i < sources.length && listed < MOST_LISTED; i++) {
      checkpoint?.();
      const targets = ends === null || ends instanceof Uint32Array ? ends : Uint32Array.from(ends[i]);
      const started = performance.now();
      search.run(sources[i], { cutoff, targets, checkpoint });
      const solved = performance.now();
      const fault = checker.check(sources[i], search, cutoff, targets);
      if (fault)
        throw new CertificateFailure(
          `The result of local from number ${sources[i] + 1} failed its certificate: ${fault}.`,
        );
      result.rows.push(catchment(targets, distances));
      result.work.relaxed += search.relaxed;
      result.timings.solveMs += solved - started;
      result.timings.certifyMs += performance.now() - solved;
      if (distances) listed += targets?.length ?? search.count;
    }
    return result;
  };
}

/** Where helpers find `localWorker`. */
export const WORKER_MODULE = import.meta.url;
