/** Lines as the paths of an SVG, which `graph.strokes` sends. */
import { Refusal } from '../../../shared/problem.ts';
import type { Stroke } from '../../../shared/views.ts';
import { number } from '../../../shared/words.ts';
import { Pen } from './pen.ts';

/** About 12 MB of SVG, which is near what an editor will open. */
const MOST_LINES = 600_000;
/** Thicknesses are rounded to this many pixels, so that lines fall into few paths. */
const THICKNESS_STEP = 0.25;

interface Group extends Omit<Stroke, 'path'> {
  readonly steps: string[];
  /** Where its last line ended. */
  end: string;
}

const place = (x: number, y: number): string => `${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;

export class Strokes extends Pen {
  private readonly groups = new Map<number, Group>();
  private lines = 0;

  /** In the order to paint them: the plain first, and the thickest last. */
  finish(most = MOST_LINES): Stroke[] {
    if (this.lines > most)
      throw new Refusal(
        'too-large',
        `The view has ${number(this.lines)} lines, and an SVG holds ${number(most)}. Zoom in, or save a PNG.`,
      );
    return [...this.groups.values()]
      .sort((a, b) => Math.sign(a.shade) - Math.sign(b.shade) || a.thickness - b.thickness)
      .map(({ shade, ink, thickness, steps }) => ({ shade, ink, thickness, path: steps.join('') }));
  }

  protected line(x0: number, y0: number, x1: number, y1: number): void {
    if (++this.lines > MOST_LINES) return;
    const { shade, ink } = this;
    const steps = Math.max(1, Math.round((this.thickness * this.boldness) / THICKNESS_STEP));
    const key = 256 * steps + 16 * shade + ink;
    const group = this.groups.get(key) ?? { shade, ink, thickness: steps * THICKNESS_STEP, steps: [], end: '' };
    this.groups.set(key, group);
    const [from, to] = [place(x0, y0), place(x1, y1)];
    if (from !== group.end) group.steps.push(`M${from}`);
    group.steps.push(`L${to}`);
    group.end = to;
  }
}
