/** Where a map's longitudes and latitudes fall in a picture: Mercator, which keeps angles, centred on the map. */
import { WORLD, type Extent } from './views.ts';

export interface MapFrame {
  /** The longitude, and the `northing`, at the middle of the picture. */
  readonly lon: number;
  readonly north: number;
  /** Units of the world to a degree of longitude. */
  readonly scale: number;
  readonly extent: Extent;
  readonly credit: string | null;
}

const RADIANS = Math.PI / 180;
const METRES_PER_DEGREE = 111_319.5;
/** The poles themselves are infinitely far. */
const MOST_LATITUDE = 89.9;

/** The same longitude, from -180 to 180. */
export const wrapped = (lon: number): number => lon - 360 * Math.round(lon / 360);

export const northing = (lat: number): number =>
  Math.atanh(Math.sin(Math.max(-MOST_LATITUDE, Math.min(MOST_LATITUDE, lat)) * RADIANS)) / RADIANS;

export const xOf = (frame: MapFrame, lon: number): number => WORLD / 2 + wrapped(lon - frame.lon) * frame.scale;

export const yOf = (frame: MapFrame, lat: number): number => WORLD / 2 - (northing(lat) - frame.north) * frame.scale;

export const lonAt = (frame: MapFrame, x: number): number => wrapped(frame.lon + (x - WORLD / 2) / frame.scale);

export const latAt = (frame: MapFrame, y: number): number =>
  Math.atan(Math.sinh((frame.north - (y - WORLD / 2) / frame.scale) * RADIANS)) / RADIANS;

/** On the ground, for a unit of the world at this height in the picture. */
export const metresAt = (frame: MapFrame, y: number): number =>
  (METRES_PER_DEGREE * Math.cos(latAt(frame, y) * RADIANS)) / frame.scale;

/** x and y of each longitude and latitude in turn. */
export const projected = (frame: MapFrame, line: readonly (readonly [number, number])[]): number[] =>
  line.flatMap(([lon, lat]) => [xOf(frame, lon), yOf(frame, lat)]);

/** The box round some lines, each the x and y of its points in turn. */
export function extentOfLines(lines: readonly ArrayLike<number>[]): Extent {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const line of lines) {
    for (let i = 0; i < line.length; i += 2) {
      left = Math.min(left, line[i]);
      right = Math.max(right, line[i]);
      top = Math.min(top, line[i + 1]);
      bottom = Math.max(bottom, line[i + 1]);
    }
  }
  return [left, top, right, bottom];
}
