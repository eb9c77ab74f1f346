/** Turns the XML of one sheet into rows. */
import { textAt, type TextTableBuilder } from '../../../../kernels/network/text-table.ts';
import { LIMITS } from '../../toolkit/basics/limits.ts';
import { BadFile, counted, quote } from '../../toolkit/basics/messages.ts';
import { ERROR, NUMBER, TEXT, type CellKind } from '../../toolkit/table/table.ts';
import type { RowFiller } from '../../toolkit/table/typed-table.ts';
import { dateText, durationText, isDuration, type DateStyle } from './dates.ts';
import type { Attributes, Package, PartReader } from './package.ts';
import { RichText, unescaped } from './strings.ts';

/** What the sheets of a workbook share. */
export interface Book {
  readonly parts: Package;
  readonly strings: TextTableBuilder;
  readonly dateStyles: readonly DateStyle[];
  readonly from1904: boolean;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** The column of a reference such as "AB12", from 0. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) >= 0x41; i++) column = 26 * column + (reference.charCodeAt(i) & 0x1f);
  return column - 1;
}

export class SheetReader implements PartReader {
  private readonly book: Book;
  private readonly rows: RowFiller;
  private readonly inline = new RichText();
  private inData = false;
  private line = 0;
  private column = -1;
  private cell: Attributes = {};
  private element = '';
  private value = '';
  private formula: string | null = null;

  private readonly merges: ReadonlyMap<string, number>;
  /** The merged cells that began above, by rising column, and how many of them this row has passed. */
  private merged: { column: number; first: number; last: number; text: string; kind: CellKind }[] = [];
  private passed = 0;
  private filled = false;

  constructor(book: Book, rows: RowFiller, merges: ReadonlyMap<string, number>) {
    this.merges = merges;
    this.book = book;
    this.rows = rows;
  }

  open(name: string, attributes: Attributes): void {
    if (name === 'sheetData') this.inData = true;
    if (!this.inData) return;
    this.element = name;
    if (name === 'c') {
      const column = attributes.r === undefined ? this.column + 1 : columnOf(attributes.r);
      if (column <= this.column) throw this.book.parts.damaged(`the cells of row ${this.line} are out of order`);
      this.column = column;
      this.cell = attributes;
      this.value = '';
      this.formula = null;
    } else if (name === 'row') {
      const line = Number(attributes.r ?? this.line + 1);
      if (line >>> 0 !== line || line <= this.line) {
        throw this.book.parts.damaged(`the row after row ${this.line} is out of order`);
      }
      this.line = line;
      this.passed = 0;
      this.filled = false;
      if (this.merged.length > 0) {
        this.merged = this.merged.filter(({ last }) => last >= line).sort((a, b) => a.column - b.column);
      }
      this.column = -1;
    } else if (name === 'f') this.formula = '';
    else this.inline.open(name);
  }

  text(text: string): void {
    if (this.element === 'v') this.value += text;
    else if (this.element === 'f') this.formula = text;
    else this.inline.text(text);
  }

  close(name: string): void {
    if (!this.inData) return;
    this.element = '';
    if (name === 'c') this.closeCell();
    else if (name === 'row') this.closeRow();
    else if (name === 'sheetData') this.inData = false;
    else this.inline.close(name);
  }

  private closeRow(): void {
    if (this.filled) this.repeatMerged(Infinity);
    this.rows.end(this.line);
  }

  private repeatMerged(before: number): void {
    for (; this.passed < this.merged.length; this.passed++) {
      const { column, first, text, kind } = this.merged[this.passed];
      if (column >= before || first === this.line) return;
      this.rows.put(column, text, kind);
    }
  }

  private closeCell(): void {
    const { book, value, formula } = this;
    const { t: type = 'n', s: style = 0 } = this.cell;
    const inline = this.inline.take();
    if (type === 'inlineStr' || type === 'str') return this.put(inline || unescaped(value), TEXT);
    // A program that writes formulas leaves their values for a spreadsheet to work out.
    if (value === '') return this.put(formula === null ? '' : `=${formula}`, ERROR);
    if (type === 's') {
      const index = Number(value);
      if (index >>> 0 === index && index < book.strings.count) return this.put(textAt(book.strings, index), TEXT);
      throw book.parts.damaged(`row ${this.line} refers to the missing string ${quote(value)}`);
    }
    if (type === 'b') return this.put(value === '1' || value === 'true' ? 'true' : 'false', TEXT);
    if (type === 'd') return this.put(value, TEXT);
    const number = Number(value);
    if (type !== 'n' || !DECIMAL.test(value.trim()) || !Number.isFinite(number)) return this.put(value, ERROR);
    const shown = book.dateStyles[Number(style)];
    if (shown === 'time' && isDuration(number)) return this.put(durationText(number), TEXT);
    if (shown) return this.put(dateText(number, book.from1904), TEXT);
    // Excel writes 1.1 as 1.1000000000000001. Whole numbers keep their digits, because they may be long ids.
    this.put(/^-?\d+$/.test(value) ? value : String(number), NUMBER);
  }

  private put(text: string, kind: CellKind): void {
    if (text === '') return;
    if (this.column >= LIMITS.columns) {
      throw new BadFile(this.book.parts.file, this.line, `the row has more than ${counted(LIMITS.columns, 'cell')}.`);
    }
    this.repeatMerged(this.column);
    this.rows.put(this.column, text, kind);
    this.filled = true;
    const last = this.merges.size > 0 ? this.merges.get(this.cell.r ?? '') : undefined;
    if (last) this.merged.push({ column: this.column, first: this.line, last, text, kind });
  }
}
