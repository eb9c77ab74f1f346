/** Reads distances to be checked: another tool's `vertex,distance`, or our own `source,vertex,distance`. */

import { BadFile, quote } from '../toolkit/basics/messages.ts';
import { plainName } from '../toolkit/basics/names.ts';
import { isNumber } from '../toolkit/table/numbers.ts';
import type { PlaceJob, Role } from './job.ts';
import { PlaceTable, openPlaceTable, BadRow, isTotal } from './place-table.ts';

const SOURCE = /^(source|src|from|origin)(id|vertex|node)?$/;
const VERTEX = /^((vertex|node|target|to|destination)(id)?)$/;
const DISTANCE = /^(distances?|dist|d|cost|length|value)$/;

export interface Claim {
  readonly vertex: string;
  /** Infinity where the cell is empty. */
  readonly distance: number;
  readonly line: number;
  readonly source: string | null;
}

const distanceRole = ({ isPlace }: PlaceJob): Role => ({
  holds: 'distances',
  isHeader: (cells) =>
    cells.length > 1 && cells.some((cell) => /^(distances?|dist|cost)$/.test(plainName(cell)) && !isPlace(cell)),
  isData: (cells) => (cells.length === 1 ? isPlace(cells[0]) : cells.some((cell) => isNumber(cell) || isPlace(cell))),
});

function columnsOf(table: PlaceTable): { source: number; vertex: number; distance: number } {
  const { names, used, layout } = table;
  const named = (pattern: RegExp): number => names.findIndex((name) => pattern.test(plainName(name)));
  const [source, distance] = [named(SOURCE), named(DISTANCE)];
  const vertex = named(VERTEX) >= 0 ? named(VERTEX) : named(/^(id|name)$/);
  if (vertex >= 0 && distance >= 0) return { source, vertex, distance };
  if (used.length <= 2) {
    const [first, second = first + 1] = used;
    return { source: -1, ...(distance === first ? { vertex: second, distance } : { vertex: first, distance: second }) };
  }
  if (used.length === 3 && !table.hasHeader) return { source: used[0], vertex: used[1], distance: used[2] };
  const reason = `it is unclear which of ${table.listed()} to read. Head two columns "vertex" and "distance".`;
  throw new BadFile(table.file, layout.headerLine ?? layout.firstLine, reason);
}

/** Gives any warnings. */
export async function readDistances(file: string, job: PlaceJob, onClaim: (claim: Claim) => void): Promise<string[]> {
  const table = await openPlaceTable(file, distanceRole(job), job);
  const { source, vertex, distance } = columnsOf(table);
  const numberAt = table.numbers([distance], { counts: false });
  await table.forEach((row) => {
    if (!row.has(vertex)) throw new BadRow('the row names no vertex');
    const value = row.has(distance) ? numberAt(row, distance) : Infinity;
    if (Number.isNaN(value))
      throw new BadRow(
        `the distance ${quote(row.text(distance))} is not a clear number. Write "inf" or nothing for a vertex that is not reached`,
      );
    if (isTotal(row.text(vertex)) && !job.isPlace(row.text(vertex))) throw new BadRow('the row names no vertex');
    onClaim({
      vertex: row.text(vertex),
      distance: value,
      line: row.line,
      source: source < 0 ? null : row.text(source),
    });
  });
  return table.notes.allWarnings();
}
