/**
 * The certificate for a query in a certified hierarchy. It looks only at the search space: the rows above the
 * query's sources and targets.
 *
 *   1. A search space holds its ends, and with each row every arc to a row above it, and that row.
 *   2. In an upward search, each row is at the least of 0, if it is the lane's end, and what the rows below it offer.
 *   3. In the downward sweep, each row is at the least of its upward distance and what the rows above it offer.
 *
 * Arcs only ever lead up or only down, so by induction on rows these are the shortest paths that go up and then down.
 * The hierarchy's own certificate shows those to be the distances. A pair's distance is the least sum of its two
 * upward searches at one row, and is worked out here. The loops are in wasm/assembly/hierarchy-query-check.ts.
 */
import type { UpwardGraph, Hierarchy } from '../graph/hierarchy.ts';
import { instantiate } from '../wasm/load.ts';

/** The rows above some targets, top first. Its arcs lead to places in it, not to rows. */
export interface SearchSpace extends Pick<UpwardGraph, 'offsets' | 'weights'> {
  readonly rows: Uint32Array;
  readonly above: Uint32Array;
  /** The place of each target. */
  readonly places: Uint32Array;
}

export interface QueryChecks {
  /** The largest distance in the search, or -1 if it is wrong. */
  upwardPeak(real: number, search: number, spare: number, offsets: number, arcs: number, vertices: number): number;
  descentPeak(
    real: number,
    search: number,
    table: number,
    rows: number,
    offsets: number,
    arcs: number,
    size: number,
  ): number;
  meet(real: number, one: number, other: number, out: number): void;
}

export const queryChecks = (memory: WebAssembly.Memory): QueryChecks =>
  instantiate<QueryChecks>('hierarchy-query-check', memory);

/** Condition 1, for the search space of a matrix's targets. */
export function isSearchSpaceOf({ rowOf, down }: Hierarchy, targets: Uint32Array, space: SearchSpace): boolean {
  const { rows, offsets, above, weights, places } = space;
  if (offsets[0] !== 0 || targets.some((target, i) => rows[places[i]] !== rowOf[target])) return false;
  return rows.every((row, place) => {
    const first = down.offsets[row];
    if (offsets[place + 1] - offsets[place] !== down.offsets[row + 1] - first) return false;
    for (let arc = offsets[place], own = first; arc < offsets[place + 1]; arc++, own++)
      if (rows[above[arc]] !== down.rows[own] || weights[arc] !== down.weights[own]) return false;
    return true;
  });
}
