/** From a value for each arc of a graph that is searched to values for the edges of its network. */
import { edgeTag, type Graph } from '../graph/graph.ts';
import { LINK } from '../graph/copies.ts';

/** Sums by edge tag, so each direction apart. */
export function sumByTag({ edges }: Graph, edgeCount: number, byArc: Float64Array): Float64Array {
  const sums = new Float64Array(2 * edgeCount);
  for (let arc = 0; arc < byArc.length; arc++)
    if (edgeTag(edges, arc) !== LINK) sums[edgeTag(edges, arc)] += byArc[arc];
  return sums;
}

/** For each edge, the sum of its two tags. */
export const bothWays = (byTag: Float64Array): Float64Array =>
  new Float64Array(byTag.length / 2).map((_, edge) => byTag[2 * edge] + byTag[2 * edge + 1]);
