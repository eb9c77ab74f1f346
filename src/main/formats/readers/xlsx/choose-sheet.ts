/** Decides which sheet of a workbook has the edges, and which the vertices. */
import { BadFile, ChoiceOfPart, listOf, quote } from '../../toolkit/basics/messages.ts';
import { findName } from '../../toolkit/basics/names.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import { namesVertices } from '../../toolkit/source/members.ts';
import { namedEnds } from '../../toolkit/table/endpoints.ts';
import { MAX_TITLE_ROWS } from '../../toolkit/table/layout.ts';
import type { Table } from '../../toolkit/table/table.ts';
import { isVertexHeader } from '../../toolkit/table/vertices.ts';
import type { Sheet } from './workbook.ts';

interface OpenSheet {
  readonly name: string;
  readonly table: Table;
}

export interface SheetChoice {
  readonly edges: OpenSheet;
  readonly vertices: OpenSheet | null;
  /** Visible sheets with content that are not read. */
  readonly others: readonly string[];
}

const hasRow = ({ table }: OpenSheet, test: (cells: readonly string[]) => boolean): boolean =>
  table.sample.slice(0, MAX_TITLE_ROWS).some(({ cells }) => test(cells));
const listsEdges = (sheet: OpenSheet): boolean => hasRow(sheet, (cells) => namedEnds(cells).length > 0);
const listsVertices = (sheet: OpenSheet): boolean =>
  !listsEdges(sheet) && (namesVertices(sheet.name) || hasRow(sheet, isVertexHeader));

export async function filledSheets(file: string, sheets: readonly Sheet[]): Promise<OpenSheet[]> {
  const filled: OpenSheet[] = [];
  for (const sheet of sheets) {
    const table = sheet.hidden ? null : await sheet.table();
    if (table && table.sample.length > 0) filled.push({ name: sheet.name, table });
  }
  if (filled.length === 0) throw new BadFile(file, null, 'the workbook has no visible sheet with rows.');
  return filled;
}

export async function chooseSheets(source: Source, sheets: readonly Sheet[], part?: string): Promise<SheetChoice> {
  const { file, member } = source;
  const prefix = member === null ? '' : `${member}/`;
  const ask = (cause: string, among: readonly { name: string }[]): never => {
    const candidates = among.map(({ name }) => prefix + name);
    throw new ChoiceOfPart(file, cause, candidates);
  };
  const namesMember = member !== null && `/${member}`.toLowerCase().endsWith(`/${part?.toLowerCase()}`);
  if (part !== undefined && !namesMember) {
    const wanted = part.startsWith(prefix) ? part.slice(prefix.length) : part;
    const names = sheets.map(({ name }) => name);
    const found = findName(names, wanted);
    if (found < 0) return ask(`no sheet is called ${quote(wanted)}`, sheets);
    return { edges: { name: names[found], table: await sheets[found].table() }, vertices: null, others: [] };
  }

  const filled = await filledSheets(file, sheets);
  const unlisted = filled.filter((sheet) => !listsVertices(sheet));
  // A sheet of notes has one column.
  const tables = unlisted.filter(
    (sheet) => listsEdges(sheet) || hasRow(sheet, (cells) => cells.filter(Boolean).length > 1),
  );
  const named = tables.filter(listsEdges);
  const possible = [named, tables, filled].find((list) => list.length > 0) ?? filled;
  if (possible.length > 1) return ask('several sheets could hold the edges', [...new Set([...possible, ...tables])]);
  const [edges] = possible;
  const vertexSheets = filled.filter((sheet) => sheet !== edges && listsVertices(sheet));
  const vertices = vertexSheets.length === 1 ? vertexSheets[0] : null;
  const others = filled.filter((sheet) => sheet !== edges && sheet !== vertices).map(({ name }) => name);
  return { edges, vertices, others };
}

/** For a workbook that is given as the vertex file. */
export async function chooseVertexSheet(file: string, sheets: readonly Sheet[]): Promise<Table> {
  const filled = await filledSheets(file, sheets);
  const likely = filled.length === 1 ? filled : filled.filter(listsVertices);
  const named = likely.length === 1 ? likely : likely.filter(({ name }) => namesVertices(name));
  if (named.length === 1) return named[0].table;
  const names = listOf(filled.map(({ name }) => name));
  throw new BadFile(file, null, `any of ${names} could hold the vertices. Call that sheet, and no other, "nodes".`);
}
