/** Draws a map's roads along their curves, each as heavy as its class. */

import { PER_DEGREE, type Geography } from '../../../kernels/maps/geography.ts';
import { edgeIndex, isWayBack } from '../../../kernels/graph/graph.ts';
import type { Network } from '../../../kernels/network/network.ts';
import { textAt } from '../../../kernels/network/text-table.ts';
import { metresAt, xOf, yOf, type MapFrame } from '../../../shared/projection.ts';
import { WORLD, type Viewport } from '../../../shared/views.ts';
import { recentFor } from '../../system/recent.ts';
import { Pen } from './pen.ts';
import { ROAD_CLASS } from '../../../kernels/network/text-column.ts';

/** From the lightest up. A road is as wide as on the ground, but kept between `least` and `most` pixels. */
const RANKS = [
  {
    classes: /^(footway|path|steps|cycleway|bridleway|track|corridor|service|platform|ferry)$/,
    metres: 2,
    least: 0.6,
    most: 1.6,
    ink: 9,
  },
  { classes: null, metres: 6, least: 0.8, most: 3.5, ink: 11 },
  { classes: /^tertiary|_link$/, metres: 9, least: 1.4, most: 4.5, ink: 13 },
  { classes: /^(primary|secondary)$/, metres: 12, least: 2, most: 6, ink: 15 },
  { classes: /^(motorway|trunk)$/, metres: 16, least: 2.8, most: 7.5, ink: 15 },
] as const;
const ORDINARY = 1;
/** Past this many in view, the lightest roads are thinned out. */
const MOST_ROADS = 400_000;
/** In pixels. A smaller road is drawn straight. */
const LEAST_CURVED = 3;

/** For each edge: its two ends, the box round it, and its rank. */
interface Roads {
  readonly ends: Uint32Array;
  readonly boxes: Float32Array;
  readonly ranks: Uint8Array;
}

export interface PlacedMap {
  readonly network: Network;
  readonly geography: Geography;
  readonly frame: MapFrame;
  readonly positions: Float64Array;
}

const cache = recentFor<Network, Roads>(1);

function ranksOf({ texts, edgeCount }: Network): Uint8Array {
  const ranks = new Uint8Array(edgeCount).fill(ORDINARY);
  const column = texts?.find(({ name }) => name === ROAD_CLASS);
  if (!column) return ranks;
  const known: number[] = [];
  const rankOf = (code: number): number => {
    const rank = RANKS.findIndex(({ classes }) => classes?.test(textAt(column.texts, code)));
    return rank < 0 ? ORDINARY : rank;
  };
  return ranks.map((_, edge) => (known[column.codes[edge]] ??= rankOf(column.codes[edge])));
}

function survey({ network, geography: { starts, bends }, frame, positions }: PlacedMap): Roads {
  const { vertices, offsets, targets, edges, edgeCount } = network;
  const ends = new Uint32Array(2 * edgeCount);
  const boxes = new Float32Array(4 * edgeCount).fill(NaN);
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const edge = edgeIndex(edges, arc);
      if (!Number.isNaN(boxes[4 * edge])) continue;
      const v = targets[arc];
      const back = Number(isWayBack(edges, arc));
      ends[2 * edge + back] = u;
      ends[2 * edge + 1 - back] = v;
      let left = Math.min(positions[2 * u], positions[2 * v]);
      let right = Math.max(positions[2 * u], positions[2 * v]);
      let top = Math.min(positions[2 * u + 1], positions[2 * v + 1]);
      let bottom = Math.max(positions[2 * u + 1], positions[2 * v + 1]);
      for (let at = starts[edge]; at < starts[edge + 1]; at++) {
        const x = xOf(frame, bends[2 * at] / PER_DEGREE);
        const y = yOf(frame, bends[2 * at + 1] / PER_DEGREE);
        left = Math.min(left, x);
        right = Math.max(right, x);
        top = Math.min(top, y);
        bottom = Math.max(bottom, y);
      }
      boxes[4 * edge] = left;
      boxes[4 * edge + 1] = top;
      boxes[4 * edge + 2] = right;
      boxes[4 * edge + 3] = bottom;
    }
  }
  return { ends, boxes, ranks: ranksOf(network) };
}

export const roadsOf = (map: PlacedMap): Roads => cache(map.network).get('', () => survey(map));

/** The edges to draw for each rank, `most` in all. The heavier ranks are served first. */
export function inView({ boxes, ranks }: Roads, { x, y, width, height, scale }: Viewport, most: number): number[][] {
  const [right, bottom] = [x + width / scale, y + height / scale];
  const shows = (edge: number): boolean =>
    boxes[4 * edge] <= right && boxes[4 * edge + 2] >= x && boxes[4 * edge + 1] <= bottom && boxes[4 * edge + 3] >= y;
  const counts = new Uint32Array(RANKS.length);
  for (let edge = 0; edge < ranks.length; edge++) if (shows(edge)) counts[ranks[edge]]++;
  const shares = new Float64Array(RANKS.length);
  for (let rank = RANKS.length - 1, room = most; rank >= 0 && room > 0; room -= counts[rank--])
    shares[rank] = Math.min(1, room / counts[rank]);
  const owed = new Float64Array(RANKS.length);
  const chosen = RANKS.map((): number[] => []);
  for (let edge = 0; edge < ranks.length; edge++) {
    const rank = ranks[edge];
    if (!shows(edge) || (owed[rank] += shares[rank]) < 1) continue;
    owed[rank]--;
    chosen[rank].push(edge);
  }
  return chosen;
}

/** From the edge's first vertex, where the pen is, as far as its last bend. */
export function drawBends(pen: Pen, frame: MapFrame, { starts, bends }: Geography, edge: number): void {
  for (let at = starts[edge]; at < starts[edge + 1]; at++)
    pen.lineTo(xOf(frame, bends[2 * at] / PER_DEGREE), yOf(frame, bends[2 * at + 1] / PER_DEGREE));
}

/** As `drawMap`, for a network with geography. */
export function drawRoads(pen: Pen, map: PlacedMap, shades: Uint8Array | null, most = MOST_ROADS): void {
  const { view } = pen;
  const { frame, geography, positions } = map;
  const roads = roadsOf(map);
  const { ends, boxes } = roads;

  const metresPerPixel = (metresAt(frame, WORLD / 2) / view.scale) * pen.boldness;
  for (const [rank, edges] of inView(roads, view, most).entries()) {
    const look = RANKS[rank];
    pen.thickness = Math.max(look.least, Math.min(look.most, look.metres / metresPerPixel));
    pen.ink = look.ink;
    for (const edge of edges) {
      const u = ends[2 * edge];
      const v = ends[2 * edge + 1];
      pen.shade = (shades && shades[u] && shades[v]) ?? 0;
      pen.moveTo(positions[2 * u], positions[2 * u + 1]);
      const size = boxes[4 * edge + 2] - boxes[4 * edge] + boxes[4 * edge + 3] - boxes[4 * edge + 1];
      if (size * view.scale > LEAST_CURVED) drawBends(pen, frame, geography, edge);
      pen.lineTo(positions[2 * v], positions[2 * v + 1]);
    }
  }
}
