/** The formats that cannot be cut off and gone on with. Their rows are spooled raw, and converted at the end. */
import { closeSync, openSync, readSync } from 'node:fs';
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { idOf } from '../../../kernels/network/network.ts';
import {
  LAYER_EXTENSIONS,
  orNull,
  placeOnMap,
  writeOnMap,
  type MapNetwork,
  type OutLayer,
} from '../../formats/index.ts';
import { bytesOf } from '../../store/arrays.ts';
import { columnCount, columnPlace, type Setup } from '../setup/setup.ts';
import { decimals } from './binary-rows.ts';
import type { RowCells } from './cells.ts';
import type { RowFormat } from './row-format.ts';
import { keptInRows, keptFields, keptValue, outlineOf, hasOutlines } from './kept-columns.ts';
import { type TypedTable, writeParquet, requireRoomInSheet, writeWorkbook } from './typed-table.ts';
import { alsoNames } from '../setup/also.ts';

export const ROW_COLUMNS = { source: 'vertex', vertex: 'vertex', distance: 'number' } as const;

/** For each distance, a sparse run spools its source's position and its column. Then come the distance and any totals. */
const fieldsOf = (setup: Setup): number => (setup.settings.sparse ? 3 : 1) + alsoNames(setup).length;
const GROUP = 1 << 16;

type SpooledRow = readonly [source: number, vertex: number, distance: number, ...also: number[]];

interface Spool {
  readonly rows: number;
  group(first: number, size: number): SpooledRow[];
}

function spooled(setup: Setup, position: number, { distances, indexes, also }: RowCells): Uint8Array {
  if (fieldsOf(setup) === 1) return decimals(setup, distances);
  const records = new Float64Array(fieldsOf(setup) * distances.length);
  for (let i = 0, at = 0; i < distances.length; i++) {
    if (indexes) {
      records[at++] = position;
      records[at++] = indexes[i];
    }
    records[at++] = fromUnits(distances[i], setup.scale);
    for (const totals of also) records[at++] = totals[i];
  }
  return bytesOf(records);
}

function spooling(convert: (setup: Setup, spool: Spool, file: string) => Promise<string[]>): RowFormat['open'] {
  return (setup, out) => ({
    write: (position, cells) => out.write(spooled(setup, position, cells)),
    async finish(progress) {
      const { sparse } = setup.settings;
      const [width, fields] = [columnCount(setup), fieldsOf(setup)];
      const rows = out.sync() / (8 * fields);
      const descriptor = openSync(out.partial, 'r');
      const group = (first: number, size: number): SpooledRow[] => {
        progress(first / rows);
        const cells = new Float64Array(fields * size);
        if (readSync(descriptor, cells, 0, cells.byteLength, 8 * fields * first) !== cells.byteLength)
          throw new Error(`${out.partial} is cut short.`);
        return Array.from({ length: size }, (_, i) => {
          const position = sparse ? cells[fields * i] : Math.floor((first + i) / width);
          const column = sparse ? cells[fields * i + 1] : (first + i) % width;
          const at = fields * i + (sparse ? 2 : 0);
          const row: [number, number, number] = [
            setup.sources[position],
            columnPlace(setup, position, column),
            cells[at],
          ];
          for (let total = at + 1; total < fields * (i + 1); total++) row.push(cells[total]);
          return row;
        });
      };
      const warnings = await convert(setup, { rows, group }, out.file).finally(() => closeSync(descriptor));
      out.discard();
      return warnings;
    },
  });
}

function typedRows(setup: Setup, spool: Spool): TypedTable {
  const [kept, numbers] = [keptInRows(setup), ['distance', ...alsoNames(setup)]];
  return {
    columns: [
      { name: 'source', kind: 'text', required: true },
      { name: 'vertex', kind: 'text', required: true },
      ...numbers.map((name) => ({ name, kind: 'number' as const })),
      ...keptFields(kept).map(([name, kind]) => ({ name, kind })),
    ],
    rows: spool.rows,
    group(first, size) {
      const rows = spool.group(first, size);
      return [
        ...[0, 1].map((field) => rows.map((row) => idOf(setup.network, row[field]))),
        ...numbers.map((_, i) => rows.map((row) => orNull(row[2 + i]))),
        ...kept.map((column) => rows.map((row) => keptValue(column, row))),
      ];
    },
  };
}

export const parquetRows: RowFormat = {
  extension: '.parquet',
  bytesPerCell: ({ settings }) => (settings.sparse ? 36 : 20),
  nanosecondsPerCell: 900,
  open: spooling((setup, spool, file) => writeParquet(file, typedRows(setup, spool)).then(() => [])),
};

export const workbookRows: RowFormat = {
  extension: '.xlsx',
  bytesPerCell: () => 30,
  nanosecondsPerCell: 8000,
  open(setup, out) {
    if (!setup.settings.sparse) requireRoomInSheet(out.file, setup.sources.length * columnCount(setup));
    return spooling((_, spool, file) => writeWorkbook(file, typedRows(setup, spool)).then(() => []))(setup, out);
  },
};

/** A feature for each row, at its target: a point, or with `zones` the target's polygons. */
function rowLayer(setup: Setup, map: MapNetwork, spool: Spool, zones: boolean): OutLayer {
  const kept = keptInRows(setup);
  return {
    name: zones ? 'zones' : 'points',
    type: zones ? 'MultiPolygon' : 'Point',
    fields: [
      ['source', 'text'],
      ['vertex', 'text'],
      ['distance', 'number'],
      ...alsoNames(setup).map((name) => [name, 'number'] as const),
      ...keptFields(kept),
    ],
    *features() {
      for (let first = 0; first < spool.rows; first += GROUP) {
        for (const [source, v, ...numbers] of spool.group(first, Math.min(GROUP, spool.rows - first)))
          yield {
            geometry: zones ? outlineOf(setup, v) : placeOnMap(map, v),
            values: [
              idOf(map, source),
              idOf(map, v),
              ...numbers.map(orNull),
              ...kept.map((column) => keptValue(column, [source, v])),
            ],
          };
      }
    },
  };
}

export const layerRows: readonly RowFormat[] = LAYER_EXTENSIONS.map((extension) => ({
  extension,
  bytesPerCell: () => 180,
  nanosecondsPerCell: 3000,
  open: spooling((setup, spool, file) =>
    writeOnMap(file, setup.network, (map) =>
      (hasOutlines(setup, setup.targets ?? []) ? [true, false] : [false]).map((zones) =>
        rowLayer(setup, map, spool, zones),
      ),
    ),
  ),
}));
