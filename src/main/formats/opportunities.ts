/** Reads what there is to reach: a file of points, or a table whose rows name vertices. */
import type { Point } from '../../shared/points.ts';
import { option } from '../system/job.ts';
import { NoCoordinates, pointNotes, readPointLayer } from './point-file.ts';
import { openTable } from './readers/csv/open-table.ts';
import { openVertexSheet, xlsx } from './readers/xlsx/xlsx.ts';
import { LIMITS } from './toolkit/basics/limits.ts';
import { BadFile, counted, quote } from './toolkit/basics/messages.ts';
import { plainName } from './toolkit/basics/names.ts';
import { numbersIn } from './toolkit/layer/field-numbers.ts';
import { Field, type LayerJob } from './toolkit/layer/layer.ts';
import { openSource, type Source } from './toolkit/source/bytes.ts';
import type { ReadContext } from './toolkit/source/context.ts';
import { openingOf, openText } from './toolkit/source/text.ts';
import { MAX_TITLE_ROWS } from './toolkit/table/layout.ts';
import type { SampleRow, Table } from './toolkit/table/table.ts';

const ID_COLUMNS = ['vertex', 'vertexid', 'node', 'nodeid', 'id'];

/** Each list has an entry for each row. */
export interface OpportunityTable {
  readonly lines: readonly number[];
  /** A point's name, or a vertex's id or label. */
  readonly ids: readonly string[];
  readonly points?: readonly Point[];
  readonly amounts: number[];
  readonly warnings: string[];
}

export interface OpportunityColumns {
  /** Without one, each row counts 1. */
  readonly value?: string;
  /** What to call points, in place of their ids. */
  readonly name?: string;
}

/** The rows of either kind of file. */
interface Listed extends Omit<OpportunityTable, 'amounts'> {
  readonly fields: readonly Field[];
}

type IsVertex = (text: string) => boolean;

const isIdColumn = (name: string): boolean => ID_COLUMNS.includes(plainName(name));

async function openVertexTable(
  source: Source,
  context: ReadContext,
  notes: LayerJob['notes'],
  isVertex: IsVertex,
): Promise<Table> {
  if (xlsx.recognises(await openingOf(source), source)) return openVertexSheet(source, context);
  const text = await openText(source, {}, notes.onEncoding);
  const [first] = text.head.toString('utf8', 0, 1024).split(/[\r\n]/);
  // In a bare list, a blank is part of a name.
  return openTable(text, isVertex(first) || ID_COLUMNS.includes(first.toLowerCase()) ? '\t' : undefined);
}

/** Rows above a header that names the vertices' column are a title. */
function firstRow({ sample }: Table, isVertex: IsVertex): SampleRow | undefined {
  const rows = sample.filter((row) => !row.comment || isVertex(row.cells[0])).slice(0, MAX_TITLE_ROWS);
  const known = rows.find(({ cells }) => isVertex(cells[0] ?? '') || cells.some(isIdColumn));
  return known?.cells.some(isIdColumn) ? known : rows.at(0);
}

/** The first column has the vertices, unless another is called so. `isVertex` tells a first row from a header. */
async function readVertexRows(
  file: string,
  value: string | undefined,
  context: ReadContext,
  isVertex: IsVertex,
): Promise<Listed> {
  const source = await openSource(file, context);
  const notes = pointNotes(source.file);
  const table = await openVertexTable(source, context, notes, isVertex);
  const { cells = [], line = 0 } = firstRow(table, isVertex) ?? {};
  const isHeader = cells.length > 0 && (!isVertex(cells[0]) || cells.some(isIdColumn));
  if (isHeader && cells.length === 1 && !isIdColumn(cells[0]))
    notes.warn(`The first opportunity, ${quote(cells[0])}, is no vertex, and was taken for a header.`);
  const fields = cells.map((cell, i) => new Field((isHeader && cell) || `column ${i + 1}`));
  const idAt =
    ID_COLUMNS.map((name) => fields.findIndex((field) => plainName(field.name) === name)).find((at) => at >= 0) ?? 0;
  const valueAt =
    value === undefined || fields.length === 0 ? -1 : fields.indexOf(columnOf(file, fields, value, option('value')));
  const [lines, ids]: [number[], string[]] = [[], []];
  await table.forEach((row) => {
    if ((isHeader && row.line <= line) || (row.comment && !isVertex(row.text(0)))) return;
    if (row.width() > fields.length)
      throw new BadFile(file, row.line, `the row has ${row.width()} cells where the table has ${fields.length}.`);
    if (ids.length === LIMITS.features)
      throw new BadFile(file, row.line, `it has more than ${counted(ids.length, 'row')}.`);
    if (valueAt >= 0) fields[valueAt].set(ids.length, row.text(valueAt).trim());
    lines.push(row.line);
    ids.push(row.text(idAt).trim());
  });
  if (ids.length === 0) throw new BadFile(file, null, 'it lists no points and no vertices of the graph.');
  return { lines, ids, fields, warnings: notes.warnings };
}

async function readPointRows(file: string, context: ReadContext): Promise<Listed | null> {
  const read = await readPointLayer(file, context).catch((error: unknown) => {
    if (error instanceof NoCoordinates) return null;
    throw error;
  });
  if (!read) return null;
  const { layer, points, warnings } = read;
  return {
    lines: layer.features.map(({ line }) => line),
    ids: points.map(({ id }) => id),
    points,
    fields: layer.fields,
    warnings,
  };
}

function columnOf(file: string, fields: readonly Field[], name: string, flag: string): Field {
  const field =
    fields.find((field) => field.name === name) ?? fields.find((field) => plainName(field.name) === plainName(name));
  if (field) return field;
  const known = fields.map((field) => quote(field.name)).join(', ') || 'none';
  throw new BadFile(file, null, `there is no column ${quote(name)} for ${flag}. Its columns are: ${known}.`);
}

/** NaN where a cell is empty. */
function amountsOf(file: string, lines: readonly number[], field: Field): number[] {
  const { values, words } = numbersIn(field);
  return lines.map((line, i) => {
    const [text, amount] = [field.textOf(i), values[field.codeOf(i)]];
    if (!words.has(text) && !(amount < 0) && amount !== Infinity) return amount;
    throw new BadFile(file, line, `${quote(text)} in ${quote(field.name)} is not a number of 0 or more.`);
  });
}

export async function opportunityColumns(file: string, context: ReadContext, isVertex: IsVertex): Promise<string[]> {
  const { fields } = (await readPointRows(file, context)) ?? (await readVertexRows(file, undefined, context, isVertex));
  return fields.map(({ name }) => name);
}

export async function readOpportunities(
  file: string,
  { value, name }: OpportunityColumns,
  context: ReadContext,
  isVertex: IsVertex,
): Promise<OpportunityTable> {
  const { lines, ids, points, fields, warnings } =
    (await readPointRows(file, context)) ?? (await readVertexRows(file, value, context, isVertex));
  if (name !== undefined && !points)
    throw new BadFile(file, null, `it lists vertices, which go by their ids. Leave out ${option('name')}.`);
  const names = name === undefined ? null : columnOf(file, fields, name, option('name'));
  const amounts = value === undefined ? null : amountsOf(file, lines, columnOf(file, fields, value, option('value')));
  const empty = amounts?.filter(Number.isNaN).length ?? 0;
  if (empty > 0)
    warnings.push(`${counted(empty, 'opportunity has', 'opportunities have')} no "${value}", which counts as 0.`);
  return {
    lines,
    ids: names ? ids.map((id, row) => names.textOf(row) || id) : ids,
    points,
    amounts: amounts?.map((amount) => amount || 0) ?? new Array<number>(ids.length).fill(1),
    warnings,
  };
}
