/** Graphs made from other graphs. */
import { edgeTag, type Graph } from './graph.ts';
import type { SearchVertices } from './numbering.ts';
import { resized, sharedLike, sharedU32 } from './shared-arrays.ts';

type Arcs = Omit<Graph, 'facts'>;

/** The same vertices with only the arcs that `keep` accepts. */
export function keepArcs(graph: Arcs, keep: (arc: number, tail: number) => boolean): Arcs {
  const { vertices } = graph;
  const room = graph.targets.length;
  const [offsets, targets, edges, weights] = [
    sharedU32(vertices + 1),
    sharedU32(room),
    sharedU32(room),
    sharedLike(graph.weights, room),
  ];
  let count = 0;
  for (let u = 0; u < vertices; offsets[++u] = count) {
    for (let arc = graph.offsets[u]; arc < graph.offsets[u + 1]; arc++) {
      if (!keep(arc, u)) continue;
      targets[count] = graph.targets[arc];
      weights[count] = graph.weights[arc];
      edges[count++] = edgeTag(graph.edges, arc);
    }
  }
  // The unused ends were never written, so they take no memory.
  return {
    vertices,
    offsets,
    targets: targets.subarray(0, count),
    weights: weights.subarray(0, count),
    edges: edges.subarray(0, count),
  };
}

/** The graph with one more vertex, its last, from which an arc leads to each of `heads`. Left out, they weigh 0. */
export function withSuperSource(graph: Graph, heads: SearchVertices, lengths: ArrayLike<number> = []): Graph {
  const arcs = graph.targets.length + heads.length;
  const [offsets, targets] = [resized(graph.offsets, graph.vertices + 2), resized(graph.targets, arcs)];
  const weights = resized(graph.weights, arcs);
  offsets[graph.vertices + 1] = arcs;
  targets.set(heads, graph.targets.length);
  weights.set(lengths, graph.targets.length);
  const { min, max, bound } = graph.facts;
  const longest = Array.from(lengths).reduce((most, length) => Math.max(most, Math.abs(length)), 0);
  return {
    vertices: graph.vertices + 1,
    offsets,
    targets,
    weights,
    edges: graph.edges && resized(graph.edges, arcs),
    facts: { ...graph.facts, min: Math.min(0, min), max: Math.max(0, max), bound: bound + longest },
  };
}

const reversals = new WeakMap<Graph, Graph>();

/**
 * The graph with every arc turned round. It is built once and lives as long as `graph`. It has no `copies`:
 * for paths to a vertex under restrictions, see `searchedGraph`.
 */
export function reversed(graph: Graph): Graph {
  let result = reversals.get(graph);
  if (!result) {
    result = turnRound(graph);
    reversals.set(graph, result).set(result, graph);
  }
  return result;
}

function turnRound(graph: Graph): Graph {
  const { vertices, offsets, targets, weights, edges } = graph;
  const result = {
    vertices,
    facts: graph.facts,
    offsets: sharedU32(vertices + 1),
    targets: sharedU32(targets.length),
    weights: sharedLike(weights, targets.length),
    edges: sharedU32(targets.length),
  };
  for (let arc = 0; arc < targets.length; arc++) result.offsets[targets[arc] + 1]++;
  for (let v = 0; v < vertices; v++) result.offsets[v + 1] += result.offsets[v];
  const next = result.offsets.slice();
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
      const at = next[targets[arc]]++;
      result.targets[at] = u;
      result.weights[at] = weights[arc];
      result.edges[at] = edgeTag(edges, arc);
    }
  }
  return result;
}
