import type { Progress } from '../../shared/contract.ts';

const INTERVAL_MS = 100;

/** Passes on each new phase at once and further reports ten times a second, with the time left. */
export function progressReporter(send: (progress: Progress) => void): (phase: string, fraction?: number) => void {
  let start = { phase: '', time: 0, fraction: 0 };
  let lastSent = 0;
  return (phase, fraction) => {
    const time = performance.now();
    if (phase !== start.phase) start = { phase, time, fraction: fraction ?? 0 };
    else if (time - lastSent < INTERVAL_MS) return;
    lastSent = time;
    const seconds = (time - start.time) / 1000;
    const known = fraction !== undefined && fraction > start.fraction && seconds > 0.5;
    send({
      phase,
      fraction: fraction ?? null,
      secondsLeft: known ? (seconds * (1 - fraction)) / (fraction - start.fraction) : null,
    });
  };
}
