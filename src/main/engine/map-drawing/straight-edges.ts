/** Draws a whole network's edges as straight lines. */
import { isWayBack } from '../../../kernels/graph/graph.ts';
import type { Network } from '../../../kernels/network/network.ts';
import { seededRandom } from '../../../kernels/graph/random.ts';
import { WORLD, type Viewport } from '../../../shared/views.ts';
import { Pen } from './pen.ts';

/** Pixels for each vertex. */
const BOLD_AREA = 150;
/** How many times over lines may cover the view. More would be a solid blot, and take seconds. */
const MOST_COVER = { layout: 1, coordinates: 12 };

/** The length of an edge in pixels, up to that of a line across the view; 0 if it is out of view. */
function lengthIn({ x, y, width, height, scale }: Viewport, positions: Float64Array, u: number, v: number): number {
  const [x0, y0] = [(positions[2 * u] - x) * scale, (positions[2 * u + 1] - y) * scale];
  const [x1, y1] = [(positions[2 * v] - x) * scale, (positions[2 * v + 1] - y) * scale];
  const across = Math.min(width, Math.max(x0, x1)) - Math.max(0, Math.min(x0, x1));
  const down = Math.min(height, Math.max(y0, y1)) - Math.max(0, Math.min(y0, y1));
  return across >= 0 && down >= 0 ? Math.ceil(Math.max(across, down)) : 0;
}

/** The length L at which lines would just fill `room` if none were longer. `counts` has the lines by their length. */
function longestWhole(counts: Uint32Array, room: number): number {
  let [length, longer, left] = [0, counts.reduce((sum, count) => sum + count) - counts[0], room];
  for (; longer > 0 && longer <= left; longer -= counts[++length]) left -= longer;
  return longer === 0 ? Infinity : length + left / longer;
}

/**
 * `shades` gives each vertex a shade from 1 to 15, or 0 for plain. An edge is plain if either end is.
 * Where there are too many, an edge n times as long as L is drawn one time in n. Returns whether any was left out.
 */
export function drawMap(pen: Pen, network: Network, positions: Float64Array, shades: Uint8Array | null): boolean {
  const { vertices, offsets, targets, edges } = network;
  const { view, boldness } = pen;
  const eachEdge = (visit: (u: number, v: number, length: number) => void): void => {
    for (let u = 0; u < vertices; u++)
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++)
        if (!isWayBack(edges, arc)) visit(u, targets[arc], lengthIn(view, positions, u, targets[arc]));
  };
  const counts = new Uint32Array(Math.max(view.width, view.height) + 1);
  eachEdge((_u, _v, length) => counts[length]++);
  const cover = MOST_COVER[network.coordinates ? 'coordinates' : 'layout'];
  const longest = longestWhole(counts, (cover * view.width * view.height) / boldness);

  // Where streets are far apart, a hairline holds too little colour to read.
  const shadedThickness = ((WORLD * view.scale) / boldness) ** 2 > BOLD_AREA * vertices ? 2 : 1;
  // A hairline on a whole pixel fills that pixel, and does not smear over two.
  const nudge = 0.5 / view.scale;
  // Each edge has the same draw in every view, so that panning does not shuffle them.
  const random = seededRandom(1);
  eachEdge((u, v, length) => {
    if (random() * length > longest || length === 0) return;
    pen.shade = (shades && shades[u] && shades[v]) ?? 0;
    pen.thickness = pen.shade ? shadedThickness : 1;
    pen.moveTo(positions[2 * u] + nudge, positions[2 * u + 1] + nudge);
    pen.lineTo(positions[2 * v] + nudge, positions[2 * v + 1] + nudge);
  });
  return longest < Infinity;
}
