/** A network's coordinates, fitted into the square that pictures are drawn in. */
import { resized } from '../../../kernels/graph/shared-arrays.ts';
import { placeCount, type Network } from '../../../kernels/network/network.ts';
import { xOf, yOf } from '../../../shared/projection.ts';
import { WORLD, type Extent } from '../../../shared/views.ts';
import { recentFor } from '../../system/recent.ts';
import { frameOf } from '../graphs/frame.ts';

const cache = recentFor<Network, Float64Array>(1);

/** x and y for each place, or null. A vertex without coordinates sits on a neighbour that has them. */
export function positionsOf(network: Network): Float64Array | null {
  const { coordinates: own, points } = network;
  if (!own) return null;
  return cache(network).get('', () => {
    const coordinates = points ? resized(own, 2 * placeCount(network)) : own;
    const frame = frameOf(network);
    // A point that is left out stands on no road, so a map shows it where it was given.
    points?.list.forEach(({ lon, lat, snapped }, i) =>
      coordinates.set(snapped?.at ?? (frame ? [lon, lat] : [NaN, NaN]), own.length + 2 * i),
    );
    return frame ? coordinates.map((degrees, i) => (i % 2 ? yOf : xOf)(frame, degrees)) : fit(network, coordinates);
  });
}

function fit({ offsets, targets }: Network, coordinates: Float64Array): Float64Array {
  const vertices = coordinates.length / 2;
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  let whole = true;
  const known = (v: number): boolean => Number.isFinite(coordinates[2 * v] + coordinates[2 * v + 1]);
  for (let v = 0; v < vertices; v++) {
    if (!known(v)) continue;
    const x = coordinates[2 * v];
    const y = coordinates[2 * v + 1];
    left = Math.min(left, x);
    right = Math.max(right, x);
    bottom = Math.min(bottom, y);
    top = Math.max(top, y);
    whole &&= Number.isInteger(x) && Number.isInteger(y);
  }

  // Degrees of longitude shrink away from the equator. DIMACS writes whole millionths of a degree.
  const degree = whole ? 1e6 : 1;
  const geographic = Math.max(-left, right) <= 180 * degree && Math.max(-bottom, top) <= 85 * degree;
  const squeeze = geographic ? Math.cos((((bottom + top) / 2 / degree) * Math.PI) / 180) : 1;
  const scale = WORLD / (Math.max((right - left) * squeeze, top - bottom) || 1);

  const positions = new Float64Array(2 * vertices).fill(WORLD / 2);
  for (let v = 0; v < vertices; v++) {
    const like = known(v) ? v : targets.subarray(offsets[v] ?? 0, offsets[v + 1] ?? 0).find(known);
    if (like === undefined) continue;
    positions[2 * v] += (coordinates[2 * like] - (left + right) / 2) * squeeze * scale;
    positions[2 * v + 1] -= (coordinates[2 * like + 1] - (bottom + top) / 2) * scale;
  }
  return positions;
}

export function nearestTo(positions: Float64Array, [x, y]: readonly [number, number]): number {
  let best = 0;
  let least = Infinity;
  for (let v = 0; v < positions.length / 2; v++) {
    const gap = (positions[2 * v] - x) ** 2 + (positions[2 * v + 1] - y) ** 2;
    if (gap < least) [best, least] = [v, gap];
  }
  return best;
}

/** Round the vertices that have a shade; null if they are all at one place. */
export function extentOfShaded(positions: Float64Array, shades: Uint8Array): Extent | null {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let v = 0; v < shades.length; v++) {
    if (shades[v] === 0) continue;
    left = Math.min(left, positions[2 * v]);
    right = Math.max(right, positions[2 * v]);
    top = Math.min(top, positions[2 * v + 1]);
    bottom = Math.max(bottom, positions[2 * v + 1]);
  }
  return left < right || top < bottom ? [left, top, right, bottom] : null;
}

export function extentOf(positions: Float64Array): Extent {
  let [left, top] = [WORLD / 2, WORLD / 2];
  for (let i = 0; i < positions.length; i += 2) {
    if (Number.isNaN(positions[i])) continue;
    left = Math.min(left, positions[i]);
    top = Math.min(top, positions[i + 1]);
  }
  return [left, top, WORLD - left, WORLD - top];
}

/** With a margin of this share of its longer side. */
export function widened([left, top, right, bottom]: Extent, share: number): Extent {
  const margin = share * Math.max(right - left, bottom - top);
  return [left - margin, top - margin, right + margin, bottom + margin];
}
