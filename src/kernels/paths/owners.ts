/** Which root each vertex is nearest to, from certified distances to the nearest of several. */
import { NONE, type Graph } from '../graph/graph.ts';
import type { SearchVertex } from '../graph/numbering.ts';

/** A vertex at which paths start, at a cost of `weight` and of a `remainder` that is less than one unit. */
export interface Root {
  readonly vertex: SearchVertex;
  readonly weight: number;
  readonly remainder: number;
}

/** The position in `roots`, or `NONE` where none reaches. A tie goes to the root that comes first. */
export function ownersOf(graph: Graph, roots: readonly Root[], d: Float64Array): Uint32Array {
  const { vertices, offsets, targets, weights } = graph;
  const owners = new Uint32Array(vertices).fill(NONE);
  const stack = new Uint32Array(vertices);
  roots.forEach(({ vertex, weight }, root) => {
    if (d[vertex] !== weight || owners[vertex] !== NONE) return;
    owners[(stack[0] = vertex)] = root;
    for (let size = 1; size > 0;) {
      const u = stack[--size];
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = targets[arc];
        if (owners[v] === NONE && d[u] + weights[arc] === d[v]) owners[(stack[size++] = v)] = root;
      }
    }
  });
  return owners;
}
