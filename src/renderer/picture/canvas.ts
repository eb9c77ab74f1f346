/** Paints shapes, and the engine's pixels, on a canvas. */
import type { Backdrop } from './backdrop.ts';
import {
  DASH,
  FONT_FAMILY,
  HALO,
  onPage,
  type Dot,
  type Font,
  type Lines,
  type PageView,
  type Shape,
  type Words,
} from './shapes.ts';

type Context = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

const fontOf = ({ size, bold }: Font): string => `${bold ? 'bold ' : ''}${size}px ${FONT_FAMILY}`;

const ruler = new OffscreenCanvas(1, 1).getContext('2d');

export function widthOfText(text: string, font: Font): number {
  if (!ruler) return 0;
  ruler.font = fontOf(font);
  return ruler.measureText(text).width;
}

function paintWords(context: Context, words: Words): void {
  const { text, x, y, align = 'start', fill, halo } = words;
  Object.assign(context, { font: fontOf(words), textAlign: align === 'middle' ? 'center' : align, fillStyle: fill });
  context.save();
  context.translate(x, y);
  context.rotate(((words.angle ?? 0) * Math.PI) / 180);
  if (halo) Object.assign(context, { strokeStyle: halo, lineWidth: HALO }).strokeText(text, 0, 0);
  context.fillText(text, 0, 0);
  context.restore();
}

function paintFigure(context: Context, shape: Lines | Dot): void {
  const { fill, stroke, width = 1, dashed } = shape;
  context.beginPath();
  if ('radius' in shape) context.arc(shape.x, shape.y, shape.radius, 0, 2 * Math.PI);
  for (const line of 'lines' in shape ? shape.lines : []) {
    context.moveTo(line[0], line[1]);
    for (let i = 2; i < line.length; i += 2) context.lineTo(line[i], line[i + 1]);
    if (fill) context.closePath();
  }
  if (fill) Object.assign(context, { fillStyle: fill, globalAlpha: shape.opacity ?? 1 }).fill('evenodd');
  context.globalAlpha = 1;
  if (dashed) context.setLineDash(DASH);
  if (stroke) Object.assign(context, { strokeStyle: stroke, lineWidth: width }).stroke();
  if (dashed) context.setLineDash([]);
}

/** `density` is the canvas's pixels to one of the page. */
export function paintShapes(context: Context, density: number, shapes: readonly Shape[]): void {
  context.setTransform(density, 0, 0, density, 0, 0);
  context.lineJoin = context.lineCap = 'round';
  for (const shape of shapes) {
    if ('text' in shape) paintWords(context, shape);
    else paintFigure(context, shape);
  }
}

/** The view may have moved on since the backdrop was drawn; it is stretched to fit until a new one comes. */
export function paintBackdrop(context: Context, density: number, view: PageView, { image, viewport }: Backdrop): void {
  const [x, y] = onPage(view, [viewport.x, viewport.y]);
  const size = view.zoom / viewport.scale;
  context.setTransform(density, 0, 0, density, 0, 0);
  context.drawImage(image, x, y, viewport.width * size, viewport.height * size);
}
