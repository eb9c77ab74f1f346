/**
 * A graph with points linked beside it, as in GraphHopper's QueryGraph and R5's LinkedPointSet. The graph is left as it
 * is, and kernels never see the points. A point has a few virtual edges, which are the parts of its edge on either side
 * of it. The distance between two places is the least sum of a virtual edge, a certified distance between two vertices,
 * and another virtual edge; or it is the way along one edge, if both places are on it. No path passes through a point.
 *
 * A vertex is a place too, with one virtual edge of weight 0 each way, so the same code serves both kinds.
 */
import { LINK, originalCount, startOf } from '../graph/copies.ts';
import type { Graph, WeightFacts } from '../graph/graph.ts';
import type { Place, SearchVertex } from '../graph/numbering.ts';
import type { Path } from '../paths/recover.ts';
import { originalPath } from '../paths/without-copies.ts';

/** A list of records for each distinct location, as plain numbers, so that threads and workers can share them. */
export interface Records {
  /** The numbers of location `i` run from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Uint32Array;
  readonly numbers: Float64Array;
}

interface LinkedPoints {
  /** For each point. Those at one address share a location. */
  readonly locations: Uint32Array;
  readonly leaving: Records;
  readonly arriving: Records;
  readonly ways: Records;
  /** No point's position is rounded by more than this share of its edge. */
  readonly precision: number;
}

export interface QueryGraph {
  /** What kernels search. */
  readonly graph: Graph;
  /** How many of the places are vertices. */
  readonly vertices: number;
  readonly points: LinkedPoints | null;
  /** Distances between places have a finer unit than the graph's weights, by this power of ten. */
  readonly factor: number;
  /** Of that finer unit. */
  readonly facts: WeightFacts;
}

/** The part of an edge between a place and a vertex. */
export interface VirtualEdge {
  readonly vertex: SearchVertex;
  readonly tag: number;
  readonly weight: number;
}

/** One direction in which a point's edge can be travelled. */
export interface Way {
  /** The edge's ends and tag. The way runs from `from` to `to` if it is `rising`, and else from `to` to `from`. */
  readonly from: number;
  readonly to: number;
  readonly tag: number;
  readonly rising: boolean;
  /** The share of the way's length that lies before the point, and the weights before and after it. */
  readonly position: number;
  readonly before: number;
  readonly after: number;
  /** The weight of the way between the point and its edge, where that is counted. Virtual edges include it. */
  readonly gap: number;
}

export const EDGE_NUMBERS = 3;
export const WAY_NUMBERS = 8;

export const withoutPoints = (graph: Graph): QueryGraph => ({
  graph,
  vertices: originalCount(graph),
  points: null,
  factor: 1,
  facts: graph.facts,
});

export const isPoint = ({ vertices }: QueryGraph, place: Place): boolean => place >= vertices;

/** The same number for places that are sure to have the same distances: a vertex's own, or one for each address. */
export const locationOf = ({ vertices, points }: QueryGraph, place: Place): number =>
  points && place >= vertices ? vertices + points.locations[place - vertices] : place;

function recordsOf<T>(
  { vertices, points }: QueryGraph,
  place: Place,
  list: 'leaving' | 'arriving' | 'ways',
  read: (numbers: Float64Array, at: number) => T,
): T[] {
  const found: T[] = [];
  if (!points || place < vertices) return found;
  const [{ offsets, numbers }, location] = [points[list], points.locations[place - vertices]];
  const size = list === 'ways' ? WAY_NUMBERS : EDGE_NUMBERS;
  for (let at = offsets[location]; at < offsets[location + 1]; at += size) found.push(read(numbers, at));
  return found;
}

// `>>> 0` makes an integer again of what was stored as a float, which keeps array lookups fast.
const edgeAt = (numbers: Float64Array, at: number): VirtualEdge => ({
  vertex: numbers[at] >>> 0,
  tag: numbers[at + 1],
  weight: numbers[at + 2],
});

const wayAt = (numbers: Float64Array, at: number): Way => ({
  from: numbers[at],
  to: numbers[at + 1],
  tag: numbers[at + 2],
  rising: numbers[at + 3] === 1,
  position: numbers[at + 4],
  before: numbers[at + 5],
  after: numbers[at + 6],
  gap: numbers[at + 7],
});

/** Each leads to a different vertex. A point that is left out, or whose edge is closed, has none. */
export const leavingOf = (query: QueryGraph, place: Place): VirtualEdge[] =>
  isPoint(query, place)
    ? recordsOf(query, place, 'leaving', edgeAt)
    : [{ vertex: startOf(query.graph, place), tag: LINK, weight: 0 }];

export const arrivingAt = (query: QueryGraph, place: Place): VirtualEdge[] =>
  isPoint(query, place)
    ? recordsOf(query, place, 'arriving', edgeAt)
    : [{ vertex: Number(place), tag: LINK, weight: 0 }];

/** None for a vertex, or for a point that stands at one. */
export const waysOf = (query: QueryGraph, place: Place): Way[] => recordsOf(query, place, 'ways', wayAt);

export const wayKey = ({ tag, rising }: Way): number => 2 * tag + Number(rising);

/** A cutoff between places as one for the searches, in the graph's unit. */
export const searchCutoff = ({ factor }: QueryGraph, cutoff: number): number =>
  factor === 1 ? cutoff : Math.floor(cutoff / factor);

/** How a shortest path between two places begins and ends. One that meets no vertex has only the `tag` of its edge. */
export type Connection = { readonly distance: number } & (
  | { readonly tag: number }
  | {
      /** Its position among the source's leaving edges. */
      readonly search: number;
      readonly leaving: VirtualEdge;
      readonly arriving: VirtualEdge;
    }
);

/** Gives the distance in the graph from the end of the source's leaving edge number `search` to a vertex. */
export type Between = (search: number, vertex: SearchVertex) => number;

/** Null if there is no path. Of equally short ones it takes the one for which `rank` is least. */
export function connect(
  query: QueryGraph,
  source: Place,
  target: Place,
  between: Between,
  rank: Between = () => 0,
): Connection | null {
  let best: Connection | null = null;
  let bestRank = -Infinity;
  for (const start of waysOf(query, source)) {
    for (const end of waysOf(query, target)) {
      const distance = end.before + end.gap - (start.before - start.gap);
      if (wayKey(start) === wayKey(end) && start.position <= end.position && distance < (best?.distance ?? Infinity))
        best = { distance, tag: start.tag };
    }
  }
  const arrivals = arrivingAt(query, target);
  for (const [search, leaving] of leavingOf(query, source).entries()) {
    for (const arriving of arrivals) {
      const distance = leaving.weight + query.factor * between(search, arriving.vertex) + arriving.weight;
      if (distance === Infinity || distance > (best?.distance ?? Infinity)) continue;
      const own = rank(search, arriving.vertex);
      if (distance !== best?.distance || own < bestRank)
        [best, bestRank] = [{ distance, search, leaving, arriving }, own];
    }
  }
  if (source === target && isPoint(query, source)) return { distance: 0, tag: LINK };
  // Points at one address are no way apart, however far they are from the street.
  const together = locationOf(query, source) === locationOf(query, target) && best !== null && best.distance > 0;
  return together ? { distance: 0, tag: arrivals[0].tag } : best;
}

/** A path of the graph as one between vertices of the network, in the unit of places. */
export function inPlaces({ graph, factor }: QueryGraph, path: Path): Path {
  const original = originalPath(graph, path);
  return factor === 1 ? original : { ...original, weights: original.weights.map((weight) => weight * factor) };
}

/** The whole path of a connection. `middleOf` finds its part in the graph. */
export function pathOf(
  query: QueryGraph,
  source: Place,
  target: Place,
  connection: Connection | null,
  middleOf: (search: number, from: SearchVertex, to: SearchVertex) => Path | null,
): Path | null {
  if (!connection) return null;
  // A way back to a zone may be negative, and is no cycle that could be taken again, since no path passes the zone.
  if (source === target && connection.distance >= 0) return { vertices: [source], edges: [], weights: [] };
  if ('tag' in connection)
    return { vertices: [source, target], edges: [connection.tag >>> 1], weights: [connection.distance] };
  const { search, leaving, arriving } = connection;
  const middle = middleOf(search, leaving.vertex, arriving.vertex);
  if (!middle) return null;
  const { vertices, edges, weights } = inPlaces(query, middle);
  const [first, last] = [isPoint(query, source) ? [leaving] : [], isPoint(query, target) ? [arriving] : []];
  return {
    vertices: [...first.map(() => source), ...vertices, ...last.map(() => target)],
    edges: [...first.map(({ tag }) => tag >>> 1), ...edges, ...last.map(({ tag }) => tag >>> 1)],
    weights: [...first.map(({ weight }) => weight), ...weights, ...last.map(({ weight }) => weight)],
  };
}
