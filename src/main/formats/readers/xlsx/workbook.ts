/** A workbook as its sheets, each of them a table. */
import { option } from '../../../system/job.ts';
import { BadFile, partOf } from '../../toolkit/basics/messages.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import type { ReadContext } from '../../toolkit/source/context.ts';
import { openText } from '../../toolkit/source/text.ts';
import { isZip, openZip } from '../../toolkit/source/zip.ts';
import type { Table } from '../../toolkit/table/table.ts';
import { typedTable } from '../../toolkit/table/typed-table.ts';
import { readDateStyles } from './dates.ts';
import { readMerges } from './merged.ts';
import { Package } from './package.ts';
import { SheetReader, type Book } from './sheet.ts';
import { readSharedStrings } from './strings.ts';

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  table(): Promise<Table>;
}

export async function openWorkbook(source: Source, context: ReadContext): Promise<Sheet[]> {
  const { file } = source;
  if (!isZip(source.head)) {
    // This names what the file is instead, where that is known.
    await openText(source, { asciiOnly: true });
    throw new BadFile(file, null, `this is text, not a workbook. If it is a table, give ${option('format', 'csv')}.`);
  }
  const parts = new Package(file, await openZip(file, await source.stored()), context);
  const main = (await parts.relationships('')).find(({ type }) => type === 'officeDocument')?.path ?? 'xl/workbook.xml';
  if (!/workbook[^/]*\.xml$/i.test(main) || !parts.find(main)) throw notAWorkbook(parts);

  const related = await parts.relationships(main);
  const listed: { name: string; hidden: boolean; path: string }[] = [];
  let from1904 = false;
  await parts.read(main, {
    open(element, attributes) {
      const { name = '', state = 'visible', date1904 } = attributes;
      if (element === 'workbookPr') from1904 ||= date1904 === '1' || date1904 === 'true';
      if (element !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      const part = related.find((relationship) => relationship.id === id);
      if (!part || listed.length === related.length) throw parts.damaged('a sheet is missing');
      if (part.type === 'worksheet') listed.push({ name, hidden: state !== 'visible', path: part.path });
    },
  });

  const pathOf = (wanted: string): string | undefined => related.find(({ type }) => type === wanted)?.path;
  const strings = await readSharedStrings(parts, pathOf('sharedStrings'));
  const book: Book = { parts, strings, dateStyles: await readDateStyles(parts, pathOf('styles')), from1904 };
  return listed.map(({ name, hidden, path }) => ({
    name,
    hidden,
    async table() {
      const merges = await readMerges(parts, path);
      return typedTable(listed.length > 1 ? partOf(file, name) : file, (rows, sampling) =>
        parts.read(path, new SheetReader(book, rows, merges), !sampling),
      );
    },
  }));
}

function notAWorkbook(parts: Package): BadFile {
  const save = 'Save it as .xlsx or CSV.';
  let reason = 'this is a zip archive or a document with no workbook in it. Unpack it, or export its edges as CSV.';
  if (parts.find('xl/workbook.bin')) reason = `this is a binary workbook (.xlsb). ${save}`;
  if (parts.find('content.xml')) reason = `this is an OpenDocument file (.ods). ${save}`;
  return new BadFile(parts.file, null, reason);
}
