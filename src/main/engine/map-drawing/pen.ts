/** What a network is drawn with, so that the same drawing gives pixels for the window and strokes for an SVG. */
import { USUAL_DENSITY, type Viewport } from '../../../shared/views.ts';

export abstract class Pen {
  /** In pixels of a window at `USUAL_DENSITY`. */
  thickness = 1;
  /** Both from 0 to 15. */
  ink = 15;
  shade = 0;
  /** A line over more than so many units of the world goes round the back of the globe, and is not drawn. */
  widest = Infinity;
  readonly view: Viewport;
  /** The view's pixels to one of those. */
  readonly boldness: number;
  private x = 0;
  private y = 0;

  /** `density` is the view's pixels to one of the page. */
  constructor(view: Viewport, density = USUAL_DENSITY) {
    this.view = view;
    this.boldness = density / USUAL_DENSITY;
  }

  moveTo(x: number, y: number): void {
    this.x = (x - this.view.x) * this.view.scale;
    this.y = (y - this.view.y) * this.view.scale;
  }

  /** A vertex that a layout has no place for is at NaN, and gets no line. */
  lineTo(toX: number, toY: number): void {
    const { x: x0, y: y0, view } = this;
    this.moveTo(toX, toY);
    const { x: x1, y: y1 } = this;
    const shows =
      Math.max(x0, x1) >= 0 &&
      Math.max(y0, y1) >= 0 &&
      Math.min(x0, x1) <= view.width &&
      Math.min(y0, y1) <= view.height;
    if (shows && Math.abs(x1 - x0) <= this.widest * view.scale) this.line(x0, y0, x1, y1);
  }

  /** In the view's pixels. */
  protected abstract line(x0: number, y0: number, x1: number, y1: number): void;
}
