/** Two sides draw batches from one list of sources. Their rows wait in copies, and are handed on in order. */
import type { Host } from '../contract/kernel.ts';
import { reader, type DistanceRow, type SweepRequest } from '../contract/rows.ts';
import type { Effort } from '../contract/work.ts';
import { settles, type Side } from './side.ts';

/** A batch should take about this long: starting one then costs little, and so does waiting for the last. */
export const BATCH_MS = 200;
/** A side is much slower when it takes this many times as long. */
export const MUCH_SLOWER = 8;
/** No batch is given up sooner. */
export const PATIENCE_MS = 1000;
/** Two for each side, so that neither waits for the reader or the other. */
export const MOST_BATCHES = 4;

export interface Course {
  readonly sides: readonly [Side, Side];
  /** Batches are multiples of this many sources. */
  readonly unit: number;
  /** The most sources in a batch. */
  readonly most: number;
  readonly host: Pick<Host, 'checkpoint'>;
  /** Hears of a side that kept the other waiting. */
  late(side: Side): void;
}

export interface Drawn extends Effort {
  readonly side: Side;
  readonly rows: readonly DistanceRow[];
}

/** How many sources take `ms` at `speed`, in whole units. */
export const sizeFor = (speed: number, ms: number, unit: number): number =>
  unit * Math.max(1, Math.floor((speed * ms) / unit));

function copyOf({ source, summary, read }: DistanceRow, { distances, columns }: SweepRequest): DistanceRow {
  const kept = distances ? read(columns ?? undefined).slice() : new Float64Array();
  return { source, summary, read: columns ? () => kept : reader(kept) };
}

/** Ends early if a side fails or is late, with every batch before that side's. */
export async function* relay(course: Course, request: SweepRequest): AsyncGenerator<Drawn> {
  const { sides, unit, host } = course;
  const line: { side: Side; size: number; solved: Promise<Drawn | null> }[] = [];
  const busy = new Set<Side>();
  const together = sides[0].speed + sides[1].speed;
  const fastestFirst = sides.toSorted((a, b) => b.speed - a.speed);
  const most = unit * Math.floor(course.most / unit);
  let [drawn, open] = [0, true];

  const solve = async (side: Side, sources: Uint32Array): Promise<Drawn | null> => {
    const rows: DistanceRow[] = [];
    try {
      const effort = await side.solve({ ...request, sources }, (row) => rows.push(copyOf(row, request)));
      busy.delete(side);
      draw();
      return { ...effort, side, rows };
    } catch {
      // The side keeps its own failure.
      open = false;
      return null;
    }
  };
  function draw(): void {
    for (const side of fastestFirst) {
      const left = request.sources.length - drawn;
      if (!open || left === 0 || line.length === MOST_BATCHES || busy.has(side)) continue;
      // Both sides' batches take the same time, which shrinks so that they end together.
      const size = Math.min(
        left,
        sizeFor(side.speed, Math.min(BATCH_MS, left / together, most / fastestFirst[0].speed), unit),
      );
      if (side !== fastestFirst[0] && size / side.speed > left / fastestFirst[0].speed) continue;
      busy.add(side);
      line.push({ side, size, solved: solve(side, request.sources.subarray(drawn, (drawn += size))) });
    }
  }

  try {
    for (draw(); line.length > 0; line.shift(), draw()) {
      const [{ side, size, solved }] = line;
      const other = sides[side === sides[0] ? 1 : 0];
      const patience = other.failure ? Infinity : Math.max(PATIENCE_MS, (2 * MUCH_SLOWER * size) / other.speed);
      if (!(await settles(solved, patience, host))) return course.late(side);
      const batch = await solved;
      if (!batch) return;
      yield batch;
    }
  } finally {
    open = false;
    for (const side of busy) side.stop();
  }
}
