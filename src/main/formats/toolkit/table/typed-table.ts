/** A table from a file whose cells have types, such as a workbook. Its cells become text, and keep their kind. */
import { TableRow, TEXT, type CellKind, type SampleRow, type Table } from './table.ts';

const SAMPLE_ROWS = 2000;

/** Fills one row after another, cell by cell from the left, and passes on those that are not blank. */
export class RowFiller {
  private readonly row = new TableRow();
  private length = 0;
  private readonly onRow: (row: TableRow) => void;

  constructor(onRow: (row: TableRow) => void) {
    this.onRow = onRow;
  }

  /** Cells that were passed over are empty. Blanks around the text are dropped, as they are in CSV. */
  put(cell: number, text: string, kind: CellKind = TEXT): void {
    const { row } = this;
    const room = this.length + 3 * text.length + 1;
    if (room > row.bytes.length) row.bytes = Buffer.concat([row.bytes], 2 * room);
    for (; row.count <= cell; row.count++) row.starts[row.count] = row.ends[row.count] = this.length;
    row.ends[cell] = this.length += row.bytes.write(text.trim(), this.length);
    row.kinds[cell] = kind;
  }

  end(line: number): void {
    this.row.line = line;
    if (this.row.width() > 0) this.onRow(this.row);
    this.row.count = this.length = 0;
  }
}

class SampleTaken extends Error {}

/** Reads the rows from the first. `sampling` says that it will be stopped early, and should show no progress. */
export type Scan = (rows: RowFiller, sampling: boolean) => Promise<void>;

export async function typedTable(file: string, scan: Scan, names?: readonly string[]): Promise<Table> {
  const sample: SampleRow[] = [];
  const sampler = new RowFiller((row) => {
    if (sample.push(row.sample()) === SAMPLE_ROWS) throw new SampleTaken();
  });
  await scan(sampler, true).catch((error: unknown) => {
    if (!(error instanceof SampleTaken)) throw error;
  });
  return {
    file,
    sample,
    names,
    typed: true,
    partial: sample.length === SAMPLE_ROWS,
    continental: false,
    forEach: (onRow) => scan(new RowFiller(onRow), false),
  };
}
