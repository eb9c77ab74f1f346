/** The point that stands for a polygon. */
import { eastward } from '../../../../kernels/maps/geodesy.ts';
import type { GeometryPart } from './layer.ts';

function centroidOf(xy: readonly number[]): { x: number; y: number; area: number } {
  let [area, x, y] = [0, 0, 0];
  for (let at = 2; at + 2 < xy.length; at += 2) {
    const [ax, ay, bx, by] = [xy[at] - xy[0], xy[at + 1] - xy[1], xy[at + 2] - xy[0], xy[at + 3] - xy[1]];
    const twice = ax * by - bx * ay;
    area += twice;
    x += (twice * (ax + bx)) / 3;
    y += (twice * (ay + by)) / 3;
  }
  return { x: xy[0] + (x / area || 0), y: xy[1] + (y / area || 0), area: Math.abs(area) };
}

/** The centroid of the largest ring if that is inside, or else the middle of the widest stretch at its latitude. */
export function innerPoint(rings: readonly GeometryPart[]): [lon: number, lat: number] {
  const origin = rings[0].xy[0];
  const outlines = rings.map(({ xy }) => xy.map((value, at) => (at % 2 === 0 ? eastward(origin, value) : value)));
  const { x, y } = outlines.map(centroidOf).reduce((a, b) => (b.area > a.area ? b : a));
  const crossings: number[] = [];
  for (const xy of outlines) {
    for (let a = xy.length - 2, b = 0; b < xy.length; a = b, b += 2) {
      if (xy[a + 1] > y === xy[b + 1] > y) continue;
      crossings.push(xy[a] + ((xy[b] - xy[a]) * (y - xy[a + 1])) / (xy[b + 1] - xy[a + 1]));
    }
  }
  crossings.sort((a, b) => a - b);
  const stretches = crossings.flatMap((west, i) => (i % 2 === 0 ? [[west, crossings[i + 1]]] : []));
  const isInside = stretches.some(([west, east]) => west <= x && x <= east);
  const [west, east] = stretches.reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a), [x, x]);
  return [eastward(0, origin + (isInside ? x : (west + east) / 2)), y];
}
