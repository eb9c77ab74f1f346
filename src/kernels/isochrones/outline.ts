/**
 * The land within a buffer of some lines, as polygons. The distance to the nearest line is sampled on a grid, and
 * marching squares trace where it equals the buffer. Contours of one field never cross, so the polygons are valid.
 */
import { eastward, metresPerDegree } from '../maps/geodesy.ts';
import { PER_DEGREE, type Position } from '../maps/geography.ts';

type Lines = readonly (readonly Position[])[];

/** The outer ring, anticlockwise, and then its holes, clockwise. */
export type Polygon = Position[][];

/** The buffer in cells. It is more than a cell's diagonal, so every cell that a line touches is wholly inside. */
const BUFFER = 3;
/** Cells further than this from every line are outside, and have no neighbour inside. */
const MARGIN = BUFFER + 1;
const MOST_CELLS = 4_000_000;
/** No sample is nearer than this to the outline, or rings could touch once they are rounded. */
const CLEARANCE = 0.05;

export interface Grid {
  /** In metres. It is wider than was asked where the grid would be too large. */
  readonly buffer: number;
  readonly width: number;
  readonly height: number;
  readonly toCell: (position: Position) => [x: number, y: number];
  readonly toPosition: (x: number, y: number) => Position;
}

/** There is at least one line. Polygons that are traced on one grid nest as their lines do. */
export function gridAround(lines: Lines, least: number): Grid {
  const [[[lon]]] = lines;
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of lines.flat()) {
    west = Math.min(west, eastward(lon, x));
    east = Math.max(east, eastward(lon, x));
    south = Math.min(south, y);
    north = Math.max(north, y);
  }
  const scale = metresPerDegree((south + north) / 2);
  const [across, up] = [(east - west) * scale[0], (north - south) * scale[1]];
  const coarsest = Math.max(Math.sqrt((across * up) / MOST_CELLS), (2 * MARGIN * (across + up)) / MOST_CELLS);
  const buffer = Math.max(least, Math.ceil(BUFFER * coarsest));
  const [perLon, perLat] = scale.map((metres) => (metres * BUFFER) / buffer);
  const rounded = (degrees: number): number => Math.round(degrees * PER_DEGREE) / PER_DEGREE;
  return {
    buffer,
    width: Math.ceil((east - west) * perLon) + 2 * MARGIN + 1,
    height: Math.ceil((north - south) * perLat) + 2 * MARGIN + 1,
    toCell: ([x, y]) => [MARGIN + (eastward(lon, x) - west) * perLon, MARGIN + (y - south) * perLat],
    toPosition: (x, y) => [rounded(lon + west + (x - MARGIN) / perLon), rounded(south + (y - MARGIN) / perLat)],
  };
}

/** How far inside the buffer each cell is, in cells. */
function depthsOf({ width, height, toCell }: Grid, lines: Lines): Float32Array {
  const squares = new Float32Array(width * height).fill(MARGIN ** 2);
  const stamp = (x0: number, y0: number, dx: number, dy: number): void => {
    const right = Math.min(width - 1, Math.max(x0, x0 + dx) + MARGIN);
    const top = Math.min(height - 1, Math.max(y0, y0 + dy) + MARGIN);
    for (let y = Math.max(0, Math.ceil(Math.min(y0, y0 + dy) - MARGIN)); y <= top; y++) {
      for (let x = Math.max(0, Math.ceil(Math.min(x0, x0 + dx) - MARGIN)); x <= right; x++) {
        const t = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy) || 0));
        squares[y * width + x] = Math.min(squares[y * width + x], (x0 + t * dx - x) ** 2 + (y0 + t * dy - y) ** 2);
      }
    }
  };
  for (const line of lines) {
    const cells = line.map(toCell);
    for (let i = 1; i < cells.length; i++) {
      const [[x0, y0], [x1, y1]] = [cells[i - 1], cells[i]];
      // In short pieces, as the box round a long diagonal is mostly far from it.
      const pieces = Math.ceil(Math.hypot(x1 - x0, y1 - y0) / (2 * MARGIN)) || 1;
      const [dx, dy] = [(x1 - x0) / pieces, (y1 - y0) / pieces];
      for (let piece = 0; piece < pieces; piece++) stamp(x0 + piece * dx, y0 + piece * dy, dx, dy);
    }
  }
  return squares.map((square) => {
    const depth = BUFFER - Math.sqrt(square);
    return Math.abs(depth) < CLEARANCE ? CLEARANCE : depth;
  });
}

/** In square metres on the ellipsoid, and negative if the ring is clockwise. */
export function areaOf(ring: readonly Position[]): number {
  let area = 0;
  for (let i = 1; i < ring.length; i++) {
    const [[x0, y0], [x1, y1]] = [ring[i - 1], ring[i]];
    const [east, north] = metresPerDegree((y0 + y1) / 2);
    area += ((x0 + x1) / 2 - ring[0][0]) * east * (y1 - y0) * north;
  }
  return area;
}

/** A hole smaller than the square of the buffer is filled. */
export async function outlineOf(grid: Grid, lines: Lines): Promise<Polygon[]> {
  const { contours } = await import('d3-contour');
  // Its types ask for an array, but it only indexes the values.
  const depths = depthsOf(grid, lines) as unknown as number[];
  const { coordinates } = contours().size([grid.width, grid.height]).contour(depths, 0);
  return coordinates.map((rings) =>
    rings
      // It puts a sample at the middle of its cell, and winds for a y that grows downward.
      .map((ring) => ring.map(([x, y]) => grid.toPosition(x - 0.5, y - 0.5)).reverse())
      .filter((ring, i) => i === 0 || -areaOf(ring) >= grid.buffer ** 2),
  );
}
