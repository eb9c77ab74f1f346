/** Where the rows of a table of places are: by a layer's shapes, by two columns, or by one. */

import { quote } from '../toolkit/basics/messages.ts';
import { wordsOf } from '../toolkit/basics/names.ts';
import { type ToDegrees, toDegrees, statesSystem } from '../toolkit/layer/crs.ts';
import { type GeometryPart, BadGeometry } from '../toolkit/layer/layer.ts';
import { wktKind, wktParts, wktSystem } from '../toolkit/layer/wkt.ts';
import type { TableRow } from '../toolkit/table/table.ts';
import { type Axes, orderInName, findAxes } from './axes.ts';
import { type Coordinate, coordinateIn, coordinatesIn } from './degrees.ts';
import type { PlaceTable } from './place-table.ts';

/** One place in each row. */
export interface RowLocation {
  /** The columns that it is read from. */
  readonly columns: readonly number[];
  /** Their names, without what says that they are coordinates. */
  readonly stem: string;
  /** In the file's own coordinate system. It throws `BadGeometry`. */
  parts(row: TableRow, position: number): readonly GeometryPart[];
}

const most = <T>(items: readonly T[], test: (item: T) => boolean): boolean =>
  2 * items.filter(test).length > items.length;

const point = (x: number, y: number): GeometryPart[] => [{ kind: 'point', xy: [x, y] }];

/** The share of the first rows that these two columns put on the map. */
function shareOnMap({ layout, job: { isNear = () => false } }: PlaceTable, x: number, y: number): number {
  const rows = layout.body
    .slice(0, 100)
    .map(({ cells }) => [x, y].map((at) => coordinateIn(cells[at] ?? '')?.value ?? NaN));
  return rows.filter(([lon, lat]) => isNear(lon, lat)).length / (rows.length || 1);
}

/** In many countries x is the latitude. Columns that are called longitude and latitude are taken at their word. */
function turnedIfNeeded(table: PlaceTable, axes: Axes): Axes {
  const { x, y } = axes;
  if (!wordsOf(table.names[x]).includes('x') || shareOnMap(table, x, y) > 0 || shareOnMap(table, y, x) < 0.5)
    return axes;
  table.report(`${table.listed([x])} is read as the latitude, which puts its places on the map.`);
  return { ...axes, x: y, y: x };
}

/** Two columns of decimals, whatever they are called, that put the rows on the map; if no other two do. */
function axesByValue(table: PlaceTable): Axes[] {
  const decimals = table.used
    .filter((at) => most(table.sampleOf(at).slice(0, 100), (cell) => /[.,]\d{3}|[°º]/.test(cell)))
    .slice(0, 20);
  const found = decimals.flatMap((x) =>
    decimals.flatMap((y) => (x !== y && shareOnMap(table, x, y) >= 0.5 ? { x, y, stem: '' } : [])),
  );
  if (found.length !== 1) return [];
  const [longitude, latitude] = [found[0].x, found[0].y].map((at) => table.listed([at]));
  table.report(
    `${longitude} is read as the longitude and ${latitude} as the latitude, which puts its places on the map.`,
  );
  return found;
}

function inTwoColumns({ names }: PlaceTable, { x, y, stem }: Axes): RowLocation {
  const read = (row: TableRow, cell: number): Coordinate => {
    const coordinate = coordinateIn(row.text(cell));
    if (coordinate) return coordinate;
    if (/^-?\d{1,3}([.,]\d{3}){2,}$/.test(row.text(cell)))
      throw new BadGeometry(
        `${quote(row.text(cell))} in ${quote(names[cell])} has lost its decimal mark, as happens in a spreadsheet`,
      );
    throw new BadGeometry(
      row.has(cell)
        ? `${quote(row.text(cell))} in ${quote(names[cell])} is no coordinate`
        : `${quote(names[cell])} is empty`,
    );
  };
  return {
    columns: [x, y],
    stem,
    parts(row) {
      const [first, second] = [read(row, x), read(row, y)];
      return first.axis === 'lat' && second.axis === 'lon'
        ? point(second.value, first.value)
        : point(first.value, second.value);
    },
  };
}

/** By the hemispheres, the range, the column's name and then the map. */
function latitudeComesFirst(table: PlaceTable, column: number): boolean {
  const pairs = table
    .sampleOf(column)
    .map(coordinatesIn)
    .filter((pair) => pair !== null);
  const { isNear = () => false } = table.job;
  const lettered = pairs.find(([{ axis }]) => axis !== undefined);
  if (lettered) return lettered[0].axis === 'lat';
  if (most(pairs, ([first]) => Math.abs(first.value) > 90)) return false;
  if (most(pairs, ([, second]) => Math.abs(second.value) > 90)) return true;
  const named = orderInName(table.names[column]);
  if (named) return named === 'lat lon';
  const near = (lon: 0 | 1, lat: 0 | 1): number =>
    pairs.filter((pair) => isNear(pair[lon].value, pair[lat].value)).length;
  const first = near(1, 0) >= near(0, 1);
  const why =
    near(1, 0) === near(0, 1) ? 'If that is wrong, call the column "lon,lat"' : 'That puts its places on the map';
  table.report(`${quote(table.names[column])} is read with the ${first ? 'latitude' : 'longitude'} first. ${why}.`);
  return first;
}

function inOneColumn(table: PlaceTable, column: number): RowLocation {
  let turned: boolean | undefined;
  return {
    columns: [column],
    stem: wordsOf(table.names[column]).join(' '),
    parts(row) {
      const text = row.text(column);
      if (text === '' || wktKind(text)) return wktParts(text);
      const pair = coordinatesIn(text);
      if (!pair) throw new BadGeometry(`${quote(text)} in ${quote(table.names[column])} is no pair of coordinates`);
      const [first, second] = pair.map(({ value }) => value);
      turned ??= latitudeComesFirst(table, column);
      return turned ? point(second, first) : point(first, second);
    },
  };
}

/** Every place that a row has: one in a list of places, and two in a list of trips. */
export function locationsIn(table: PlaceTable): RowLocation[] {
  const { layer, job, names, used } = table;
  if (layer?.features.some(({ parts }) => parts.length > 0))
    return [{ columns: [], stem: '', parts: (_, position) => layer.features[position].parts }];
  const [x, y] = [job.options.xColumn, job.options.yColumn].map((name) => (name === undefined ? -1 : table.find(name)));
  if (x >= 0 && y >= 0) return [x === y ? inOneColumn(table, x) : inTwoColumns(table, { x, y, stem: '' })];
  const holdsNumbers = (column: number): boolean => table.sampleOf(column).some((cell) => /\d/.test(cell));
  const axes = table.hasHeader ? findAxes(names) : [];
  const filled = axes.filter((pair) => holdsNumbers(pair.x));
  if (filled.length > 0) return filled.map((pair) => inTwoColumns(table, turnedIfNeeded(table, pair)));
  const isPosition = (cell: string): boolean =>
    !job.isPlace(cell) && (wktKind(cell) !== undefined || coordinatesIn(cell) !== null);
  const single = used.filter((column) => most(table.sampleOf(column).slice(0, 50), isPosition));
  if (single.length > 0) return single.map((column) => inOneColumn(table, column));
  // A table of the graph's vertices may give their coordinates too.
  const listsVertices = used.some((column) => /^(vertex|node)/i.test(names[column]));
  return (axes.length > 0 || listsVertices ? axes : axesByValue(table)).map((pair) => inTwoColumns(table, pair));
}

/**
 * Converts a table's coordinates to longitude and latitude. `pointsCrs` serves all of a run's files, so it holds only
 * where the file states no system, and a projected one does not hold for a file in degrees.
 */
export async function degreesFor(table: PlaceTable): Promise<ToDegrees> {
  const { file, notes, job, layout } = table;
  const srid = layout.body[0]?.cells.map(wktSystem).find(Boolean);
  const from = (crs: string | null | undefined): Promise<ToDegrees> =>
    toDegrees(crs, { file, notes, option: 'pointsCrs' });
  const stated = table.crs ?? srid;
  if (statesSystem(stated) || job.options.pointsCrs === undefined) return from(stated);
  const [given, asDegrees] = [await from(job.options.pointsCrs), await from(null)];
  const quiet = await toDegrees(job.options.pointsCrs, { file, notes: { warn() {} }, option: 'pointsCrs' });
  const isProjected = (xy: number[], line: number): boolean => {
    const moved = xy.slice(0, 2);
    quiet(moved, line);
    return Math.hypot(moved[0] - xy[0], moved[1] - xy[1]) > 3;
  };
  let chosen: ToDegrees | undefined;
  return (xy, line) => {
    chosen ??= Math.abs(xy[0]) <= 180 && Math.abs(xy[1]) <= 90 && isProjected(xy, line) ? asDegrees : given;
    chosen(xy, line);
  };
}
