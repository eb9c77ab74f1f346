/** A question's table, whole in memory, and the formats that it is written in. */
import { extname } from 'node:path';
import { formatUnits } from '../../../kernels/graph/decimal.ts';
import { NONE } from '../../../kernels/graph/graph.ts';
import { idOf, type Network } from '../../../kernels/network/network.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { ColumnKind, ColumnList } from '../../../shared/questions.ts';
import { csvCell } from '../../formats/toolkit/basics/csv-cell.ts';
import type { Setup } from '../setup/setup.ts';
import { writeParquet } from './parquet.ts';
import { PartialFile, writeWhole } from './partial-file.ts';
import { writeLines } from './text-rows.ts';

/** Counts of 10^-scale, so that text gets every digit. */
export interface Numbers {
  readonly units: Float64Array;
  readonly scale: number;
}

/** An empty vertex is `NONE`. */
export type Table<Columns extends ColumnList = ColumnList> = {
  readonly [Name in keyof Columns]: { vertex: Uint32Array; count: Uint32Array; number: Numbers }[Columns[Name]];
};

export const inUnitsOf = ({ scale }: Setup, units: Float64Array): Numbers => ({ units, scale });

/** Without the rows that are unreachable: those that have numbers, but no finite one. */
export function reachedRows(table: Table): Table {
  const numbers = Object.values(table).filter((cells) => 'units' in cells);
  if (numbers.length === 0) return table;
  const reached = (_: number, row: number): boolean => numbers.some(({ units }) => Number.isFinite(units[row]));
  return Object.fromEntries(
    Object.entries(table).map(([name, cells]) => [
      name,
      'units' in cells ? { ...cells, units: cells.units.filter(reached) } : cells.filter(reached),
    ]),
  );
}

/** Every cell as text, or null where it is empty. */
interface Cells {
  readonly columns: ColumnList;
  readonly rows: number;
  readonly byColumn: readonly { name: string; isId: boolean; text: (row: number) => string | null }[];
}

type TableFormat = (out: PartialFile, cells: Cells) => Promise<void> | void;

const csv: TableFormat = (out, { rows, byColumn }) => {
  out.write(`${byColumn.map(({ name }) => name).join()}\n`);
  writeLines(out, rows, (row) => {
    let line = '';
    for (let i = 0; i < byColumn.length; i++) {
      const cell = byColumn[i].text(row);
      line += `${i > 0 ? ',' : ''}${cell === null ? '' : byColumn[i].isId ? csvCell(cell) : cell}`;
    }
    return `${line}\n`;
  });
  out.finish();
};

const json: TableFormat = (out, { rows, byColumn }) => {
  const fields = (row: number): string[] =>
    byColumn.map(({ name, text, isId }) => `"${name}":${isId ? JSON.stringify(text(row)) : text(row)}`);
  out.write('[');
  writeLines(out, rows, (row) => `${row ? ',' : ''}\n{${fields(row).join()}}`);
  out.write('\n]\n');
  out.finish();
};

const parquet: TableFormat = (out, { columns, rows, byColumn }) =>
  writeParquet(out.file, {
    columns,
    rows,
    required: [],
    group: (first, size) =>
      byColumn.map(({ text, isId }) =>
        Array.from({ length: size }, (_, i) => {
          const cell = text(first + i);
          return isId || cell === null ? cell : Number(cell);
        }),
      ),
  });

const TABLE_FORMATS: Readonly<Partial<Record<string, TableFormat>>> = {
  '.csv': csv,
  '.json': json,
  '.parquet': parquet,
};

export function tableFormat(file: string): TableFormat {
  const format = TABLE_FORMATS[extname(file).toLowerCase()];
  if (format) return format;
  throw new Refusal(
    'unknown-format',
    `Cannot write a table as ${file}. End it in ${Object.keys(TABLE_FORMATS).join(', ')}.`,
  );
}

function textsOf(network: Network, kind: ColumnKind, cells: Uint32Array | Numbers): (row: number) => string | null {
  if ('units' in cells)
    return (row) => (Number.isFinite(cells.units[row]) ? formatUnits(cells.units[row], cells.scale) : null);
  return (row) => (kind === 'count' ? String(cells[row]) : cells[row] === NONE ? null : idOf(network, cells[row]));
}

export function writeTable(file: string, network: Network, columns: ColumnList, table: Table): Promise<void> {
  const [first] = Object.values(table);
  const byColumn = Object.entries(columns).map(([name, kind]) => ({
    name,
    isId: kind === 'vertex',
    text: textsOf(network, kind, table[name]),
  }));
  const rows = ('units' in first ? first.units : first).length;
  return writeWhole(file, (out) => tableFormat(file)(out, { columns, rows, byColumn }));
}
