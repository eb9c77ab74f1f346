/** The stretches of street that lie within a distance of one source. An edge is cut where the distance runs out. */
import { shift } from '../graph/decimal.ts';
import { eastward } from '../maps/geodesy.ts';
import { lineOf, type Geography, type Position } from '../maps/geography.ts';
import { edgeIndex, isWayBack } from '../graph/graph.ts';
import { LINK, originalOf } from '../graph/copies.ts';
import { lengthsAlong } from '../maps/polyline.ts';
import { cutoffIn } from '../graph/precision.ts';
import type { Sparse } from '../contract/sparse.ts';
import type { Place } from '../graph/numbering.ts';
import { type QueryGraph, waysOf } from '../places/query-graph.ts';

/** Travel from one share of a street's length to another. It begins at the distance `start`, and takes `weight`. */
interface Pass {
  readonly first: number;
  readonly last: number;
  readonly start: number;
  readonly weight: number;
}

/** Edges with the same line are one street, as many files hold a two-way street as an edge each way. */
export interface Street {
  readonly line: readonly Position[];
  readonly lengths: readonly number[];
  readonly passes: Pass[];
}

export interface Stretches {
  readonly lines: readonly (readonly Position[])[];
  readonly metres: number;
}

/** What is needed of a map to draw its edges. */
export interface MapShapes {
  readonly coordinates: Float64Array;
  readonly geography: Geography;
  readonly directed: boolean;
  /** The graph has its arcs turned round. */
  readonly reverse: boolean;
}

/** Every street that an allowed path enters. `reached` has the distances to the graph's vertices, copies included. */
export function streetsEntered(query: QueryGraph, map: MapShapes, source: Place, reached: Sparse): Street[] {
  const { graph, factor } = query;
  const { offsets, targets, weights, edges } = graph;
  const { reverse } = map;
  const streets = new Map<string, Street>();
  const add = (edge: number, from: number, to: number, pass: Pass): void => {
    const line = lineOf(map, 2 * edge, from, to);
    if (!line.every(([lon]) => Number.isFinite(lon))) return;
    const [key, backward] = [line.join(), line.toReversed().join()];
    const twin = streets.get(backward);
    if (twin) twin.passes.push({ ...pass, first: 1 - pass.first, last: 1 - pass.last });
    else if (streets.has(key)) streets.get(key)?.passes.push(pass);
    else streets.set(key, { line, lengths: lengthsAlong(line), passes: [pass] });
  };

  for (const [i, u] of reached.indexes.entries()) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (edges?.[arc] === LINK) continue;
      const [tail, head] = [originalOf(graph, u), originalOf(graph, targets[arc])];
      const [edge, start, weight] = [edgeIndex(edges, arc), reached.distances[i], factor * weights[arc]];
      const isLoop = tail === head && !map.directed;
      const rising = isWayBack(edges, arc) === reverse;
      if (rising || isLoop) add(edge, tail, head, { first: 0, last: 1, start, weight });
      if (!rising || isLoop) add(edge, head, tail, { first: 1, last: 0, start, weight });
    }
  }

  for (const { from, to, tag, rising, position, after, gap } of waysOf(query, source))
    add(tag >>> 1, from, to, { first: rising ? position : 1 - position, last: +rising, start: gap, weight: after });
  return [...streets.values()];
}

function positionAt({ line, lengths }: Street, metres: number): Position {
  const piece = Math.max(0, lengths.findIndex((length) => length >= metres) - 1);
  const [[lon, lat], next] = [line[piece], line[piece + 1]];
  const share = (metres - lengths[piece]) / (lengths[piece + 1] - lengths[piece]) || 0;
  return [lon + share * eastward(lon, next[0]), lat + share * (next[1] - lat)];
}

/** In order, with those that overlap joined. */
function joined(spans: [low: number, high: number][]): [low: number, high: number][] {
  const result: typeof spans = [];
  for (const span of spans.sort((a, b) => a[0] - b[0])) {
    const last = result.at(-1);
    if (last && span[0] <= last[1]) last[1] = Math.max(last[1], span[1]);
    else result.push(span);
  }
  return result;
}

/** An edge's weight is spread evenly over its length. */
export function stretchesWithin(query: QueryGraph, streets: readonly Street[], band: number): Stretches {
  const [cutoff, limit] = [cutoffIn(query, band), shift(band, query.facts.scale)];
  const lines: Position[][] = [];
  let metres = 0;
  for (const street of streets) {
    const { line, lengths, passes } = street;
    const whole = lengths[lengths.length - 1];
    const spans = passes
      .filter(({ start }) => start <= cutoff)
      .map(({ first, last, start, weight }): [number, number] => {
        const end = start + weight <= cutoff ? last : first + ((last - first) * Math.max(0, limit - start)) / weight;
        return [Math.min(first, end) * whole, Math.min(1, Math.max(first, end)) * whole];
      });
    for (const [low, high] of joined(spans)) {
      const bends = line.filter((_, i) => lengths[i] > low && lengths[i] < high);
      lines.push([positionAt(street, low), ...bends, positionAt(street, high)]);
      metres += high - low;
    }
  }
  return { lines, metres };
}
