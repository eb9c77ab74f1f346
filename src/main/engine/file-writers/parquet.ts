/** Writes a table of ids and numbers as Parquet, a group of rows at a time. */
import type { ColumnList } from '../../../shared/questions.ts';
import { replaceFile } from '../../formats/toolkit/source/replace.ts';
import { checkpoint } from '../../system/job.ts';

const ROW_GROUP = 1 << 18;

const TYPES = {
  vertex: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  count: { type: 'INT32' },
  number: { type: 'DOUBLE' },
} as const;

type ParquetCell = string | number | null;

export interface ParquetTable {
  readonly columns: ColumnList;
  /** The columns that are never empty. */
  readonly required: readonly string[];
  readonly rows: number;
  /** The cells of some rows, by column. */
  group(first: number, size: number): ParquetCell[][];
}

export async function writeParquet(file: string, table: ParquetTable): Promise<void> {
  const { fileWriter, ParquetWriter } = await import('hyparquet-writer');
  const columns = Object.entries(table.columns);
  const fields = columns.map(([name, kind]) => ({
    name,
    ...TYPES[kind],
    repetition_type: table.required.includes(name) ? ('REQUIRED' as const) : ('OPTIONAL' as const),
  }));
  await replaceFile(file, async (draft) => {
    const schema = [{ name: 'root', num_children: fields.length }, ...fields];
    const writer = new ParquetWriter({ writer: fileWriter(draft), schema });
    for (let first = 0; first < table.rows; first += ROW_GROUP) {
      checkpoint();
      const cells = table.group(first, Math.min(ROW_GROUP, table.rows - first));
      const columnData = columns.map(([name], i) => ({ name, data: cells[i] }));
      await writer.write({ columnData, rowGroupSize: ROW_GROUP });
    }
    await writer.finish();
  });
}
