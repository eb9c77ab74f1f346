/** Wall time in milliseconds, by what it was spent on. */
export interface Timings {
  prepareMs: number;
  solveMs: number;
  certifyMs: number;
  /** Working out an answer from certified distances. */
  reduceMs: number;
}

export const noTimings = (): Timings => ({ prepareMs: 0, solveMs: 0, certifyMs: 0, reduceMs: 0 });

export const TIMING_KEYS = Object.keys(noTimings()) as (keyof Timings)[];

export const totalMs = (timings: Timings): number => TIMING_KEYS.reduce((sum, key) => sum + timings[key], 0);

/** Scales down timings that overlapped, as on several threads, so that they add up to no more than `wallMs`. */
export function fitInto(wallMs: number, timings: Timings): void {
  const share = Math.min(1, wallMs / totalMs(timings) || 1);
  for (const key of TIMING_KEYS) timings[key] *= share;
}

/** Adds the time that `action` takes to one of the timings, whether or not it succeeds. */
export async function timed<T>(timings: Timings, key: keyof Timings, action: () => Promise<T> | T): Promise<T> {
  const started = performance.now();
  try {
    return await action();
  } finally {
    timings[key] += performance.now() - started;
  }
}
