/** Polygons from their rings, each of which is x and y of its corners in turn. */

import type { Position } from './geography.ts';

type Ring = readonly number[];

/** By the even-odd rule. */
export function isInside(rings: readonly Ring[], x: number, y: number): boolean {
  let inside = false;
  for (const xy of rings) {
    for (let a = xy.length - 2, b = 0; b < xy.length; a = b, b += 2) {
      if (xy[a + 1] > y !== xy[b + 1] > y && x < xy[a] + ((xy[b] - xy[a]) * (y - xy[a + 1])) / (xy[b + 1] - xy[a + 1]))
        inside = !inside;
    }
  }
  return inside;
}

/** Whether a line has a position inside the polygon, or crosses or touches a side of it. */
export function meets(rings: readonly Ring[], line: readonly Position[]): boolean {
  const turn = (ax: number, ay: number, bx: number, by: number, x: number, y: number): number =>
    Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
  const crossesSide = ([x0, y0]: Position, [x1, y1]: Position, xy: Ring): boolean => {
    for (let a = xy.length - 2, b = 0; b < xy.length; a = b, b += 2) {
      if (turn(x0, y0, x1, y1, xy[a], xy[a + 1]) === turn(x0, y0, x1, y1, xy[b], xy[b + 1])) continue;
      if (turn(xy[a], xy[a + 1], xy[b], xy[b + 1], x0, y0) !== turn(xy[a], xy[a + 1], xy[b], xy[b + 1], x1, y1))
        return true;
    }
    return false;
  };
  return (
    isInside(rings, ...line[0]) || line.some((end, i) => i > 0 && rings.some((xy) => crossesSide(line[i - 1], end, xy)))
  );
}

/** Twice the area, which is positive for a ring that runs anticlockwise. */
function signedArea(xy: Ring): number {
  let sum = 0;
  for (let a = xy.length - 2, b = 0; b < xy.length; a = b, b += 2) sum += (xy[a] - xy[b]) * (xy[a + 1] + xy[b + 1]);
  return sum;
}

/** Each polygon's outer ring, anticlockwise, and then its holes, clockwise. Files list rings in any order and direction. */
export function polygonsOfRings(rings: readonly Ring[]): Position[][][] {
  const polygons: Ring[][] = [];
  for (const ring of rings.toSorted((a, b) => Math.abs(signedArea(b)) - Math.abs(signedArea(a)))) {
    // A hole may touch its outer ring at a corner, but not along a side.
    const around = polygons.find((polygon) => isInside(polygon, (ring[0] + ring[2]) / 2, (ring[1] + ring[3]) / 2));
    if (around) around.push(ring);
    else polygons.push([ring]);
  }
  return polygons.map((polygon) =>
    polygon.map((xy, i) => {
      const corners = Array.from({ length: xy.length / 2 }, (_, at): Position => [xy[2 * at], xy[2 * at + 1]]);
      return signedArea(xy) > 0 === (i === 0) ? corners : corners.reverse();
    }),
  );
}
