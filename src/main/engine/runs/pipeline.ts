/** The one way from a resolved run to its saved answer: plan, solve in batches, collect, save. */
import type { KernelCache } from '../../../kernels/contract/kernel.ts';
import { timed, totalMs } from '../../../kernels/support/timings.ts';
import type { NegativeCycle, Outcome, RunAnswer, SourceResult } from '../../../shared/runs.ts';
import { tidyMs } from '../../../shared/words.ts';
import type { Project } from '../../store/database.ts';
import type { Context } from '../../system/context.ts';
import { requireWritable } from '../file-writers/partial-file.ts';
import { CycleMet, type ResolvedRequest, type Solved } from '../questions/common/question.ts';
import { questionOf } from '../questions/list.ts';
import { Answered } from './answered.ts';
import { outcomeOf } from './outcome.ts';
import type { RowListener } from './row-sink.ts';
import { Recorder } from './save.ts';
import { RunSolver } from './solve.ts';

export interface Order {
  readonly request: ResolvedRequest;
  readonly project?: () => Project;
  /** Where to find a hierarchy, without a project to save in. */
  readonly cache?: KernelCache;
  /** Its number, if it is in the project already. */
  readonly run?: number;
  /** Time already spent on reading the graph, and on weighing it. */
  readonly importMs?: number;
  readonly prepareMs?: number;
  /** For the queue in its settings. */
  readonly password?: string;
  readonly listener?: RowListener;
}

export interface Finished {
  readonly run: number | null;
  readonly outcome: Outcome;
  /** Those of the outcome's warnings that are about the file that was written. */
  readonly outputWarnings: readonly string[];
  /** Null for shortest paths, and after a negative cycle. */
  readonly answered: Answered | null;
  /** When the outcome's timings end, by `performance.now`. */
  readonly timedUpTo: number;
}

export async function carryOut(order: Order, context: Context): Promise<Finished> {
  const { request, project = null, run = null, importMs = 0, prepareMs = 0 } = order;
  const started = performance.now();
  const question = questionOf(request.settings);
  const { out } = request.settings;
  const recorder = new Recorder(request, project, run);
  const solver = new RunSolver(request, { ...context, cache: order.cache });
  try {
    if (out !== undefined) requireWritable(out);
    let solved: Solved | undefined;
    let cycle: NegativeCycle | null = null;
    try {
      const plan = await timed(solver.timings, 'prepareMs', () => question.sweep?.(request));
      if (plan) await solver.sweep(plan, recorder, recorder.openSink(plan, order.listener), order.password);
      else context.progress('Solving');
      solved = await question.answer?.solve(request, solver);
    } catch (error) {
      if (!(error instanceof CycleMet)) throw error;
      cycle = error.cycle;
    }
    const { kernel, device, reason, work } = solver;
    const solvedAt = performance.now();
    // Whatever no kernel, checker or sink took was spent on the question's own work.
    const restMs = Math.max(0, solvedAt - started - totalMs(solver.timings) - solver.writeMs - solver.repeatsMs);
    const outputWarnings: string[] = [];
    if (solved) context.progress(out === undefined ? 'Saving' : 'Writing');
    if (solved && out !== undefined)
      outputWarnings.push(...(await new Answered(request, solved.arrays).write(out, solved.graph?.network)));
    outputWarnings.push(...(await recorder.closeSink(!cycle, (fraction) => context.progress('Converting', fraction))));
    const notices = [...new Set(solver.notices), ...outputWarnings];
    const timedUpTo = performance.now();
    const timings = {
      ...{ importMs, ...solver.timings },
      prepareMs: prepareMs + solver.timings.prepareMs,
      reduceMs: solver.timings.reduceMs + restMs,
      writeMs: solver.writeMs + timedUpTo - solvedAt,
    };
    const outcome = await outcomeOf(request, { kernel, device, reason, work, timings, notices, cycle }, context);
    const arrays = recorder.finish(outcome, solved);
    const answered = solved ? new Answered(request, arrays) : null;
    return { run: recorder.run, outcome, outputWarnings, answered, timedUpTo };
  } catch (error) {
    recorder.fail(error);
    throw error;
  }
}

/** As a request's result. A saved outcome cannot count the time that saving it takes, but this does. */
export function answerOf({ run, outcome, answered, timedUpTo }: Finished, results: readonly SourceResult[]): RunAnswer {
  const report = answered && { report: answered.report() };
  const writeMs = tidyMs((outcome.timings.writeMs ?? 0) + performance.now() - timedUpTo);
  return {
    ...(run !== null && { run: String(run) }),
    ...outcome,
    timings: { ...outcome.timings, writeMs },
    results,
    ...report,
  };
}
