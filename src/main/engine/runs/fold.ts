/** The pipeline's fourth step: what is kept of each part of a sweep. Rows are folded in row-fold.ts. */
import type { Row } from '../../../kernels/contract/rows.ts';
import { mergeTotals, totalsLength, type Tally, type Totals } from '../../../kernels/solve/tally.ts';
import { Refusal } from '../../../shared/problem.ts';
import { readArray, writeArray } from '../../store/arrays.ts';
import type { Project } from '../../store/database.ts';
import type { Setup } from '../setup/setup.ts';

/** Where a sweep was stopped. */
export interface Stopped {
  readonly project: Project;
  readonly run: number;
  readonly done: number;
}

export interface Fold<Taken extends Row | Totals = Row | Totals> {
  /** Whether it reads distances, which of them (null for all), and how many bytes a source then takes. */
  readonly distances: boolean;
  readonly columns: Uint32Array | null;
  readonly rowBytes: number;
  readonly totals?: Float64Array;
  /** `position` is how many sources came before it. */
  add(part: Taken, position: number): void;
  /** Saves what was added since the last time, inside the transaction that counts those sources as done. */
  save(project: Project, run: number): void;
  /** That transaction is committed. */
  saved?(): void;
  /** Gives its output its name, or without `whole` removes it. Any warnings are about the output. */
  finish?(whole: boolean, progress: (fraction: number) => void): Promise<string[] | void>;
  /** After a failure. */
  close?(resumable: boolean): void;
}

/** An unfinished run's array of totals. */
export const TOTALS = 'totals';

export function tallyFold({ graph }: Setup, tally: Tally, stopped: Stopped | null): Fold<Totals> {
  const length = totalsLength(tally, graph);
  const totals = stopped
    ? readArray(stopped.project, { kind: 'run', id: stopped.run }, TOTALS)
    : new Float64Array(length);
  if (!(totals instanceof Float64Array && totals.length === length))
    throw new Refusal(`Run ${stopped?.run} has lost its totals, so it cannot go on. Run it again.`);
  return {
    distances: false,
    columns: null,
    rowBytes: 0,
    totals,
    add: (part) => mergeTotals(tally, totals, part.totals),
    save: (project, run) => writeArray(project, { kind: 'run', id: run }, TOTALS, totals),
  };
}
