/** Saves a picture as it is seen, with its legend, scale and credit. */
import type { Input } from '../../shared/contract.ts';
import { LONGEST_SIDE } from '../../shared/views.ts';
import { fileName } from '../state/actions.ts';
import { bridge, call } from '../state/engine.ts';
import { decodeBackdrop, type Inks } from './backdrop.ts';
import { paintBackdrop, paintShapes, widthOfText } from './canvas.ts';
import { legendBox, legendShapes, type LegendKey } from './legend-key.ts';
import { wordShapes } from './names.ts';
import type { PageView, Shape, Words } from './shapes.ts';
import { courseShapes, groundShapes, type Sheet } from './sheet.ts';
import { shapeLayer, strokeLayer, svgText } from './svg.ts';
import { rectangle } from './shapes.ts';

const PNG_DENSITY = 4;

export interface Seen {
  readonly title: string;
  readonly sheet: Sheet;
  /** What to ask the engine for, and its colours; null for a diagram. */
  readonly network: (Pick<Input<'graph.map'>, 'graph' | 'shade'> & { readonly inks: Inks }) | null;
  readonly scene: readonly Shape[];
  readonly legend: LegendKey | undefined;
  readonly caption: string | undefined;
  /** What the picture leaves out, a sentence each. */
  readonly notes: readonly string[];
}

const [NOTE_LINE, NOTE_MARGIN] = [17, 10];
const CAPTION_FONT = { size: 13, bold: true };

/** Breaks a text between words, into lines that are no wider than `width`. */
function captionLines(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOfText(longer, CAPTION_FONT) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

function noteShapes({ sheet: { view, palette }, caption = '', notes }: Seen): Words[] {
  const lines = captionLines(caption, view.width - 2 * NOTE_MARGIN).map((text) => ({ text, ...CAPTION_FONT }));
  return [...lines, ...notes.map((text) => ({ text, size: 11 }))].map((words, line) => ({
    ...{ ...words, x: NOTE_MARGIN, y: NOTE_LINE * (line + 1) },
    ...{ fill: palette.text, halo: palette.paper },
  }));
}

function layersOver(seen: Seen): Record<string, readonly Shape[]> {
  const [{ sheet, scene, legend }, notes] = [seen, noteShapes(seen)];
  const height = NOTE_LINE * notes.length + 8;
  return {
    paths: [...courseShapes(sheet), ...scene],
    words: [
      ...wordShapes(sheet, legend, [{ x: 0, y: 0, width: Infinity, height: 2 * height }]),
      ...(seen.caption ? [rectangle(0, 0, sheet.view.width, height, { fill: sheet.palette.paper })] : []),
      ...notes,
    ],
    legend: legend ? legendShapes(legend, legendBox(legend, sheet), sheet.palette) : [],
  };
}

function requestAt(
  density: number,
  { x, y, zoom, ...page }: PageView,
  { graph, shade }: NonNullable<Seen['network']>,
): Input<'graph.map'> {
  const [width, height] = [page.width, page.height].map((side) => Math.min(LONGEST_SIDE, Math.floor(side * density)));
  return { graph, shade, density, viewport: { x, y, scale: zoom * density, width, height } };
}

export async function savePng(seen: Seen): Promise<void> {
  const { title, sheet, network } = seen;
  const { view } = sheet;
  const density = Math.min(PNG_DENSITY, LONGEST_SIDE / Math.max(view.width, view.height));
  const canvas = new OffscreenCanvas(Math.floor(view.width * density), Math.floor(view.height * density));
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The picture is too large to draw.');
  paintShapes(context, density, groundShapes(sheet));
  if (network) {
    const backdrop = await decodeBackdrop(await call('graph.map', requestAt(density, view, network)), network.inks);
    paintBackdrop(context, density, view, backdrop);
    backdrop.image.close();
  }
  paintShapes(context, density, Object.values(layersOver(seen)).flat());
  const png = await canvas.convertToBlob();
  await bridge().saveBytes(fileName(title, '.png'), new Uint8Array(await png.arrayBuffer()));
}

export async function saveSvg(seen: Seen): Promise<void> {
  const { title, sheet, network } = seen;
  const layers = [
    shapeLayer('ground', groundShapes(sheet)),
    ...(network
      ? [strokeLayer('network', await call('graph.strokes', requestAt(1, sheet.view, network)), network.inks)]
      : []),
    ...Object.entries(layersOver(seen)).map(([id, shapes]) => shapeLayer(id, shapes)),
  ];
  await bridge().saveBytes(fileName(title, '.svg'), new TextEncoder().encode(svgText(title, sheet.view, layers)));
}
