/** Numbers as tables hold them: with a decimal point or comma, and perhaps with their thousands set apart. */
import { option } from '../../../system/job.ts';
import { BadFile, quote } from '../basics/messages.ts';
import type { Attribute } from '../network/weight-choice.ts';
import { DecimalParser, type DecimalMark } from '../text/decimal-parser.ts';
import { NUMBER, type TableRow, type Table } from './table.ts';
import type { Measure } from './units.ts';

const MARKS = ['.', ','] as const;
const PARSERS = { '.': new DecimalParser('.'), ',': new DecimalParser(',') };
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([,\s'’])\d{3}(\1\d{3})*(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.\s'’])\d{3}(\1\d{3})*(,\d*)?$/,
};

const FULL_WIDTH = /[\uff0b-\uff19]/g;

function plainly(text: string, mark: DecimalMark): string {
  const signed = text
    .trim()
    .replace(FULL_WIDTH, (sign) => sign.normalize('NFKC'))
    .replace(/^\u2212/, '-');
  const separator = GROUPED[mark].exec(signed)?.[1];
  return separator ? signed.replaceAll(separator, '') : signed;
}

const valueOf = (text: string, mark: DecimalMark): number => PARSERS[mark].parseText(plainly(text, mark));
const marksThatRead = (text: string): DecimalMark[] => MARKS.filter((mark) => !Number.isNaN(valueOf(text, mark)));

export const isNumber = (text: string): boolean => marksThatRead(text).length > 0;

export function whatItHolds(cells: readonly string[]): Attribute['holds'] {
  const filled = cells.filter(Boolean);
  if (filled.length === 0) return 'nothing';
  return 2 * filled.filter(isNumber).length >= filled.length ? 'numbers' : 'words';
}

/** The mark of the first cell that reads with only one of the two. */
export function provenMark(cells: readonly string[]): DecimalMark | undefined {
  return cells.map(marksThatRead).find((marks) => marks.length === 1)?.[0];
}

/** Reads one column. While its mark is unknown, the first value that has one settles it or raises the question. */
export class NumberReader {
  private mark: DecimalMark | undefined;
  private parser: DecimalParser;
  private readonly typedParser = new DecimalParser('.');
  private lastTyped = false;
  /** Some value with a unit came to a fraction, which may have been rounded. */
  private converted = false;
  private readonly table: Table;

  private readonly measure: Measure | null;

  constructor(table: Table, mark: DecimalMark | undefined, measure: Measure | null = null) {
    this.measure = measure;
    this.table = table;
    this.mark = mark;
    this.parser = new DecimalParser(mark ?? null);
  }

  get lossy(): boolean {
    return this.converted || (this.lastTyped ? this.typedParser : this.parser).lossy;
  }

  /** NaN for a cell that is no number, or that could be two. */
  read(row: TableRow, cell: number): number {
    if (this.measure) return this.readQuantity(row.text(cell), this.measure);
    this.lastTyped = row.kinds[cell] === NUMBER;
    if (this.lastTyped) return this.typedParser.parse(row.bytes, row.starts[cell], row.ends[cell]);
    const value = this.parser.parse(row.bytes, row.starts[cell], row.ends[cell]);
    return Number.isNaN(value) ? this.readUnusual(row.text(cell)) : value;
  }

  /** Refuses a cell that `read` gave up on because it could be two numbers. */
  refuseIfAmbiguous(row: TableRow, cell: number): void {
    const text = this.measure ? row.text(cell).replace(/[^\d.,]/g, '') : row.text(cell);
    if (this.mark || marksThatRead(text).length < 2) return;
    const readings = MARKS.map((mark) => `${option('decimal', mark)} for ${valueOf(text, mark)}`).join(', or ');
    const reason = `${quote(text)} can be read in two ways. Give ${readings}.`;
    throw new BadFile(this.table.file, row.line, reason, { option: 'decimal', candidates: MARKS });
  }

  private readQuantity(text: string, measure: Measure): number {
    const value = measure.read(text, (amount) => {
      const plain = this.parser.parseText(amount);
      return Number.isNaN(plain) ? this.readUnusual(amount) : plain;
    });
    this.converted ||= Number.isFinite(value) && !Number.isInteger(value);
    return value;
  }

  private readUnusual(text: string): number {
    if (!this.mark) {
      const marks = marksThatRead(text);
      if (marks.length === 0) return NaN;
      if (marks.length === 2 && !/[.,]/.test(text)) return this.parser.parseText(plainly(text, '.'));
      if (marks.length === 2 && (this.table.continental || text.includes(','))) return NaN;
      this.mark = marks[0];
      this.parser = new DecimalParser(this.mark);
    }
    return this.parser.parseText(plainly(text, this.mark));
  }
}
