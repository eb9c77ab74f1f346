/** A table whose rows are features, by a column of WKT. */
import { findLayout, type Layout } from '../table/layout.ts';
import { TableRow, type Table } from '../table/table.ts';
import { BadGeometry, besideText, Layer, type LayerJob, type GeometryPart } from './layer.ts';
import { wktKind, wktParts, wktSystem } from './wkt.ts';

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
  layer.crs = table.crs ?? ((await besideText(job.source, '.prj')) || null);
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
