/** Columns as wide as what they hold. */
import type { TableColumn } from './pages.svelte.ts';

/** In pixels. */
const SORT_ARROW = 22;
const LEAST_TEXT = 64;

const ruler = new OffscreenCanvas(1, 1).getContext('2d');

/** Cells show every digit as wide as a zero. */
function widthOf(text: string, font: string): number {
  if (!ruler || text === '') return 0;
  ruler.font = font;
  return Math.ceil(ruler.measureText(text.replace(/\d/g, '0')).width) + 2;
}

/** A column's widest cell among `rows`; 0 if all are empty. */
export const widestCell = <Row>({ text }: TableColumn<Row>, rows: readonly Row[], font: string): number =>
  Math.max(0, ...rows.map((row) => widthOf(text(row), font)));

/** A CSS grid track. A number is never cut, and where texts have too little room, the longest are cut first. */
export function trackOf<Row>({ title, sort, numeric }: TableColumn<Row>, widest: number, font: string): string {
  const width = Math.max(widest, widthOf(title, `500 ${font}`) + (sort ? SORT_ARROW : 0));
  return numeric ? `minmax(${width}px, 1fr)` : `minmax(${Math.min(width, LEAST_TEXT)}px, ${width}px)`;
}
