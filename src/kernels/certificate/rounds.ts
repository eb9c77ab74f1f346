/** The round invariants of Safari et al., checked on the costs that a device holds after each round. */
import { reversed } from '../graph/derive.ts';
import type { Graph } from '../graph/graph.ts';

/** For INV1 to INV3, the first vertex that breaks it, or null. */
export type Breaches = readonly [number | null, number | null, number | null];

const MOST_TRIED = 200_000;

/**
 * Whether a walk of weight `after[vertex]` leads there, found backward from it. The costs in `before` are
 * known to be those of walks, and any cost that a thread read in this round lay between the two.
 */
function hasWalk(graph: Graph, before: Float64Array, after: Float64Array, vertex: number): boolean {
  const { offsets, targets: tails, weights } = reversed(graph);
  const tried = new Map([[`${vertex} ${after[vertex]}`, [vertex, after[vertex]]]]);
  for (const [v, cost] of tried.values()) {
    if (cost === before[v]) return true;
    for (let arc = offsets[v]; arc < offsets[v + 1] && tried.size < MOST_TRIED; arc++) {
      const [u, earlier] = [tails[arc], cost - weights[arc]];
      if (earlier >= after[u] && earlier <= before[u]) tried.set(`${u} ${earlier}`, [u, earlier]);
    }
  }
  return false;
}

/** `rounds[i]` holds the costs after round i, counted from 0 for the start. */
export function checkRounds(graph: Graph, source: number, rounds: readonly Float64Array[]): Breaches[] {
  const { vertices, offsets, targets, weights } = graph;
  /** The least weight of a walk of up to i arcs. */
  let best = new Float64Array(vertices).map((_, v) => (v === source ? 0 : Infinity));
  let proven: Float64Array = best;
  return rounds.map((costs) => {
    const first = (breaks: (cost: number, v: number) => boolean): number | null => {
      const v = costs.findIndex(breaks);
      return v < 0 ? null : v;
    };
    const breaches: Breaches = [
      first((cost, v) => cost !== Infinity && !hasWalk(graph, proven, costs, v)),
      first((cost, v) => cost === Infinity && best[v] !== Infinity),
      first((cost, v) => cost !== Infinity && cost > best[v]),
    ];
    if (breaches[0] === null) proven = costs;
    const next = best.slice();
    for (let u = 0; u < vertices; u++) {
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++)
        next[targets[arc]] = Math.min(next[targets[arc]], best[u] + weights[arc]);
    }
    best = next;
    return breaches;
  });
}
