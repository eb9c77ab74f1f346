/** Matrices and pairs on a certified hierarchy: a batch a thread, in 32-bit lanes for as long as distances fit. */
import { isSearchSpaceOf } from '../certificate/hierarchy-query.ts';
import { checkRoutes } from '../certificate/routes.ts';
import type { Host } from '../contract/kernel.ts';
import type { TargetSet, DistanceRow, SweepRequest } from '../contract/rows.ts';
import { accounted } from '../contract/work.ts';
import type { Graph } from '../graph/graph.ts';
import type { Hierarchy } from '../graph/hierarchy.ts';
import type { Path } from '../paths/recover.ts';
import { CertificateFailure, Declined } from '../support/errors.ts';
import { timed } from '../support/timings.ts';
import { inOrder } from '../threads/in-order.ts';
import { queryMemory, type QueryMemory } from './query-memory.ts';
import {
  queryWorker,
  queryWorkers,
  distancesIn,
  type QueryBatch,
  type QueryResult,
  type QueryWorkers,
} from './query.ts';
import { searchSpaceOf } from './search-space.ts';
import { Router } from './router.ts';

/** Below this many rows of search spaces over all sources, starting threads costs more than they save. */
const LEAST_THREADED_ROWS = 50_000_000;
/** What a pair costs, in rows of a downward sweep. */
const PAIR_ROWS = 2000;

interface Prepared {
  /** A matrix's; null for pairs. */
  readonly targets: Uint32Array | null;
  readonly memory: QueryMemory;
  readonly threads: number;
  readonly helpers: QueryWorkers;
  readonly here: (batch: QueryBatch) => QueryResult;
}

export class QuerySweeper {
  private readonly graph: Graph;
  private readonly hierarchy: Hierarchy;
  private readonly host: Host;
  private readonly sources: number;
  private real: boolean;
  private prepared: Prepared | null = null;
  private router: Router | undefined;

  /** About `sources` of them will come. */
  constructor(graph: Graph, hierarchy: Hierarchy, host: Host, sources: number) {
    this.graph = graph;
    this.hierarchy = hierarchy;
    this.host = host;
    this.sources = sources;
    this.real = [hierarchy.up, hierarchy.down].some(({ weights }) => weights instanceof Float64Array);
  }

  async *rows(request: SweepRequest, targetSet: TargetSet): AsyncGenerator<DistanceRow> {
    for (let done = 0; ; this.real = true) {
      const { memory, threads, helpers, here } = await timed(request.timings, 'prepareMs', () =>
        this.prepare(targetSet),
      );
      const { batch, columns } = memory;
      const start = done;
      const run = async (index: number, thread: number): Promise<QueryResult> => {
        const part = (ends: Uint32Array): Uint32Array => ends.slice(start + index * batch, start + (index + 1) * batch);
        const work = {
          sources: part(request.sources),
          targets: targetSet.paired ? part(targetSet.targets) : null,
          cutoff: request.cutoff,
        };
        return threads > 1 ? helpers.run(thread, work) : here(work);
      };
      const batches = inOrder(
        { count: Math.ceil((request.sources.length - start) / batch), threads, depth: 1, run },
        this.host,
      );
      for await (const { summaries } of accounted(batches, request, threads)) {
        if (!summaries) break;
        const distances = distancesIn(memory, ((done - start) / batch) % threads);
        for (const [i, summary] of summaries.entries()) {
          const source = request.sources[done];
          const read = (): Float64Array => distances.subarray(i * columns, (i + 1) * columns);
          const first = targetSet.paired ? done : 0;
          done++;
          yield {
            source,
            summary,
            read,
            path: (column) => this.path(source, targetSet.targets[first + column], read()[column]),
          };
        }
      }
      if (done === request.sources.length) return;
      if (this.real) throw new Declined('a sum in its hierarchy is too large to be exact');
    }
  }

  async dispose(): Promise<void> {
    await this.prepared?.helpers.dispose();
    this.prepared = null;
  }

  path(source: number, target: number, distance: number): Path | null {
    if (distance === Infinity) return null;
    const path = (this.router ??= new Router(this.graph, this.hierarchy)).path(source, target);
    if (!path) throw new CertificateFailure('The hierarchy holds no path to a target that it reached.');
    checkRoutes(this.graph, source, target, distance, [path]);
    return path;
  }

  private async prepare(targetSet: TargetSet): Promise<Prepared> {
    const targets = targetSet.paired ? null : targetSet.targets;
    if (this.prepared?.targets === targets && this.prepared.memory.real === this.real) return this.prepared;
    await this.dispose();
    const space = targets && searchSpaceOf(this.hierarchy, targets);
    if (space && !isSearchSpaceOf(this.hierarchy, targetSet.targets, space))
      throw new CertificateFailure('The part of the hierarchy above the targets failed its certificate.');
    const threads = this.sources * (space?.rows.length ?? PAIR_ROWS) < LEAST_THREADED_ROWS ? 1 : this.host.threads;
    const memory = queryMemory(this.graph, this.hierarchy, space, this.real, threads);
    const helpers = queryWorkers(memory);
    return (this.prepared = { targets, memory, threads, helpers, here: queryWorker({ memory, thread: 0 }) });
  }
}
