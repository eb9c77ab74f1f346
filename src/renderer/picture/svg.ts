/** Writes shapes, and the engine's strokes, as SVG that an editor can take apart. */
import type { Stroke } from '../../shared/views.ts';
import { colourOfShade, opacityOf, type Inks } from './backdrop.ts';
import { DASH, FONT_FAMILY, HALO, type Lines, type PageView, type Shape } from './shapes.ts';

const NAMESPACE = 'http://www.w3.org/2000/svg';
/** What XML 1.0 cannot hold. */
const UNWRITABLE = /[^\P{Cc}\t\n\r]|\p{Cs}|[\ufffe\uffff]/gu;

type Attributes = Readonly<Record<string, string | number | undefined>>;

const rounded = (value: number): number => Math.round(100 * value) / 100;

/** Built as a document, so that users' text stays text. */
function element(name: string, attributes: Attributes, children: readonly (Node | string)[] = []): Element {
  const made = document.createElementNS(NAMESPACE, name);
  for (const [key, value] of Object.entries(attributes))
    if (value !== undefined) made.setAttribute(key, String(typeof value === 'number' ? rounded(value) : value));
  for (const child of children) made.append(typeof child === 'string' ? child.replace(UNWRITABLE, '\ufffd') : child);
  return made;
}

const pathOf = ({ lines, fill }: Lines): string =>
  lines.map((line) => `M${line.map(rounded).join(' ')}${fill ? 'Z' : ''}`).join('');

function elementsOf(shape: Shape): Element[] {
  if ('text' in shape) {
    const { text, x, y, size, bold, align, fill, halo } = shape;
    const transform = shape.angle ? `rotate(${[shape.angle, x, y].map(rounded).join(' ')})` : undefined;
    const words = {
      x,
      y,
      transform,
      'font-size': size,
      'font-weight': bold ? 'bold' : undefined,
      'text-anchor': align,
    };
    // Office programs do not know `paint-order`, so the halo is a text of its own.
    const outline = halo
      ? [element('text', { ...words, stroke: halo, 'stroke-width': HALO, 'aria-hidden': 'true' }, [text])]
      : [];
    return [...outline, element('text', { ...words, fill }, [text])];
  }
  const { fill, stroke, width, dashed } = shape;
  const paint = {
    fill,
    'fill-opacity': shape.opacity,
    stroke,
    'stroke-width': width,
    'stroke-dasharray': dashed ? DASH.join(' ') : undefined,
  };
  return 'lines' in shape
    ? [element('path', { d: pathOf(shape), ...paint })]
    : [element('circle', { cx: shape.x, cy: shape.y, r: shape.radius, ...paint })];
}

export const shapeLayer = (id: string, shapes: readonly Shape[]): Element =>
  element('g', { id }, shapes.flatMap(elementsOf));

/** The strokes are in pixels of the page. */
export const strokeLayer = (id: string, strokes: readonly Stroke[], inks: Inks): Element =>
  element(
    'g',
    { id },
    strokes.map(({ shade, ink, thickness, path }) =>
      element('path', {
        d: path,
        stroke: colourOfShade(inks, shade),
        'stroke-width': thickness,
        'stroke-opacity': opacityOf(inks, shade, ink),
      }),
    ),
  );

export function svgText(title: string, { width, height }: PageView, layers: readonly Element[]): string {
  const defaults = {
    fill: 'none',
    'fill-rule': 'evenodd',
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
    'font-family': FONT_FAMILY,
  };
  const root = element('svg', { width, height, viewBox: `0 0 ${width} ${height}` }, [
    element('title', {}, [title]),
    element('clipPath', { id: 'page' }, [element('rect', { width, height })]),
    element('g', { ...defaults, 'clip-path': 'url(#page)' }, layers),
  ]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${new XMLSerializer().serializeToString(root)}\n`;
}
