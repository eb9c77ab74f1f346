/** Rows of cells, whatever file they came from. Everything else in this folder reads only these. */
import { LIMITS } from '../basics/limits.ts';

/** What a typed file says of a cell. A number is written with a point; an error is a formula that gave no value. */
export const [TEXT, NUMBER, ERROR] = [0, 1, 2] as const;
export type CellKind = typeof TEXT | typeof NUMBER | typeof ERROR;

/** One object serves for every row: cell `i` is the UTF-8 from `bytes[starts[i]]` up to `bytes[ends[i]]`. */
export class TableRow {
  bytes: Buffer = Buffer.alloc(0);
  readonly starts = new Int32Array(LIMITS.columns);
  readonly ends = new Int32Array(LIMITS.columns);
  readonly kinds = new Uint8Array(LIMITS.columns);
  count = 0;
  line = 0;
  comment = false;
  /** The file stops in this row, with no line end. */
  unended = false;

  has(cell: number): boolean {
    return cell >= 0 && cell < this.count && this.ends[cell] > this.starts[cell];
  }

  text(cell: number): string {
    return this.has(cell) ? this.bytes.toString('utf8', this.starts[cell], this.ends[cell]) : '';
  }

  /** The number of cells without the empty ones at the end. */
  width(): number {
    let width = this.count;
    while (width > 0 && !this.has(width - 1)) width--;
    return width;
  }

  sample(): SampleRow {
    const cells = Array.from({ length: this.width() }, (_, cell) => this.text(cell));
    return { line: this.line, comment: this.comment, cells, count: this.count };
  }
}

export interface SampleRow {
  readonly line: number;
  readonly comment: boolean;
  /** Without the empty ones at the end. */
  readonly cells: readonly string[];
  /** How many cells there are with those. */
  readonly count: number;
}

export interface Table {
  readonly file: string;
  /** The first rows that are not blank. */
  readonly sample: readonly SampleRow[];
  /** There may be more rows than the sample has. */
  readonly partial?: boolean;
  /** It was saved in the way of countries that write decimal commas, so that 1.234 may be a whole number. */
  readonly continental: boolean;
  /** Its cells have kinds, so its numbers say nothing about the decimal mark in its text. */
  readonly typed?: boolean;
  /** The columns' names, where the file keeps them apart from its rows. */
  readonly names?: readonly string[];
  /** The coordinate system of its shapes, where the file states one. */
  readonly crs?: string;
  /** Calls `onRow` for every row that is not blank, from the first. */
  forEach(onRow: (row: TableRow) => void): Promise<void>;
}

/** The most common value, and of equally common ones the greatest; 0 when there are none. */
export function mode(values: readonly number[]): number {
  const groups = [...Map.groupBy(values, (value) => value)];
  return groups.sort(([a, as], [b, bs]) => bs.length - as.length || b - a)[0]?.[0] ?? 0;
}
