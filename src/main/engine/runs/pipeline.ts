/** The one way from a resolved run to its saved answer: plan, solve in batches, fold, save. */
import type { Keep } from '../../../kernels/contract/kernel.ts';
import type { NegativeCycle, Outcome, RunAnswer, SourceResult } from '../../../shared/runs.ts';
import type { Project } from '../../store/database.ts';
import type { Context } from '../../system/context.ts';
import { requireWritable } from '../outputs/partial-file.ts';
import { CycleMet, type Asked, type Solved } from '../questions/common/question.ts';
import { questionOf } from '../questions/list.ts';
import { Answered } from './answered.ts';
import { outcomeOf } from './outcome.ts';
import type { RowListener } from './row-fold.ts';
import { Recorder } from './save.ts';
import { RunSolver } from './solve.ts';

export interface Order {
  readonly asked: Asked;
  readonly project?: () => Project;
  /** Where to find a hierarchy, without a project to save in. */
  readonly keep?: Keep;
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
}

export async function carryOut(order: Order, context: Context): Promise<Finished> {
  const { asked, project = null, run = null, importMs = 0, prepareMs = 0 } = order;
  const question = questionOf(asked.settings);
  const { out } = asked.settings;
  const recorder = new Recorder(asked, project, run);
  const solver = new RunSolver(asked, { ...context, keep: order.keep });
  try {
    if (out !== undefined) requireWritable(out);
    let solved: Solved | undefined;
    let cycle: NegativeCycle | null = null;
    try {
      const plan = question.sweep?.(asked);
      if (plan) await solver.sweep(plan, recorder, recorder.openFold(plan, order.listener), order.password);
      else context.progress('Solving');
      solved = await question.answer?.solve(asked, solver);
    } catch (error) {
      if (!(error instanceof CycleMet)) throw error;
      cycle = error.cycle;
    }
    const { kernel, device, reason, work } = solver;
    const timings = { ...solver.timings, importMs, prepareMs: prepareMs + solver.timings.prepareMs };
    const outputWarnings: string[] = [];
    if (solved) context.progress(out === undefined ? 'Saving' : 'Writing');
    if (solved && out !== undefined)
      outputWarnings.push(...(await new Answered(asked, solved.arrays).write(out, solved.graph?.network)));
    outputWarnings.push(...(await recorder.closeFold(!cycle, (fraction) => context.progress('Converting', fraction))));
    const notices = [...new Set(solver.notices), ...outputWarnings];
    const outcome = await outcomeOf(asked, { kernel, device, reason, work, timings, notices, cycle }, context);
    const arrays = recorder.finish(outcome, solved);
    return { run: recorder.run, outcome, outputWarnings, answered: solved ? new Answered(asked, arrays) : null };
  } catch (error) {
    recorder.fail(error);
    throw error;
  }
}

/** As a request's result. */
export const answerOf = ({ run, outcome, answered }: Finished, results: readonly SourceResult[]): RunAnswer => ({
  ...(run !== null && { run: String(run) }),
  ...outcome,
  results,
  ...(answered && { report: answered.report() }),
});
