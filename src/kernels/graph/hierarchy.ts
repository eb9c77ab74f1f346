/**
 * A contraction hierarchy (Geisberger et al.), as data. Each vertex has a row, with the most important first, and
 * every shortest path has a twin that only goes up, to lower rows, and then only down.
 */
import type { Weights } from './graph.ts';
import { sharedU32, type NumberArray } from './shared-arrays.ts';

/** Arcs between each row and rows above it. */
export interface UpwardGraph {
  readonly offsets: Uint32Array;
  /** The upper end of each arc. */
  readonly rows: Uint32Array;
  readonly weights: Weights;
  /** The row that a shortcut passes over; `NONE` for an arc of the graph. */
  readonly middles: Uint32Array;
}

export interface Hierarchy {
  readonly rowOf: Uint32Array;
  /** The arcs that leave each row for one above it, and those that come down to it. */
  readonly up: UpwardGraph;
  readonly down: UpwardGraph;
}

export const upwardArrays = ({ offsets, rows, weights, middles }: UpwardGraph): NumberArray[] => [
  offsets,
  rows,
  weights,
  middles,
];

/** The arc between `row` and the row `above` it, or -1. */
export function arcBetween({ offsets, rows }: UpwardGraph, row: number, above: number): number {
  for (let arc = offsets[row], end = offsets[row + 1]; arc < end; arc++) if (rows[arc] === above) return arc;
  return -1;
}

/** For a permutation, the place of each value. */
export function inverseOf(order: Uint32Array): Uint32Array {
  const places = sharedU32(order.length);
  for (let i = 0; i < order.length; i++) places[order[i]] = i;
  return places;
}
