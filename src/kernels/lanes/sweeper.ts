/** Runs a lane kernel over any number of sources: a batch a thread, widening the lanes when they saturate. */
import { topOf } from '../certificate/lanes.ts';
import { needsExact, needsNonNegative, type Host } from '../contract/kernel.ts';
import type { DistanceRow, Sweeper, SweepRequest } from '../contract/rows.ts';
import type { Summary } from '../contract/summary.ts';
import type { TableSolver } from '../contract/tables.ts';
import { accounted, noWork, type Effort, type Work } from '../contract/work.ts';
import type { WeightFacts } from '../graph/graph.ts';
import { Declined, LanesTooNarrow } from '../support/errors.ts';
import { noTimings, timed, type Timings } from '../support/timings.ts';
import { checkpointOf, inOrder } from '../threads/in-order.ts';
import { Residents } from '../threads/resident.ts';
import { FILLS } from './fills.ts';
import { lanesOf, LaneTable, type Bits, type LaneMemory } from './table.ts';

interface Batch {
  readonly sources: Uint32Array;
  readonly cutoff: number;
  readonly bits: Bits;
  readonly stop: Int32Array;
}

interface Solved extends Effort {
  /** Null if the lanes were too narrow. */
  readonly summaries: readonly Summary[] | null;
}

/** Tables for a list of sources that are filled elsewhere, as on a GPU. They are asked for in order. */
export type Feed = (
  sources: Uint32Array,
  bits: Bits,
  work: Work,
) => Promise<{ table(index: number): Promise<Uint32Array>; close(): Promise<void> }>;

/** How each thread fills its table, or what feeds it. Either way that thread certifies it. */
type Method = keyof typeof FILLS | Feed;

/** For the kernels that have no float64 lanes. */
export const needsLanes = (facts: WeightFacts): string | null =>
  needsNonNegative(facts) ?? needsExact(facts) ?? (facts.max >= 2 ** 31 - 1 ? 'its weights must fit in 31 bits' : null);

const HEAVIEST = { 16: 2 ** 14, 32: 2 ** 31 - 1 } as const;

/** Those of `widths` that are worth trying with such weights. */
export const widthsFor = ({ exact, max }: Pick<WeightFacts, 'exact' | 'max'>, widths: readonly Bits[]): Bits[] =>
  widths.filter((bits) => bits === 64 || (exact && max < HEAVIEST[bits]));

function tablesOf(memory: LaneMemory, thread: number): (bits: Bits) => LaneTable {
  const tables: Partial<Record<Bits, LaneTable>> = {};
  return (bits) => (tables[bits] ??= new LaneTable(memory, thread, bits));
}

/** Fills and certifies a table. False if its lanes are too narrow. */
async function solveTable(
  table: LaneTable,
  method: keyof typeof FILLS | null,
  sources: Uint32Array,
  { work, timings }: Effort,
  checkpoint: () => void,
): Promise<boolean> {
  table.setSources(sources);
  table.code.relaxed.value = 0;
  if (method) await timed(timings, 'solveMs', () => FILLS[method](table, work, checkpoint));
  work.relaxed += table.code.relaxed.value * sources.length;
  return timed(timings, 'certifyMs', () => table.certify());
}

interface LaneThread {
  readonly memory: LaneMemory;
  readonly thread: number;
  readonly method: keyof typeof FILLS | null;
}

/** @byName */
export function laneWorker({
  memory,
  thread,
  method,
}: LaneThread): (batch: Batch, checkpoint?: () => void) => Promise<Solved> {
  const tableOf = tablesOf(memory, thread);
  return async ({ sources, cutoff, bits, stop }, checkpoint = checkpointOf(stop)) => {
    const table = tableOf(bits);
    const effort = { work: noWork(), timings: noTimings() };
    const fits = await solveTable(table, method, sources, effort, checkpoint);
    const summaries = fits
      ? await timed(effort.timings, 'solveMs', () => table.summaries(sources.length, cutoff))
      : null;
    return { summaries, ...effort };
  };
}

/** @byName */
export function laneTables({ memory, thread, method, bits }: LaneThread & { readonly bits: Bits }): TableSolver {
  const table = new LaneTable(memory, thread, bits);
  const [{ cells }, lanes] = [table, lanesOf(bits)];
  return async function* (all, effort, checkpoint) {
    for (let first = 0; first < all.length; first += lanes) {
      const sources = all.subarray(first, first + lanes);
      checkpoint();
      if (!(await solveTable(table, method, sources, effort, checkpoint))) throw new LanesTooNarrow();
      yield { sources, cells, lanes, rowOf: memory.rowOf, unreached: topOf(cells) };
    }
  };
}

/** The threads that work in one memory. */
interface Crew {
  readonly memory: LaneMemory;
  /** Yields rows until the sources end or the lanes prove too narrow. */
  rows(request: SweepRequest, sources: Uint32Array, bits: Bits): AsyncGenerator<DistanceRow>;
  dispose(): Promise<void>;
}

function crewIn(memory: LaneMemory, filling: Method, host: Host): Crew {
  const [method, feed] = typeof filling === 'string' ? [filling, null] : [null, filling];
  const helpers = new Residents(import.meta.url, laneWorker, (thread) => ({ memory, thread, method }));
  const here = laneWorker({ memory, thread: 0, method });
  const tables = Array.from({ length: memory.threads }, (_, thread) => tablesOf(memory, thread));
  const everyVertex = [0, 1, 2, 3].map(() => new Float64Array(memory.vertices));
  async function* rows(request: SweepRequest, sources: Uint32Array, bits: Bits): AsyncGenerator<DistanceRow> {
    const { cutoff, distances } = request;
    const lanes = lanesOf(bits);
    const count = Math.ceil(sources.length / lanes);
    const threads = Math.min(count, memory.threads);
    const fed = feed && (await timed(request.timings, 'prepareMs', () => feed(sources, bits, request.work)));
    const run = async (index: number, thread: number, stop: Int32Array): Promise<Solved> => {
      const batch = { sources: sources.slice(index * lanes, (index + 1) * lanes), cutoff, bits, stop };
      const started = performance.now();
      if (fed) tables[thread](bits).load(await fed.table(index));
      const waitedMs = performance.now() - started;
      const solved = await (threads > 1 ? helpers.run(thread, batch) : here(batch, () => host.checkpoint()));
      solved.timings.solveMs += waitedMs;
      return solved;
    };
    let index = 0;
    const depth = distances || fed || threads === 1 ? 1 : 3;
    try {
      for await (const { summaries } of accounted(inOrder({ count, threads, depth, run }, host), request, threads)) {
        if (!summaries) return;
        const table = tables[index % threads](bits);
        let firstRead = -1;
        for (const [lane, summary] of summaries.entries()) {
          const read: DistanceRow['read'] = (columns) => {
            if (columns) return table.read(lane, cutoff, columns);
            const first = lane - (lane % everyVertex.length);
            if (first !== firstRead) table.readFour((firstRead = first), cutoff, everyVertex);
            return everyVertex[lane - first];
          };
          yield { source: sources[index * lanes + lane], summary, read };
        }
        index++;
      }
    } finally {
      await fed?.close();
    }
  }

  return { memory, rows, dispose: () => helpers.dispose() };
}

/** `widths` are tried in order. Float64 lanes need a memory of their own, as their arcs are larger. */
export function laneSweeper(
  memoryFor: (real: boolean) => LaneMemory,
  method: Method,
  widths: readonly Bits[],
  host: Host,
): Sweeper {
  let [bits, ...wider] = widths;
  let crew = crewIn(memoryFor(bits === 64), method, host);
  async function widen(timings: Timings): Promise<void> {
    if (bits === 64) throw new Declined('some weights are too small to count beside its distances');
    if (wider.length === 0) throw new Declined('a distance does not fit in the 31 bits of a lane');
    [bits, ...wider] = wider;
    if (bits !== 64) return;
    await crew.dispose();
    crew = await timed(timings, 'prepareMs', () => crewIn(memoryFor(true), method, host));
  }
  return {
    async *rows(request) {
      for (let done = 0; ;) {
        for await (const row of crew.rows(request, request.sources.subarray(done), bits)) {
          done++;
          yield row;
        }
        if (done === request.sources.length) return;
        await widen(request.timings);
      }
    },
    async share(timings) {
      if (typeof method !== 'string') return null;
      const { memory } = crew;
      return {
        threads: memory.threads,
        module: import.meta.url,
        name: laneTables.name,
        stateOf: (thread) => ({ memory, thread, method, bits }),
        async recover(error) {
          if (!(error instanceof LanesTooNarrow)) throw error;
          await widen(timings);
        },
      };
    },
    dispose: () => crew.dispose(),
  };
}
