/** Paths and trees of a graph with copies of vertices, as the user sees them. */
import { keepArcs } from '../graph/derive.ts';
import { edgeTag, NONE, type Graph } from '../graph/graph.ts';
import { LINK, originalOf, startOf } from '../graph/copies.ts';
import type { Path } from './recover.ts';

export function originalPath(graph: Graph, path: Path): Path {
  if (!graph.copies) return path;
  const isEdge = (_: number, hop: number): boolean => path.edges[hop] !== LINK >>> 1;
  return {
    vertices: path.vertices.filter((v, i) => i === 0 || isEdge(v, i - 1)).map((v) => originalOf(graph, v)),
    edges: path.edges.filter(isEdge),
    weights: path.weights.filter(isEdge),
  };
}

/** Without the arcs by which a path could come back to its source, or go on from its target, through a copy of it. */
export function between(graph: Graph, source: number, target: number): Graph {
  // With negative weights, such a detour can be the shortest way.
  if (!graph.copies || graph.facts.min < 0) return graph;
  const { targets, edges } = graph;
  const keep = (arc: number, u: number): boolean =>
    edgeTag(edges, arc) === LINK || (originalOf(graph, u) !== target && originalOf(graph, targets[arc]) !== source);
  return { ...graph, ...keepArcs(graph, keep) };
}

/** Whether an arc of `plain`, which `graph` was expanded from, ends a shortest path to its head. */
export function endsShortestPath(graph: Graph, plain: Graph, d: Float64Array): (arc: number, tail: number) => boolean {
  const { vertices, offsets, targets, weights, edges } = graph;
  if (!graph.copies) return (arc, u) => d[u] + weights[arc] === d[targets[arc]];
  const tags = new Set<number>();
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1] && d[u] !== Infinity; arc++) {
      if (d[u] + weights[arc] === d[originalOf(graph, targets[arc])]) tags.add(edgeTag(edges, arc));
    }
  }
  return (arc) => tags.has(edgeTag(plain.edges, arc));
}

/**
 * A tree of `graph`, given by the arc into each vertex, as a tree of `plain`. A vertex hangs from the arc that
 * first reaches it, breadth first, so its parent comes before it.
 */
export function originalTree(graph: Graph, plain: Graph, source: number, arcInto: Uint32Array): Uint32Array {
  if (!graph.copies) return arcInto;
  const { offsets, targets, edges } = graph;
  const shown = new Uint32Array(plain.vertices).fill(NONE);
  const queue = [startOf(graph, source)];
  for (const u of queue) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (arcInto[targets[arc]] !== arc) continue;
      queue.push(targets[arc]);
      const v = originalOf(graph, targets[arc]);
      if (v === source || shown[v] !== NONE) continue;
      shown[v] = plain.offsets[originalOf(graph, u)];
      while (edgeTag(plain.edges, shown[v]) !== edgeTag(edges, arc)) shown[v]++;
    }
  }
  return shown;
}
