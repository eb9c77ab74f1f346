/** What the engine's threads carry out: the contract's requests, the two halves of a queued run, a worker's batch, and the library's calls. */
import type { EngineEvent, Method, Params, Placement, Progress, Results } from '../../../shared/contract.ts';
import type { FrontEnd } from '../../../shared/option-words.ts';
import type { Problem, Reply } from '../../../shared/problem.ts';
import type { BatchResult, BatchTask } from '../../queue/protocol.ts';
import type { Imported } from '../../store/graphs.ts';
import type { Context } from '../../system/context.ts';
import type { MatrixAnswer, TableAnswer } from '../library/answers.ts';

export type TaskParams = { [M in Exclude<Method, 'job.cancel' | 'queue.workers'>]: Params<M> } & {
  'run.execute': Placement & { readonly run: number };
  'batch.solve': BatchTask;
  'library.open': { readonly file: string; readonly options: unknown };
  'library.assemble': { readonly arrays: unknown };
  'library.ask': {
    readonly key: number;
    readonly imported: Imported;
    readonly question: unknown;
    readonly options: Readonly<Record<string, unknown>>;
  };
  'library.release': { readonly key: number };
  'run.abandon': { readonly run: number; readonly problem: Problem };
};

export type TaskResults = Results & {
  'run.execute': null;
  'run.abandon': null;
  'library.open': Imported;
  'library.assemble': Imported;
  'library.ask': MatrixAnswer | TableAnswer;
  'library.release': null;
  'batch.solve': Omit<BatchResult, 'worker'>;
};

export type TaskName = keyof TaskParams;

export type Handlers<Names extends TaskName = TaskName> = {
  readonly [N in Names]: (params: TaskParams[N], context: Context) => Promise<TaskResults[N]> | TaskResults[N];
};

/** A task is asked to stop from outside its thread, and notices at its next checkpoint. */
export const STOP = { notAsked: 0, asked: 1, noticed: 2 } as const;

export interface Task {
  readonly name: TaskName;
  readonly params: unknown;
  readonly project: string | null;
  /** Whose names for options its messages use. */
  readonly frontEnd: FrontEnd;
  /** Shared memory that holds one of `STOP`. */
  readonly stop: Int32Array;
}

export type Notice = { readonly progress: Progress } | { readonly event: EngineEvent };

export type ToThread = { readonly task: Task } | { readonly share: unknown } | { readonly close: true };

export type FromThread =
  Notice | { readonly reply: Reply } | { readonly share: unknown } | { readonly temporary: string };
