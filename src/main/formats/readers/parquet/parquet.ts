/** Edge tables in Apache Parquet. */
import type { Format } from '../../toolkit/contract/format.ts';
import { readTable } from '../../toolkit/lines/line-table.ts';
import type { Notes } from '../../toolkit/network/notes.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import type { ReadContext } from '../../toolkit/source/context.ts';
import type { Table } from '../../toolkit/table/table.ts';

export async function openParquetTable(
  source: Source,
  context: ReadContext,
  notes: Pick<Notes, 'warn'>,
): Promise<Table> {
  const { openParquet } = await import('./open-table.ts');
  return openParquet(source, context, (sentence) => notes.warn(sentence));
}

export const parquet: Format = {
  name: 'parquet',
  title: 'Edge table (Parquet)',
  extensions: ['.parquet', '.pq'],
  // Text may start with these letters too, as "PARENT,CHILD" does.
  recognises: (opening, { head }) => opening === '' && /^PAR[1E]/.test(head.toString('latin1', 0, 4)),
  read: async (job) => readTable(await openParquetTable(job.source, job.context, job.builder.notes), job),
};
