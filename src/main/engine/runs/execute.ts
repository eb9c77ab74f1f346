/** Carries a run from its question to its saved outcome. */
import { noWork } from '../../../kernels/kernel.ts';
import type { Row } from '../../../kernels/many/rows.ts';
import { noTimings, timed, type Timings } from '../../../kernels/timings.ts';
import type { NegativeCycle, Outcome, SourceSummary } from '../../../shared/runs.ts';
import { number } from '../../../shared/words.ts';
import type { Context } from '../tasks.ts';
import { outcomeOf } from './outcome.ts';
import { negativeCycle } from './paths.ts';
import type { Question } from './question.ts';
import type { Recorder } from './recorder.ts';
import { openRows, type RowSource } from './row-source.ts';

export interface Execution {
  readonly question: Question;
  readonly recorder: Recorder;
  /** Time already spent on reading the graph, and on weighing it. */
  readonly importMs: number;
  readonly prepareMs: number;
  readonly wantsDistances?: boolean;
  /** For the queue in its settings. */
  readonly password?: string;
  readonly onRow?: (row: Row, summary: SourceSummary) => void;
}

export async function execute(execution: Execution, context: Context): Promise<Outcome> {
  const { question, recorder } = execution;
  const { sources, cutoff, settings } = question;
  const resumedAt = recorder.done;
  let sweep: RowSource | undefined;
  try {
    context.progress('Preparing');
    const before = { ...noTimings(), prepareMs: execution.prepareMs };
    const chosen = await timed(before, 'prepareMs', () => openRows(execution, context));
    sweep = chosen.sweep;

    const request = { sources: sources.subarray(resumedAt), cutoff };
    const passes = Array.from({ length: settings.repeat ?? 1 }, noTimings);
    for (const [pass, timings] of passes.slice(1).entries()) {
      context.progress('Timing', pass / passes.length);
      const rows = sweep.rows({ ...request, distances: false, work: noWork(), timings });
      while (!(await rows.next()).done) context.checkpoint();
    }

    const work = noWork();
    const distances = recorder.wantsDistances || (execution.wantsDistances ?? false);
    let cycle: NegativeCycle | null = null;
    context.progress('Solving');
    for await (const row of sweep.rows({ ...request, distances, work, timings: passes[0] })) {
      if ('witness' in row) cycle = negativeCycle(question, row.source, row.witness);
      else {
        const summary = recorder.add(row);
        execution.onRow?.(row, summary);
        if (recorder.done < sources.length) context.progress('Solving', recorder.done / sources.length);
      }
    }

    const notices = [...chosen.notices, ...sweep.notices];
    if (resumedAt > 0)
      notices.push(`The run was resumed after ${number(resumedAt)} sources; its times and work cover the rest.`);
    const timings = { importMs: execution.importMs, ...overPasses(before.prepareMs, passes) };
    const outcome = await outcomeOf(
      question,
      { kernel: sweep.kernel, device: sweep.device, reason: chosen.reason, notices, timings, work, cycle },
      context,
    );
    await recorder.finish(outcome, (fraction) => context.progress('Converting', fraction));
    return outcome;
  } catch (error) {
    recorder.fail(error);
    throw error;
  } finally {
    await sweep?.dispose();
  }
}

/** All the preparation, and the median of the rest. */
function overPasses(preparedMs: number, passes: readonly Timings[]): Timings {
  const median = (key: keyof Timings): number => {
    const sorted = passes.map((pass) => pass[key]).sort((a, b) => a - b);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  };
  const prepareMs = passes.reduce((sum, pass) => sum + pass.prepareMs, preparedMs);
  return { prepareMs, solveMs: median('solveMs'), certifyMs: median('certifyMs') };
}
