/**
 * The land within a buffer of some lines, as polygons. The distance to the nearest line is sampled on a grid, and
 * marching squares trace where it equals the buffer. Contours of one field never cross, so the polygons are valid.
 */
import { eastward, metresPerDegree } from '../maps/geodesy.ts';
import { PER_DEGREE, type Position } from '../maps/geography.ts';
import { contoursOf } from './contours.ts';

/** The longitude and latitude of each position in turn. */
export type Line = readonly number[];

/** The outer ring, anticlockwise, and then its holes, clockwise. */
export type Polygon = Position[][];

/** The buffer in cells. It is more than a cell's diagonal, so every cell that a line touches is wholly inside. */
const BUFFER = 3;
/** Cells further than this from every line are outside, and have no neighbour inside. */
const MARGIN = BUFFER + 1;
const DEEP_INSIDE = (BUFFER - 1) ** 2;
const MOST_CELLS = 4_000_000;
/** No sample is nearer than this to the outline, or rings could touch once they are rounded. */
const CLEARANCE = 0.05;

/** How far inside the buffer a cell is, from the square of its distance. */
function depthOf(square: number): number {
  const depth = BUFFER - Math.sqrt(square);
  return square < (BUFFER + CLEARANCE) ** 2 ? Math.max(depth, CLEARANCE) : depth;
}

/** The distances to some lines, on a grid. Lines can only be added, so the polygons that are traced from it nest. */
export class DistanceField {
  /** In metres. It is wider than was asked where the grid would be too large. */
  readonly buffer: number;
  readonly width: number;
  readonly height: number;
  /** Longitudes count from this one, so that the grid may cross the date line. */
  private readonly lon: number;
  private readonly west: number;
  private readonly south: number;
  private readonly perLon: number;
  private readonly perLat: number;
  /** The square of each cell's distance, in cells. */
  private readonly squares: Float32Array;

  /** The grid has room for `lines`, of which there is at least one. They are not added. */
  constructor(lines: readonly Line[], least: number) {
    const [[lon]] = lines;
    let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
    for (const line of lines) {
      for (let i = 0; i < line.length; i += 2) {
        west = Math.min(west, eastward(lon, line[i]));
        east = Math.max(east, eastward(lon, line[i]));
        south = Math.min(south, line[i + 1]);
        north = Math.max(north, line[i + 1]);
      }
    }
    const scale = metresPerDegree((south + north) / 2);
    const [across, up] = [(east - west) * scale[0], (north - south) * scale[1]];
    const coarsest = Math.max(Math.sqrt((across * up) / MOST_CELLS), (2 * MARGIN * (across + up)) / MOST_CELLS);
    this.buffer = Math.max(least, Math.ceil(BUFFER * coarsest));
    [this.perLon, this.perLat] = scale.map((metres) => (metres * BUFFER) / this.buffer);
    [this.lon, this.west, this.south] = [lon, west, south];
    this.width = Math.ceil((east - west) * this.perLon) + 2 * MARGIN + 1;
    this.height = Math.ceil((north - south) * this.perLat) + 2 * MARGIN + 1;
    this.squares = new Float32Array(this.width * this.height).fill(MARGIN ** 2);
  }

  add(line: Line): void {
    const { lon, west, south, perLon, perLat } = this;
    for (let i = 0, x0 = 0, y0 = 0; i < line.length; i += 2) {
      const x1 = MARGIN + (eastward(lon, line[i]) - west) * perLon;
      const y1 = MARGIN + (line[i + 1] - south) * perLat;
      // In short pieces, as the box round a long diagonal is mostly far from it.
      const pieces = i && (Math.ceil(Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2) / (2 * MARGIN)) || 1);
      const dx = (x1 - x0) / pieces;
      const dy = (y1 - y0) / pieces;
      for (let piece = 0; piece < pieces; piece++) this.stamp(x0 + piece * dx, y0 + piece * dy, dx, dy);
      x0 = x1;
      y0 = y1;
    }
  }

  /** A hole smaller than the square of the buffer is filled. */
  outline(): Line[][] {
    const { lon, west, south, perLon, perLat } = this;
    const polygons = contoursOf(this.squares, this.width, (BUFFER + CLEARANCE) ** 2, depthOf);
    for (const ring of polygons.flat()) {
      for (let i = 0; i < ring.length; i += 2) {
        ring[i] = Math.round((lon + west + (ring[i] - MARGIN) / perLon) * PER_DEGREE) / PER_DEGREE;
        ring[i + 1] = Math.round((south + (ring[i + 1] - MARGIN) / perLat) * PER_DEGREE) / PER_DEGREE;
      }
    }
    return polygons.map((rings) => rings.filter((ring, i) => i === 0 || -areaOf(ring) >= this.buffer ** 2));
  }

  private stamp(x0: number, y0: number, dx: number, dy: number): void {
    const { squares, width, height } = this;
    const left = Math.max(0, Math.ceil(Math.min(x0, x0 + dx) - MARGIN)) | 0;
    const right = Math.min(width - 1, Math.max(x0, x0 + dx) + MARGIN) | 0;
    const top = Math.min(height - 1, Math.max(y0, y0 + dy) + MARGIN) | 0;
    const inverse = 1 / (dx * dx + dy * dy || 1);
    for (let y = Math.max(0, Math.ceil(Math.min(y0, y0 + dy) - MARGIN)) | 0; y <= top; y++) {
      for (let x = left, cell = y * width + left; x <= right; x++, cell++) {
        // A cell this far inside has no neighbour outside, so its exact distance does not matter.
        if (squares[cell] < DEEP_INSIDE) continue;
        const along = ((x - x0) * dx + (y - y0) * dy) * inverse;
        const t = along < 0 ? 0 : along > 1 ? 1 : along;
        const square = (x0 + t * dx - x) ** 2 + (y0 + t * dy - y) ** 2;
        if (square < squares[cell]) squares[cell] = square;
      }
    }
  }
}

/** In square metres on the ellipsoid, and negative if the ring is clockwise. */
export function areaOf(ring: Line): number {
  let area = 0;
  for (let i = 2; i < ring.length; i += 2) {
    const scale = metresPerDegree((ring[i - 1] + ring[i + 1]) / 2);
    area += ((ring[i - 2] + ring[i]) / 2 - ring[0]) * scale[0] * (ring[i + 1] - ring[i - 1]) * scale[1];
  }
  return area;
}
