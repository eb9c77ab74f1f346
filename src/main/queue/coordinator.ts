/** A sweep's results, from workers on a queue. Only a window of batches is out at once, which bounds Redis's memory. */
import { checkCycle } from '../../kernels/certificate/cycle.ts';
import type { Kernel } from '../../kernels/contract/kernel.ts';
import { reader, type CycleFound, type DistanceRow, type SweepRequest } from '../../kernels/contract/rows.ts';
import { spreader } from '../../kernels/contract/sparse.ts';
import { accounted, type Effort } from '../../kernels/contract/work.ts';
import { BATCH_BYTES, rowBytes } from '../../kernels/places/batch-size.ts';
import { totalsLength, type Reduced, type Reducer, type ReducerRequest } from '../../kernels/places/reducer.ts';
import { CertificateFailure } from '../../kernels/support/errors.ts';
import type { QueueAccess } from '../../shared/queue.ts';
import type { Device } from '../../shared/runs.ts';
import { plural } from '../../shared/words.ts';
import type { Context } from '../system/context.ts';
import { Batches } from './batches.ts';
import { connect } from './connection.ts';
import { graphInput, reductionInput } from './inputs.ts';
import type { BatchJob, BatchResult, SentResult } from './protocol.ts';
import type { QueryGraph } from '../../kernels/places/query-graph.ts';
import type { PlaceCycle } from '../../kernels/places/searches.ts';

const WINDOW = { least: 16, aWorker: 4, bytes: 256e6 };

export interface QueuedSweep {
  readonly query: QueryGraph;
  readonly kernel: string;
  /** The searches for rows, of which a request may want only the last, and how many make a batch. */
  readonly whole: Pick<SweepRequest, 'sources' | 'targetSet'>;
  readonly batch: number;
}

/** The jobs of the sources from `done` up to `total`. */
interface Jobs {
  readonly done: number;
  readonly total: number;
  readonly size: number;
  readonly resultBytes: number;
  readonly cutoff: number;
  jobOf(first: number, end: number): Omit<BatchJob, 'graph' | 'total' | 'kernel' | 'cutoff'>;
}

class Coordinator {
  kernel: Pick<Kernel, 'name' | 'device'>;
  device: Device | undefined;
  private readonly sweep: QueuedSweep;
  private readonly address: string;
  private readonly batches: Batches;
  private readonly workers = new Set<string>();
  private readonly told = new Set<string>();

  constructor(sweep: QueuedSweep, address: string, batches: Batches) {
    this.kernel = { name: sweep.kernel, device: 'cpu' };
    this.sweep = sweep;
    this.address = address;
    this.batches = batches;
  }

  get notices(): string[] {
    const who = `Solved and certified by ${plural(this.workers.size, 'worker')} on ${this.address}; the kernel and device are the last batch's.`;
    return [who, ...this.batches.notices, ...this.told];
  }

  async *rows(request: SweepRequest): AsyncGenerator<DistanceRow | CycleFound> {
    const { sources, cutoff, distances, targetSet } = request;
    const {
      query: { graph },
      whole,
      batch: size,
    } = this.sweep;
    const pairs = whole.targetSet?.paired ? whole.targetSet.targets : null;
    const columns = pairs ? null : (targetSet?.targets ?? request.columns);
    const bytes = rowBytes(distances ? (pairs ? 1 : (columns?.length ?? graph.vertices)) : 0);
    const shared = columns && { input: this.batches.share({ about: null, arrays: [columns] }) };
    const total = whole.sources.length;
    // Batches are cut at the same places however much of the run is left, so that a resumed run finds them again.
    let position = -((total - sources.length) % size);
    const jobs: Jobs = {
      ...{ total, size, cutoff, done: total - sources.length + position },
      // A batch with more rows than fit densely was sized for sparse ones.
      resultBytes: Math.min(size * bytes, Math.max(bytes, BATCH_BYTES)),
      jobOf: (first, end) => ({
        sources: [...whole.sources.subarray(first, end)],
        ...(targetSet && { targetSet: pairs ? [...pairs.subarray(first, end)] : 'columns' }),
        columns: !distances && !targetSet ? 'none' : (shared ?? 'all'),
      }),
    };
    const spread = spreader(graph.vertices);
    for await (const result of this.results(jobs, request)) {
      if ('witness' in result) return void (yield result as CycleFound);
      if (!('summary' in result) || position++ < 0) continue;
      const { summary, sparse, distances: cells = new Float64Array() } = result;
      const read: DistanceRow['read'] = (some) =>
        columns || pairs ? cells : reader(sparse ? spread(sparse) : cells)(some);
      yield { source: sources[position - 1], summary, sparse, read };
    }
  }

  reduce(reducer: Reducer, request: ReducerRequest): AsyncGenerator<Reduced | PlaceCycle> {
    const {
      query: { graph: _, ...query },
      data,
      sources,
      first: done,
      batch: size,
      cutoff,
    } = request;
    const input = this.batches.share(reductionInput({ query, data }));
    const jobs: Jobs = {
      ...{ done, size, cutoff, total: done + sources.length },
      resultBytes: rowBytes(totalsLength(reducer, request.query)),
      jobOf: (first, end) => ({
        sources: [...sources.subarray(first - done, end - done)],
        reducer: { name: reducer.name, input, first },
        columns: 'none',
      }),
    };
    return this.results(jobs, { ...request, distances: false }) as AsyncGenerator<Reduced | PlaceCycle>;
  }

  dispose(): Promise<void> {
    return this.batches.close();
  }

  private async *results(jobs: Jobs, request: Effort & { readonly distances: boolean }): AsyncGenerator<SentResult> {
    for await (const { results, kernel, device, worker, notices } of accounted(this.collect(jobs), request, Infinity)) {
      [this.kernel, this.device] = [{ name: kernel, device: device.type }, device];
      this.workers.add(worker);
      for (const notice of notices) this.told.add(notice);
      for (const result of results) {
        const fault =
          'witness' in result &&
          checkCycle(this.sweep.query.graph, 'start' in result ? result.start : result.source, result.witness);
        if (fault) throw new CertificateFailure(`Worker ${worker} reports a negative cycle, but ${fault}.`);
        yield result;
      }
    }
  }

  /** In order. */
  private async *collect(jobs: Jobs): AsyncGenerator<BatchResult> {
    const { sweep, batches } = this;
    const { total, size, resultBytes, cutoff } = jobs;
    const graph = batches.share(graphInput(sweep.query.graph));
    const common = { graph, total, kernel: sweep.kernel, cutoff: cutoff === Infinity ? null : cutoff };
    const window = (): number =>
      Math.min(Math.max(WINDOW.least, WINDOW.aWorker * batches.workers), Math.ceil(WINDOW.bytes / resultBytes));
    const out: BatchJob[] = [];
    for (let next = jobs.done; next < total || out.length > 0;) {
      for (; next < total && out.length < window(); next += size) {
        out.push({ ...common, ...jobs.jobOf(next, next + size) });
        await batches.add(out[out.length - 1]);
      }
      yield await batches.collect(out.splice(0, 1)[0]);
    }
  }
}

export async function coordinate(sweep: QueuedSweep, access: QueueAccess, context: Context): Promise<Coordinator> {
  return new Coordinator(sweep, access.address, new Batches(access, await connect(access, 'coordinator'), context));
}
