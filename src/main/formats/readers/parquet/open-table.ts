/** A Parquet file as a table, read a row group at a time. */
import { z } from 'zod';
import type { FileMetaData } from 'hyparquet';
import { parquetMetadata, parquetSchema, type RowGroup, type SchemaTree } from 'hyparquet';
import { LIMITS, MIB } from '../../toolkit/basics/limits.ts';
import { BadFile, counted, quote } from '../../toolkit/basics/messages.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import type { ReadContext } from '../../toolkit/source/context.ts';
import { readRange, type Stored } from '../../toolkit/source/stored.ts';
import { openText } from '../../toolkit/source/text.ts';
import type { Table } from '../../toolkit/table/table.ts';
import { typedTable, type RowFiller } from '../../toolkit/table/typed-table.ts';
import { pagesOf, type Page } from './pages.ts';
import { cellTypeOf, type CellType } from './values.ts';
import { option } from '../../../system/job.ts';

/** The length of the metadata, and the mark. */
const TRAILER_BYTES = 8;
const ROWS_PER_CHECKPOINT = 65536;

interface Column {
  readonly name: string;
  readonly schemaPath: SchemaTree[];
  readonly type: CellType;
}

function unreadable(file: string, row: number | null, what: string, error: unknown): BadFile {
  // Where the decoder merely trips over bad bytes, its message is about its own code, and tells a user nothing.
  const explained = error instanceof Error && error.name === 'Error' && !error.message.includes('undefined');
  const cause = explained ? error.message.replace(/\p{Cc}/gu, ' ').slice(0, 100) : 'it is not valid Parquet';
  return new BadFile(
    file,
    row,
    `${what} cannot be read (${cause}). If the file is damaged, download or copy it again.`,
  );
}

async function readFooter(source: Source, stored: Stored): Promise<{ metadata: FileMetaData; root: SchemaTree }> {
  const { file } = source;
  const trailer = await readRange(stored, stored.size - TRAILER_BYTES, stored.size);
  const mark = trailer.toString('latin1', 4);
  if (mark === 'PARE') throw new BadFile(file, null, 'the Parquet file is encrypted. Save it without encryption.');
  if (source.head.toString('latin1', 0, 4) !== 'PAR1') {
    // This names what the file is instead, where that is known.
    await openText(source, { asciiOnly: true });
    throw new BadFile(
      file,
      null,
      `this is text, not a Parquet file. If it is a table, give ${option('format', 'csv')}.`,
    );
  }
  if (mark !== 'PAR1') throw new BadFile(file, null, 'the Parquet file is cut off. Download or copy it again.');
  const length = trailer.readUInt32LE(0) + TRAILER_BYTES;
  if (length > Math.min(stored.size, LIMITS.indexBytes)) {
    throw new BadFile(file, null, `the Parquet footer is damaged, or is over ${LIMITS.indexBytes / MIB} MiB.`);
  }
  const footer = new Uint8Array(await readRange(stored, stored.size - length, stored.size));
  try {
    const metadata = parquetMetadata(footer.buffer);
    const rows = metadata.row_groups.reduce((sum, group) => sum + group.num_rows, 0n);
    if (rows !== metadata.num_rows) throw new Error(`it declares ${metadata.num_rows} rows and lists ${rows}`);
    if (metadata.schema.slice(1).some(({ name }) => typeof name !== 'string')) throw new Error('a column has no name');
    return { metadata, root: parquetSchema(metadata) };
  } catch (error) {
    throw unreadable(file, null, 'the Parquet footer', error);
  }
}

export async function openParquet(source: Source, context: ReadContext, warn: (text: string) => void): Promise<Table> {
  const { file } = source;
  const stored = await source.stored();
  const { metadata, root } = await readFooter(source, stored);
  const total = Number(metadata.num_rows);
  if (total > LIMITS.edges || root.children.length > LIMITS.columns) {
    const limits = `${counted(LIMITS.edges, 'row')} and ${counted(LIMITS.columns, 'column')}`;
    throw new BadFile(file, null, `the table is over the limits of ${limits}.`);
  }
  const columns = root.children.flatMap((child): Column[] => {
    const { name, repetition_type } = child.element;
    const type = child.children.length === 0 && repetition_type !== 'REPEATED' ? cellTypeOf(child.element) : null;
    if (!type) warn(`The column ${quote(name)} holds neither plain numbers nor text, and is left out.`);
    return type ? [{ name, schemaPath: [root, child], type }] : [];
  });
  if (columns.length === 0) throw new BadFile(file, null, 'no column holds plain numbers or text.');

  async function scan(rows: RowFiller, sampling: boolean): Promise<void> {
    let line = 0;
    for (const group of metadata.row_groups) {
      const end = line + Number(group.num_rows);
      if (end === line) continue;
      const cursors: Cursor[] = [];
      for (const column of columns) cursors.push(await openCursor(file, stored, group, column, line + 1));
      for (const first = line; line < end;) {
        if ((line - first) % ROWS_PER_CHECKPOINT === 0) {
          context.checkpoint();
          if (!sampling) context.progress(line / total);
        }
        line++;
        for (let i = 0; i < columns.length; i++) rows.put(i, cursors[i](line), columns[i].type.kind);
        rows.end(line);
      }
    }
  }
  const names = columns.map(({ name }) => name);
  return { ...(await typedTable(file, scan, names)), crs: systemOf(metadata) };
}

const geoMetadata = z.object({
  primary_column: z.string(),
  columns: z.record(z.string(), z.object({ crs: z.unknown().optional() })),
});
const identified = z.object({ id: z.object({ authority: z.string(), code: z.union([z.string(), z.number()]) }) });

/** What GeoParquet says of its main column of shapes: a code, or else the PROJJSON itself. */
function systemOf({ key_value_metadata: pairs }: FileMetaData): string | undefined {
  try {
    const { primary_column, columns } = geoMetadata.parse(
      JSON.parse(pairs?.find(({ key }) => key === 'geo')?.value ?? ''),
    );
    const { crs } = columns[primary_column];
    const id = identified.safeParse(crs).data?.id;
    return id ? `${id.authority}:${id.code}` : crs ? JSON.stringify(crs) : undefined;
  } catch {
    return undefined;
  }
}

/** Gives a column's next cell. It is told the row for its refusals. */
type Cursor = (row: number) => string;

async function openCursor(
  file: string,
  stored: Stored,
  group: RowGroup,
  column: Column,
  first: number,
): Promise<Cursor> {
  const what = `the column ${quote(column.name)}`;
  const { element } = column.schemaPath[1];
  const chunk = group.columns.find(({ meta_data }) => meta_data?.path_in_schema?.[0] === column.name);
  const meta = chunk?.meta_data;
  // Some writers give 0 for a dictionary that is not there.
  const start = Number(meta?.dictionary_page_offset || meta?.data_page_offset);
  const end = start + Number(meta?.total_compressed_size);
  const inFile = Number.isInteger(start) && Number.isInteger(end) && start > 0 && end <= stored.size;
  const fits = inFile && group.num_rows > 0n && !chunk?.file_path;
  if (!meta || !fits || meta.type !== element.type || meta.num_values !== group.num_rows) {
    throw unreadable(file, first, what, new Error('the footer does not fit the file'));
  }
  if (end - start > LIMITS.heldBytes) {
    throw new BadFile(file, first, `${what} takes over ${LIMITS.heldBytes / MIB} MiB. Save smaller row groups.`);
  }
  const pages = pagesOf(await readRange(stored, start, end), meta, column.schemaPath);
  let page: Page = [];
  let at = 0;
  return (row) => {
    try {
      if (at === page.length) [page, at] = [pages.next().value ?? [], 0];
      const value = page[at++];
      if (value === undefined) throw new Error('a value is missing');
      return value === null ? '' : column.type.text(value);
    } catch (error) {
      throw unreadable(file, row, what, error);
    }
  };
}
