/** A graph's arcs in order of their heads, without loops, and with parallel arcs as one: the lightest. */
import { NONE, tails as tailsOf, type Graph } from '../graph/graph.ts';

export interface SimpleArcs {
  /** The arcs into `v` are `offsets[v]` up to `offsets[v + 1]`. */
  readonly offsets: Uint32Array;
  readonly tails: Uint32Array;
  readonly weights: Float64Array;
  /** For each of the graph's arcs, the simple arc that stands for it; `NONE` for a loop, or for a heavier parallel arc. */
  readonly simpleOf: Uint32Array;
  /** How many of the graph's arcs each stands for. */
  readonly multiples: Uint32Array;
}

export function simpleArcsOf(graph: Graph): SimpleArcs {
  const { vertices, targets } = graph;
  const from = tailsOf(graph);
  const ends = new Uint32Array(vertices + 1);
  for (const head of targets) ends[head + 1]++;
  for (let v = 0; v < vertices; v++) ends[v + 1] += ends[v];
  // Sorted by head and then by tail, parallel arcs stand together.
  const sorted = new Uint32Array(targets.length);
  for (let arc = 0; arc < targets.length; arc++) sorted[ends[targets[arc]]++] = arc;

  const [offsets, tails, weights] = [
    new Uint32Array(vertices + 1),
    new Uint32Array(sorted.length),
    new Float64Array(sorted.length),
  ];
  const simpleOf = new Uint32Array(sorted.length).fill(NONE);
  let count = 0;
  for (let v = 0, at = 0; v < vertices; offsets[++v] = count) {
    for (; at < ends[v]; at++) {
      const arc = sorted[at];
      if (from[arc] === v) continue;
      if (count === offsets[v] || tails[count - 1] !== from[arc]) {
        tails[count] = from[arc];
        weights[count++] = Infinity;
      }
      weights[count - 1] = Math.min(weights[count - 1], graph.weights[arc]);
      simpleOf[arc] = count - 1;
    }
  }
  const multiples = new Uint32Array(count);
  for (let arc = 0; arc < simpleOf.length; arc++) {
    if (simpleOf[arc] === NONE) continue;
    if (graph.weights[arc] === weights[simpleOf[arc]]) multiples[simpleOf[arc]]++;
    else simpleOf[arc] = NONE;
  }
  return { offsets, tails: tails.subarray(0, count), weights: weights.subarray(0, count), simpleOf, multiples };
}
