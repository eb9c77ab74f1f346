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
import type { Line } from './outline.ts';

/** A pass is travel from one share of a street's length to another. It begins at some distance, and has a weight. */
const [FIRST, LAST, START, WEIGHT, PASS] = [0, 1, 2, 3, 4];

/** Edges with the same line are one street, as many files hold a two-way street as an edge each way. */
interface Street {
  /** The longitude and latitude of each position in turn, and the metres to each. */
  readonly line: Line;
  readonly lengths: readonly number[];
  /** Those of the source at hand, one after another up to `end`. As objects they kept the garbage collector busy. */
  readonly passes: number[];
  end: number;
  /** The narrowest of its bands so far that holds the whole street. */
  wholeFrom: number;
}

interface EdgeOnStreet {
  readonly street: Street;
  /** Whether it runs against the street's line. */
  readonly against: boolean;
}

interface Stretches {
  readonly lines: readonly Line[];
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

/** A thread forgets the shapes that it has worked out once it has so many. */
const MOST_REMEMBERED = 200_000;

/** The streets that one source after another enters. Neighbouring sources enter the same ones, so shapes are remembered. */
export class EnteredStreets {
  private entered: Street[] = [];
  private readonly query: QueryGraph;
  private readonly map: MapShapes;
  private readonly byLine = new Map<string, Street>();
  /** An edge with an end that has no place has no street. */
  private readonly byEdge = new Map<number, EdgeOnStreet | null>();

  constructor(query: QueryGraph, map: MapShapes) {
    this.query = query;
    this.map = map;
  }

  /** Finds every street that an allowed path enters. `reached` has the distances to the graph's vertices, copies included. */
  enter(source: Place, reached: Sparse): void {
    const { query, map } = this;
    const { graph, factor } = query;
    const { offsets, targets, weights, edges } = graph;
    for (const street of this.entered) street.end = 0;
    this.entered = [];
    if (this.byEdge.size > MOST_REMEMBERED) for (const known of [this.byEdge, this.byLine]) known.clear();
    for (let i = 0; i < reached.indexes.length; i++) {
      const u = reached.indexes[i];
      const tail = originalOf(graph, u);
      const start = reached.distances[i];
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        if (edges?.[arc] === LINK) continue;
        const head = originalOf(graph, targets[arc]);
        const edge = edgeIndex(edges, arc);
        const weight = factor * weights[arc];
        const isLoop = tail === head && !map.directed;
        const rising = isWayBack(edges, arc) === map.reverse;
        if (rising || isLoop) this.add(edge, tail, head, 0, 1, start, weight);
        if (!rising || isLoop) this.add(edge, head, tail, 1, 0, start, weight);
      }
    }
    for (const { from, to, tag, rising, position, after, gap } of waysOf(query, source))
      this.add(tag >>> 1, from, to, rising ? position : 1 - position, +rising, gap, after);
  }

  /**
   * The stretches within a band, but for whole streets that a narrower band has had; and the length of them all. An
   * edge's weight is spread evenly over its length.
   */
  within(band: number): Stretches {
    const [cutoff, limit] = [cutoffIn(this.query, band), shift(band, this.query.facts.scale)];
    const lines: Line[] = [];
    let metres = 0;
    for (const street of this.entered) {
      const { line, lengths, passes } = street;
      const whole = lengths[lengths.length - 1];
      if (isWhollyWithin(street, cutoff)) {
        if (band <= street.wholeFrom) lines.push(line);
        street.wholeFrom = Math.min(street.wholeFrom, band);
        metres += whole;
        continue;
      }
      const spans: [number, number][] = [];
      for (let at = 0; at < street.end; at += PASS) {
        if (passes[at + START] > cutoff) continue;
        const [first, last, start, weight] = passes.slice(at, at + PASS);
        const end = start + weight <= cutoff ? last : first + ((last - first) * Math.max(0, limit - start)) / weight;
        spans.push([Math.min(first, end) * whole, Math.min(1, Math.max(first, end)) * whole]);
      }
      for (const [low, high] of spans.length > 1 ? joined(spans) : spans) {
        lines.push(between(street, low, high));
        metres += high - low;
      }
    }
    return { lines, metres };
  }

  private add(
    edge: number,
    from: number,
    to: number,
    first: number,
    last: number,
    start: number,
    weight: number,
  ): void {
    let known = this.byEdge.get(edge);
    if (known === undefined) this.byEdge.set(edge, (known = this.streetOf(lineOf(this.map, 2 * edge, from, to))));
    if (!known) return;
    const { street, against } = known;
    if (street.end === 0) {
      street.wholeFrom = Infinity;
      this.entered.push(street);
    }
    const { passes, end } = street;
    passes[end + FIRST] = against ? 1 - first : first;
    passes[end + LAST] = against ? 1 - last : last;
    passes[end + START] = start;
    passes[end + WEIGHT] = weight;
    street.end += PASS;
  }

  /** A line is kept in whichever direction sorts first, so that no result depends on what a thread met before. */
  private streetOf(positions: Position[]): EdgeOnStreet | null {
    if (!positions.every(([lon]) => Number.isFinite(lon))) return null;
    const turned = positions.toReversed();
    const [forward, backward] = [positions.join(), turned.join()];
    const against = backward < forward;
    const [key, line] = against ? [backward, turned] : [forward, positions];
    const street = this.byLine.get(key) ?? {
      line: line.flat(),
      lengths: lengthsAlong(line),
      passes: [],
      end: 0,
      wholeFrom: Infinity,
    };
    this.byLine.set(key, street);
    return { street, against };
  }
}

function isWhollyWithin({ passes, end }: Street, cutoff: number): boolean {
  for (let at = 0; at < end; at += PASS)
    if (Math.abs(passes[at + LAST] - passes[at + FIRST]) === 1 && passes[at + START] + passes[at + WEIGHT] <= cutoff)
      return true;
  return false;
}

function positionAt({ line, lengths }: Street, metres: number): Position {
  const piece = Math.max(0, lengths.findIndex((length) => length >= metres) - 1);
  const [lon, lat] = [line[2 * piece], line[2 * piece + 1]];
  const share = (metres - lengths[piece]) / (lengths[piece + 1] - lengths[piece]) || 0;
  return [lon + share * eastward(lon, line[2 * piece + 2]), lat + share * (line[2 * piece + 3] - lat)];
}

function between(street: Street, low: number, high: number): Line {
  const { line, lengths } = street;
  const part: number[] = positionAt(street, low);
  for (let i = 0; i < lengths.length; i++)
    if (lengths[i] > low && lengths[i] < high) part.push(line[2 * i], line[2 * i + 1]);
  part.push(...positionAt(street, high));
  return part;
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
