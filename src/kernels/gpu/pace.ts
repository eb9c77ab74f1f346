/** Windows resets a GPU that is busy for about two seconds, so submits aim far below that. */
const TARGET_MS = 100;

/** How many rounds to put in the next submit, from how long the last one took. */
export function nextBatchSize(rounds: number, elapsedMs: number, most: number): number {
  return Math.max(1, Math.min(most, 2 * rounds, Math.floor((rounds * TARGET_MS) / Math.max(elapsedMs, 0.01))));
}
