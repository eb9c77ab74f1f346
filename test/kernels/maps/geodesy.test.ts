import fc from 'fast-check';
import geodesic from 'geographiclib-geodesic';
import { expect, test } from 'vitest';
import { eastward, metresBetween } from '../../../src/kernels/maps/geodesy.ts';
import { seeded } from '../../support/graphs.ts';

test('short and long lines are geodesics, across the date line too', () => {
  const degrees = (most) => fc.integer({ min: -most * 1e6, max: most * 1e6 }).map((millionths) => millionths / 1e6);
  const step = fc.oneof(degrees(0.02), degrees(3));
  const longitude = fc.oneof(degrees(180), fc.constant(179.995));
  fc.assert(
    fc.property(longitude, degrees(86), step, step, (lon, lat, east, north) => {
      const end = eastward(0, lon + east);
      const { s12 } = geodesic.Geodesic.WGS84.Inverse(lat, lon, lat + north, end);
      expect(Math.abs(metresBetween(lon, lat, end, lat + north) - s12)).toBeLessThanOrEqual(1e-7 * s12 + 1e-6);
    }),
    seeded(2000),
  );
  expect(metresBetween(179.999, 0, -179.999, 0)).toBeCloseTo(222.639, 3);
});
