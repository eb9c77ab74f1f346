/** Lengths on the WGS 84 ellipsoid. */
import type * as Library from 'geographiclib-geodesic';
import { createRequire } from 'node:module';

const EQUATOR_METRES = 6_378_137;
const ECCENTRICITY_SQUARED = 6.69437999014e-3;
const RADIANS = Math.PI / 180;
/** Within this many degrees each way, and away from the poles, the ellipsoid is flat to one part in ten million. */
const SHORT = 0.02;

let library: typeof Library | undefined;

/** How far east `to` lies of `from`, the short way round. */
export const eastward = (from: number, to: number): number => to - from - 360 * Math.round((to - from) / 360);

/** The metres in a degree of longitude, and in one of latitude, at this latitude. */
export function metresPerDegree(latitude: number): [east: number, north: number] {
  const flattened = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude * RADIANS) ** 2;
  const across = (EQUATOR_METRES * RADIANS) / Math.sqrt(flattened);
  return [across * Math.cos(latitude * RADIANS), (across * (1 - ECCENTRICITY_SQUARED)) / flattened];
}

/** The geodesic. Nearly every piece of a street is short, and is measured many times faster without the library. */
export function metresBetween(lon1: number, lat1: number, lon2: number, lat2: number): number {
  const [east, north] = [eastward(lon1, lon2), lat2 - lat1];
  if (Math.abs(east) < SHORT && Math.abs(north) < SHORT && Math.abs(lat1) < 85) {
    const scale = metresPerDegree((lat1 + lat2) / 2);
    return Math.sqrt((east * scale[0]) ** 2 + (north * scale[1]) ** 2);
  }
  library ??= createRequire(import.meta.url)('geographiclib-geodesic') as typeof Library;
  return library.Geodesic.WGS84.Inverse(lat1, lon1, lat2, lon2).s12 ?? NaN;
}

/** Metres, rounded to whole centimetres. */
export const toCentimetres = (metres: number): number => Math.round(100 * metres) / 100;
