/** All the shortest paths between two vertices, as one subgraph, with their exact number. */
import { reversed } from '../graph/derive.ts';
import type { Graph } from '../graph/graph.ts';
import { originalOf } from '../graph/copies.ts';
import { tieShare, isTied } from '../graph/precision.ts';

/** `vertices` includes copies, while `arcs` counts the pairs of original vertices that are joined. */
interface Ties {
  readonly vertices: Uint32Array;
  readonly arcs: number;
  /** The distances to give `tiedInto`. */
  readonly distances: Float64Array;
  /** Null if they run through a cycle of weight zero, where counting loopless paths is intractable. */
  readonly count: bigint | null;
}

/** The tails of the tight arcs into `v`, each once. No loopless path re-enters the source or leaves the target. */
export function tiedInto(graph: Graph, d: Float64Array, source: number, target: number, v: number): Set<number> {
  const { offsets, targets: tails, weights } = reversed(graph);
  const [found, share] = [new Set<number>(), tieShare(graph)];
  for (let arc = offsets[v]; arc < offsets[v + 1] && v !== source; arc++) {
    const u = tails[arc];
    if (u !== v && u !== target && isTied(d[u], weights[arc], d[v], share)) found.add(u);
  }
  return found;
}

/** Without the vertices whose shortest paths all pass the target, which a zero cycle could lead back to it from. */
function shortOf(graph: Graph, d: Float64Array, source: number, target: number): Float64Array {
  const [{ vertices, offsets, targets, weights }, share] = [graph, tieShare(graph)];
  const kept = new Float64Array(vertices).fill(Infinity);
  kept[source] = 0;
  for (const stack = [source]; stack.length > 0;) {
    const u = stack.pop() ?? target;
    for (let arc = offsets[u]; arc < offsets[u + 1] && u !== target; arc++) {
      const v = targets[arc];
      if (kept[v] !== Infinity || !isTied(d[u], weights[arc], d[v], share)) continue;
      kept[v] = d[v];
      stack.push(v);
    }
  }
  return kept;
}

/** `certified` holds the distances from `source`. */
export function equallyShort(graph: Graph, certified: Float64Array, source: number, target: number): Ties {
  const d = shortOf(graph, certified, source, target);
  if (d[target] === Infinity) return { vertices: new Uint32Array(), arcs: 0, distances: d, count: 0n };
  const arcsOut = new Uint32Array(graph.vertices);
  const vertices = [target];
  const pairs = new Set<number>();
  let arcs = 0;
  for (const v of vertices) {
    for (const u of tiedInto(graph, d, source, target, v)) {
      if (!graph.copies) arcs++;
      else if (originalOf(graph, u) !== originalOf(graph, v))
        arcs = pairs.add(originalOf(graph, u) * graph.vertices + originalOf(graph, v)).size;
      if (arcsOut[u]++ === 0) vertices.push(u);
    }
  }

  const onward = new Map([[target, 1n]]);
  const ready = [target];
  for (const v of ready) {
    const count = onward.get(v) ?? 0n;
    if (v !== source) onward.delete(v);
    for (const u of tiedInto(graph, d, source, target, v)) {
      onward.set(u, (onward.get(u) ?? 0n) + count);
      if (--arcsOut[u] === 0) ready.push(u);
    }
  }
  return {
    vertices: Uint32Array.from(vertices),
    arcs,
    distances: d,
    count: ready.length === vertices.length ? (onward.get(source) ?? 0n) : null,
  };
}
