/** What a legend says, and its shapes in a saved picture. */
import type { Range } from '../../shared/views.ts';
import { headed, short } from '../ui/format.ts';
import type { Box } from './labels.ts';
import { FOOT_HEIGHT } from './map-layers.ts';
import type { Palette } from './palette.ts';
import { rectangle, shortened, type Shape, type Words } from './shapes.ts';
import type { Sheet } from './sheet.ts';
import { readableUnit } from '../../shared/words.ts';

/** Bands of colour over a range of values. */
export interface RangeKey {
  readonly title: string;
  /** Of the values, if they have one. */
  readonly unit?: string | null;
  readonly range: Range;
  /** Lower values have the first colour too. */
  readonly openBelow?: boolean;
  readonly colours: readonly string[];
}

/** A few colours, each with what it stands for. */
interface ListKey {
  readonly title: string;
  readonly entries: readonly { readonly colour: string; readonly label: string }[];
}

export type LegendKey = RangeKey | ListKey;

export const shownIn = (unit: string | null, [, most]: Range): { unit: string | null; size: number } =>
  readableUnit(unit, most);

export function rangeWords({ title, unit = null, range, openBelow }: RangeKey): { title: string; marks: string[] } {
  const [shown, [least, most]] = [shownIn(unit, range), range];
  const marks = [least, (least + most) / 2, most].map((value) => short(value / shown.size || 0));
  return { title: headed(title, shown.unit), marks: openBelow ? marks.with(0, `≤ ${marks[0]}`) : marks };
}

/** In pixels. */
const [WIDTH, PADDING, LINE] = [176, 10, 17];
const LONGEST_LABEL = 26;

/** At the bottom left, clear of a map's scale. */
export function legendBox(key: LegendKey, { view, frame }: Sheet): Box {
  const lift = frame ? FOOT_HEIGHT + 6 : PADDING;
  const [width, height] = [WIDTH + 2 * PADDING, 'entries' in key ? 30 + LINE * key.entries.length : 58];
  return { x: PADDING + width / 2, y: view.height - lift - height / 2, width, height };
}

export function legendShapes(key: LegendKey, box: Box, palette: Palette): Shape[] {
  const [left, top] = [box.x - box.width / 2, box.y - box.height / 2];
  const write = (text: string, x: number, y: number, align?: Words['align']): Words => ({
    ...{ text: shortened(text, LONGEST_LABEL), x: left + PADDING + x, y: top + y, align },
    size: 12,
    fill: palette.text,
  });
  const card = rectangle(left, top, box.width, box.height, { fill: palette.paper, stroke: palette.line });
  if ('entries' in key) {
    const entries = key.entries.flatMap(({ colour, label }, i) => [
      rectangle(left + PADDING, top + 28 + LINE * i, 16, 8, { fill: colour }),
      write(label, 22, 36 + LINE * i),
    ]);
    return [card, write(key.title, 0, 18), ...entries];
  }
  const { title, marks } = rangeWords(key);
  const band = WIDTH / key.colours.length;
  return [
    card,
    write(title, 0, 18),
    ...key.colours.map((fill, i) => rectangle(left + PADDING + i * band, top + 25, band, 8, { fill })),
    ...(['start', 'middle', 'end'] as const).map((align, i) => write(marks[i], (i * WIDTH) / 2, 48, align)),
  ];
}
