/**
 * Opens any file of places as a table with named columns, whatever its format and its role. This is where encodings,
 * separators, titles, totals, decimal marks and bad rows are dealt with, so that every role has the same rules.
 */

import { basename } from 'node:path';
import { Refusal } from '../../../shared/problem.ts';
import { option } from '../../system/job.ts';
import { BadFile, quote, listOf, counted, lineWord } from '../toolkit/basics/messages.ts';
import { findName } from '../toolkit/basics/names.ts';
import { Layer, BadGeometry } from '../toolkit/layer/layer.ts';
import type { Notes } from '../toolkit/network/notes.ts';
import { type Layout, findLayout, MAX_TITLE_ROWS, layoutFrom, cellsOf } from '../toolkit/table/layout.ts';
import { isNumber, provenMark, NumberReader } from '../toolkit/table/numbers.ts';
import { type Table, type SampleRow, mode, TableRow } from '../toolkit/table/table.ts';
import { type OpenedTable, openTableOf } from './open.ts';
import type { Role, PlaceJob, PlaceInput } from './job.ts';

/** The whole cell must say so, as "Total Fitness" and "Sumatra" are places. */
const TOTAL =
  /^(grand |sub)?(totals?|totale|totaal|sum|summe|suma|gesamt|insgesamt|razem|celkem|all|итого|всего|合计|合計) ?(general|général|geral|generale|ergebnis|summe)?:?$/i;

export const isTotal = (text: string): boolean => TOTAL.test(text);

/** The header is the first row that the role knows. Failing that, the table starts at its first row that is no title. */
function layoutOf(table: Table, role: Role): Layout {
  if (table.names && table.sample.length > 0) return findLayout(table, { minCells: 1, isHeader: () => true });
  const top = table.sample.slice(0, MAX_TITLE_ROWS);
  const filled = ({ cells }: SampleRow): number => cells.filter(Boolean).length;
  const usual = mode(table.sample.map(filled));
  const data = top.findIndex(
    ({ cells, comment }) => !comment && role.isData(cells) && cells.length >= Math.min(2, usual),
  );
  // A title may hold a known word, but it is seldom as wide as the table.
  const headers = (data < 0 ? top : top.slice(0, data + 1)).filter(({ cells }) => role.isHeader(cells));
  const named = headers.find((row) => filled(row) >= usual) ?? headers.at(0);
  if (named) return layoutFrom(table, named, true);
  const first = top.find(
    (row, i) =>
      !row.comment && (filled(row) >= usual || i === data || (row.cells[0] === '' && filled(row) + 1 >= usual)),
  );
  if (!first) throw new BadFile(table.file, null, `it holds no ${role.holds}.`);
  return layoutFrom(table, first, !role.isData(first.cells) && !first.cells.every(isNumber));
}

export class PlaceTable {
  readonly file: string;
  readonly layout: Layout;
  readonly notes: Notes;
  readonly job: PlaceJob;
  /** Of a map file. Its fields are the table's columns. */
  readonly layer: Layer | null;
  /** The coordinate system that the file states. */
  readonly crs: string | null;
  private readonly table: Table;

  constructor({ table, layer = null, crs = null, notes }: OpenedTable, role: Role, job: PlaceJob) {
    if (layer?.features.length === 0) throw new BadFile(table.file, null, `it holds no ${role.holds}.`);
    this.layout = layoutOf(table, role);
    [this.file, this.table, this.layer, this.crs, this.notes, this.job] = [table.file, table, layer, crs, notes, job];
  }

  get names(): readonly string[] {
    return this.layout.names;
  }

  /** The columns that have a name or a value. */
  get used(): readonly number[] {
    return this.layer ? [...this.layer.fields.keys()] : this.layout.used;
  }

  get hasHeader(): boolean {
    return this.layout.headerLine !== null;
  }

  /** The first values of a column, without the empty ones. */
  sampleOf(column: number): string[] {
    return cellsOf(this.layout.body, column).filter(Boolean);
  }

  /** The column with this name, or in a table with no header with this number; or -1. */
  find(name: string): number {
    return findName(this.names, !this.hasHeader && /^\d+$/.test(name) ? `column ${name}` : name);
  }

  /** The column that an option names. */
  require(name: string, optionName: string): number {
    if (this.find(name) >= 0) return this.find(name);
    return this.ask(
      `there is no column ${quote(name)} for ${option(optionName)}. Its columns are: ${this.listed()}.`,
      optionName,
    );
  }

  listed(columns = this.used): string {
    return listOf(columns.map((column) => this.names[column])) || 'none';
  }

  /** Refuses the file until the user says which of some columns is meant. */
  ask(reason: string, optionName: string, columns = this.used): never {
    const candidates = columns.map((column) => this.names[column]);
    throw new BadFile(this.file, this.layout.headerLine, reason, { option: optionName, candidates });
  }

  /** Tells the user what was chosen or assumed. */
  report(sentence: string): void {
    this.notes.warn(`${basename(this.file)}: ${sentence}`);
  }

  /**
   * Reads the numbers of some columns. Their decimal mark is the one that they prove, or the user's, or a comma if the
   * file's other columns prove that. Failing those, 1.200 among whole numbers could be 1200, and is asked about.
   */
  numbers(columns: readonly number[], { counts = true } = {}): (row: TableRow, cell: number) => number {
    const { table, layout, job } = this;
    const cells = columns.flatMap((column) => this.sampleOf(column));
    const decimals = table.typed
      ? []
      : layout.body.flatMap((row) => row.cells.filter((cell) => /^-?\d+[.,]\d+$/.test(cell)));
    const commas =
      provenMark(decimals) === ',' ||
      (table.continental &&
        decimals.some((cell) => /^-?\d{1,3},\d{3}$/.test(cell)) &&
        !cells.some((cell) => cell.includes(',')));
    const mark = (table.typed ? undefined : provenMark(cells)) ?? job.options.decimal ?? (commas ? ',' : undefined);
    const dotted = cells.filter((cell) => cell.includes('.'));
    const mayBeThousands =
      counts && !table.typed && dotted.length < cells.length && dotted.some((cell) => cell.endsWith('0'));
    const reader = new NumberReader({ ...table, continental: table.continental || mayBeThousands }, mark);
    return (row, cell) => {
      const value = row.has(cell) ? reader.read(row, cell) : NaN;
      if (Number.isNaN(value)) reader.refuseIfAmbiguous(row, cell);
      return value;
    };
  }

  /**
   * Calls `onRow` for each row of data, with its number from 0. It may throw `BadRow`, which refuses the file unless
   * bad rows are to be skipped. A row of totals is passed over, and so is a comment, unless it starts with a place.
   */
  async forEach(onRow: (row: TableRow, position: number) => void): Promise<void> {
    const { table, layout, notes, job } = this;
    const callsItselfTotal = (row: TableRow): boolean =>
      row.sample().cells.some((cell) => isTotal(cell) && !job.isPlace(cell));
    let position = 0;
    await table.forEach((row) => {
      if (row.line < layout.firstLine) return;
      if (row.comment && !job.isPlace(row.text(0)))
        return this.report('rows that start as comments do are passed over.');
      try {
        if (!table.typed && row.width() > layout.names.length)
          throw new BadRow(`the row has ${counted(row.width(), 'cell')} where the table has ${layout.names.length}`);
        onRow(row, position);
      } catch (error) {
        const total = callsItselfTotal(row);
        if (!(error instanceof BadRow || error instanceof BadGeometry || (total && error instanceof BadFile)))
          throw error;
        if (total) this.report(`${lineWord(this.file)} ${row.line} is a total, and is left out.`);
        else if (error instanceof BadRow && error.refusal && !job.options.skipBadRows)
          throw refusalAt(this.file, row.line, error.refusal);
        else notes.badRow(row.line, error.message);
      }
      position++;
    });
  }
}

/** The refusal of a place, as that of the file that names it. */
export function refusalAt(file: string, line: number | null, { problem }: Refusal): Refusal {
  const { code = 'bad-file', place, message } = problem;
  return new Refusal(code, new BadFile(file, line, message).message, { file, line: line ?? undefined, place });
}

/** What is wrong with one row, without a full stop; or the refusal of a place that it names. */
export class BadRow extends Error {
  readonly refusal: Refusal | null;

  constructor(cause: string | Refusal) {
    super(typeof cause === 'string' ? cause : cause.message.replace(/\.$/, ''));
    this.refusal = typeof cause === 'string' ? null : cause;
  }
}

export const openPlaceTable = async (input: PlaceInput, role: Role, job: PlaceJob): Promise<PlaceTable> =>
  new PlaceTable(await openTableOf(input, role, job), role, job);
