/** Works out which edges are only for those who start or end on them. */

import { largestOf, strongComponents, weakComponents } from '../graph/components.ts';

export interface EdgeEnds {
  readonly from: number;
  readonly to: number;
  readonly twoWay: boolean;
}

/**
 * The edges that are signed so, and those that cannot be reached from the public streets or left without one of them,
 * such as a driveway. The public streets are the largest strongly connected part of the rest, so every place that had
 * a path still has one.
 */
export function withEnclosed(
  signed: readonly number[],
  vertices: number,
  edgeCount: number,
  endsOf: (edge: number) => EdgeEnds,
  zones: readonly number[],
): number[] {
  const [isSigned, isZone] = [new Uint8Array(edgeCount), new Uint8Array(vertices)];
  for (const edge of signed) isSigned[edge] = 1;
  for (const v of zones) isZone[v] = 1;
  const offsets = new Uint32Array(vertices + 2);
  for (let edge = 0; edge < edgeCount; edge++) {
    const { from, to, twoWay } = endsOf(edge);
    offsets[from + 2]++;
    if (twoWay) offsets[to + 2]++;
  }
  for (let v = 0; v < vertices; v++) offsets[v + 2] += offsets[v + 1];
  const [targets, isOpen] = [new Uint32Array(offsets[vertices + 1]), new Uint8Array(offsets[vertices + 1])];
  for (let edge = 0; edge < edgeCount; edge++) {
    const { from, to, twoWay } = endsOf(edge);
    const open = 1 - (isSigned[edge] | isZone[from] | isZone[to]);
    isOpen[offsets[from + 1]] = open;
    targets[offsets[from + 1]++] = to;
    if (!twoWay) continue;
    isOpen[offsets[to + 1]] = open;
    targets[offsets[to + 1]++] = from;
  }
  const topology = { vertices, offsets, targets };
  const strong = strongComponents(topology, (arc) => isOpen[arc] === 1);
  const largest = largestOf(strong);
  const isPublic = (v: number): boolean => strong.of[v] === largest;

  // A public vertex is a pocket of its own, which is never enclosed.
  const pockets = weakComponents(topology, (arc, tail) => !isPublic(tail) && !isPublic(targets[arc]));
  const isEnclosed = new Uint8Array(pockets.count);
  for (const { from, to } of signed.map(endsOf))
    for (const v of [from, to]) if (!isPublic(v)) isEnclosed[pockets.of[v]] = 1;
  const local: number[] = [];
  for (let edge = 0; edge < edgeCount; edge++) {
    const { from, to } = endsOf(edge);
    if (isSigned[edge] | isEnclosed[pockets.of[from]] | isEnclosed[pockets.of[to]]) local.push(edge);
  }
  return local;
}
