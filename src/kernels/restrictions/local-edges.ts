/** Works out which edges are only for those who start or end on them. */

import { strongComponents, weakComponents } from '../graph/components.ts';
import type { Topology } from '../graph/graph.ts';
import { upTo } from '../graph/up-to.ts';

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
  const [isSigned, isZone] = [new Set(signed), new Set(zones)];
  const topologyOf = (takes: (edge: number, ends: EdgeEnds) => boolean): Topology => {
    const [tails, heads]: number[][] = [[], []];
    for (let edge = 0; edge < edgeCount; edge++) {
      const ends = endsOf(edge);
      if (!takes(edge, ends)) continue;
      heads[tails.push(ends.from) - 1] = ends.to;
      if (ends.twoWay) heads[tails.push(ends.to) - 1] = ends.from;
    }
    const offsets = new Uint32Array(vertices + 1);
    for (const tail of tails) offsets[tail + 1]++;
    for (let v = 0; v < vertices; v++) offsets[v + 1] += offsets[v];
    const [next, targets] = [offsets.slice(), new Uint32Array(heads.length)];
    tails.forEach((tail, arc) => (targets[next[tail]++] = heads[arc]));
    return { vertices, offsets, targets };
  };
  const strong = strongComponents(
    topologyOf((edge, { from, to }) => !isSigned.has(edge) && !isZone.has(from) && !isZone.has(to)),
  );
  const sizes = new Uint32Array(strong.count);
  for (const part of strong.of) sizes[part]++;
  const largest = sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b), 0));
  const isPublic = (v: number): boolean => strong.of[v] === largest;

  const pockets = weakComponents(topologyOf((_, { from, to }) => !isPublic(from) && !isPublic(to))).of;
  const pocketsOf = ({ from, to }: EdgeEnds): number[] => [from, to].filter((v) => !isPublic(v)).map((v) => pockets[v]);
  const enclosed = new Set(signed.flatMap((edge) => pocketsOf(endsOf(edge))));
  return [
    ...upTo(edgeCount).filter(
      (edge) => isSigned.has(edge) || pocketsOf(endsOf(edge)).some((pocket) => enclosed.has(pocket)),
    ),
  ];
}
