/** A question's table, whole in memory, and the formats that it is written in. */
import { extname } from 'node:path';
import { formatUnits } from '../../../kernels/graph/decimal.ts';
import { NONE } from '../../../kernels/graph/graph.ts';
import { idOf, type Network } from '../../../kernels/network/network.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { ColumnKind, ColumnList } from '../../../shared/questions.ts';
import { csvCell } from '../../formats/toolkit/basics/csv-cell.ts';
import type { Setup } from '../setup/setup.ts';
import { PartialFile, writeWhole } from './partial-file.ts';
import { writeLines } from './text-rows.ts';
import type { FieldKind } from '../../formats/layers/layer.ts';
import { keptColumnsOf } from './kept-columns.ts';
import { type TypedTable, writeParquet, writeWorkbook } from './typed-table.ts';

/** Counts of 10^-scale, so that text gets every digit. */
export interface Numbers {
  readonly units: Float64Array;
  readonly scale: number;
}

/** An empty vertex is `NONE`. */
export type Table<Columns extends ColumnList = ColumnList> = {
  readonly [Name in keyof Columns]: {
    vertex: Uint32Array;
    count: Uint32Array;
    number: Numbers;
    text: readonly string[];
  }[Columns[Name]];
};

export const inUnitsOf = ({ scale }: Setup, units: Float64Array): Numbers => ({ units, scale });

/** Without the rows that are unreachable: those that have numbers, but no finite one. */
export function reachedRows(table: Table): Table {
  const numbers = Object.values(table).filter((cells) => 'units' in cells);
  if (numbers.length === 0) return table;
  const reached = (_: unknown, row: number): boolean => numbers.some(({ units }) => Number.isFinite(units[row]));
  return Object.fromEntries(
    Object.entries(table).map(([name, cells]) => [
      name,
      'units' in cells ? { ...cells, units: cells.units.filter(reached) } : cells.filter(reached),
    ]),
  );
}

/** Every cell as text, or null where it is empty. */
interface Cells {
  readonly rows: number;
  readonly byColumn: readonly { name: string; kind: FieldKind; text: (row: number) => string | null }[];
}

type TableFormat = (out: PartialFile, cells: Cells) => Promise<void> | void;

const csv: TableFormat = (out, { rows, byColumn }) => {
  out.write(`${byColumn.map(({ name }) => csvCell(name)).join()}\n`);
  writeLines(out, rows, (row) => {
    let line = '';
    for (let i = 0; i < byColumn.length; i++) {
      const cell = byColumn[i].text(row);
      line += `${i > 0 ? ',' : ''}${cell === null ? '' : byColumn[i].kind === 'text' ? csvCell(cell) : cell}`;
    }
    return `${line}\n`;
  });
  out.finish();
};

const json: TableFormat = (out, { rows, byColumn }) => {
  const fields = (row: number): string[] =>
    byColumn.map(
      ({ name, text, kind }) => `${JSON.stringify(name)}:${kind === 'text' ? JSON.stringify(text(row)) : text(row)}`,
    );
  out.write('[');
  writeLines(out, rows, (row) => `${row ? ',' : ''}\n{${fields(row).join()}}`);
  out.write('\n]\n');
  out.finish();
};

const typed = ({ rows, byColumn }: Cells): TypedTable => ({
  columns: byColumn,
  rows,
  group: (first, size) =>
    byColumn.map(({ text, kind }) =>
      Array.from({ length: size }, (_, i) => {
        const cell = text(first + i);
        return kind === 'text' || cell === null ? cell : Number(cell);
      }),
    ),
});

const TABLE_FORMATS: Readonly<Partial<Record<string, TableFormat>>> = {
  '.csv': csv,
  '.json': json,
  '.parquet': (out, cells) => writeParquet(out.file, typed(cells)),
  '.xlsx': (out, cells) => writeWorkbook(out.file, typed(cells)),
};

export function tableFormat(file: string): TableFormat {
  const format = TABLE_FORMATS[extname(file).toLowerCase()];
  if (format) return format;
  throw new Refusal(
    'unknown-format',
    `Cannot write a table as ${file}. End it in ${Object.keys(TABLE_FORMATS).join(', ')}.`,
  );
}

function textsOf(network: Network, kind: ColumnKind, cells: Table[string]): (row: number) => string | null {
  if ('units' in cells)
    return (row) => (Number.isFinite(cells.units[row]) ? formatUnits(cells.units[row], cells.scale) : null);
  if (kind !== 'vertex' || !(cells instanceof Uint32Array)) return (row) => String(cells[row]);
  return (row) => (cells[row] === NONE ? null : idOf(network, cells[row]));
}

export const FIELD_KINDS = { vertex: 'text', count: 'count', number: 'number', text: 'text' } as const;

/** The table's columns of places, by their names. */
export const placeColumns = (columns: ColumnList, table: Table): Record<string, Uint32Array> =>
  Object.fromEntries(
    Object.entries(columns).flatMap(([name, kind]) => (kind === 'vertex' ? [[name, table[name] as Uint32Array]] : [])),
  );

export function writeTable(file: string, setup: Setup, columns: ColumnList, table: Table): Promise<void> {
  const [first] = Object.values(table);
  const places = placeColumns(columns, table);
  const lists = Object.values(places);
  const byColumn: Cells['byColumn'] = [
    ...Object.entries(columns).map(([name, kind]) => ({
      name,
      kind: FIELD_KINDS[kind],
      text: textsOf(setup.network, kind, table[name]),
    })),
    ...keptColumnsOf(setup, places).map((kept) => ({
      name: kept.name,
      kind: kept.isNumber ? ('number' as const) : ('text' as const),
      text: (row: number) => kept.text(lists[kept.of][row]),
    })),
  ];
  const rows = ('units' in first ? first.units : first).length;
  return writeWhole(file, (out) => tableFormat(file)(out, { rows, byColumn }));
}
