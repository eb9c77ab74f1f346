import { NONE, tailOf, type Topology } from '../graph/graph.ts';

/** The arcs of a path with the fewest hops over the arcs that `follows` accepts, or null. */
export function fewestHops(
  graph: Topology,
  from: number,
  to: number,
  follows: (arc: number, tail: number) => boolean = () => true,
): number[] | null {
  const { vertices, offsets, targets } = graph;
  const arcInto = new Uint32Array(vertices).fill(NONE);
  const queue = new Uint32Array(vertices);
  queue[0] = from;
  for (let head = 0, size = 1; to !== from && arcInto[to] === NONE; head++) {
    if (head === size) return null;
    const u = queue[head];
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const v = targets[arc];
      if (v === from || arcInto[v] !== NONE || !follows(arc, u)) continue;
      arcInto[v] = arc;
      queue[size++] = v;
    }
  }
  const arcs: number[] = [];
  for (let v = to; v !== from; v = tailOf(graph, arcInto[v])) arcs.push(arcInto[v]);
  return arcs.reverse();
}
