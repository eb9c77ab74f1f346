/** Edge tables in Excel workbooks (Office Open XML). */
import { option } from '../../../system/job.ts';
import { BadFile, listOf, quote } from '../../toolkit/basics/messages.ts';
import type { Format } from '../../toolkit/contract/format.ts';
import { readTable } from '../../toolkit/lines/line-table.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import type { ReadContext } from '../../toolkit/source/context.ts';
import { isZip } from '../../toolkit/source/zip.ts';
import type { Table } from '../../toolkit/table/table.ts';
import { readFoundVertexTable } from '../../toolkit/table/vertices.ts';
import { chooseSheets, chooseVertexSheet } from './choose-sheet.ts';
import type { Sheet } from './workbook.ts';

/** The container of .xls files, and of any workbook that has a password. */
const isCompoundFile = ({ head }: Source): boolean => head.toString('hex', 0, 4) === 'd0cf11e0';

export async function sheetsOf(source: Source, context: ReadContext): Promise<Sheet[]> {
  if (isCompoundFile(source)) {
    const kind = 'this is an old Excel workbook (.xls), or one with a password';
    throw new BadFile(source.file, null, `${kind}. Save it as .xlsx with no password, or as CSV.`);
  }
  const { openWorkbook } = await import('./workbook.ts');
  return openWorkbook(source, context);
}

export const openVertexSheet = async (source: Source, context: ReadContext): Promise<Table> =>
  chooseVertexSheet(source.file, await sheetsOf(source, context));

export const xlsx: Format = {
  name: 'xlsx',
  title: 'Edge table (Excel workbook)',
  extensions: ['.xlsx', '.xlsm'],
  // Any other zip archive has been opened by now, and the source is one of its members.
  recognises: (_, source) => isZip(source.head) || isCompoundFile(source),
  async read(job) {
    const { source, options, context, builder } = job;
    const { edges, vertices, others } = await chooseSheets(source, await sheetsOf(source, context), options.part);
    if (others.length > 0) {
      builder.notes.warn(
        `The edges are from the sheet ${quote(edges.name)}. To read ${listOf(others)}, give ${option('part')}.`,
      );
    }
    await readTable(edges.table, job);
    if (vertices && options.vertexFile === undefined) await readFoundVertexTable(vertices.table, edges.name, job);
  },
};
