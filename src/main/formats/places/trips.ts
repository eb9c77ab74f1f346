/** A table of trips: two columns of places, two sets of coordinates, lines from end to end, or a matrix. */

import { Refusal } from '../../../shared/problem.ts';
import { quote, BadFile } from '../toolkit/basics/messages.ts';
import { wordsOf, plainName } from '../toolkit/basics/names.ts';
import { type Ends, namedEnds, isIndexColumn, doubtAboutFirstTwo } from '../toolkit/table/endpoints.ts';
import { isNumber } from '../toolkit/table/numbers.ts';
import type { TableRow } from '../toolkit/table/table.ts';
import { findAxes } from './axes.ts';
import type { PlaceJob, Role, PlaceInput } from './job.ts';
import { degreesFor, locationsIn, type RowLocation } from './location.ts';
import { type ListJob, placeIn, idColumnOf } from './place-list.ts';
import { PlaceTable, BadRow, isTotal, refusalAt, openPlaceTable } from './place-table.ts';

const FROM = /^(source|src|from|origin|origem|origen|orig|ori|org|o|start|pickup|pu|home|h|quelle|von|depart|1|a)$/;
const TO = /^(target|dst|to|destination|destino|dest|des|d|end|stop|dropoff|do|work|w|ziel|nach|arrivee|2|b)$/;
const PLACE_WORDS = /^(id|zone|zona|node|vertex|taz|geocode|location)$/;
const AMOUNT = /^(trips?|demand|flows?|volume|count|value|weight)$/;

/** A point that a row of trips gives by its coordinates. */
export interface TripEnd {
  readonly lon: number;
  readonly lat: number;
}

export interface Trip {
  readonly from: string | TripEnd;
  readonly to: string | TripEnd;
  readonly trips: number;
  /** The row's own id, and its other columns; only where its ends are coordinates. */
  readonly id?: string;
  readonly columns?: () => [name: string, text: string][];
}

export interface TripJob extends ListJob {
  /** Pairs have no amounts, so any further columns are passed over. */
  readonly amounts: boolean;
  onTrip(trip: Trip): void;
}

const has = (name: string, side: RegExp): boolean => wordsOf(name).some((word) => side.test(word));

/** The graph reader's pairs of names, and those that only tables of trips use, such as o_zone and d_zone. */
function endsByName(names: readonly string[]): Ends | null {
  const [from, to] = [FROM, TO].map((side) =>
    names.findIndex((name) => {
      const words = wordsOf(name.replace(/^(o|d|orig|dest)(?=id$|zone|taz)/i, '$1 ')).filter(
        (word) => !PLACE_WORDS.test(word),
      );
      return words.length === 1 && side.test(words[0]) && !/^[12ab]$/.test(words[0]);
    }),
  );
  return from >= 0 && to >= 0 ? [from, to] : (namedEnds(names).at(0) ?? null);
}

/** A vertex may be called as a column is, so names of ends count only in a row that is not all places. */
const hasEnds = (cells: readonly string[], { isPlace }: PlaceJob): boolean =>
  endsByName(cells) !== null && !cells.some(isNumber) && !(cells.length > 2 && cells.slice(1).every(isPlace));

const isMatrixHeader = (cells: readonly string[], job: PlaceJob): boolean =>
  !hasEnds(cells, job) &&
  (cells[0] === '' || (!isNumber(cells[0]) && !job.isPlace(cells[0]))) &&
  2 * cells.slice(1).filter(job.isPlace).length > cells.length - 1;

const tripRole = (job: TripJob): Role => ({
  holds: job.amounts ? 'trips' : 'pairs',
  isHeader: (cells) =>
    (hasEnds(cells, job) &&
      (job.amounts || !cells.slice(0, 2).every(job.isPlace) || /^(source|from)$/i.test(cells[0]))) ||
    findAxes(cells).length > 1 ||
    (job.amounts && isMatrixHeader(cells, job)),
  isData: (cells) => cells.length > 1 && cells.slice(0, 2).some((cell) => job.isPlace(cell) || isNumber(cell)),
});

function amountIn(numberAt: ReturnType<PlaceTable['numbers']>, row: TableRow, cell: number): number {
  const trips = numberAt(row, cell);
  if (trips >= 0 && trips < Infinity) return trips;
  throw new BadRow(`the trips must be a number, 0 or more, not ${quote(row.text(cell))}`);
}

const UNCLEAR = 'its columns are not clear. Call them source, target and trips';
const AS_MATRIX =
  '; or for a matrix, leave the corner empty, and name the destinations on top and the origins at the side';

function unclear(table: PlaceTable, { amounts }: TripJob): never {
  const reason = `${amounts ? UNCLEAR + AS_MATRIX : 'its columns are not clear. Call two of them source and target'}. It has ${table.listed()}.`;
  throw new BadFile(table.file, table.layout.headerLine ?? table.layout.firstLine, reason);
}

/** How many trips a row stands for. */
function tripsReader(
  table: PlaceTable,
  taken: readonly number[],
  job: TripJob,
  byCoordinates: boolean,
): (row: TableRow) => number {
  const { names, layout } = table;
  const others = table.used.filter(
    (at) => !taken.includes(at) && !/^f?id$/i.test(names[at]) && !isIndexColumn(layout, at),
  );
  const named = others.find((at) => AMOUNT.test(plainName(names[at])));
  const numeric = others.filter((at) => others.length === 1 || table.sampleOf(at).some(isNumber));
  if (!job.amounts || (named === undefined && (byCoordinates || numeric.length === 0))) {
    if (job.amounts && others.length > 0) table.report('no column is called trips, so each row is one trip.');
    return () => 1;
  }
  if (named === undefined && numeric.length > 1) unclear(table, job);
  const column = named ?? numeric[0];
  if (named === undefined && table.hasHeader) table.report(`the trips are taken from ${quote(names[column])}.`);
  const numberAt = table.numbers([column]);
  return (row) => amountIn(numberAt, row, column);
}

/** Without telling names, the ends are the first two columns, or under a header the only two that hold places. */
function endColumns(table: PlaceTable, job: TripJob): Ends {
  const { names, layout } = table;
  const named = table.hasHeader ? endsByName(names) : null;
  if (named) {
    if (endsByName(names.map((name, at) => (named.includes(at) ? '' : name))))
      table.report(
        `trips are taken to run from ${quote(names[named[0]])} to ${quote(names[named[1]])}, the first of several such columns.`,
      );
    return named;
  }
  const possible = table.used.filter(
    (at) => !isIndexColumn(layout, at) && !AMOUNT.test(plainName(names[at])) && !/^f?id$/i.test(names[at]),
  );
  if (possible.length < 2) unclear(table, job);
  const doubt = table.hasHeader ? null : doubtAboutFirstTwo(layout);
  if (doubt)
    throw new BadFile(table.file, layout.firstLine, `${doubt}. Add a header that calls two columns source and target.`);
  if (!table.hasHeader) return [possible[0], possible[1]];
  const places = possible.filter((at) => table.sampleOf(at).every(job.isPlace));
  const [from, to] = places.length === 2 || possible.length > 3 ? places : possible;
  if (possible.length > 3 && places.length !== 2) unclear(table, job);
  table.report(
    `trips are taken to run from ${quote(names[from])} to ${quote(names[to])}. If they do not, call the columns source and target.`,
  );
  return [from, to];
}

function readPlaces(table: PlaceTable, job: TripJob): Promise<void> {
  const ends = endColumns(table, job);
  const tripsOf = tripsReader(table, ends, job, false);
  return table.forEach((row) => {
    const trips = tripsOf(row);
    if (trips === 0) return;
    const [from, to] = ends.map((cell) => placeIn(row, cell, job.requirePlace));
    job.onTrip({ from, to, trips });
  });
}

async function readCoordinates(table: PlaceTable, locations: readonly RowLocation[], job: TripJob): Promise<void> {
  const [origin, destination] = [FROM, TO].map((side) => locations.find(({ stem }) => has(stem, side)));
  const ends = origin && destination && origin !== destination ? [origin, destination] : locations.slice(0, 2);
  if (ends.length === 2 && (ends[0] !== origin || ends[1] !== destination))
    table.report(`trips are taken to run from ${table.listed(ends[0].columns)} to ${table.listed(ends[1].columns)}.`);
  const taken = ends.flatMap(({ columns }) => columns);
  const [convert, tripsOf, idColumn] = [
    await degreesFor(table),
    tripsReader(table, taken, job, true),
    idColumnOf(table),
  ];
  const others = table.used.filter((at) => !taken.includes(at));
  return table.forEach((row, position) => {
    const parts = ends.map((end) => end.parts(row, position).flatMap(({ xy }) => xy));
    if (parts.some(({ length }) => length === 0)) throw new BadRow('the trip lacks coordinates');
    const [from, to] = [parts[0].slice(0, 2), parts[parts.length - 1].slice(-2)].map((xy): TripEnd => {
      convert(xy, row.line);
      return { lon: xy[0], lat: xy[1] };
    });
    const columns = (): [string, string][] => others.map((at) => [table.names[at], row.text(at)]);
    job.onTrip({ from, to, trips: tripsOf(row), id: row.text(idColumn) || undefined, columns });
  });
}

function readMatrix(table: PlaceTable, job: TripJob): Promise<void> {
  const { names } = table;
  const totals = table.used.filter((at) => at > 0 && isTotal(names[at]) && !job.isPlace(names[at]));
  if (totals.length > 0) table.report(`the column ${table.listed(totals)} is a total, and is left out.`);
  const columns = table.used.filter((at) => at > 0 && !totals.includes(at));
  const numberAt = table.numbers(columns);
  const known = new Set<number>();
  return table.forEach((row) => {
    let from: string | undefined;
    for (const cell of columns) {
      const trips = row.has(cell) && row.text(cell) !== '-' ? amountIn(numberAt, row, cell) : 0;
      if (trips === 0) continue;
      from ??= placeIn(row, 0, job.requirePlace);
      if (!known.has(cell)) requireAt(table.file, table.layout.headerLine, names[cell], job);
      known.add(cell);
      job.onTrip({ from, to: names[cell], trips });
    }
  });
}

export function requireAt(file: string, line: number | null, place: string, { requirePlace }: ListJob): void {
  try {
    requirePlace(place);
  } catch (error) {
    throw error instanceof Refusal ? refusalAt(file, line, error) : error;
  }
}

/** Gives any warnings. */
export async function readTripTable(input: PlaceInput, job: TripJob): Promise<readonly string[]> {
  const table = await openPlaceTable(input, tripRole(job), job);
  const header = table.hasHeader && !table.layer ? table.names.map((name) => (name === 'column 1' ? '' : name)) : null;
  const locations = locationsIn(table);
  const hasLines = table.layer?.features.some(({ parts }) => parts[0]?.kind === 'line') ?? false;
  const byIds = endsByName(table.names)?.every((at) => table.sampleOf(at).every(job.isPlace)) ?? false;
  if (job.amounts && header && isMatrixHeader(header, job)) await readMatrix(table, job);
  else if (!byIds && (locations.length > 1 || hasLines)) await readCoordinates(table, locations, job);
  else await readPlaces(table, job);
  return table.notes.allWarnings();
}
