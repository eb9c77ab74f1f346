/**
 * Johnson's reweighting. With h the distances from a vertex joined to all others at no cost, the weights
 * w + h[u] - h[v] are not negative and change every path from s to v by the same h[s] - h[v]. So the
 * fast kernels can solve and certify that graph, and the shift is taken off again, exactly.
 */
import { needsExact, solverOf, type Host, type Kernel } from '../contract/kernel.ts';
import { reader, type Sweeper } from '../contract/rows.ts';
import { summarise } from '../contract/summary.ts';
import { tarjan } from '../cpu/tarjan.ts';
import { withSuperSource } from '../graph/derive.ts';
import type { Graph } from '../graph/graph.ts';
import { withoutCopies } from '../graph/copies.ts';
import { sharedF64, sharedI32 } from '../graph/shared-arrays.ts';
import { upTo } from '../graph/up-to.ts';
import { fitsExactly, measure } from '../graph/weigh.ts';
import { laneBytes } from '../lanes/table.ts';
import { CertifiedSolver } from '../solve/certified.ts';
import { Sweep } from '../solve/sweep.ts';
import { Declined } from '../support/errors.ts';
import { planOnCpu } from './cpu-plan.ts';

function reweighted(graph: Graph, h: Float64Array): Graph {
  const { vertices, offsets, targets } = graph;
  const weights = (graph.facts.max + graph.facts.bound < 2 ** 31 ? sharedI32 : sharedF64)(targets.length);
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) weights[arc] = graph.weights[arc] + h[u] - h[targets[arc]];
  }
  const facts = measure(graph, weights, graph.facts.scale);
  if (!fitsExactly(facts)) throw new Declined('the reweighted sums would not be exact');
  return { ...graph, weights, facts: { ...facts, exact: true } };
}

async function sweep(graph: Graph, host: Host, sources = 1): Promise<Sweeper> {
  const { vertices } = graph;
  const everyVertex = upTo(vertices);
  const heights = await new CertifiedSolver(withSuperSource(graph, everyVertex), [tarjan], host).solve({
    source: vertices,
    cutoff: Infinity,
  });
  // The cycle may be out of some sources' reach, and those still have their answers.
  if ('witness' in heights) return new Sweep(graph, [tarjan], host, sources);

  const h = heights.distances;
  const level = reweighted(graph, h);
  const own = { ...host, cache: undefined };
  const inner = new Sweep(level, planOnCpu(level, { sources, cutoff: Infinity }, own).kernels, own, sources);
  const distances = sharedF64(vertices);
  return {
    async *rows(request) {
      for await (const row of inner.rows({ ...request, distances: true })) {
        if ('witness' in row) throw new Error('A graph with no negative weight has a negative cycle.');
        const shifted = row.read();
        for (let v = 0; v < vertices; v++) distances[v] = shifted[v] - h[row.source] + h[v];
        yield {
          source: row.source,
          summary: summarise(withoutCopies(graph, distances), graph.facts),
          read: reader(distances),
        };
      }
    },
    dispose: () => inner.dispose(),
  };
}

export const johnson: Kernel = {
  name: 'johnson',
  device: 'cpu',
  summary: 'Many sources with negative weights: reweights the graph once, then runs the fast kernels.',
  declines: needsExact,
  memory: (vertices, arcs, threads) => laneBytes(vertices, arcs, threads) + 24 * arcs,
  sweep,
  prepare: async (graph, host) => solverOf(await sweep(graph, host), graph.vertices),
};
