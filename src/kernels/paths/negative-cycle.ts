/**
 * Finds a negative cycle from a snapshot of Bellman-Ford's costs, which has no parent pointers.
 *
 * Call an arc admissible when d[u] + w <= d[v]. Round a cycle the costs cancel, so a cycle of
 * admissible arcs, one of them strictly so, is negative (Goldberg & Radzik). The arc that last lowered
 * a vertex stays admissible, so such a cycle shows no later than a cycle of parents would.
 */
import { strongComponents } from '../graph/components.ts';
import type { Graph } from '../graph/graph.ts';
import { fewestHops } from './fewest-hops.ts';

export function findNegativeCycle(graph: Graph, d: Float64Array): number[] | null {
  const { vertices, offsets, targets, weights } = graph;
  const admissible = (arc: number, u: number): boolean =>
    d[targets[arc]] !== Infinity && d[u] + weights[arc] <= d[targets[arc]];
  const { of } = strongComponents(graph, admissible);
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const v = targets[arc];
      if (of[u] !== of[v] || !(d[u] + weights[arc] < d[v])) continue;
      const back = fewestHops(graph, v, u, admissible);
      if (back) return [arc, ...back];
    }
  }
  return null;
}
