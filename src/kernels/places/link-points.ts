/** Works out the virtual edges of points, at a cost that is linear in their number. */
import { originalCount, originalOf, startOf } from '../graph/copies.ts';
import { MAX_SCALE, POWERS_OF_TEN } from '../graph/decimal.ts';
import { boundByComponents, boundByTrees } from '../graph/diameter.ts';
import { edgeIndex, edgeTag, isWayBack, type Graph } from '../graph/graph.ts';
import type { SearchVertex } from '../graph/numbering.ts';
import { sameAcross } from '../graph/precision.ts';
import { resized, sharedF64, sharedU32 } from '../graph/shared-arrays.ts';
import { toCentimetres } from '../maps/geodesy.ts';
import { vertexAt, type SnappedLocation } from '../maps/geography.ts';
import { EDGE_NUMBERS, WAY_NUMBERS, type QueryGraph, type Records, type VirtualEdge, type Way } from './query-graph.ts';

/** A point's position is kept to a millionth of its edge. No weight enters into that, so no scenario changes it. */
const POSITION_DIGITS = 6;
const POSITIONS = POWERS_OF_TEN[POSITION_DIGITS];
/** Where more edges than this lie on top of each other, only the lightest each way is kept as a way. */
const MOST_WAYS = 32;

export interface Linking {
  /** The graph has its arcs turned round. */
  readonly reverse: boolean;
  /** Where edges run both ways, a loop does too, though it has one arc. */
  readonly directed: boolean;
  /** Rounds each share of an edge to the weights' own unit, as the runs in projects of format 2 did. */
  readonly wholeUnits?: boolean;
  /** The weight of each metre between a point and its snapped location, which every path to or from it then has. */
  readonly gapCost?: number;
}

const spareDigitsOf = new WeakMap<Graph, number>();

/** By how many digits the unit of an exact graph can be made finer, with every distance still below 2^53. */
function spareDigits(graph: Graph): number {
  const { min, max, bound, scale } = graph.facts;
  const most = Math.min(POSITION_DIGITS, MAX_SCALE - scale);
  const within = (longest: number): number =>
    Math.max(0, Math.min(most, Math.floor(Math.log10(2 ** 52 / (longest + 2 * Math.max(max, -min))))));
  let digits = spareDigitsOf.get(graph);
  if (digits !== undefined) return digits;
  digits = within(bound);
  for (const closer of min < 0 ? [] : [boundByTrees, boundByComponents])
    if (digits < most) digits = Math.max(digits, within(closer(graph)));
  spareDigitsOf.set(graph, digits);
  return digits;
}

const copyLists = new WeakMap<Graph, Map<number, SearchVertex[]>>();

/** A vertex, and its copies. */
function withCopies(graph: Graph, v: number): SearchVertex[] {
  let lists = copyLists.get(graph);
  if (!lists) {
    const first = originalCount(graph);
    const copies = Array.from({ length: graph.vertices - first }, (_, i) => first + i);
    copyLists.set(graph, (lists = Map.groupBy(copies, (copy) => originalOf(graph, copy))));
  }
  return [v, ...(lists.get(v) ?? [])];
}

/** For each key, the first item of least weight. */
function lightest<T>(items: T[], keyOf: (item: T) => number, weightOf: (item: T) => number): T[] {
  if (items.length < 2) return items;
  const best = new Map<number, T>();
  for (const item of items) {
    const known = best.get(keyOf(item));
    if (!known || weightOf(item) < weightOf(known)) best.set(keyOf(item), item);
  }
  return [...best.values()];
}

interface Links {
  readonly leaving: VirtualEdge[];
  readonly arriving: VirtualEdge[];
  readonly ways: Way[];
}

/** `shareOf` gives the part of a weight that lies before a share of its edge, in the unit that is finer by `factor`. */
function linksOf(
  graph: Graph,
  location: SnappedLocation,
  { reverse, directed }: Linking,
  [factor, gap]: readonly [number, number],
  shareOf: (weight: number, along: number) => number,
): Links {
  const { offsets, targets, weights, edges } = graph;
  const junction = vertexAt(location);
  if (junction >= 0) {
    const edgeTo = (vertex: SearchVertex): VirtualEdge[] => [{ vertex, tag: 2 * location.edge, weight: gap }];
    return { leaving: edgeTo(startOf(graph, junction)), arriving: edgeTo(junction), ways: [] };
  }
  const onEdge = new Map([location, ...(location.twins ?? [])].map((own) => [own.edge, own]));
  const { leaving, arriving, ways }: Links = { leaving: [], arriving: [], ways: [] };
  for (const end of new Set([location.from, location.to])) {
    for (const u of withCopies(graph, end)) {
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const own = onEdge.get(edgeIndex(edges, arc));
        if (!own) continue;
        const { from, to, along } = own;
        const [tag, weight, share] = [edgeTag(edges, arc), factor * weights[arc], shareOf(weights[arc], along)];
        for (const rising of from === to && !directed ? [true, false] : [isWayBack(edges, arc) === reverse]) {
          const [before, after] = rising ? [share, weight - share] : [weight - share, share];
          arriving.push({ vertex: u, tag, weight: before + gap });
          // A path that starts on the edge has taken no turn before it.
          if (u !== startOf(graph, end)) continue;
          leaving.push({ vertex: targets[arc], tag, weight: after + gap });
          ways.push({ from, to, tag, rising, position: rising ? along : 1 - along, before, after, gap });
        }
      }
    }
  }
  const byVertex = (all: VirtualEdge[]): VirtualEdge[] =>
    lightest(
      all,
      ({ vertex }) => vertex,
      ({ weight }) => weight,
    );
  return {
    leaving: byVertex(leaving),
    arriving: byVertex(arriving),
    ways:
      ways.length > MOST_WAYS
        ? lightest(
            ways,
            ({ from, to, rising }) => (rising ? from : to),
            ({ before, after }) => before + after,
          )
        : ways,
  };
}

class RecordsBuilder {
  private readonly offsets: Uint32Array;
  private numbers: Float64Array;
  private locations = 0;
  private size = 0;

  /** The system hands out memory only as it is touched, so a generous guess costs nothing. */
  constructor(mostLocations: number, usualNumbers: number) {
    this.offsets = sharedU32(mostLocations + 1);
    this.numbers = sharedF64(mostLocations * usualNumbers);
  }

  addLocation(records: readonly (readonly number[])[]): void {
    for (const record of records) {
      if (this.size + record.length > this.numbers.length)
        this.numbers = resized(this.numbers, 2 * (this.size + record.length));
      for (const number of record) this.numbers[this.size++] = number;
    }
    this.offsets[++this.locations] = this.size;
  }

  finish(): Records {
    return { offsets: this.offsets.subarray(0, this.locations + 1), numbers: this.numbers.subarray(0, this.size) };
  }
}

/** A point with no location reaches only itself. Points that are given the same object share their virtual edges. */
export function linkPoints(graph: Graph, points: readonly (SnappedLocation | null)[], linking: Linking): QueryGraph {
  const { facts } = graph;
  const digits = facts.exact && !linking.wholeUnits ? spareDigits(graph) : 0;
  const factor = POWERS_OF_TEN[digits];
  let precision = 1 / POSITIONS;
  const shareOf = (weight: number, along: number): number => {
    const position = linking.wholeUnits ? along * POSITIONS : Math.round(along * POSITIONS);
    if (factor === POSITIONS) return weight * position;
    const share = linking.wholeUnits ? weight * along : (weight * factor * position) / POSITIONS;
    if (!facts.exact) return share;
    if (weight !== 0) precision = Math.max(precision, 1 / Math.abs(weight * factor));
    return Math.round(share) + 0;
  };
  const [leaving, arriving, ways] = [EDGE_NUMBERS, EDGE_NUMBERS, WAY_NUMBERS].map(
    (size) => new RecordsBuilder(points.length, 3 * size),
  );
  const numbersOf = ({ vertex, tag, weight }: VirtualEdge): number[] => [vertex, tag, weight + 0];
  let widestGap = 0;
  // The snap distance counts in whole centimetres, as it is reported.
  const gapOf = (location: SnappedLocation | null): number => {
    const weight = toCentimetres(location?.snapDistance ?? 0) * (linking.gapCost ?? 0);
    return facts.exact ? Math.round(weight * 10 ** (facts.scale + digits)) : weight * 10 ** facts.scale;
  };
  const known = new Map<SnappedLocation, number>();
  const locations = sharedU32(points.length);
  let count = 0;
  points.forEach((location, i) => {
    const shared = location ? known.get(location) : undefined;
    locations[i] = shared ?? count++;
    if (shared !== undefined) return;
    const gap = gapOf(location);
    widestGap = Math.max(widestGap, gap);
    const links = location && linksOf(graph, location, linking, [factor, gap], shareOf);
    // A point on a closed edge reaches only itself, and not the others at its address.
    if (location && links?.leaving.length) known.set(location, locations[i]);
    leaving.addLocation(links?.leaving.map(numbersOf) ?? []);
    arriving.addLocation(links?.arriving.map(numbersOf) ?? []);
    ways.addLocation(
      links?.ways.map((way) => [
        way.from,
        way.to,
        way.tag,
        +way.rising,
        way.position,
        way.before,
        way.after,
        way.gap,
      ]) ?? [],
    );
  });
  const [min, max, bound] = [facts.min, facts.max, facts.bound].map((units) => units * factor);
  return {
    graph,
    vertices: originalCount(graph),
    points: { locations, leaving: leaving.finish(), arriving: arriving.finish(), ways: ways.finish(), precision },
    factor,
    facts: { ...facts, scale: facts.scale + digits, min, max: max + 2 * widestGap, bound: bound + 2 * widestGap },
  };
}

/**
 * Tells whether a distance in each of two graphs with the same points, in units of 10^-scale, are the same but for
 * rounding. Shares are rounded only where the weights leave too few spare digits, as on a grid.
 */
export function sameBetween(a: QueryGraph, b: QueryGraph, scale: number): (inA: number, inB: number) => boolean {
  const same = sameAcross(a, b);
  const roundingOf = ({ points, factor, facts }: QueryGraph): number =>
    points && facts.exact && factor < POSITIONS && (factor > 1 || facts.moved) ? 10 ** (scale - facts.scale) : 0;
  const slack = a.facts.scale === b.facts.scale ? 0 : roundingOf(a) + roundingOf(b);
  return (inA, inB) => same(inA, inB) || Math.abs(inA - inB) <= slack;
}
