/** The kernel for road networks. It sweeps the whole hierarchy to reach every vertex, and only the search space of a set of targets. */
import { needsExact, needsNonNegative, solverOf, type Host, type Kernel } from '../contract/kernel.ts';
import type { Sweeper } from '../contract/rows.ts';
import type { Graph } from '../graph/graph.ts';
import type { Hierarchy } from '../graph/hierarchy.ts';
import { laneSweeper, widthsFor } from '../lanes/sweeper.ts';
import { laneBytes, laneMemory } from '../lanes/table.ts';
import { timed, type Timings } from '../support/timings.ts';
import { heaviestArc } from './query-memory.ts';
import { QuerySweeper } from './query-sweeper.ts';
import { certifiedHierarchy } from './cached.ts';

function wholeSweeper(graph: Graph, hierarchy: Hierarchy, host: Host): Sweeper {
  const { rowOf, up, down } = hierarchy;
  const arrays = [up, down].flatMap(({ offsets, rows, weights }) => [offsets, { targets: rows, weights }]);
  const widths = widthsFor({ exact: true, max: Math.max(graph.facts.max, heaviestArc(hierarchy)) }, [32, 64]);
  return laneSweeper((real) => laneMemory(graph, { rowOf, arrays }, host.threads, real), 'phast', widths, host);
}

async function sweep(graph: Graph, host: Host, sources = 1): Promise<Sweeper> {
  const hierarchy = await certifiedHierarchy(graph, host);
  const queries = new QuerySweeper(graph, hierarchy, host, sources);
  let whole: Sweeper | undefined;
  const toEveryVertex = async (timings: Timings): Promise<Sweeper> =>
    (whole ??= await timed(timings, 'prepareMs', () => wholeSweeper(graph, hierarchy, host)));
  return {
    async *rows(request) {
      if (request.targetSet) yield* queries.rows(request, request.targetSet);
      else yield* (await toEveryVertex(request.timings)).rows(request);
    },
    share: async (timings) => (await toEveryVertex(timings)).share?.(timings) ?? null,
    findPath: (source, target, distance) => queries.path(source, target, distance),
    async dispose() {
      await Promise.all([queries.dispose(), whole?.dispose()]);
    },
  };
}

export const phast: Kernel = {
  name: 'phast',
  device: 'cpu',
  summary: 'Many sources, matrices and pairs on road networks: builds and certifies a contraction hierarchy once.',
  declines: (facts) => needsNonNegative(facts) ?? needsExact(facts),
  memory: (vertices, arcs, threads) => laneBytes(vertices, arcs, threads) + 400 * vertices,
  takesTargets: true,
  sweep,
  prepare: async (graph, host) => solverOf(await sweep(graph, host), graph.vertices),
};
