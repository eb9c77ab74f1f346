/**
 * A long job on the CPU and a hardware GPU. The CPU starts at once, while the GPU warms up on sources whose rows
 * nobody waits for. Then each is timed alone on the same sources. If one is much slower the other does the rest, and
 * otherwise both draw batches. What the GPU fails at goes back to the CPU; a failure of the CPU is thrown.
 */
import type { Gpu } from '../contract/gpu-device.ts';
import type { Host, Kernel } from '../contract/kernel.ts';
import type { DistanceRow, Sweeper, SweepRequest } from '../contract/rows.ts';
import { accounted } from '../contract/work.ts';
import { Declined } from '../support/errors.ts';
import { timed } from '../support/timings.ts';
import { BATCH_MS, MOST_BATCHES, MUCH_SLOWER, PATIENCE_MS, relay, sizeFor } from './relay.ts';
import { settles, Side, type Opener } from './side.ts';

/** For rows that wait their turn. */
export const WAITING_BYTES = 2 ** 30;
const ROW_BYTES = 400;
const TRIAL_MS = 50;
/** A trial is held only while this many times its sources are left. */
const LEAST_TRIALS = 4;
/** How long a lone thread, which cannot solve meanwhile, waits for the GPU to warm up. */
const WARM_UP_MS = 5000;

/** The fewest sources that keep every core busy, and two batches on the GPU. */
export const unitOf = (rival: Kernel, threads: number): number => (rival.sweep ? 32 * Math.max(2, threads) : threads);

export interface Entry {
  readonly cpu: Opener;
  readonly gpu: Opener;
  readonly unit: number;
  readonly vertices: number;
  /** Hears of each row that is handed on. */
  solved(device: Kernel['device']): void;
  /** Hears once that the GPU is out, and why. */
  failed(error: Error): void;
}

/** After a loss, the device that opens next may be a software one. */
async function hardwareOf(host: Host): Promise<Gpu> {
  const gpu = await host.gpu();
  if (gpu.info.software) throw new Declined('only a software GPU is left');
  return gpu;
}

export class Race implements Sweeper {
  private readonly entry: Entry;
  private readonly host: Host;
  private readonly cpu: Side;
  private readonly gpu: Side;
  private warming: Promise<unknown> | null = null;
  private warm = false;
  private reported = false;
  /** Who may draw; null until the trial. */
  private drawing: readonly Side[] | null = null;

  constructor(entry: Entry, host: Host) {
    const shared = { ...host, built: {} };
    this.entry = entry;
    this.host = host;
    this.cpu = new Side(entry.cpu, shared);
    this.gpu = new Side(entry.gpu, { ...shared, gpu: () => hardwareOf(host) });
  }

  async *rows(request: SweepRequest): AsyncGenerator<DistanceRow> {
    // First, so that whatever both need is built under the side that stays.
    await timed(request.timings, 'prepareMs', () => this.cpu.open());
    for (let done = 0; done < request.sources.length;) {
      this.host.checkpoint();
      if (this.cpu.failure) throw this.cpu.failure;
      this.reportFailure();
      for await (const row of this.stretch({ ...request, sources: request.sources.subarray(done) })) {
        done++;
        yield row;
      }
    }
  }

  /** A GPU that does not stop in time is freed when it does. */
  async dispose(): Promise<void> {
    this.reportFailure();
    await Promise.all([this.cpu.dispose(), settles(this.gpu.dispose(), PATIENCE_MS, { checkpoint() {} })]);
  }

  private reportFailure(): void {
    if (!this.gpu.failure || this.reported) return;
    this.reported = true;
    this.entry.failed(this.gpu.failure);
    this.leaveTo(this.cpu);
  }

  private leaveTo(side: Side): void {
    this.drawing = [side];
    // The CPU stays ready, as the GPU may yet fail.
    if (side === this.cpu) void Promise.allSettled([this.gpu.dispose()]);
  }

  /** Some of the request's first rows, or none if it only settles who draws. */
  private async *stretch(request: SweepRequest): AsyncGenerator<DistanceRow, void> {
    const { cpu, gpu, drawing, host } = this;
    const { unit, vertices } = this.entry;
    if (!drawing) return yield* this.opening(request);
    if (drawing.length === 1) return yield* this.alone(drawing[0], request);

    const cells = request.distances ? (request.columns?.length ?? vertices) : 0;
    const most = WAITING_BYTES / MOST_BATCHES / (ROW_BYTES + 8 * cells);
    // Without room for rows to wait, or a thread to drive the GPU, they cannot work side by side.
    if (most < unit || host.threads === 1) return yield* this.alone(gpu.speed > cpu.speed ? gpu : cpu, request);
    const late = (side: Side): void => this.leaveTo(side === cpu ? gpu : cpu);
    for await (const { side, rows } of accounted(
      relay({ sides: [cpu, gpu], unit, most, host, late }, request),
      request,
      2,
    ))
      for (const row of rows) yield this.counted(side, row);
  }

  private counted(side: Side, row: DistanceRow): DistanceRow {
    this.entry.solved(side === this.cpu ? 'cpu' : 'gpu');
    return row;
  }

  private async *alone(side: Side, request: SweepRequest): AsyncGenerator<DistanceRow, void> {
    try {
      for await (const row of side.rows(request)) yield this.counted(side, row);
    } catch (error) {
      if (error !== this.gpu.failure) throw error;
    }
  }

  private async *opening(request: SweepRequest): AsyncGenerator<DistanceRow, void> {
    const { cpu, gpu, host } = this;
    const { unit } = this.entry;
    const first = (count: number): SweepRequest => ({ ...request, sources: request.sources.subarray(0, count) });
    const trial = sizeFor(cpu.speed, TRIAL_MS, unit);
    if (this.warm && cpu.speed > 0 && request.sources.length >= LEAST_TRIALS * trial)
      return timed(request.timings, 'prepareMs', () => this.hold({ ...first(trial), distances: false }));

    if (!this.warming) {
      this.warming = gpu.solve({ ...first(unit), distances: false }).then(
        () => (this.warm = true),
        () => {},
      );
      if (host.threads === 1) await settles(this.warming, WARM_UP_MS, host);
    }
    const batch = first(sizeFor(cpu.speed, BATCH_MS, unit));
    const started = performance.now();
    yield* this.alone(cpu, batch);
    // Only a guess, to size the next batch and the trial.
    cpu.speed = batch.sources.length / Math.max(1, performance.now() - started);
    if (!this.warm) await settles(this.warming, 1, host);
  }

  private async hold(trial: SweepRequest): Promise<void> {
    const { cpu, gpu, host } = this;
    const time = async (side: Side): Promise<void> => {
      const started = performance.now();
      await side.solve(trial);
      side.speed = trial.sources.length / Math.max(1, performance.now() - started);
    };
    await time(cpu);
    await settles(time(gpu), (MUCH_SLOWER * trial.sources.length) / cpu.speed, host);
    if (gpu.speed * MUCH_SLOWER < cpu.speed) this.leaveTo(cpu);
    else if (cpu.speed * MUCH_SLOWER < gpu.speed) this.leaveTo(gpu);
    else this.drawing = [cpu, gpu];
  }
}
