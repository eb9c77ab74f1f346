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
import { writeParquet } from './parquet.ts';
import type { RowFormat } from './row-format.ts';

export const ROW_COLUMNS = { source: 'vertex', vertex: 'vertex', distance: 'number' } as const;

/** A sparse run spools three numbers for each distance: its source's position, its column and itself. */
const SPARSE_FIELDS = 3;
const GROUP = 1 << 16;

type SpooledRow = readonly [source: number, vertex: number, distance: number];

interface Spool {
  readonly rows: number;
  group(first: number, size: number): SpooledRow[];
}

function spooled(setup: Setup, position: number, { distances, indexes }: RowCells): Uint8Array {
  if (!indexes) return decimals(setup, distances);
  const records = new Float64Array(SPARSE_FIELDS * indexes.length);
  for (let i = 0, at = 0; i < indexes.length; i++) {
    records[at++] = position;
    records[at++] = indexes[i];
    records[at++] = fromUnits(distances[i], setup.scale);
  }
  return bytesOf(records);
}

function spooling(convert: (setup: Setup, spool: Spool, file: string) => Promise<string[]>): RowFormat['open'] {
  return (setup, out) => ({
    write: (position, cells) => out.write(spooled(setup, position, cells)),
    async finish(progress) {
      const { sparse } = setup.settings;
      const [width, fields] = [columnCount(setup), sparse ? SPARSE_FIELDS : 1];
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
          return [setup.sources[position], columnPlace(setup, position, column), cells[fields * (i + 1) - 1]];
        });
      };
      const warnings = await convert(setup, { rows, group }, out.file).finally(() => closeSync(descriptor));
      out.discard();
      return warnings;
    },
  });
}

export const parquetRows: RowFormat = {
  extension: '.parquet',
  bytesPerCell: ({ settings }) => (settings.sparse ? 36 : 20),
  nanosecondsPerCell: 900,
  open: spooling(({ network }, spool, file) =>
    writeParquet(file, {
      columns: ROW_COLUMNS,
      required: ['source', 'vertex'],
      rows: spool.rows,
      group(first, size) {
        const rows = spool.group(first, size);
        return [0, 1, 2].map((field) =>
          rows.map((row) => (field < 2 ? idOf(network, row[field]) : orNull(row[field]))),
        );
      },
    }).then(() => []),
  ),
};

function pointLayer(map: MapNetwork, spool: Spool): OutLayer {
  return {
    name: 'points',
    type: 'Point',
    fields: [
      ['source', 'text'],
      ['vertex', 'text'],
      ['distance', 'number'],
    ],
    *features() {
      for (let first = 0; first < spool.rows; first += GROUP) {
        for (const [source, v, distance] of spool.group(first, Math.min(GROUP, spool.rows - first)))
          yield { geometry: placeOnMap(map, v), values: [idOf(map, source), idOf(map, v), orNull(distance)] };
      }
    },
  };
}

export const layerRows: readonly RowFormat[] = LAYER_EXTENSIONS.map((extension) => ({
  extension,
  bytesPerCell: () => 180,
  nanosecondsPerCell: 3000,
  open: spooling(({ network }, spool, file) => writeOnMap(file, network, (map) => [pointLayer(map, spool)])),
}));
