/** Finds where a table starts below its titles, and whether its first row is a header. */
import { option } from '../../../system/job.ts';
import { BadFile, quote } from '../basics/messages.ts';
import { isLikelyWeight } from '../network/weight-choice.ts';
import { isNumber, whatItHolds } from './numbers.ts';
import { mode, type SampleRow, type Table } from './table.ts';
import { isQuantity } from './units.ts';

export const MAX_TITLE_ROWS = 30;

export interface Layout {
  readonly headerLine: number | null;
  /** Rows above this line are titles, comments or the header. */
  readonly firstLine: number;
  readonly titleLines: readonly number[];
  /** One for each column, all different. Unnamed columns are "column 1" and so on. */
  readonly names: readonly string[];
  /** The columns that have a name or a value. */
  readonly used: readonly number[];
  /** The sample's rows of data. */
  readonly body: readonly SampleRow[];
}

/** What one kind of table looks like. */
export interface Shape {
  /** How many cells a row of data fills at least. */
  readonly minCells: number;
  /** Whether the cells are the names that such a table usually has. */
  isHeader(cells: readonly string[]): boolean;
}

const filled = ({ cells }: SampleRow): string[] => cells.filter(Boolean);
export const cellsOf = (rows: readonly SampleRow[], column: number): string[] =>
  rows.map(({ cells }) => cells[column] ?? '');

export function findLayout(table: Table, shape: Shape, header?: boolean): Layout {
  const rows = table.sample.filter((row) => !row.comment);
  if (rows.length === 0) throw new BadFile(table.file, null, 'the file has no rows of data.');
  if (table.names) {
    const names = distinctNames(table.names, table.names.length);
    return { headerLine: 0, firstLine: 1, titleLines: [], names, used: [...names.keys()], body: rows };
  }
  const usual = mode(rows.map((row) => filled(row).length));
  const named = header === false ? undefined : namedHeader(table, rows, shape, usual);
  const first = named ?? firstRow(rows, shape, usual);
  const below = rows.filter(({ line }) => line > first.line);
  const hasHeader =
    named !== undefined ||
    (header ?? (isNumberedHeader(table.file, first, below) || looksLikeHeader(table.file, first, below)));
  return layoutFrom(table, first, hasHeader);
}

/** The layout of a table that starts at this row. */
export function layoutFrom(table: Table, first: SampleRow, hasHeader: boolean): Layout {
  const rows = table.sample.filter((row) => !row.comment);
  const below = rows.filter(({ line }) => line > first.line);
  const body = hasHeader ? below : [first, ...below];

  // Where most rows leave their weight out, the few that have one still set the width.
  const widths = body.map(({ cells }) => cells.length);
  const bodyWidth = Math.max(mode(widths), Math.min(3, Math.max(0, ...widths)));
  const given = hasHeader ? first.cells : [];
  // R leaves the column of row names out of the header.
  const rowNames =
    hasHeader && !table.typed && body.length > 1 && body.every(({ cells }, i) => isRowNumbered(cells, i, given));
  const written = rowNames ? ['', ...given] : given;
  // A cell beside a sheet's table is a note; in text it may be a value that was split at a delimiter.
  const width = Math.max(hasHeader ? written.length : bodyWidth, ...(table.typed ? widths : []));
  const names = distinctNames(written, width);
  return {
    headerLine: hasHeader ? first.line : null,
    firstLine: hasHeader ? first.line + 1 : first.line,
    titleLines: rows.filter(({ line }) => line < first.line).map(({ line }) => line),
    names,
    used: [...names.keys()].filter((column) => written[column] || cellsOf(body, column).some(Boolean)),
    body,
  };
}

const isRowNumbered = (cells: readonly string[], row: number, header: readonly string[]): boolean =>
  cells.length === header.length + 1 && cells[0] === String(row + 1) && header.length > 2;

/** Whether one of the row's first cells is an id further down, as a column's name would not be. */
function recurs(row: SampleRow, below: readonly SampleRow[]): boolean {
  const ids = filled(row).slice(0, 2);
  const repeatsRow = (other: SampleRow): boolean => ids.every((id, i) => filled(other)[i] === id);
  const sharesId = (other: SampleRow): boolean => filled(other).some((id, i) => i < 2 && ids.includes(id));
  return below.some((other) => sharesId(other) && !repeatsRow(other));
}

function namedHeader(table: Table, rows: readonly SampleRow[], shape: Shape, usual: number): SampleRow | undefined {
  const widest = Math.max(...rows.map(({ cells }) => cells.length));
  for (const [i, row] of rows.slice(0, MAX_TITLE_ROWS).entries()) {
    const numbers = filled(row).filter(isNumber).length;
    // "u,v,3" and "n1,n2,3" are edges, though "from,to,2024" is a header.
    const plausible = numbers === 0 || /^(from|source)$/i.test(row.cells[0]);
    if (plausible && shape.isHeader(row.cells) && !recurs(row, rows.slice(i + 1))) {
      const next = rows.at(i + 1)?.cells ?? [];
      if (next.some(isNumber) || next.length === row.cells.length || !shape.isHeader(next)) return row;
    } else if (filled(row).length >= Math.max(usual, shape.minCells) && (numbers > 0 || row.cells.length === usual)) {
      break;
    }
  }
  // NumPy and SNAP write the header as the last comment.
  const comment = table.sample.findLast((row) => row.comment && row.line < rows[0].line);
  return comment?.cells.length === widest && shape.isHeader(comment.cells) ? comment : undefined;
}

/** The first row that is no title. A title has too few cells, or is all words and of an odd width above a header. */
function firstRow(rows: readonly SampleRow[], shape: Shape, usual: number): SampleRow {
  const top = rows.slice(0, MAX_TITLE_ROWS);
  const full = top.findIndex((row) => filled(row).length === usual);
  const hasNumbers = (row: SampleRow): boolean => row.cells.some(isNumber);
  const oddHeader = top.slice(0, Math.max(0, full)).some((row) => row.cells[0] === '');
  if (full > 0 && !oddHeader && !top.slice(0, full + 1).some(hasNumbers) && rows.some(hasNumbers)) {
    if (usual >= shape.minCells && !recurs(top[full], rows.slice(full + 1))) return top[full];
  }
  return top.find((row) => filled(row).length >= shape.minCells || hasNumbers(row)) ?? rows[0];
}

/** Whether the cells are 0, 1, 2 and so on, as pandas calls columns that have no names. */
export const countsFromZero = (cells: readonly string[]): boolean =>
  cells.length > 1 && cells.every((cell, i) => cell === String(i));

/** "0,1,2" is also an edge, so it takes the rows below to make it a header, or a question. */
function isNumberedHeader(file: string, first: SampleRow, below: readonly SampleRow[]): boolean {
  const { cells } = first;
  if (below.length === 0 || !countsFromZero(filled(first))) return false;
  if (cells[0] === '') return cellsOf(below, 0).every(Boolean);
  if ([0, 1].some((column) => !cellsOf(below, column).some(isNumber))) return true;
  const repeated = below.some((row) => row.cells[0] === '0' && row.cells[1] === '1');
  const fractions = cellsOf(below, 2).every((cell) => cell.includes('.'));
  if (cells.length === 2 || (cells.length === 3 && !repeated && !fractions)) return false;
  const reason = `${quote(cells.join(', '))} could number the columns, or be an edge. Give ${option('header', true)} or ${option('header', false)}.`;
  throw new BadFile(file, first.line, reason, { option: 'header', candidates: ['true', 'false'] });
}

function looksLikeHeader(file: string, first: SampleRow, below: readonly SampleRow[]): boolean {
  if (below.length === 0 || first.cells.some(isNumber) || recurs(first, below)) return false;
  const width = Math.max(first.cells.length, mode(below.map(({ cells }) => cells.length)));
  if (first.cells.slice(2).some(isQuantity)) return false;
  const numeric = [...Array(width).keys()].filter((column) => {
    const cells = cellsOf(below, column);
    return whatItHolds(cells) === 'numbers' || cells.every(isQuantity);
  });
  if (numeric.length > 0) return numeric.some((column) => first.cells[column]);
  if (first.cells.slice(2).some(isLikelyWeight)) return true;
  const reason = `${quote(first.cells.join(', '))} could be a header or data. Give ${option('header', true)} or ${option('header', false)}.`;
  throw new BadFile(file, first.line, reason, { option: 'header', candidates: ['true', 'false'] });
}

function distinctNames(written: readonly string[], width: number): string[] {
  const names = new Set<string>();
  for (let column = 0; column < width; column++) {
    let name = written[column]?.trim() || `column ${column + 1}`;
    while (names.has(name)) name += ` (${column + 1})`;
    names.add(name);
  }
  return [...names];
}
