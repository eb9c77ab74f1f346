/** The pipeline's fourth step: what is kept of each result of a sweep. The sink for rows is in row-sink.ts. */
import type { Places } from '../../../kernels/graph/numbering.ts';
import type { PlaceRow } from '../../../kernels/places/paths-from.ts';
import {
  concatenated,
  mergeTotals,
  totalsLength,
  type Reduced,
  type Reducer,
} from '../../../kernels/places/reducer.ts';
import { deleteArray, hasArray, readArray, writeArray } from '../../store/arrays.ts';
import type { Project } from '../../store/database.ts';
import type { Setup } from '../setup/setup.ts';

/** Where a sweep was stopped. */
export interface Stopped {
  readonly project: Project;
  readonly run: number;
  readonly done: number;
}

export interface Sink<Taken extends PlaceRow | Reduced = PlaceRow | Reduced> {
  /** Whether it reads distances, and which of them; null for all. */
  readonly distances: boolean;
  readonly columns: Places | null;
  /** `position` is how many sources came before it. */
  add(result: Taken, position: number): void;
  /** Saves what was added since the last time, inside the transaction that counts those sources as done. */
  save(project: Project, run: number): void;
  /** That transaction is committed. */
  saved?(): void;
  /** Gives its output its name, or without `whole` removes it. Any warnings are about the output. */
  finish?(whole: boolean, progress: (fraction: number) => void): Promise<string[]>;
  /** After a failure. */
  close?(resumable: boolean): void;
}

/** The arrays of an unfinished run: its totals, and the results that each save added. */
const TOTALS = 'totals';
const resultsName = (save: number): string => `results ${save}`;

export function deleteUnfinished(project: Project, id: number): void {
  const owner = { kind: 'run', id } as const;
  deleteArray(project, owner, TOTALS);
  for (let save = 0; hasArray(project, owner, resultsName(save)); save++)
    deleteArray(project, owner, resultsName(save));
}

export class ReducerSink implements Sink<Reduced> {
  readonly distances = false;
  readonly columns = null;
  /** False if what was saved does not fit the reducer, as when an earlier release saved it. The run then starts again. */
  readonly resumed: boolean = false;
  private readonly reducer: Reducer;
  private readonly totals: Float64Array;
  private readonly savedResults: Float64Array[] = [];
  private newResults: Float64Array[] = [];

  constructor({ query }: Setup, reducer: Reducer, stopped: Stopped | null) {
    this.reducer = reducer;
    this.totals = new Float64Array(totalsLength(reducer, query));
    if (!stopped) return;
    const read = (name: string): unknown => readArray(stopped.project, { kind: 'run', id: stopped.run }, name);
    const totals = read(TOTALS);
    if (!(totals instanceof Float64Array && totals.length === this.totals.length)) return;
    this.resumed = true;
    this.totals.set(totals);
    for (let results; (results = read(resultsName(this.savedResults.length))) instanceof Float64Array;)
      this.savedResults.push(results);
  }

  get whole(): Pick<Reduced, 'totals' | 'results'> {
    return { totals: this.totals, results: concatenated([...this.savedResults, ...this.newResults]) };
  }

  add({ totals, results }: Reduced): void {
    mergeTotals(this.reducer.totals?.merge, this.totals, totals);
    this.newResults.push(results);
  }

  save(project: Project, id: number): void {
    if (this.savedResults.length === 0) deleteUnfinished(project, id);
    writeArray(project, { kind: 'run', id }, TOTALS, this.totals);
    writeArray(project, { kind: 'run', id }, resultsName(this.savedResults.length), concatenated(this.newResults));
  }

  saved(): void {
    this.savedResults.push(concatenated(this.newResults));
    this.newResults = [];
  }
}
