/** One kernel in a race. It solves one list of sources at a time, and can be stopped without stopping the run. */
import type { Host } from '../contract/kernel.ts';
import type { DistanceRow, Sweeper, SweepRequest } from '../contract/rows.ts';
import { noWork, type Effort } from '../contract/work.ts';
import { Cancelled } from '../support/errors.ts';
import { noTimings } from '../support/timings.ts';

const CHECK_EVERY_MS = 50;

/** Whether `promise` settles within `ms`. A run that is cancelled meanwhile ends at once. */
export async function settles(promise: Promise<unknown>, ms: number, host: Pick<Host, 'checkpoint'>): Promise<boolean> {
  const settled = Promise.allSettled([promise]);
  for (let left = ms; left > 0; left -= CHECK_EVERY_MS) {
    host.checkpoint();
    const tick = Promise.withResolvers<null>();
    const timer = setTimeout(tick.resolve, Math.min(left, CHECK_EVERY_MS), null);
    const outcome = await Promise.race([settled, tick.promise]);
    clearTimeout(timer);
    if (outcome) return true;
  }
  return false;
}

export type Opener = (host: Host) => Promise<Sweeper> | Sweeper;

export class Side {
  /** Sources a millisecond, warm and with the machine to itself. */
  speed = 0;
  /** Why it can solve no more. */
  failure: Error | null = null;
  private readonly opener: () => Promise<Sweeper> | Sweeper;
  private readonly checkpoint: () => void;
  private sweeper: Sweeper | null = null;
  private stopped = false;
  private idle: Promise<unknown> = Promise.resolve();

  constructor(open: Opener, host: Host) {
    this.checkpoint = () => {
      host.checkpoint();
      if (this.stopped) throw new Cancelled();
    };
    this.opener = () => open({ ...host, checkpoint: this.checkpoint });
  }

  async open(): Promise<Sweeper> {
    return (this.sweeper ??= await this.opener());
  }

  /** Straight from the kernel, so each lasts only until the next. */
  async *rows(request: SweepRequest): AsyncGenerator<DistanceRow> {
    await this.idle;
    const { promise, resolve } = Promise.withResolvers<null>();
    [this.idle, this.stopped] = [promise, false];
    try {
      for await (const row of (await this.open()).rows(request)) {
        if ('witness' in row) throw new Error('A graph with no negative weight has a negative cycle.');
        this.checkpoint();
        yield row;
      }
    } catch (error) {
      if (error instanceof Error && !(error instanceof Cancelled)) this.failure = error;
      throw error;
    } finally {
      resolve(null);
    }
  }

  /** Solves without waiting for a reader, and accounts for it apart. */
  async solve(request: SweepRequest, take: (row: DistanceRow) => void = () => {}): Promise<Effort> {
    const effort = { work: noWork(), timings: noTimings() };
    for await (const row of this.rows({ ...request, ...effort })) take(row);
    return effort;
  }

  /** Ends what it is solving, at the kernel's next checkpoint. */
  stop(): void {
    this.stopped = true;
  }

  async dispose(): Promise<void> {
    this.stop();
    await this.idle;
    const { sweeper } = this;
    this.sweeper = null;
    await sweeper?.dispose();
  }
}
