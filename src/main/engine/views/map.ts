/** Draws a whole network's edges as straight lines. */
import { isWayBack } from '../../../kernels/graph/graph.ts';
import type { Network } from '../../../kernels/graph/network.ts';
import { WORLD } from '../../../shared/views.ts';
import { Pen } from './pen.ts';

/** Pixels for each vertex. */
const BOLD_AREA = 150;

/** `shades` gives each vertex a shade from 1 to 15, or 0 for plain. An edge is plain if either end is. */
export function drawMap(pen: Pen, network: Network, positions: Float64Array, shades: Uint8Array | null): void {
  const { vertices, offsets, targets, edges } = network;
  const { scale } = pen.view;
  // Where streets are far apart, a hairline holds too little colour to read.
  const shadedThickness = ((WORLD * scale) / pen.boldness) ** 2 > BOLD_AREA * vertices ? 2 : 1;
  // A hairline on a whole pixel fills that pixel, and does not smear over two.
  const nudge = 0.5 / scale;
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (isWayBack(edges, arc)) continue;
      const v = targets[arc];
      pen.shade = (shades && shades[u] && shades[v]) ?? 0;
      pen.thickness = pen.shade ? shadedThickness : 1;
      pen.moveTo(positions[2 * u] + nudge, positions[2 * u + 1] + nudge);
      pen.lineTo(positions[2 * v] + nudge, positions[2 * v + 1] + nudge);
    }
  }
}
