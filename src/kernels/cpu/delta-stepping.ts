/** Delta-stepping in 32 bits for as long as distances fit, and in float64 for everything else. */
import { needsNonNegative, type Host, type Kernel, type Solver } from '../contract/kernel.ts';
import type { Graph } from '../graph/graph.ts';
import { NarrowBuckets, suitsNarrow } from './narrow-buckets.ts';
import { RealBuckets, suitsReal } from './real-buckets.ts';
import { WideBuckets } from './wide-buckets.ts';

function prepare(graph: Graph, host: Host): Solver {
  let narrow = suitsNarrow(graph) ? new NarrowBuckets(graph, host) : null;
  let wide: RealBuckets | WideBuckets | undefined;
  return {
    async solve(query) {
      const solution = await narrow?.solve(query);
      if (solution) return solution;
      await narrow?.dispose();
      narrow = null;
      return (wide ??= new (suitsReal(graph) ? RealBuckets : WideBuckets)(graph, host)).solve(query);
    },
    dispose: () => narrow?.dispose(),
  };
}

export const deltaStepping: Kernel = {
  name: 'delta-stepping',
  device: 'cpu',
  summary: 'The tuned CPU kernel for one source. Takes any weights that are not negative.',
  declines: needsNonNegative,
  memory: (vertices, arcs, threads) => threads * (40 * vertices + 12 * arcs),
  prepare: async (graph, host) => prepare(graph, host),
};
