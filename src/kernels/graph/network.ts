/** A graph as it was imported: its arcs, with every id, label, position and numeric attribute. */
import type { Geography, Spot, TextColumn } from './geography.ts';
import { edgeIndex, type EdgeTags, type Topology, type Weights } from './graph.ts';
import type { Restrictions } from './restrictions.ts';
import { SpellingIndex } from './spellings.ts';
import { textAt, type TextTable } from './text-table.ts';

/** Vertices are either numbered upward from a first number, or named. */
type Ids = number | TextTable;

export interface Column {
  readonly name: string;
  /** One value an arc; NaN where the file gave none. */
  readonly values: Weights;
  /** Some value was written with more digits than a float64 keeps. */
  readonly lossy: boolean;
}

export interface Network extends Topology {
  readonly directed: boolean;
  readonly edgeCount: number;
  readonly edges: EdgeTags;
  readonly columns: readonly Column[];
  readonly ids: Ids;
  readonly labels: TextTable | null;
  /** x and y for each vertex, y growing upward; NaN where the file gave none. */
  readonly coordinates: Float64Array | null;
  readonly restrictions?: Restrictions;
  readonly geography?: Geography;
  readonly texts?: readonly TextColumn[];
  /** With a code for each vertex. */
  readonly vertexTexts?: readonly TextColumn[];
  /** Only in a run, whose points are the last vertices. Read it through placed.ts. */
  readonly points?: Placed;
}

export interface PlacedPoint {
  /** What outputs call it, which a vertex or another point may be called too. */
  readonly id: string;
  /** What requests call it, which nothing else is called. */
  readonly key: string;
  readonly lon: number;
  readonly lat: number;
  /** Null if no edge is near enough. */
  readonly spot: Spot | null;
}

interface Placed {
  /** The network without them. */
  readonly bare: Network;
  readonly list: readonly PlacedPoint[];
  readonly byKey: ReadonlyMap<string, number>;
}

export const pointAt = ({ points }: Network, v: number): PlacedPoint | undefined =>
  points && v >= points.bare.vertices ? points.list[v - points.bare.vertices] : undefined;

/** The text for which `vertexOf` gives this vertex: its id, unless it is a point that shares its id. */
export const placeKey = (network: Network, v: number): string => pointAt(network, v)?.key ?? idOf(network, v);

export function idOf(network: Network, vertex: number): string {
  const { ids } = network;
  const point = pointAt(network, vertex);
  if (point) return point.id;
  return typeof ids === 'number' ? String(ids + vertex) : textAt(ids, vertex);
}

/** The vertex's label, or '' when it has none. */
export function labelOf(network: Network, vertex: number): string {
  return network.labels && !pointAt(network, vertex) ? textAt(network.labels, vertex) : '';
}

const indexes = new WeakMap<TextTable, SpellingIndex>();

/** The vertex with this id, however Unicode spells it, or -1. */
export function vertexOf({ ids, vertices, points }: Network, id: string): number {
  if (points) return points.byKey.get(id) ?? vertexOf(points.bare, id);
  if (typeof ids === 'number') {
    const vertex = wholeNumber(id) - ids;
    return vertex >= 0 && vertex < vertices ? vertex : -1;
  }
  let index = indexes.get(ids);
  if (!index) indexes.set(ids, (index = new SpellingIndex(ids, vertices)));
  const bytes = Buffer.from(id);
  return index.find(bytes, 0, bytes.length);
}

/** NaN unless the text is digits with no 0 in front. A loop is several times quicker here than a regular expression. */
function wholeNumber(text: string): number {
  let value = text === '' || (text.length > 1 && text[0] === '0') ? NaN : 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    value = digit >= 0 && digit <= 9 ? 10 * value + digit : NaN;
  }
  return value;
}

/** For each edge, 2 if it runs both ways, else 1. */
export function arcsPerEdge({ edgeCount, edges, targets }: Network): Uint8Array {
  const counts = new Uint8Array(edgeCount);
  for (let arc = 0; arc < targets.length; arc++) counts[edgeIndex(edges, arc)]++;
  return counts;
}
