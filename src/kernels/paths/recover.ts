/**
 * Recovers a shortest path from distances alone, with an explicit stack as in Hardin & Hardin.
 *
 * It walks back from the target over tight arcs. Costs alone could circle a cycle of weight zero for
 * ever, so each vertex is entered once and a dead end is popped. The stack is always a tight path to
 * the target. Arcs are tried in the graph's order, so the path does not depend on the kernel.
 */
import { reversed } from '../graph/derive.ts';
import { edgeIndex, isWayBack, type Graph } from '../graph/graph.ts';
import type { SearchVertex } from '../graph/numbering.ts';

export interface Path {
  readonly vertices: number[];
  /** For each hop, the position in the file of the edge taken, and its weight in the graph's units. */
  readonly edges: number[];
  readonly weights: number[];
}

/** Null when the target is unreachable. The distances must be certified. */
export function recoverPath(graph: Graph, d: Float64Array, source: SearchVertex, target: SearchVertex): Path | null {
  if (d[target] === Infinity) return null;
  const { offsets, targets: tails, weights, edges } = reversed(graph);
  const entered = new Set([target]);
  const stack = [target];
  const cursors = [offsets[target]];

  for (let v = target; v !== source; v = stack[stack.length - 1]) {
    const top = stack.length - 1;
    let arc = cursors[top];
    while (arc < offsets[v + 1] && (d[tails[arc]] + weights[arc] !== d[v] || entered.has(tails[arc]))) arc++;
    if (arc < offsets[v + 1]) {
      const u = tails[arc];
      // Rounding can make a heavier parallel arc tight too.
      for (let twin = arc + 1; twin < offsets[v + 1] && tails[twin] === u; twin++) {
        if (weights[twin] < weights[arc]) arc = twin;
      }
      cursors[top] = arc;
      entered.add(u);
      stack.push(u);
      cursors.push(offsets[u]);
    } else {
      if (top === 0) throw new Error('The distances hold no path to the target.');
      stack.pop();
      cursors.pop();
    }
  }
  const arcs = cursors.slice(0, -1).reverse();
  return {
    vertices: stack.reverse(),
    edges: arcs.map((arc) => edgeIndex(edges, arc)),
    weights: arcs.map((arc) => weights[arc]),
  };
}

/** The path that these consecutive arcs make from `start`. */
export function pathOfArcs({ targets, edges, weights }: Graph, start: number, arcs: readonly number[]): Path {
  return {
    vertices: [start, ...arcs.map((arc) => targets[arc])],
    edges: arcs.map((arc) => edgeIndex(edges, arc)),
    weights: arcs.map((arc) => weights[arc]),
  };
}

/** The path through these vertices that takes the lightest of parallel arcs. */
export function pathThrough(graph: Graph, vertices: readonly number[]): Path {
  const { offsets, targets, weights, edges } = graph;
  const rank = (a: number, b: number): number => weights[a] - weights[b] || +isWayBack(edges, a) - +isWayBack(edges, b);
  const arcs = vertices.slice(1).map((v, i) => {
    let best = -1;
    for (let arc = offsets[vertices[i]]; arc < offsets[vertices[i] + 1]; arc++) {
      if (targets[arc] === v && (best < 0 || rank(arc, best) < 0)) best = arc;
    }
    return best;
  });
  return pathOfArcs(graph, vertices[0], arcs);
}

/** A path of a reversed graph, as it is travelled. */
export const turnedRound = ({ vertices, edges, weights }: Path): Path => ({
  vertices: vertices.toReversed(),
  edges: edges.toReversed(),
  weights: weights.toReversed(),
});
