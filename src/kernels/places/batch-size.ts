/** How many sources go in a batch. It depends on no machine, so a run's batches are the same wherever it goes on. */
import type { Graph } from '../graph/graph.ts';
import type { Reducer } from './reducer.ts';

/** A few seconds' work for a small machine. */
const BATCH_NANOSECONDS = 3e9;
export const BATCH_BYTES = 16e6;
const MOST_BATCH_SOURCES = 4096;
/** Lane kernels work on so many sources at once, on each core. */
const LANES = 32;
const LEAST_BATCHES = 16;

/** With its summary. */
export const rowBytes = (cells: number): number => 64 + 8 * cells;

export interface Batching {
  readonly graph: Graph;
  readonly sources: number;
  readonly reducer?: Reducer;
  /** How many distances each source sends back. */
  readonly cells?: number;
  readonly asked?: number;
  /** The share of the graph that a source reaches. Rows that reach little travel sparse, at 12 bytes an entry. */
  readonly share?: number;
}

export function batchSize({ graph, sources, reducer, cells = 0, asked, share = 1 }: Batching): number {
  const nanoseconds = share * (graph.targets.length + graph.vertices) * (1 + (reducer?.nanoseconds ?? 0));
  const wanted = Math.min(BATCH_NANOSECONDS / nanoseconds, sources / LEAST_BATCHES);
  const most = Math.min(MOST_BATCH_SOURCES, Math.floor(BATCH_BYTES / (rowBytes(cells) * Math.min(1, 1.5 * share))));
  return Math.max(1, Math.min(asked ?? LANES * Math.ceil(wanted / LANES), most));
}
