/** A table whose rows are features: by a column of WKT, or by one of longitudes and one of latitudes. */
import { quote } from '../basics/messages.ts';
import { plainName, wordSet, wordsOf } from '../basics/names.ts';
import { numberOf } from '../document/vertex-fields.ts';
import { findLayout, MAX_TITLE_ROWS, type Layout } from '../table/layout.ts';
import { TableRow, type Table } from '../table/table.ts';
import { BadGeometry, besideText, Layer, type LayerJob, type GeometryPart } from './layer.ts';
import { wktKind, wktParts, wktSystem } from './wkt.ts';

const AXES = [
  ['lon lng long longitude longitud langengrad', 'lat latitude latitud breitengrad'],
  ['x xcoord easting', 'y ycoord northing'],
].map((pair) => pair.map(wordSet));

/** The columns of x and y. Their names may say more, as `stop_lon` and `stop_lat` do. */
export function findAxes(names: readonly string[]): [x: number, y: number] | null {
  for (const pair of AXES) {
    const [x, y] = pair.map((words) => {
      const exact = names.findIndex((name) => words.has(plainName(name)));
      const loose = names.filter((name) => wordsOf(name).some((word) => words.has(word)));
      return exact >= 0 || loose.length !== 1 ? exact : names.indexOf(loose[0]);
    });
    if (x >= 0 && y >= 0 && x !== y) return [x, y];
  }
  return null;
}

/** The column in which the first rows have WKT of one of these kinds, or -1. */
export function findWktColumn({ sample }: Table, kinds: readonly GeometryPart['kind'][]): number {
  const holds = (cell: string): boolean => kinds.some((kind) => kind === wktKind(cell));
  return sample.find(({ cells }) => cells.some(holds))?.cells.findIndex(holds) ?? -1;
}

export function wktLayout(table: Table, column: number, header?: boolean): Layout {
  const isWkt = (cells: readonly string[]): boolean => wktKind(cells[column] ?? '') !== undefined;
  const isHeader = (cells: readonly string[]): boolean => cells.length > column && !isWkt(cells);
  return findLayout(table, { minCells: column + 1, isHeader }, header ?? !isWkt(table.sample[0].cells));
}

const COMMA = 0x2c;

/** Refuses a table that is past a layer's limits. In WKT a comma follows every position but the last. */
function countRows(
  table: Table,
  layout: Record<'firstLine' | 'fields' | 'geometry', number>,
  layer: Layer,
): Promise<void> {
  const { firstLine, fields, geometry } = layout;
  const size = { features: 0, coordinates: 0, fields };
  return table.forEach((row) => {
    if (row.line < firstLine || row.comment || !row.has(geometry)) return;
    const { bytes, starts, ends } = row;
    size.features++;
    size.coordinates++;
    for (let at = starts[geometry]; at < ends[geometry]; at++) if (bytes[at] === COMMA) size.coordinates++;
    layer.requireRoom(size);
  });
}

async function tableLayer(
  table: Table,
  { names, used, firstLine }: Layout,
  taken: readonly number[],
  geometry: (row: TableRow, layer: Layer) => GeometryPart[],
  job: LayerJob,
): Promise<Layer> {
  const layer = new Layer(job);
  layer.crs = (await besideText(job.source, '.prj')) || null;
  const cells = used.filter((cell) => !taken.includes(cell));
  const checked = (row: TableRow): GeometryPart[] => {
    if (table.typed || row.width() <= names.length) return geometry(row, layer);
    throw new BadGeometry(`the row has ${row.width()} cells where the table has ${names.length}`);
  };
  if (layer.mayBeTooLarge) await countRows(table, { firstLine, fields: cells.length, geometry: taken[0] }, layer);
  return layer.fill(() =>
    table.forEach((row) => {
      if (row.line < firstLine) return;
      if (row.comment) return job.notes.warn('Rows that start as comments do are passed over.');
      const values = cells.map((cell) => [names[cell], row.text(cell)] as const);
      layer.add(row.line, () => checked(row), values);
    }),
  );
}

export function wktLayer(table: Table, column: number, job: LayerJob): Promise<Layer> {
  const geometry = (row: TableRow, layer: Layer): GeometryPart[] => {
    const text = row.text(column);
    const system = wktSystem(text);
    if (system !== null && /^\d+$/.test(layer.crs ?? '') && system !== layer.crs) {
      throw new BadGeometry(`the SRID is ${system}, but ${layer.crs} in the rows above`);
    }
    layer.crs = system ?? layer.crs;
    return wktParts(text);
  };
  return tableLayer(table, wktLayout(table, column, job.options.header), [column], geometry, job);
}

/** Null if the table has no coordinates. */
export async function pointLayer(table: Table, job: LayerJob): Promise<Layer | null> {
  const header = table.sample.slice(0, MAX_TITLE_ROWS).find(({ cells }) => findAxes(cells) !== null);
  if (!header) {
    const column = findWktColumn(table, ['point', 'ring']);
    return column < 0 ? null : wktLayer(table, column, job);
  }
  const sample = table.sample.filter(({ line }) => line >= header.line);
  const layout = findLayout({ ...table, sample }, { minCells: 2, isHeader: (cells) => findAxes(cells) !== null }, true);
  const axes = findAxes(layout.names);
  if (!axes) return null;
  const coordinate = (row: TableRow, cell: number): number => {
    // Degrees have no thousands, so a comma is the decimal mark.
    const value = numberOf(row.text(cell).replace(',', '.').replace('\u2212', '-'));
    if (!Number.isNaN(value)) return value;
    throw new BadGeometry(`${quote(row.text(cell))} in ${quote(layout.names[cell])} is no decimal number`);
  };
  return tableLayer(table, layout, axes, (row) => [{ kind: 'point', xy: axes.map((at) => coordinate(row, at)) }], job);
}
