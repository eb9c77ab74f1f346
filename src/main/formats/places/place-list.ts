/** Reads a list of places, such as sources, targets or opportunities. Its rows are points, or they name vertices. */

import { Refusal } from '../../../shared/problem.ts';
import { option } from '../../system/job.ts';
import type { Position } from '../layers/layer.ts';
import { LIMITS } from '../toolkit/basics/limits.ts';
import { quote, lineWord, BadFile, counted } from '../toolkit/basics/messages.ts';
import { plainName } from '../toolkit/basics/names.ts';
import type { ToDegrees } from '../toolkit/layer/crs.ts';
import { innerPoint } from '../toolkit/layer/inner-point.ts';
import { Field } from '../toolkit/layer/layer.ts';
import { wktKind } from '../toolkit/layer/wkt.ts';
import { isIndexColumn, namedEnds } from '../toolkit/table/endpoints.ts';
import type { TableRow } from '../toolkit/table/table.ts';
import { findAxes } from './axes.ts';
import { coordinatesIn } from './degrees.ts';
import type { PlaceJob, Role, PlaceInput } from './job.ts';
import { locationsIn, degreesFor, type RowLocation } from './location.ts';
import { PlaceTable, BadRow, isTotal, openPlaceTable } from './place-table.ts';

const VERTEX_COLUMNS = ['vertex', 'vertexid', 'node', 'nodeid', 'id'];
/** What a list of one column may also be headed. */
const HEADING =
  /^(source|target|origin|destination|from|to|name|label|place|point|zone|station|stop|city|user|airport|code|osm|site)s?(id|name|code)?$/;
const NO_COLUMN = 'none';
const NO_PLACES = 'it lists no points and no vertices of the graph.';

interface ListedPlace {
  readonly line: number;
  /** A point's own id, or what the row calls a vertex. */
  readonly id: string;
  readonly label?: string;
  readonly position?: Position;
  /** A zone's rings. */
  readonly outline?: readonly (readonly number[])[];
}

export interface PlaceList {
  readonly file: string;
  readonly places: readonly ListedPlace[];
  readonly hasPoints: boolean;
  /** It is a project's layer, whose zones keep their outlines in a run. */
  readonly isLayer?: boolean;
  /** Every column but the coordinates, with a text for each place. */
  readonly fields: readonly (Pick<Field, 'name' | 'textOf'> & { readonly texts: readonly string[] })[];
  /** The points have no ids, and go by the numbers of their rows. */
  readonly numbered: boolean;
  /** For each place, its amount in the column that was asked for; NaN where that is empty. */
  readonly amounts: readonly number[];
  /** With `allAmounts`, the same for each field, or null where that holds anything else. */
  readonly amountsByField?: readonly (readonly number[] | null)[];
  readonly warnings: readonly string[];
}

export interface ListJob extends PlaceJob {
  /** Throws the refusal of a text that names no place. */
  readonly requirePlace: (text: string) => void;
}

const isVertexColumn = (name: string): boolean => VERTEX_COLUMNS.includes(plainName(name));

const listRole = ({ isPlace, options }: PlaceJob): Role => ({
  holds: 'places',
  isHeader: (cells) =>
    (findAxes(cells).length > 0 && !cells.every(isPlace)) ||
    cells.some(
      (cell) =>
        (isVertexColumn(cell) && (cells.length > 1 || !isPlace(cell))) ||
        cell === options.xColumn ||
        options.idColumn?.includes(cell),
    ),
  isData: (cells) =>
    isPlace(cells[0] ?? '') ||
    cells.filter((cell) => /^-?\d+[.,]\d+$/.test(cell)).length > 1 ||
    cells.some((cell) => wktKind(cell) !== undefined || coordinatesIn(cell) !== null),
});

const firstFound = (table: PlaceTable, names: readonly string[] = []): number =>
  names.map((name) => table.find(name)).find((column) => column >= 0) ?? -1;

/** -1 where points go by their row numbers. */
export function idColumnOf(table: PlaceTable): number {
  const { idColumn } = table.job.options;
  const named = firstFound(table, idColumn);
  if (named >= 0 || idColumn?.includes(NO_COLUMN)) return named;
  if (idColumn)
    table.report(
      `it has no column ${idColumn.map(quote).join(' or ')} for its ids. Its columns are: ${table.listed()}.`,
    );
  const isFull = (column: number): boolean => column >= 0 && table.sampleOf(column).length > 0;
  const own = ['id', 'fid'].map((name) => table.names.findIndex((other) => plainName(other) === name)).find(isFull);
  if (own !== undefined) return own;
  // A placemark or a waypoint is known by its name.
  const names = /\.(km[lz]|gpx)\b/i.test(table.file) ? table.layer?.find(['name']) : undefined;
  return names && names.texts.length > (table.layer?.features.length ?? 0) ? table.find(names.name) : -1;
}

function vertexColumnOf(table: PlaceTable): number {
  const { used, job } = table;
  const named = [
    firstFound(table, job.options.idColumn),
    ...VERTEX_COLUMNS.map((name) => table.names.findIndex((other) => plainName(other) === name)),
  ];
  const namesPlaces = (column: number): boolean => table.sampleOf(column).some(job.isPlace);
  const column =
    named.find((at) => at >= 0 && (at === named[0] || used.length === 1 || namesPlaces(at))) ??
    (used.length === 1 ? used[0] : undefined);
  if (column !== undefined) return column;
  const first = used.find((at) => !isIndexColumn(table.layout, at)) ?? 0;
  const decimals = used.filter((at) => table.sampleOf(at).some((cell) => /^-?\d+[.,]\d{4,}$/.test(cell)));
  if (namesPlaces(first) && decimals.length < 2) return first;
  const ways = `Give ${option('xColumn')} and ${option('yColumn')} for its coordinates, or ${option('idColumn')} for a column of the graph's vertices`;
  const wanted = job.options.xColumn ?? job.options.yColumn;
  const cause =
    wanted === undefined
      ? 'no column is known to hold coordinates or vertices'
      : `it does not have both of the columns that were given for coordinates`;
  return table.ask(`${cause}. ${ways}. Its columns are: ${table.listed()}.`, 'xColumn');
}

function chooseLocation(table: PlaceTable): RowLocation | null {
  const all = locationsIn(table);
  const first = all.at(0);
  const given = [table.job.options.xColumn, table.job.options.yColumn].filter((name) => name !== undefined);
  // The options serve all of a run's files, so one that lacks those columns is not refused.
  const lacking = given.filter((name) => table.find(name) < 0);
  if (first?.columns.length && lacking.length > 0)
    table.report(
      `it has no column ${lacking.map(quote).join(' or ')}, so its places are at ${table.listed(first.columns)}.`,
    );
  else if (first && all.length > 1)
    table.report(
      `the places are at ${table.listed(first.columns)}. For other columns, give ${option('xColumn')} and ${option('yColumn')}.`,
    );
  return first ?? null;
}

/** Reads the rows as points, each with an id of its own. */
function pointReader(
  table: PlaceTable,
  location: RowLocation,
  idColumn: number,
  convert: ToDegrees,
): (row: TableRow, position: number, number: number) => ListedPlace {
  const lines = new Map<string, number>();
  return (row, position, number) => {
    const { line } = row;
    const id = idColumn < 0 ? String(number) : row.text(idColumn);
    const parts = location.parts(row, position);
    if (parts.length === 0) throw new BadRow(`the point ${quote(id)} has no coordinates`);
    const other = `For ids from another column, give ${option('idColumn')}`;
    if (id === '') throw new BadRow(`point ${number} has no id in ${quote(table.names[idColumn])}. ${other}`);
    if (lines.has(id))
      throw new BadRow(`the id ${quote(id)} is also that of ${lineWord(table.file)} ${lines.get(id)}. ${other}`);
    const rings = parts.filter(({ kind }) => kind === 'ring').map(({ xy }) => xy);
    // KML gives a zone a point for its label.
    if (rings.length === 0 && (parts.length > 1 || parts[0].xy.length > 2))
      throw new BadRow(`${quote(id)} is a line or several points, where a place is one point or a polygon`);
    for (const { xy } of parts) convert(xy, line);
    if (idColumn >= 0) lines.set(id, line);
    if (rings.length === 0) return { line, id, position: [parts[0].xy[0], parts[0].xy[1]] };
    return { line, id, position: innerPoint(parts.filter(({ kind }) => kind === 'ring')), outline: rings };
  };
}

function vertexReader(table: PlaceTable, { requirePlace, options }: ListJob): (row: TableRow) => ListedPlace {
  const column = vertexColumnOf(table);
  const name = table.names[column];
  if (table.hasHeader && table.used.length === 1 && !isVertexColumn(name) && !options.idColumn?.includes(name)) {
    const hasDigit = (text: string): boolean => /\d/.test(text);
    // Any other word that is written as the ids below it are is more likely a mistyped vertex.
    if (!HEADING.test(plainName(name)) && (hasDigit(name) || !table.sampleOf(column).every(hasDigit)))
      table.ask(
        `${quote(name)} is no vertex of the graph. If it is a header, give ${option('idColumn', name)}.`,
        'idColumn',
      );
    table.report(`its first line, ${quote(name)}, is no vertex, and was taken for a header.`);
  }
  return (row) => ({ line: row.line, id: placeIn(row, column, requirePlace) });
}

/** The place that a cell names. A spreadsheet may have written the id 7 as 7.0. */
export function placeIn(row: TableRow, cell: number, requirePlace: ListJob['requirePlace']): string {
  const text = row.text(cell);
  if (text === '') throw new BadRow('the row lacks a place');
  let first: Refusal | undefined;
  for (const form of [text, text.trim().replace(/^(\d+)\.0+$/, '$1')]) {
    try {
      requirePlace(form);
      return form;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      first ??= error;
    }
  }
  throw new BadRow(first ?? '');
}

export interface Wanted {
  /** The column of amounts, which must be numbers of 0 or more. */
  readonly value?: string;
  /** The option that named it. */
  readonly valueOption?: string;
  readonly allAmounts?: boolean;
  /** A file with no coordinates then gives no places. */
  readonly onlyPoints?: boolean;
}

/** Reads a column's cells as numbers of 0 or more, or as NaN where they are empty. */
function amountReader(table: PlaceTable, column: number): (row: TableRow) => number {
  const numberAt = table.numbers([column]);
  return (row) => {
    if (/^(null|n\/?a|nan|none|)$/i.test(row.text(column))) return NaN;
    const amount = numberAt(row, column);
    if (amount >= 0 && amount < Infinity) return amount;
    throw new BadRow(`${quote(row.text(column))} in ${quote(table.names[column])} is not a number of 0 or more`);
  };
}

/** Gathers a column's amounts, until a cell shows that it holds something else. */
function amountGatherer(table: PlaceTable, column: number): { amounts: number[] | null; add: (row: TableRow) => void } {
  const amountOf = amountReader(table, column);
  return {
    amounts: [],
    add(row) {
      try {
        this.amounts?.push(amountOf(row));
      } catch (error) {
        if (!(error instanceof BadRow || error instanceof BadFile)) throw error;
        this.amounts = null;
      }
    },
  };
}

export async function readPlaceList(
  input: PlaceInput,
  job: ListJob,
  { value, valueOption = 'value', allAmounts, onlyPoints }: Wanted = {},
): Promise<PlaceList> {
  const table = await openPlaceTable(input, listRole(job), job);
  const { file, notes, names, layer } = table;
  if (table.layout.body.length === 0) throw new BadFile(file, null, NO_PLACES);
  const location = chooseLocation(table);
  const empty = { file, places: [], hasPoints: false, fields: [], numbered: false, amounts: [], warnings: [] };
  const isLines = layer?.features.every(({ parts }) => parts.every(({ kind }) => kind === 'line')) ?? false;
  const isEdges = layer ? isLines : namedEnds(names).length > 0;
  if (onlyPoints && (!location || isEdges)) return empty;
  const idColumn = location ? idColumnOf(table) : -1;
  const read = location ? pointReader(table, location, idColumn, await degreesFor(table)) : vertexReader(table, job);
  const columns = table.used.filter((column) => !location?.columns.includes(column));
  const fields = columns.map((column) => new Field(names[column]));
  const amountOf = value === undefined ? null : amountReader(table, table.require(value, valueOption));
  const gatherers = allAmounts ? columns.map((column) => amountGatherer(table, column)) : [];
  // A file from a phone or a globe holds its routes beside its places.
  const isRoute = (position: number): boolean => layer?.features[position].parts[0]?.kind === 'line';
  const mixed = layer?.features.some((_, position) => !isRoute(position));

  const [places, amounts]: [ListedPlace[], number[]] = [[], []];
  let routes = 0;
  await table.forEach((row, position) => {
    if (mixed && isRoute(position)) return void routes++;
    if (places.length === LIMITS.features)
      throw new BadFile(file, row.line, `it has more than ${counted(places.length, 'row')}.`);
    const place = read(row, position, position + 1 - routes);
    if (amountOf) amounts.push(amountOf(row));
    for (const gatherer of gatherers) gatherer.add(row);
    columns.forEach((column, i) => fields[i].set(places.length, row.text(column)));
    places.push(place);
  });
  if (routes > 0) table.report(`${counted(routes, 'line is', 'lines are')} no place, and left out.`);
  if (places.length === 0) throw new BadFile(file, null, [NO_PLACES, ...notes.allWarnings()].join(' '));
  const last = places.length - 1;
  if (location && last > 0 && fields.some((field) => isTotal(field.textOf(last))))
    table.report(`its last row may be a total. It has coordinates, so it is read as a place.`);
  const zones = places.filter(({ outline }) => outline).length;
  if (zones > 0)
    notes.warn(
      `${counted(zones, 'polygon stands', 'polygons stand')} at the centroid, or at a point inside where that lies outside.`,
    );
  const numbered = location !== null && idColumn < 0 && !job.options.idColumn?.includes(NO_COLUMN);
  const all = allAmounts && { amountsByField: gatherers.map((gatherer) => gatherer.amounts) };
  return {
    file,
    places,
    hasPoints: location !== null,
    fields,
    numbered,
    amounts,
    ...all,
    warnings: notes.allWarnings(),
  };
}

/** The columns that could give the points of a numbered list their ids: those with a different text for each. */
export const possibleIds = ({ numbered, fields, places }: PlaceList): PlaceList['fields'] =>
  numbered
    ? fields.filter((field) => field.texts.length > places.length && places.some(({ id }, i) => field.textOf(i) !== id))
    : [];
