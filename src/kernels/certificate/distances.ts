/**
 * The certificate for distances from one source, in O(V + E). It shares no logic with the kernels.
 *
 *   1. The source is at 0.
 *   2. For each arc (u, v, w) with u finite, v is finite and d[v] <= d[u] + w.
 *   3. Every finite vertex is reached from the source along tight arcs, those with d[v] = d[u] + w.
 *
 * With a cutoff, 2 spares the arcs that lead past it, and no vertex may lie past it.
 * Sums are float64. In exact arithmetic a true distance plus a weight stays below 2^53, so nothing
 * rounds or wraps; a claimed distance past the graph's bound cannot meet 3.
 */
import type { Graph } from '../graph/graph.ts';

export type Fault =
  | { readonly kind: 'source' | 'ungrounded' | 'invalid'; readonly vertex: number }
  | { readonly kind: 'shortcut'; readonly vertex: number; readonly tail: number; readonly arc: number };

export function checkDistances(graph: Graph, source: number, d: Float64Array, cutoff = Infinity): Fault | null {
  const { vertices, offsets, targets, weights } = graph;
  if (d.length !== vertices) return { kind: 'invalid', vertex: Math.min(d.length, vertices - 1) };
  if (d[source] !== 0) return { kind: 'source', vertex: source };

  const vouched = new Uint8Array(vertices);
  let rising = true;
  for (let u = 0; u < vertices; u++) {
    const here = d[u];
    if (here === Infinity) continue;
    if (!(here > -Infinity && here <= cutoff)) return { kind: 'invalid', vertex: u };
    for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
      const v = targets[arc];
      const offer = here + weights[arc];
      if (offer > d[v] || offer > cutoff) continue;
      if (offer < d[v]) return { kind: 'shortcut', vertex: v, tail: u, arc };
      vouched[v] = 1;
      if (offer <= here) rising = false;
    }
  }

  // If every tight arc raises the distance, following them backward must end at the source.
  // Otherwise a cycle of weight zero could vouch for itself, and only a search can tell.
  const grounded = rising ? vouched : alongTightArcs(graph, source, d);
  for (let v = 0; v < vertices; v++) {
    if (grounded[v] === 0 && d[v] !== Infinity && v !== source) return { kind: 'ungrounded', vertex: v };
  }
  return null;
}

function alongTightArcs({ vertices, offsets, targets, weights }: Graph, source: number, d: Float64Array): Uint8Array {
  const seen = new Uint8Array(vertices);
  const queue = new Uint32Array(vertices);
  seen[source] = 1;
  queue[0] = source;
  for (let head = 0, size = 1; head < size; head++) {
    const u = queue[head];
    for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
      const v = targets[arc];
      if (d[u] + weights[arc] === d[v] && seen[v] === 0) {
        seen[v] = 1;
        queue[size++] = v;
      }
    }
  }
  return seen;
}
