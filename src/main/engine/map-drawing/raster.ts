/** Smooth lines of any thickness, in the pixels that `graph.map` sends. */
import { deflateSync } from 'node:zlib';
import { Pen } from './pen.ts';

/** Long lines in a dense network would take seconds to draw, and are a solid blot well before this. */
const MOST_STEPS = 20_000_000;
/** Where lines cross, the one with more ink keeps the pixel, and a shaded one counts as having this much more. */
const SHADED_LEAD = 8;

const weightOf = (pixel: number): number => (pixel & 0xf) + (pixel > 0xf ? SHADED_LEAD : 0);

export class Raster extends Pen {
  /** A shade in the upper four bits of each, and the ink in the lower. */
  readonly pixels = new Uint8Array(this.view.width * this.view.height);
  private steps = 0;

  packed(): string {
    return deflateSync(this.pixels, { level: 1 }).toString('base64');
  }

  protected line(x0: number, y0: number, x1: number, y1: number): void {
    if (this.steps > MOST_STEPS * this.boldness) return;
    if (Math.abs(y1 - y0) > Math.abs(x1 - x0)) this.sweep(y0, x0, y1, x1, true);
    else this.sweep(x0, y0, x1, y1, false);
  }

  /** Each step along the longer axis inks the pixels across it by how much of them the line covers. */
  private sweep(a0: number, b0: number, a1: number, b1: number, steep: boolean): void {
    const { pixels, shade } = this;
    const { width, height } = this.view;
    const slope = (b1 - b0) / (a1 - a0) || 0;
    const half = (this.thickness * this.boldness * Math.sqrt(1 + slope * slope)) / 2;
    const last = Math.min(Math.floor(Math.max(a0, a1)), (steep ? height : width) - 1);
    for (let a = Math.max(0, Math.floor(Math.min(a0, a1))); a <= last; a++, this.steps++) {
      const middle = b0 + slope * (a + 0.5 - a0);
      const end = Math.min(middle + half, steep ? width : height);
      for (let b = Math.max(0, Math.floor(middle - half)); b < end; b++) {
        const ink = Math.round(this.ink * (Math.min(b + 1, end) - Math.max(b, middle - half)));
        const at = steep ? a * width + b : b * width + a;
        const pixel = (shade << 4) | ink;
        if (ink > 0 && weightOf(pixel) > weightOf(pixels[at])) pixels[at] = pixel;
      }
    }
  }
}
