/** What a kernel for many sources looks like from outside. */
import type { CycleWitness } from '../certificate/cycle.ts';
import type { Path } from '../paths/recover.ts';
import type { Timings } from '../support/timings.ts';
import type { Sparse } from './sparse.ts';
import type { Summary } from './summary.ts';
import type { Work } from './work.ts';
import type { SearchVertex, SearchVertices } from '../graph/numbering.ts';
import type { SharedKernel } from './tables.ts';

/** One source's certified answer. */
export interface DistanceRow {
  readonly source: SearchVertex;
  readonly summary: Summary;
  /**
   * With a set of targets, the distances to those; otherwise to `columns`, or to every vertex. They can be read only if
   * the request asked for distances, and only until the next row.
   */
  readonly read: (columns?: SearchVertices) => Float64Array;
  /** The same as `read()`, from a kernel that lists only what it reached. */
  readonly sparse?: Sparse;
  /** The path to one of a set of targets, where the kernel can give it. Only until the next row. */
  readonly path?: (column: number) => Path | null;
}

/** The path between two vertices whose certified distance is known. */
export type PathFinder = (source: SearchVertex, target: SearchVertex, distance: number) => Path | null;

/** The only vertices that a sweep need reach. Its rows and their summaries then cover just these. */
export interface TargetSet {
  readonly targets: SearchVertices;
  /** Whether each source has just one target, the one at its own position. */
  readonly paired: boolean;
}

/** Ends a sweep. */
export interface CycleFound {
  readonly source: SearchVertex;
  readonly witness: CycleWitness;
}

export interface SweepRequest {
  readonly sources: SearchVertices;
  readonly cutoff: number;
  readonly targetSet?: TargetSet;
  /** Whether rows will be read. */
  readonly distances: boolean;
  /** The only columns that will be read, where that is known. */
  readonly columns?: SearchVertices | null;
  /** The sweep adds to both. */
  readonly work: Work;
  readonly timings: Timings;
}

/** Gives rows in the order of the sources. */
export interface Sweeper {
  rows(request: SweepRequest): AsyncGenerator<DistanceRow | CycleFound>;
  /** Only where the kernel has a quicker way than a search. */
  readonly findPath?: PathFinder;
  /** Null, or left out, where only this thread can solve. */
  share?(timings: Timings): Promise<SharedKernel | null>;
  dispose(): Promise<void> | void;
}

export const reader =
  (distances: Float64Array): DistanceRow['read'] =>
  (columns) =>
    columns ? Float64Array.from(columns, (v) => distances[v]) : distances;
