/**
 * A reducer that reads every distance. Each thread solves a slice of the sources on the run's kernel, and adds their
 * tables to totals of its own. Every kernel's sources are added in the same order, so all give the same bits.
 */
import type { Sweeper } from '../contract/rows.ts';
import { tableOfOne, type DistanceTable, type TableSolver } from '../contract/tables.ts';
import { noWork } from '../contract/work.ts';
import { startOf } from '../graph/copies.ts';
import type { Graph } from '../graph/graph.ts';
import { upTo } from '../graph/up-to.ts';
import { noTimings, timed } from '../support/timings.ts';
import { exported, type Export } from '../threads/resident.ts';
import type { Reducer, ReducerRequest } from './reducer.ts';
import { inSlices, type SliceResult, type SliceWorker } from './slices.ts';

export interface TableTotals {
  /** False if the tables cannot be totalled. `finish` then gives the vertex that is to blame. */
  add(table: DistanceTable, checkpoint: () => void): boolean;
  /** The totals since the last call. */
  finish(): Float64Array | { readonly vertex: number };
}

/** What the question gives such a reducer. */
export interface SliceSize {
  /** How many sources a thread takes at a time. The last bits of a sum depend on it, so it must not depend on the machine. */
  readonly slice: number;
}

interface TableThread {
  readonly graph: Graph;
  readonly totals: Export;
  readonly kernel: TableSolver | (Export & { readonly state: unknown });
}

type Totalled = SliceResult & { readonly vertex?: number };

/** @byName */
export function tableWorker({ graph, totals: maker, kernel }: TableThread): SliceWorker<Uint32Array, Totalled> {
  let opened: [TableSolver, TableTotals] | undefined;
  return async (sources, checkpoint) => {
    const effort = { work: noWork(), timings: noTimings() };
    const [solve, totals] = (opened ??= await timed(
      effort.timings,
      'prepareMs',
      async () =>
        [
          typeof kernel === 'function' ? kernel : await exported<TableSolver>(kernel, kernel.state),
          await exported<TableTotals>(maker, graph),
        ] as [TableSolver, TableTotals],
    ));
    for await (const table of solve(sources, effort, checkpoint))
      if (!(await timed(effort.timings, 'reduceMs', () => totals.add(table, checkpoint)))) break;
    const sums = await timed(effort.timings, 'reduceMs', () => totals.finish());
    return { ...effort, ...('vertex' in sums ? sums : { totals: sums }) };
  };
}

/** For a kernel that only this thread can run, such as a GPU's. */
function tablesOfRows(solver: Pick<Sweeper, 'rows'>, { vertices }: Graph): TableSolver {
  const rowOf = upTo(vertices);
  return async function* (sources, effort) {
    for await (const row of solver.rows({ ...effort, sources, cutoff: Infinity, distances: true })) {
      if ('witness' in row) throw new Error('A graph with no negative weight has a negative cycle.');
      yield tableOfOne(row.source, row.read(), rowOf);
    }
  };
}

interface TableReduction extends Required<Pick<Reducer, 'name' | 'totals' | 'nanoseconds'>> {
  /** `open` is exported by `module`. */
  readonly module: string;
  readonly open: (graph: Graph) => TableTotals;
  /** The error for a vertex that keeps the tables from being totalled. */
  readonly refusal?: (vertex: string) => Error;
}

/** Its sources must be vertices of the graph (see `splitAt` for points), and its weights must not be negative. */
export const tableReducer = ({ module, open, refusal, ...facts }: TableReduction): Reducer<SliceSize> => ({
  ...facts,
  onEveryCore: true,
  async *batches(request) {
    const { query, sources, solver, host } = request;
    const { graph } = query;
    for (let done = 0; done < sources.length;) {
      const shared = await solver.share?.(request.timings);
      const before = done;
      const rest: ReducerRequest = {
        ...request,
        sources: sources.subarray(before),
        host: { ...host, threads: shared?.threads ?? 1 },
        progress: (count) => request.progress(before + count),
      };
      let blamed = false;
      const slices = inSlices(rest, {
        size: request.data.slice,
        merge: facts.totals.merge,
        module: import.meta.url,
        worker: tableWorker,
        stateOf: (thread) => ({
          graph,
          totals: { module, name: open.name },
          kernel: shared
            ? { module: shared.module, name: shared.name, state: shared.stateOf(thread) }
            : tablesOfRows(solver, graph),
        }),
        taskOf: (first, end) => Uint32Array.from(rest.sources.subarray(first, end), (v) => startOf(graph, v)),
        inspect({ vertex }) {
          blamed = vertex !== undefined;
          if (vertex !== undefined) throw refusal?.(request.name(vertex)) ?? new Error('A table was refused.');
        },
      });
      try {
        for await (const batch of slices) {
          done += batch.sources;
          yield batch;
        }
      } catch (error) {
        if (!shared || blamed) throw error;
        await shared.recover(error);
      }
    }
  },
});
