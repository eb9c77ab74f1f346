/** Writes a table in the formats whose cells have types: Parquet and Excel's workbooks. */
import { writeFile } from 'node:fs/promises';
import { Refusal } from '../../../shared/problem.ts';
import { number } from '../../../shared/words.ts';
import type { FieldKind } from '../../formats/layers/layer.ts';
import { replaceFile } from '../../formats/toolkit/source/replace.ts';
import { checkpoint } from '../../system/job.ts';
import type { Value } from '../../formats/layers/layer.ts';

const ROW_GROUP = 1 << 18;
/** Excel's limit, without the header. */
const MOST_SHEET_ROWS = 1_048_575;
const PARQUET_TYPES = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  count: { type: 'INT32' },
  number: { type: 'DOUBLE' },
} as const;

export interface TypedTable {
  readonly columns: readonly { readonly name: string; readonly kind: FieldKind; readonly required?: boolean }[];
  readonly rows: number;
  /** The cells of some rows, by column. */
  group(first: number, size: number): Value[][];
}

export async function writeParquet(file: string, table: TypedTable): Promise<void> {
  const { fileWriter, ParquetWriter } = await import('hyparquet-writer');
  const fields = table.columns.map(({ name, kind, required }) => ({
    name,
    ...PARQUET_TYPES[kind],
    repetition_type: required ? ('REQUIRED' as const) : ('OPTIONAL' as const),
  }));
  await replaceFile(file, async (draft) => {
    const schema = [{ name: 'root', num_children: fields.length }, ...fields];
    const writer = new ParquetWriter({ writer: fileWriter(draft), schema });
    for (let first = 0; first < table.rows; first += ROW_GROUP) {
      checkpoint();
      const cells = table.group(first, Math.min(ROW_GROUP, table.rows - first));
      const columnData = fields.map(({ name }, i) => ({ name, data: cells[i] }));
      await writer.write({ columnData, rowGroupSize: ROW_GROUP });
    }
    await writer.finish();
  });
}

export function requireRoomInSheet(file: string, rows: number): void {
  if (rows <= MOST_SHEET_ROWS) return;
  const cause = `${file} would have ${number(rows)} rows, and a sheet holds ${number(MOST_SHEET_ROWS)}`;
  throw new Refusal('too-large', `${cause}. Write .csv or .parquet.`, { file, limit: MOST_SHEET_ROWS });
}

/** Text goes into cells of text, so a spreadsheet never takes it for a formula, a date or a number. */
export async function writeWorkbook(file: string, table: TypedTable): Promise<void> {
  requireRoomInSheet(file, table.rows);
  const { default: workbookOf } = await import('write-excel-file/node');
  const cells = table.group(0, table.rows);
  const rows = Array.from({ length: table.rows }, (_, row) => cells.map((column) => column[row]));
  const header = table.columns.map(({ name }) => ({ value: name, fontWeight: 'bold' as const }));
  const bytes = await workbookOf([header, ...rows], { sheet: 'Results', stickyRowsCount: 1 }).toBuffer();
  await replaceFile(file, (draft) => writeFile(draft, bytes));
}
