/** Draws a whole network into pixels here, so that a window gets a picture and never the graph. */
import { deflateSync } from 'node:zlib';
import { isWayBack } from '../../../kernels/graph/graph.ts';
import type { Network } from '../../../kernels/graph/network.ts';
import { WORLD, type Viewport } from '../../../shared/views.ts';

/** Long edges in a dense graph would take seconds to draw, and are a solid blot well before this. */
const MOST_PIXELS = 30_000_000;
/** Pixels for each vertex. */
const BOLD_AREA = 150;

/** `shades` gives each vertex a shade from 1 to 15, or 0 for plain. An edge is plain if either end is. */
export function drawMap(network: Network, positions: Float64Array, view: Viewport, shades: Uint8Array | null): string {
  const { vertices, offsets, targets, edges } = network;
  const { width, height, scale } = view;
  const pixels = new Uint8Array(width * height);
  let budget = MOST_PIXELS;
  // Where streets are far apart, a hairline holds too little colour to read.
  const bold = (WORLD * scale) ** 2 > BOLD_AREA * vertices;

  const plot = (x: number, y: number, ink: number, shade: number): void => {
    if (x < 0 || y < 0 || x >= width || y >= height) return;
    const old = pixels[y * width + x];
    pixels[y * width + x] = (shade << 4 || old & 0xf0) | Math.max(old & 0xf, ink);
  };

  /** Wu's line: each step along the longer axis shares its ink between two pixels. */
  const line = (a0: number, b0: number, a1: number, b1: number, steep: boolean, shade: number): void => {
    const slope = (b1 - b0) / (a1 - a0) || 0;
    const last = Math.min(Math.round(Math.max(a0, a1)), steep ? height : width);
    for (let a = Math.max(0, Math.round(Math.min(a0, a1))); a <= last; a++, budget--) {
      const exact = b0 + slope * (a - a0);
      const b = Math.floor(exact);
      const ink = Math.round(15 * (exact - b));
      const wide = bold && shade > 0 ? 2 : 1;
      for (let across = 0; across <= wide; across++) {
        const share = across === 0 ? 15 - ink : across === wide ? ink : 15;
        plot(steep ? b + across : a, steep ? a : b + across, share, shade);
      }
    }
  };

  for (let u = 0; u < vertices && budget > 0; u++) {
    const x0 = (positions[2 * u] - view.x) * scale;
    const y0 = (positions[2 * u + 1] - view.y) * scale;
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (isWayBack(edges, arc)) continue;
      const v = targets[arc];
      const x1 = (positions[2 * v] - view.x) * scale;
      const y1 = (positions[2 * v + 1] - view.y) * scale;
      if (Math.max(x0, x1) < 0 || Math.max(y0, y1) < 0 || Math.min(x0, x1) > width || Math.min(y0, y1) > height)
        continue;
      const shade = shades && shades[u] && shades[v];
      if (Math.abs(y1 - y0) > Math.abs(x1 - x0)) line(y0, x0, y1, x1, true, shade ?? 0);
      else line(x0, y0, x1, y1, false, shade ?? 0);
    }
  }
  return deflateSync(pixels, { level: 1 }).toString('base64');
}
