/** Distances that stay on the thread that solved them, for work that reads every one of them. */
import type { Cells } from '../certificate/lanes.ts';
import type { SearchVertices } from '../graph/numbering.ts';
import type { Effort } from './work.ts';

/** The certified distances from some sources to every vertex. It lasts until the next table. */
export interface DistanceTable {
  readonly sources: SearchVertices;
  /** The distance from the source at position `i` to `v` is in cell `rowOf[v] * lanes + i`. */
  readonly cells: Cells;
  readonly lanes: number;
  readonly rowOf: Uint32Array;
  /** What a cell holds where there is no path. */
  readonly unreached: number;
}

/** Gives the tables of these sources in order, and adds to `effort`. */
export type TableSolver = (
  sources: SearchVertices,
  effort: Effort,
  checkpoint: () => void,
) => AsyncIterable<DistanceTable>;

/** A prepared kernel, as any of so many threads can open it. `module` exports `name`, which makes a `TableSolver`. */
export interface SharedKernel {
  readonly threads: number;
  readonly module: string;
  readonly name: string;
  stateOf(thread: number): unknown;
  /** Hears what a thread threw. It throws that again, unless the kernel is worth asking for anew. */
  recover(error: unknown): Promise<void>;
}

/** One source's distances as a table. `rowOf` must give each vertex its own number. */
export const tableOfOne = (source: number, distances: Float64Array, rowOf: Uint32Array): DistanceTable => ({
  sources: Uint32Array.of(source),
  cells: distances,
  lanes: 1,
  rowOf,
  unreached: Infinity,
});
