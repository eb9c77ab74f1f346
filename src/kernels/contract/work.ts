/** What a solve took, in counts and in time. */
import { noTimings, TIMING_KEYS, totalMs, type Timings } from '../support/timings.ts';

/** Counts that carry over from one device to another. */
export interface Work {
  rounds: number;
  relaxed: number;
  /** How many vertices each round worked on; long runs keep the first `MAX_FRONTIER_LOG` rounds. */
  frontier: number[];
  dispatches: number;
  readbacks: number;
  bytesMoved: number;
  /** Global ones, loads and stores included. The papers' two kernels do not count theirs. */
  atomics: number;
  /** The most work in one submit, in the units of gpu/pace.ts, and the longest that one took. */
  largestSubmit: number;
  longestSubmitMs: number;
}

const MAX_FRONTIER_LOG = 1 << 16;

export const noWork = (): Work => ({
  rounds: 0,
  relaxed: 0,
  frontier: [],
  dispatches: 0,
  readbacks: 0,
  bytesMoved: 0,
  atomics: 0,
  largestSubmit: 0,
  longestSubmitMs: 0,
});

export function logRound(work: Work, frontier: number): void {
  if (work.rounds++ < MAX_FRONTIER_LOG) work.frontier.push(frontier);
}

export function addWork(total: Work, part: Work): void {
  if (total.frontier.length === 0) total.frontier = part.frontier;
  for (const key of ['rounds', 'relaxed', 'dispatches', 'readbacks', 'bytesMoved', 'atomics'] as const)
    total[key] += part[key];
  for (const key of ['largestSubmit', 'longestSubmitMs'] as const) total[key] = Math.max(total[key], part[key]);
}

/** What one thread reports of a batch. */
export interface Effort {
  readonly work: Work;
  readonly timings: Timings;
}

/**
 * Accounts for batches that overlap. The wall time, less any spent waiting on the rows' reader, is
 * divided among the timings in the proportions that the threads measured.
 */
export async function* accounted<Batch extends Effort>(
  batches: AsyncGenerator<Batch>,
  request: Effort & { readonly distances: boolean },
  threads: number,
): AsyncGenerator<Batch> {
  const busy = noTimings();
  let started = performance.now();
  try {
    for await (const batch of batches) {
      addWork(request.work, batch.work);
      for (const key of TIMING_KEYS) busy[key] += batch.timings[key];
      const paused = performance.now();
      yield batch;
      if (request.distances) started += performance.now() - paused;
    }
  } finally {
    const all = totalMs(busy);
    const wall = Math.max(performance.now() - started, all / threads);
    for (const key of TIMING_KEYS) request.timings[key] += all && (wall * busy[key]) / all;
  }
}
