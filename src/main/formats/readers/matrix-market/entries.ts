/** The body of a Matrix Market file, in which entry (i, j) is the arc from i to j. */
import {
  checkCount,
  FieldParser,
  notAVertex,
  shortRow,
  warnIfUnended,
  type Declared,
} from '../../toolkit/text/fields.ts';
import type { ReadJob } from '../../toolkit/contract/format.ts';
import { BadFile, counted, quote } from '../../toolkit/basics/messages.ts';
import type { ColumnBuilder } from '../../toolkit/network/column-builder.ts';
import { WEIGHT } from '../../toolkit/network/weight-choice.ts';
import type { LineScanner } from '../../toolkit/text/lines.ts';
import type { Banner } from './banner.ts';
import { option } from '../../../system/job.ts';

export class EntryReader {
  private readonly job: ReadJob;
  private readonly banner: Banner;
  private readonly parser = new FieldParser();
  private readonly weights: ColumnBuilder | null;
  private readonly form: string;
  private readonly rows: number;
  private readonly columns: number;
  /** The vertex of the first column: 0, unless rows and columns are different vertices. */
  private readonly firstColumn: number;
  private readonly declared: Declared;
  private entries = 0;
  private zeros = 0;
  /** The next cell of an array. */
  private row: number;
  private column = 0;

  /** `scanner` is at the line that gives the size. */
  constructor(job: ReadJob, banner: Banner, scanner: LineScanner) {
    const { source, builder } = job;
    const { array, field, symmetry } = banner;
    const size = (array ? /^(\d+)\s+(\d+)$/ : /^(\d+)\s+(\d+)\s+(\d+)$/).exec(scanner.text());
    if (!size) {
      const reason = `expected "ROWS COLUMNS${array ? '' : ' ENTRIES'}", but found ${quote(scanner.text())}.`;
      throw new BadFile(source.file, scanner.line, reason);
    }
    const [rows, columns, listed] = size.slice(1).map(Number);
    if (rows !== columns && symmetry !== 'general') {
      throw new BadFile(source.file, scanner.line, `a ${symmetry} matrix is square, not ${rows} by ${columns}.`);
    }
    this.job = job;
    this.banner = banner;
    this.rows = rows;
    this.columns = columns;
    this.firstColumn = rows === columns ? 0 : rows;
    this.row = this.topRow();
    const cells = symmetry === 'general' ? rows * columns : (rows * (rows + (symmetry === 'symmetric' ? 1 : -1))) / 2;
    this.declared = { count: array ? cells : listed, by: `line ${scanner.line}` };
    this.form = field === 'pattern' ? 'ROW COLUMN' : 'ROW COLUMN VALUE';
    this.weights = field === 'pattern' ? null : builder.column(WEIGHT);
    builder.expect(this.firstColumn + columns, this.declared.count, scanner.line);
    builder.declareDirected(symmetry !== 'symmetric');
    builder.chooseWeight(this.weights ? [{ name: WEIGHT, holds: 'numbers' }] : []);
    if (rows === columns) builder.vertices.numberFrom(1, rows);
    else this.nameRowsAndColumns();
  }

  /** `scanner` is at the line's first field. */
  readLine(scanner: LineScanner): void {
    if (this.banner.array) {
      do this.readCell(scanner);
      while (scanner.next());
    } else this.readEntry(scanner);
    warnIfUnended(this.job, scanner);
  }

  finish(lines: number): void {
    checkCount(this.job.source.file, lines, this.entries, this.declared, 'entry', 'entries');
    if (this.zeros === 0) return;
    const zeros = counted(this.zeros, 'zero in the array is', 'zeros in the array are');
    this.job.builder.notes.warn(`${zeros} read as no edge. For edges of weight 0, use the coordinate layout.`);
  }

  private nameRowsAndColumns(): void {
    const { rows, columns, job } = this;
    for (let vertex = 0; vertex < rows + columns; vertex++) {
      if (vertex % 2 ** 16 === 0) job.context.checkpoint();
      job.builder.vertices.internText(vertex < rows ? `r${vertex + 1}` : `c${vertex - rows + 1}`);
    }
    const reading = `The matrix is not square, so its arcs run from rows r1 to r${rows} to columns c1 to c${columns}.`;
    job.builder.notes.warn(`${reading} With ${option('directed', false)} they run both ways.`);
  }

  /** Where the current column of an array starts: only the lower triangle is stored when the upper one follows. */
  private topRow(): number {
    const { symmetry } = this.banner;
    return symmetry === 'general' ? 0 : this.column + (symmetry === 'symmetric' ? 0 : 1);
  }

  private readCell(scanner: LineScanner): void {
    if (++this.entries > this.declared.count) return;
    const { row, column } = this;
    if (++this.row === this.rows) {
      this.column++;
      this.row = this.topRow();
    }
    const value = this.value(scanner);
    if (value === 0) this.zeros++;
    else if (!Number.isNaN(value)) this.add(row, column, value, scanner.line);
  }

  private readEntry(scanner: LineScanner): void {
    const { job, rows, columns } = this;
    const { notes } = job.builder;
    const { line, digits: row } = scanner;
    this.entries++;
    if (!scanner.next()) return shortRow(job, scanner, this.form);
    const column = scanner.digits;
    if (row < 1 || row > rows) return notes.badRow(line, notAVertex(scanner.text().split(/\s/, 1)[0], rows, 'row'));
    if (column < 1 || column > columns) return notes.badRow(line, notAVertex(scanner.field(), columns, 'column'));
    if (this.weights && !scanner.next()) return shortRow(job, scanner, this.form);
    const value = this.weights ? this.value(scanner) : 1;
    if (Number.isNaN(value)) return;
    if (scanner.next()) return notes.badRow(line, `${quote(scanner.text())} has more fields than "${this.form}"`);
    this.add(row - 1, column - 1, value, line);
  }

  /** NaN once the row has been reported as bad. */
  private value(scanner: LineScanner): number {
    let value = this.parser.read(scanner);
    // Fortran writes the exponent of a double with a D.
    if (Number.isNaN(value)) value = this.parser.parseText(scanner.field().replace(/d/i, 'e'));
    const integer = this.banner.field === 'integer';
    if (integer ? Math.floor(value) === value : !Number.isNaN(value)) return value;
    const cause = `the weight ${quote(scanner.field())} cannot be read as ${integer ? 'an integer' : 'a number'}`;
    this.job.builder.notes.badRow(scanner.line, cause);
    return NaN;
  }

  private add(row: number, column: number, value: number, line: number): void {
    const { builder } = this.job;
    const skew = this.banner.symmetry === 'skew-symmetric';
    if (skew && (value === Infinity || (row === column && value !== 0))) {
      return builder.notes.badRow(line, 'a skew-symmetric matrix has only finite values, and zeros on its diagonal');
    }
    const edge = builder.addEdge(row, this.firstColumn + column, line);
    this.weights?.set(edge, value, this.parser.lossy);
    if (skew && row !== column) this.weights?.set(builder.addEdge(column, row, line), 0 - value, this.parser.lossy);
  }
}
