/** Tables that are not what they seem: a line of counts on top, rows that are no edges, a matrix melted into rows. */
import { option } from '../../../system/job.ts';
import { BadFile, counted, quote } from '../basics/messages.ts';
import type { ReadJob } from '../contract/format.ts';
import { NetworkBuilder } from '../network/builder.ts';
import type { Ends } from './endpoints.ts';
import { cellsOf, type Layout } from './layout.ts';
import { isNumber } from './numbers.ts';
import type { SampleRow, Table } from './table.ts';

const HEADER_CHOICE = { option: 'header', candidates: ['true', 'false'] };
const isCounts = ({ cells }: SampleRow): boolean => cells.length <= 3 && cells.every((cell) => /^\d+$/.test(cell));

/** The lines on top that hold counts and no edge. Where they are as wide as the rows, only `--header` says so. */
export function countLines(table: Table, header: boolean | undefined): SampleRow[] {
  const rows = table.sample.filter((row) => !row.comment);
  if (table.names || header === false || rows.length < 2 || !isCounts(rows[0])) return [];
  const singles = rows.findIndex((row) => row.cells.length > 1 || !isCounts(row));
  if (singles !== 0) return rows.slice(0, singles > 3 ? 0 : Math.max(0, singles));
  const [first, ...rest] = rows;
  if (header) return first.cells.every((cell, i) => cell === String(i)) ? [] : [first];
  const wider = rest.filter(({ cells }) => cells.length > first.count).length;
  const fits = first.cells.includes(String(rest.length));
  return (wider === rest.length && (fits || wider > 2)) || wider >= Math.max(3, rest.length - 1) ? [first] : [];
}

/** Refuses counts that are followed by a row for each vertex, and only then by the edges. */
function checkSections(
  file: string,
  { body }: Layout,
  counts: readonly SampleRow[],
  rows: number,
  header?: boolean,
): void {
  const top = counts.length > 0 ? counts : body.slice(0, 1);
  const below = counts.length > 0 ? body : body.slice(1);
  const numbers = top.flatMap(({ cells }) => cells).map(Number);
  const [vertices, edges] = numbers;
  if (header === false || numbers.length !== 2 || !top.every(isCounts) || vertices < 3) return;
  const listed = cellsOf(below.slice(0, vertices), 0);
  const isApart = counts.length > 0 || !listed.some(isNumber);
  const total = counts.length > 0 ? rows : rows - 1;
  if (!isApart || vertices + edges !== total || new Set(listed).size < listed.length) return;
  const sections = `${counted(vertices, 'row')} of vertices and then ${counted(edges, 'row')} of edges`;
  const reason = `by these counts the table has ${sections}. Save them as two tables, and give that of the vertices as ${option('vertexFile')}.`;
  throw new BadFile(file, top[0].line, reason);
}

/** When all rows are read, their number shows whether the first line counted them. */
export function checkCounts(
  file: string,
  { layout, counts }: { layout: Layout; counts: readonly SampleRow[] },
  rows: number,
  { options, builder }: ReadJob,
): void {
  const ask = ({ line, cells }: SampleRow): never => {
    const reason = `${quote(cells.join(' '))} could be an edge, or counts of vertices and edges. Give ${option('header', true)} to pass it over, or ${option('header', false)}.`;
    throw new BadFile(file, line, reason, HEADER_CHOICE);
  };
  checkSections(file, layout, counts, rows, options.header);
  if (counts.length > 0) {
    const numbers = counts.flatMap(({ cells }) => cells);
    const fits = numbers.includes(String(rows));
    if (!fits && counts[0].cells.length > 1 && options.header === undefined) ask(counts[0]);
    const though = fits || numbers.length === 1 ? '' : `, though there are ${counted(rows, 'row')}`;
    return builder.notes.warn(`${quote(numbers.join(' '))} on top is taken as counts, and not as an edge${though}.`);
  }
  const first = layout.body.at(0);
  if (!first || layout.headerLine !== null || options.header !== undefined || !isCounts(first)) return;
  const [vertices, edges] = first.cells.map(Number);
  const named = builder.vertices.count;
  if (edges !== rows - 1 || vertices < named - 2 || vertices > 2 * named) return;
  const isId = (id: string): boolean => layout.body.slice(1).some(({ cells }) => cells.slice(0, 2).includes(id));
  if (isId(first.cells[0]) && isId(first.cells[1]) && vertices !== named) return;
  if (rows > 6) ask(first);
  builder.notes.warn(
    `Line ${first.line} is read as an edge. If it counts the vertices and edges, give ${option('header', true)}.`,
  );
}

/** Refuses a table in which so many rows are odd that leaving them out would leave another graph. */
export function checkRows(table: Table, { names, body, headerLine }: Layout, [from, to]: Ends): void {
  const many = (rows: readonly SampleRow[]): boolean => rows.length > 1 && 5 * rows.length > body.length;
  const wide = table.typed && headerLine !== null ? [] : body.filter(({ cells }) => cells.length > names.length);
  const widths = new Set(body.map(({ cells }) => cells.length));
  const ids = new Set([...cellsOf(body, from), ...cellsOf(body, to)]);
  const listsIds = body.some(({ cells }) => cells.slice(to + 1).some((cell) => ids.has(cell) && !isNumber(cell)));
  const ragged = widths.size > 2 && (listsIds || new Set(body.map(({ count }) => count)).size > 2);
  if (
    many(wide) ||
    (headerLine === null && ragged && many(body.filter(({ cells }) => cells.length !== names.length)))
  ) {
    const lengths = `rows have ${widths.size > 1 ? `from ${Math.min(...widths)} to ` : ''}${Math.max(...widths)} cells`;
    const reason = `${lengths}, so this is no table of ${names.length} columns. If each lists a vertex and its neighbours, give ${option('format', 'adjlist')}. Otherwise check ${option('delimiter')}, and put quotes around values that hold it.`;
    throw new BadFile(table.file, (wide.at(0) ?? body[0]).line, reason, { option: 'format', candidates: ['adjlist'] });
  }
  const open = body.filter(({ cells }) => !cells[from] || !cells[to]);
  if (!many(open)) return;
  const column = names[open[0].cells[from] ? to : from];
  const reason = `many rows have no vertex in ${quote(column)}. Give ${option('nullEnds', 'skip')} if they are no edges. Otherwise fill them in, or check ${option('fromColumn')} and ${option('toColumn')}.`;
  throw new BadFile(table.file, open[0].line, reason, { option: 'nullEnds', candidates: ['skip'] });
}

/** A row for every pair of vertices, many of them 0, is an adjacency matrix in which 0 means no edge. */
export function checkMelted(file: string, zeros: number, { edgeCount, vertices, notes }: NetworkBuilder): void {
  const { count } = vertices;
  const pairs = count * (count - 1);
  const complete = edgeCount === count * count || (count > 4 && [pairs, pairs / 2].includes(edgeCount));
  if (zeros === 0 || count < 3 || !complete) return;
  const found = `pair of vertices has a row, as in a matrix, and ${counted(zeros, 'weight is', 'weights are')} 0.`;
  if (5 * zeros < edgeCount) return notes.warn(`Every ${found} If 0 means no edge, give ${option('zeros', 'skip')}.`);
  const reason = `every ${found} Give ${option('zeros', 'skip')} if 0 means no edge, or ${option('zeros', 'keep')} if such edges are free.`;
  throw new BadFile(file, null, reason, { option: 'zeros', candidates: ['skip', 'keep'] });
}
