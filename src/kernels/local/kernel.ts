/** The kernel for catchments and near targets: batches of bounded searches, on this thread and its helpers. */

import { needsNonNegative, solverOf, type Host, type Kernel } from '../contract/kernel.ts';
import { reader, type DistanceRow, type Sweeper, type SweepRequest } from '../contract/rows.ts';
import { sparseOf, spreader } from '../contract/sparse.ts';
import { accounted } from '../contract/work.ts';
import type { Graph } from '../graph/graph.ts';
import { inOrder } from '../threads/in-order.ts';
import { Residents } from '../threads/resident.ts';
import { BATCH_VERTICES, BATCHES_AHEAD, LEAST_THREADED_BATCHES, onFreeThreads, SEARCH_VERTICES } from './batches.ts';
import { PairGroups } from './pairs.ts';
import { localPaths } from './paths.ts';
import { probeReach } from './probe.ts';
import { localWorker, WORKER_MODULE, type Catchment, type LocalBatch, type LocalResult } from './worker.ts';

function localSweeper(graph: Graph, host: Host): Sweeper {
  const helpers = new Residents(WORKER_MODULE, localWorker, () => graph);
  const here = localWorker(graph);
  const spread = spreader(graph.vertices);
  const findPath = localPaths(graph);
  const checkpoint = (): void => host.checkpoint();

  /** Each batch's catchments, in order. */
  async function* solve(request: SweepRequest, pairs: PairGroups | null): AsyncGenerator<Catchment[]> {
    const { cutoff, targetSet } = request;
    const { sources } = pairs ?? request;
    const reach = sources.length > 1 ? probeReach(graph, request, BATCH_VERTICES) : null;
    const columns = pairs ? 0 : (targetSet?.targets.length ?? 0);
    const size = reach ? Math.ceil(BATCH_VERTICES / (reach.vertices + columns + SEARCH_VERTICES)) : 1;
    const count = Math.ceil(sources.length / size);
    const threads = reach && count < LEAST_THREADED_BATCHES ? 1 : Math.min(count, host.threads);
    const batchOf = (first: number, end: number): LocalBatch => {
      const part = sources.slice(first, end);
      const targets = pairs ? Array.from(part, (_, i) => pairs.targetsOf(first + i)) : (targetSet?.targets ?? null);
      return { sources: part, cutoff, targets, distances: request.distances || pairs !== null };
    };
    const run = onFreeThreads<LocalResult>(threads, (index, thread, stop) => {
      const batch = { ...batchOf(index * size, (index + 1) * size), stop };
      return thread > 0 ? helpers.run(thread - 1, batch) : here(batch, checkpoint);
    });

    async function* whole(): AsyncGenerator<LocalResult> {
      const depth = threads === 1 ? 1 : reach ? BATCHES_AHEAD : 2;
      let done = 0;
      for await (const result of inOrder({ count, threads, depth, run }, host)) {
        const end = Math.min(sources.length, done + size);
        for (let part = result; ; part = here(batchOf(done, end), checkpoint)) {
          yield part;
          done += part.rows.length;
          if (done === end) break;
        }
      }
    }
    for await (const { rows } of accounted(whole(), request, threads)) yield rows;
  }

  return {
    async *rows(request) {
      const { sources, targetSet } = request;
      const pairs = targetSet?.paired ? new PairGroups(graph, sources, targetSet) : null;
      let done = 0;
      for await (const rows of solve(request, pairs)) {
        for (const { summary, toTargets = NO_ENTRIES.distances, sparse = NO_ENTRIES } of rows) {
          const source = sources[done];
          if (pairs) yield* pairs.rows(done, toTargets);
          else if (targetSet) {
            const path: DistanceRow['path'] = (column) =>
              findPath(source, targetSet.targets[column], toTargets[column]);
            yield { source, summary, read: () => toTargets, path };
          } else yield { source, summary, sparse, read: (columns) => reader(spread(sparse))(columns) };
          done++;
        }
      }
    },
    dispose: () => helpers.dispose(),
  };
}

const NO_ENTRIES = sparseOf(new Float64Array());

export const localKernel: Kernel = {
  name: 'local',
  device: 'cpu',
  summary: 'Catchments and near targets: each source costs only what it reaches.',
  declines: needsNonNegative,
  memory: (vertices, _, threads) => (8 + 33 * threads) * vertices,
  takesTargets: true,
  sweep: async (graph, host) => localSweeper(graph, host),
  prepare: async (graph, host) => solverOf(localSweeper(graph, host), graph.vertices),
};
