/** The rows of a TNTP network: two nodes and the link's attributes, set apart by tabs or blanks and ended by `;`. */
import { shortRow, warnIfUnended } from '../../toolkit/text/fields.ts';
import type { ReadJob } from '../../toolkit/contract/format.ts';
import { LIMITS } from '../../toolkit/basics/limits.ts';
import { quote } from '../../toolkit/basics/messages.ts';
import type { ColumnBuilder } from '../../toolkit/network/column-builder.ts';
import { TableRow } from '../../toolkit/table/table.ts';
import { TAB } from '../../toolkit/text/blocks.ts';
import { DecimalParser } from '../../toolkit/text/decimal-parser.ts';
import type { LineScanner } from '../../toolkit/text/lines.ts';

const [SEMICOLON, ZERO, NINE] = Buffer.from(';09');
const STANDARD = 'init_node term_node capacity length free_flow_time b power speed toll link_type'.split(' ');
const COLUMN_LINE = /^~\s*(init|tail|from|start|source|a\b)/i;

/** The names in a `~` line, if it is the one that names the columns. */
export function columnNames(comment: string): string[] | null {
  if (!COLUMN_LINE.test(comment)) return null;
  const text = comment.slice(1).replace(/;$/, '').trim();
  const joined = text.replace(/(?<=\w) (?=node\b|flow\b|time\b|limit\b|type\b|\()/gi, '_');
  const names = text.includes('\t') ? text.split('\t') : joined.split(' ');
  return names.map((name) => name.trim()).filter(Boolean);
}

export class LinkReader {
  /** Bad ones too. */
  rows = 0;
  highestNode = 0;
  private readonly job: ReadJob;
  private readonly names: string[] | null;
  private readonly parser = new DecimalParser();
  private readonly row = new TableRow();
  /** For each field of the row, how many tabs stand before it. */
  private readonly tabs = new Int32Array(LIMITS.columns);
  private columns: ColumnBuilder[] = [];
  private weightCell = -1;
  private width = 0;
  private closed = false;

  constructor(job: ReadJob, names: string[] | null) {
    this.job = job;
    this.names = names && names.length > 1 ? names : null;
  }

  /** `scanner` is at the line's first field. */
  readLine(scanner: LineScanner): void {
    const { job, row, parser } = this;
    const { builder } = job;
    const { line, bytes } = scanner;
    const closedAbove = this.closed;
    this.split(scanner);
    if (row.count === 0) return;
    if (this.rows++ === 0) this.plan();
    if (scanner.unended && closedAbove && !this.closed) return shortRow(job, scanner, 'FROM TO … ;');
    if (row.count < this.width) this.restoreEmptyCells();
    if (row.count !== this.width) {
      return builder.notes.badRow(line, `the row has ${row.count} fields where the links have ${this.width}`);
    }
    const { starts, ends } = row;
    const from = this.node(0);
    const to = this.node(1);
    if (from < 0 || to < 0) {
      return builder.notes.badRow(line, `the node ${quote(row.text(from < 0 ? 0 : 1))} is not a whole number`);
    }
    const cell = this.weightCell;
    if (row.has(cell) && Number.isNaN(parser.parse(bytes, starts[cell], ends[cell]))) {
      const cause = `the weight ${quote(row.text(cell))} in ${quote(this.columns[cell - 2].name)}`;
      return builder.notes.badRow(line, `${cause} cannot be read as a number`);
    }

    this.highestNode = Math.max(this.highestNode, from, to);
    const u = builder.vertices.intern(bytes, starts[0], ends[0]);
    const edge = builder.addEdge(u, builder.vertices.intern(bytes, starts[1], ends[1]), line);
    for (let i = 2; i < this.width; i++) {
      const column = this.columns[i - 2];
      if (column.fault || !row.has(i)) continue;
      const value = parser.parse(bytes, starts[i], ends[i]);
      if (Number.isNaN(value)) column.reject(line, row.text(i));
      else column.set(edge, value, parser.lossy);
    }
    if (!this.closed) warnIfUnended(job, scanner);
  }

  private plan(): void {
    const { builder } = this.job;
    const byPlace = Array.from({ length: Math.max(2, this.row.count) }, (_, i) => STANDARD[i] ?? `column ${i + 1}`);
    const names = (this.names ?? byPlace).map((name, i, all) => (all.indexOf(name) < i ? `${name} (${i + 1})` : name));
    this.width = names.length;
    this.columns = names.slice(2).map((name) => builder.column(name));
    [builder.notes.reading.fromColumn, builder.notes.reading.toColumn] = names;
    const weight = builder.chooseWeight(this.columns.map(({ name }) => ({ name, holds: 'numbers' })));
    if (weight) this.weightCell = 2 + this.columns.indexOf(weight);
  }

  private split(scanner: LineScanner): void {
    const { row, tabs } = this;
    const { bytes } = scanner;
    let at = scanner.start;
    let passed = 0;
    row.bytes = bytes;
    row.count = 0;
    do {
      for (; at < scanner.start; at++) if (bytes[at] === TAB) passed++;
      at = scanner.end;
      this.closed = bytes[at - 1] === SEMICOLON;
      tabs[row.count] = passed;
      row.starts[row.count] = scanner.start;
      row.ends[row.count] = this.closed ? at - 1 : at;
      if (row.ends[row.count] > scanner.start) row.count++;
    } while (row.count < LIMITS.columns - 1 && scanner.next());
    tabs[row.count] = passed;
  }

  /** Two tabs in a row stand around an empty cell, if that gives the row its width. Elsewhere they only align. */
  private restoreEmptyCells(): void {
    const { row, tabs, width } = this;
    const { count, starts, ends } = row;
    if (tabs[count - 1] >= width || (tabs[count - 1] < width - 1 && tabs[count] !== width)) return;
    for (let i = 1; i < count; i++) if (tabs[i] === tabs[i - 1]) return;
    for (let cell = width - 1, field = count - 1; cell > 0; cell--) {
      if (tabs[field] === cell) {
        starts[cell] = starts[field];
        ends[cell] = ends[field--];
      } else starts[cell] = ends[cell] = 0;
    }
    row.count = width;
  }

  /** The number in a cell, or -1. */
  private node(cell: number): number {
    const { bytes, starts, ends } = this.row;
    let value = 0;
    for (let at = starts[cell]; at < ends[cell]; at++) {
      if (bytes[at] < ZERO || bytes[at] > NINE) return -1;
      value = 10 * value + bytes[at] - ZERO;
    }
    return this.row.has(cell) ? value : -1;
  }
}
