/** What makes a network a map: its coordinates are longitude and latitude on WGS 84, and its edges have shapes. */
import { sharedI32, sharedU32 } from '../graph/shared-arrays.ts';

/** Bends are whole numbers of this part of a degree, about a centimetre, as in OpenStreetMap. */
export const PER_DEGREE = 1e7;

export interface Geography {
  /** Edge `e` has the bends `starts[e]` up to `starts[e + 1]`, between its ends and in the order of the file. */
  readonly starts: Uint32Array;
  /** Longitude and latitude of each bend. */
  readonly bends: Int32Array;
  /** Whom the map and its exports must credit. */
  readonly credit: string | null;
}

/** Longitude and latitude, in degrees, of each point of the edge with this tag, as it is travelled from `tail` to `head`. */
export function lineOf(
  { coordinates, geography }: { coordinates: Float64Array; geography?: Geography },
  tag: number,
  tail: number,
  head: number,
): [x: number, y: number][] {
  const line: [number, number][] = [];
  if (geography) {
    const { starts, bends } = geography;
    for (let at = starts[tag >>> 1]; at < starts[(tag >>> 1) + 1]; at++)
      line.push([bends[2 * at] / PER_DEGREE, bends[2 * at + 1] / PER_DEGREE]);
  }
  const place = (v: number): [number, number] => [coordinates[2 * v], coordinates[2 * v + 1]];
  return [place(tail), ...(tag & 1 ? line.reverse() : line), place(head)];
}

/** The shapes of the edges with these tags, each turned round if its tag is a way back. */
export function geographyOf({ starts, bends, credit }: Geography, tags: Uint32Array): Geography {
  const kept = sharedU32(tags.length + 1);
  tags.forEach((tag, i) => (kept[i + 1] = kept[i] + starts[(tag >>> 1) + 1] - starts[tag >>> 1]));
  const points = sharedI32(2 * kept[tags.length]);
  tags.forEach((tag, i) => {
    for (let step = 0; step < kept[i + 1] - kept[i]; step++) {
      const from = tag & 1 ? starts[(tag >>> 1) + 1] - 1 - step : starts[tag >>> 1] + step;
      points.set(bends.subarray(2 * from, 2 * from + 2), 2 * (kept[i] + step));
    }
  });
  return { starts: kept, bends: points, credit };
}

export type Position = [lon: number, lat: number];

/** From the best edge for a point to stand on, to the worst. A stub cannot be both reached and left. */
export const EDGE_KINDS = ['street', 'motorway', 'ferry', 'bridge', 'tunnel', 'stub', 'island'] as const;
export type EdgeKind = (typeof EDGE_KINDS)[number];

/** Where on an edge a point stands. The edge's ends are in the order of the file. */
export interface SnappedLocation {
  readonly edge: number;
  readonly from: number;
  readonly to: number;
  /** The share of the edge's length that lies before it. At 0 or 1 it is at a vertex. */
  readonly along: number;
  readonly at: Position;
  /** Metres from the point to there. */
  readonly snapDistance: number;
  /** What kind of edge was nearer, and was passed over. */
  readonly passedOver?: Exclude<EdgeKind, 'street'>;
  /** The same location on other edges between the same ends: many files hold a two-way street as an edge each way. */
  readonly twins?: readonly SnappedLocation[];
}

/** The vertex that a location is at, or -1 if it is between the ends of its edge. */
export const vertexAt = ({ along, from, to }: SnappedLocation): number => (along === 0 ? from : along === 1 ? to : -1);
