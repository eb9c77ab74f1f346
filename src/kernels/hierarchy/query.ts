/** One thread's certified searches in a hierarchy. Their loops are in wasm/assembly/hierarchy-query.ts. */
import { queryChecks, type QueryChecks } from '../certificate/hierarchy-query.ts';
import { summarise, type Summary } from '../contract/summary.ts';
import { noWork, type Effort } from '../contract/work.ts';
import { CertificateFailure } from '../support/errors.ts';
import { noTimings } from '../support/timings.ts';
import { Residents } from '../threads/resident.ts';
import { instantiate } from '../wasm/load.ts';
import type { QueryMemory } from './query-memory.ts';
import { noHierarchy } from './remainder.ts';

export interface QueryCode extends Record<'searchUp' | 'descend' | 'gather', (...words: number[]) => void> {
  readonly relaxed: { value: number };
}

export interface QueryBatch {
  readonly sources: Uint32Array;
  /** For pairs, each source's own target. */
  readonly targets: Uint32Array | null;
  readonly cutoff: number;
}

export interface QueryResult extends Effort {
  /** Null if a sum could have reached the top of a lane. */
  readonly summaries: readonly Summary[] | null;
}

type Side = 'up' | 'down';

/** A batch's distances, a row for each source. They last until that thread's next batch. */
export const distancesIn = ({ memory, at, batch, columns }: QueryMemory, thread: number): Float64Array =>
  new Float64Array(memory.buffer, at[`${thread} out`], batch * columns);

export class HierarchyQuery {
  private readonly memory: QueryMemory;
  private readonly thread: number;
  private readonly code: QueryCode;
  private readonly checks: QueryChecks;
  private readonly words: Uint32Array;
  private readonly lanes: number;
  private readonly top: number;
  private timings = noTimings();

  constructor(memory: QueryMemory, thread: number, code = instantiate<QueryCode>('hierarchy-query', memory.memory)) {
    this.memory = memory;
    this.thread = thread;
    this.code = code;
    this.checks = queryChecks(memory.memory);
    this.words = new Uint32Array(memory.memory.buffer);
    [this.lanes, this.top] = memory.real ? [8, 2 ** 53] : [16, 2 ** 31 - 1];
    for (const side of memory.spaceSize === null ? ['up', 'down'] : ['up']) {
      const [slots, rows, table, ends] = ['slots', 'rows', 'table', 'ends'].map((name) => this.own(`${side} ${name}`));
      this.words.set([slots, rows, table, 0, memory.slots, ends], this.own(`${side} search`) / 4);
    }
  }

  solve({ sources, targets, cutoff }: QueryBatch): QueryResult {
    const { memory, code, lanes } = this;
    const { columns, facts } = memory;
    const out = distancesIn(memory, this.thread);
    const [work, timings] = [noWork(), (this.timings = noTimings())];
    const started = performance.now();
    const limit = Math.min(cutoff, this.top - 1);
    let summaries: Summary[] | null = [];
    code.relaxed.value = 0;
    for (let first = 0; first < sources.length && summaries; first += lanes) {
      const group = (ends: Uint32Array): Uint32Array => ends.subarray(first, first + lanes);
      const into = out.subarray(first * columns);
      const peak = targets
        ? this.pairs(group(sources), group(targets), limit, into)
        : this.matrix(group(sources), limit, into);
      if (peak + memory.heaviest >= this.top) summaries = null;
      for (let lane = 0; lane < group(sources).length; lane++)
        summaries?.push(summarise(into.subarray(lane * columns, (lane + 1) * columns), facts));
    }
    work.relaxed = code.relaxed.value * Math.min(lanes, sources.length);
    timings.solveMs = performance.now() - started - timings.certifyMs;
    return { summaries, work, timings };
  }

  /** The rows above a row's worth of sources, and the words of their table. They last until the next search. */
  searchUpFrom(sources: Uint32Array): { rows: Uint32Array; table: Uint32Array } {
    this.searchUp('up', sources);
    const count = this.words[this.own('up search') / 4 + 3];
    const from = (name: string, words: number): Uint32Array =>
      this.words.subarray(this.own(name) / 4).subarray(0, words);
    return { rows: from('up rows', count), table: from('up table', 16 * count) };
  }

  /** Each of these gives the largest distance that it met. */
  private matrix(sources: Uint32Array, limit: number, into: Float64Array): number {
    const { at, real, spaceSize, columns } = this.memory;
    const peak = this.searchUp('up', sources);
    const descent = [
      +real,
      this.own('up search'),
      this.own('table'),
      at.space,
      at['down offsets'],
      at['down arcs'],
      spaceSize ?? 0,
    ] as const;
    this.code.descend(...descent);
    const lowest = this.certified(() => this.checks.descentPeak(...descent));
    this.code.gather(+real, this.own('table'), at.places, columns, limit, into.byteOffset);
    return Math.max(peak, lowest);
  }

  private pairs(sources: Uint32Array, targets: Uint32Array, limit: number, into: Float64Array): number {
    const { memory, real } = this.memory;
    const peak = this.searchUp('up', sources) + this.searchUp('down', targets);
    this.checks.meet(+real, this.own('up search'), this.own('down search'), this.own('table'));
    const sums = new (real ? Float64Array : Uint32Array)(memory.buffer, this.own('table'), this.lanes);
    sums.forEach((sum, lane) => (into[lane] = sum > limit ? Infinity : sum));
    return peak;
  }

  /** Spare lanes repeat the first. */
  private searchUp(side: Side, ends: Uint32Array): number {
    const { at, real, rowOf, slots } = this.memory;
    const [search, first] = [this.own(`${side} search`), this.own(`${side} ends`) / 4];
    const upward = [at[`${side} offsets`], at[`${side} arcs`], rowOf.length] as const;
    for (let lane = 0; lane < this.lanes; lane++) this.words[first + lane] = rowOf[ends[lane < ends.length ? lane : 0]];
    this.code.searchUp(+real, search, this.own('waiting'), ...upward);
    if (this.words[search / 4 + 3] > slots) throw noHierarchy();
    return this.certified(() => this.checks.upwardPeak(+real, search, this.own('spare'), ...upward));
  }

  private certified(check: () => number): number {
    const started = performance.now();
    const peak = check();
    this.timings.certifyMs += performance.now() - started;
    if (peak < 0) throw new CertificateFailure('A search in the hierarchy failed its certificate.');
    return peak;
  }

  private own(name: string): number {
    return this.memory.at[`${this.thread} ${name}`];
  }
}

export function queryWorker({
  memory,
  thread,
}: {
  memory: QueryMemory;
  thread: number;
}): (batch: QueryBatch) => QueryResult {
  const search = new HierarchyQuery(memory, thread);
  return (batch) => search.solve(batch);
}

export type QueryWorkers = Residents<{ memory: QueryMemory; thread: number }, QueryBatch, QueryResult>;

/** The same on helper threads. */
export const queryWorkers = (memory: QueryMemory): QueryWorkers =>
  new Residents(import.meta.url, queryWorker, (thread) => ({ memory, thread }));
