/** What a kernel for many sources looks like from outside. */
import type { CycleWitness } from '../certificate/cycle.ts';
import { sharedF64 } from '../graph/shared-arrays.ts';
import { noWork, type Solver, type Work } from '../kernel.ts';
import type { Summary } from '../summary.ts';
import { noTimings, type Timings } from '../timings.ts';

/** One source's certified answer. */
export interface Row {
  readonly source: number;
  readonly summary: Summary;
  /** The distances to `columns`, or to every vertex. Only if they were asked for, and only until the next row. */
  readonly read: (columns?: Uint32Array) => Float64Array;
}

/** Ends a sweep. */
export interface CycleFound {
  readonly source: number;
  readonly witness: CycleWitness;
}

export interface SweepRequest {
  readonly sources: Uint32Array;
  readonly cutoff: number;
  /** Whether rows will be read. */
  readonly distances: boolean;
  /** The sweep adds to both. */
  readonly work: Work;
  readonly timings: Timings;
}

/** Gives rows in the order of the sources. */
export interface Sweeper {
  rows(request: SweepRequest): AsyncGenerator<Row | CycleFound>;
  dispose(): Promise<void> | void;
}

export const reader =
  (distances: Float64Array): Row['read'] =>
  (columns) =>
    columns ? Float64Array.from(columns, (v) => distances[v]) : distances;

export function addWork(total: Work, part: Work): void {
  if (total.frontier.length === 0) total.frontier = part.frontier;
  for (const key of ['rounds', 'relaxed', 'dispatches', 'readbacks', 'bytesMoved'] as const) total[key] += part[key];
}

/** What one thread reports of a batch. */
export interface Effort {
  readonly work: Work;
  readonly timings: Timings;
}

/**
 * Accounts for batches that overlap. The wall time, less any spent waiting on the rows' reader, is
 * divided among preparing, solving and certifying in the proportions that the threads measured.
 */
export async function* accounted<Batch extends Effort>(
  batches: AsyncGenerator<Batch>,
  request: Effort & Pick<SweepRequest, 'distances'>,
  threads: number,
): AsyncGenerator<Batch> {
  const keys = ['prepareMs', 'solveMs', 'certifyMs'] as const;
  const busy = noTimings();
  let started = performance.now();
  try {
    for await (const batch of batches) {
      addWork(request.work, batch.work);
      for (const key of keys) busy[key] += batch.timings[key];
      const paused = performance.now();
      yield batch;
      if (request.distances) started += performance.now() - paused;
    }
  } finally {
    const all = busy.prepareMs + busy.solveMs + busy.certifyMs;
    const wall = Math.max(performance.now() - started, all / threads);
    for (const key of keys) request.timings[key] += all && (wall * busy[key]) / all;
  }
}

/** A kernel for many sources, asked for one at a time. */
export function solverOf(sweeper: Sweeper, vertices: number): Solver {
  const distances = sharedF64(vertices);
  return {
    async solve({ source, cutoff }) {
      const work = noWork();
      for await (const row of sweeper.rows({
        sources: Uint32Array.of(source),
        cutoff,
        distances: true,
        work,
        timings: noTimings(),
      })) {
        if ('witness' in row) return { cycle: row.witness.cycle, work };
        distances.set(row.read());
      }
      return { distances, work };
    },
    dispose: () => sweeper.dispose(),
  };
}
