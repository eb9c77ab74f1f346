/** A graph as it was imported: its arcs, with every id, label, position and numeric attribute. */
import type { Geography, Position, SnappedLocation } from '../maps/geography.ts';
import { edgeIndex, type EdgeTags, type Topology } from '../graph/graph.ts';
import type { Restrictions } from '../restrictions/restrictions.ts';
import { SpellingIndex } from './spellings.ts';
import { textAt, type TextTable } from './text-table.ts';
import type { Place } from '../graph/numbering.ts';
import type { Column } from '../graph/weigh.ts';
import type { TextColumn } from './text-column.ts';

/** Vertices are either numbered upward from a first number, or named. */
type Ids = number | TextTable;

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
  /** Only in a run. They are no vertices, but places that are numbered after the vertices. */
  readonly points?: PointSet;
  /** Only under a scenario that adds edges. */
  readonly additions?: Additions;
}

/** How a network with added edges stands to the one that was imported. That one's vertices and edges keep their numbers. */
interface Additions {
  readonly base: Network;
  /** The edges from this one on are new. Those between the base's and these are the later parts of edges that were cut. */
  readonly firstNew: number;
  /** For each part of an edge that was cut: the base's edge, and the shares of its length that the part lies between. */
  readonly parts: ReadonlyMap<number, readonly [edge: number, from: number, to: number]>;
}

export interface SnappedPoint {
  /** What outputs call it, which a vertex or another point may be called too. */
  readonly id: string;
  /** What requests call it, which nothing else is called. */
  readonly key: string;
  readonly label?: string;
  readonly lon: number;
  readonly lat: number;
  /** Null if no edge is near enough. Points at one address share the object. */
  readonly snapped: SnappedLocation | null;
}

interface PointSet {
  /** The network without them, which is what caches and the project know it by. */
  readonly bare: Network;
  readonly list: readonly SnappedPoint[];
  readonly byKey: ReadonlyMap<string, Place>;
}

export const withPoints = (bare: Network, list: readonly SnappedPoint[]): Network => ({
  ...bare,
  points: { bare, list, byKey: new Map(list.map(({ key }, i) => [key, bare.vertices + i])) },
});

export const bareOf = (network: Network): Network => network.points?.bare ?? network;

/** The network as it was imported, without a run's points or a scenario's additions. */
export const baseOf = (network: Network): Network => network.additions?.base ?? bareOf(network);

export const placeCount = ({ vertices, points }: Network): number => vertices + (points?.list.length ?? 0);

export const pointAt = ({ points, vertices }: Network, place: Place): SnappedPoint | undefined =>
  place >= vertices ? points?.list[place - vertices] : undefined;

/** The longitude and latitude of a place on the network; NaN where it has none. */
export function positionOf(network: Network, place: Place): Position {
  if (place >= network.vertices) return pointAt(network, place)?.snapped?.at ?? [NaN, NaN];
  return [network.coordinates?.[2 * place] ?? NaN, network.coordinates?.[2 * place + 1] ?? NaN];
}

/** The text for which `vertexOf` gives this place: its id, unless it is a point that shares its id. */
export const placeKey = (network: Network, place: Place): string =>
  pointAt(network, place)?.key ?? idOf(network, place);

export function idOf(network: Network, vertex: Place): string {
  const { ids } = network;
  const point = pointAt(network, vertex);
  if (point) return point.id;
  return typeof ids === 'number' ? String(ids + vertex) : textAt(ids, vertex);
}

/** The vertex's label, or '' when it has none. */
export function labelOf(network: Network, vertex: Place): string {
  const point = pointAt(network, vertex);
  return point ? (point.label ?? '') : network.labels ? textAt(network.labels, vertex) : '';
}

const indexes = new WeakMap<TextTable, SpellingIndex>();

/** The vertex with this id, however Unicode spells it, or the point with this key, or -1. */
export function vertexOf({ ids, vertices, points }: Network, id: string): Place {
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
