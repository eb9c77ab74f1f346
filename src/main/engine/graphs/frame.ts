/** Fits a map's projection to its network. */
import { PER_DEGREE, type Geography } from '../../../kernels/maps/geography.ts';
import { baseOf, type Network } from '../../../kernels/network/network.ts';
import { northing, wrapped, type MapFrame } from '../../../shared/projection.ts';
import { WORLD } from '../../../shared/views.ts';
import { recentFor } from '../../system/recent.ts';

/** In degrees, so that a map of one place has a scale. */
const LEAST_SPAN = 1e-4;

const frames = recentFor<Network, MapFrame>(1);

/** Null for a network that is no map. A run's points and new streets do not move it. */
export function frameOf(network: Network): MapFrame | null {
  const bare = baseOf(network);
  const { coordinates, geography } = bare;
  return coordinates && geography ? frames(bare).get('', () => fitFrame(coordinates, geography)) : null;
}

export function fitFrame(coordinates: Float64Array, { bends, credit }: Pick<Geography, 'bends' | 'credit'>): MapFrame {
  // Longitudes are measured from Greenwich and from the date line, and the narrower span is taken.
  let [west, east, farWest, farEast, south, north] = [180, -180, 360, 0, 90, -90];
  const include = (values: Float64Array | Int32Array, perDegree: number): void => {
    for (let i = 0; i < values.length; i += 2) {
      const lon = wrapped(values[i] / perDegree);
      const lat = values[i + 1] / perDegree;
      const far = lon < 0 ? lon + 360 : lon;
      if (lon < west) west = lon;
      if (lon > east) east = lon;
      if (far < farWest) farWest = far;
      if (far > farEast) farEast = far;
      if (lat < south) south = lat;
      if (lat > north) north = lat;
    }
  };
  include(coordinates, 1);
  include(bends, PER_DEGREE);
  if (farEast - farWest < east - west) [west, east] = [farWest, farEast];
  const [width, height] = [east - west, northing(north) - northing(south)];
  const scale = WORLD / Math.max(width, height, LEAST_SPAN);
  const [left, top] = [width, height].map((side) => (WORLD - side * scale) / 2);
  return {
    lon: wrapped((west + east) / 2),
    north: (northing(north) + northing(south)) / 2,
    scale,
    extent: [left, top, WORLD - left, WORLD - top],
    credit,
  };
}
