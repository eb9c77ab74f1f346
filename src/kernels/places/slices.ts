/**
 * Spreads a reducer's work over the cores. A thread takes a slice of a batch. Slices do not depend on the number of
 * threads, so nor does their sum.
 */
import { accounted, type Effort } from '../contract/work.ts';
import { BATCHES_AHEAD, LEAST_THREADED_BATCHES, onFreeThreads } from '../local/batches.ts';
import { checkpointOf, inOrder, type Batches } from '../threads/in-order.ts';
import { exported, Residents, type Export } from '../threads/resident.ts';
import { concatenated, mergeTotals, type Reduced, type ReducerRequest } from './reducer.ts';

export interface SliceResult extends Effort {
  readonly totals?: Float64Array;
  readonly results?: Float64Array;
}

export type SliceWorker<Task, Result = SliceResult> = (task: Task, checkpoint: () => void) => Promise<Result> | Result;

export interface Slicing<State, Task, Result extends SliceResult> {
  /** How many sources make a slice. */
  readonly size: number;
  /** How the totals of slices are merged, if not by adding them. */
  readonly merge?: 'sum' | 'max';
  /** A slice takes only milliseconds. This thread then works too, and a job of a few slices starts no other. */
  readonly short?: boolean;
  /** `worker` is exported by `module`, and makes a thread's worker from its state. */
  readonly module: string;
  readonly worker: (state: State) => SliceWorker<Task, Result>;
  stateOf(thread: number): State;
  /** For the request's sources from `first` up to `end`. It is called in order, and each call waits for the last. */
  taskOf(first: number, end: number): Promise<Task> | Task;
  /** Sees each result before it is merged. */
  inspect?(result: Result): void;
}

/** @byName */
export function sliceHelper<State, Task>(
  start: Export & { state: State },
): (slice: { task: Task; stop: Int32Array }) => Promise<unknown> {
  const worker = exported<SliceWorker<Task>>(start, start.state);
  return async ({ task, stop }) => (await worker)(task, checkpointOf(stop));
}

/** Where each slice starts, and then the end. No slice crosses the end of a batch. */
function cutsOf({ sources, batch }: ReducerRequest, size: number): number[] {
  const cuts = [0];
  for (let at = 0; at < sources.length; cuts.push(at))
    at = Math.min(sources.length, at + size, at - (at % batch) + batch);
  return cuts;
}

export async function* inSlices<State, Task, Result extends SliceResult>(
  request: ReducerRequest,
  slicing: Slicing<State, Task, Result>,
): AsyncGenerator<Reduced> {
  const { sources, batch, host } = request;
  const { module, worker, short = false } = slicing;
  const cuts = cutsOf(request, slicing.size);
  const count = cuts.length - 1;
  const threads = short && sources.length < LEAST_THREADED_BATCHES * slicing.size ? 1 : Math.min(count, host.threads);
  const worksHere = short || threads === 1;
  const helpers = new Residents(import.meta.url, sliceHelper<State, Task>, (helper) => ({
    module,
    name: worker.name,
    state: slicing.stateOf(helper + Number(worksHere)),
  }));
  const tasks = new Map<number, Task>();
  let here: SliceWorker<Task, Result> | undefined;
  const perform: Batches<Result>['run'] = async (slice, thread, stop) => {
    const task = tasks.get(slice) as Task;
    tasks.delete(slice);
    if (worksHere && thread === 0) return (here ??= worker(slicing.stateOf(0)))(task, () => host.checkpoint());
    return helpers.run(thread - Number(worksHere), { task, stop }) as Promise<Result>;
  };
  const dispatch = worksHere ? onFreeThreads(threads, perform) : perform;
  let prepared: Promise<unknown> = Promise.resolve();
  const run: Batches<Result>['run'] = async (slice, thread, stop) => {
    await (prepared = prepared.then(async () => tasks.set(slice, await slicing.taskOf(cuts[slice], cuts[slice + 1]))));
    return dispatch(slice, thread, stop);
  };
  try {
    const slices = inOrder({ count, threads, depth: threads === 1 ? 1 : short ? BATCHES_AHEAD : 2, run }, host);
    let totals: Float64Array | undefined;
    let [slice, results] = [0, new Array<Float64Array>()];
    for await (const result of accounted(slices, { ...request, distances: false }, threads)) {
      slicing.inspect?.(result);
      if (totals && result.totals) mergeTotals(slicing.merge, totals, result.totals);
      else totals = result.totals;
      if (result.results) results.push(result.results);
      const done = cuts[++slice];
      request.progress(done);
      if (done % batch !== 0 && done < sources.length) continue;
      yield { sources: done % batch || batch, totals: totals ?? new Float64Array(), results: concatenated(results) };
      [totals, results] = [undefined, []];
    }
  } finally {
    await helpers.dispose();
  }
}
