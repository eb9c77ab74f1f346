/** Paths to a set of targets, each from a certified search that goes no further than it must. */
import type { PathFinder } from '../contract/rows.ts';
import { spreader, type Sparse } from '../contract/sparse.ts';
import type { Graph } from '../graph/graph.ts';
import { recoverPath } from '../paths/recover.ts';
import { CertificateFailure } from '../support/errors.ts';
import { localWorker } from './worker.ts';

/** The last search is kept, as the paths of one source tend to follow each other. */
export function localPaths(graph: Graph): PathFinder {
  const spread = spreader(graph.vertices);
  let solve: ReturnType<typeof localWorker> | undefined;
  let last: { source: number; cutoff: number; sparse?: Sparse } | undefined;
  return (source, target, distance) => {
    if (distance === Infinity) return null;
    if (last?.source !== source || last.cutoff < distance) {
      solve ??= localWorker(graph);
      // Doubling keeps the searches few where a source's targets come nearest first.
      const cutoff = last?.source === source ? Math.max(distance, 2 * last.cutoff) : distance;
      const { rows } = solve({ sources: Uint32Array.of(source), cutoff, targets: null, distances: true });
      last = { source, cutoff, sparse: rows[0].sparse };
    }
    const distances = last.sparse && spread(last.sparse);
    if (distances?.[target] !== distance) throw new CertificateFailure('Two searches disagree on a distance.');
    return recoverPath(graph, distances, source, target);
  };
}
