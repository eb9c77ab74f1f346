/** Carries a run from its question to its saved outcome. */
import { idOf } from '../../../kernels/graph/network.ts';
import { noWork, type Host } from '../../../kernels/kernel.ts';
import { CertifiedSolver } from '../../../kernels/solve.ts';
import { sweepOneByOne, type CycleFound, type Row, type Sweep, type SweepRequest } from '../../../kernels/sweep.ts';
import { noTimings, timed, type Timings } from '../../../kernels/timings.ts';
import type { NegativeCycle, Outcome, SourceSummary } from '../../../shared/runs.ts';
import type { Context } from '../tasks.ts';
import { chooseKernels } from './choose.ts';
import { outcomeOf } from './outcome.ts';
import { negativeCycle } from './paths.ts';
import type { Question } from './question.ts';
import type { Recorder } from './recorder.ts';

export interface Execution {
  readonly question: Question;
  readonly recorder: Recorder;
  /** Time already spent on reading the graph, and on weighing it. */
  readonly importMs: number;
  readonly prepareMs: number;
  readonly wantsDistances?: boolean;
  readonly onRow?: (row: Row, summary: SourceSummary) => void;
}

export const hostFor = ({ settings }: Question, host: Host): Host => ({
  ...host,
  threads: settings.threads ?? host.threads,
});

export async function execute(execution: Execution, context: Context): Promise<Outcome> {
  const { question, recorder } = execution;
  const { graph, network, sources, cutoff, settings } = question;
  const host = hostFor(question, context);
  let sweep: Sweep | undefined;
  try {
    context.progress('Preparing');
    const choosing = { ...noTimings(), prepareMs: execution.prepareMs };
    const chosen = await timed(choosing, 'prepareMs', () => chooseKernels(question, host));
    sweep = sweepOneByOne(graph, new CertifiedSolver(graph, chosen.kernels, host, (v) => idOf(network, v)));
    const request = { sources: sources.subarray(recorder.done), cutoff, distances: false, work: noWork() };
    const passes: Timings[] = [];
    for (let pass = 1; pass < (settings.repeat ?? 1); pass++) {
      context.progress('Timing', pass / (settings.repeat ?? 1));
      passes.push(await timePass(sweep, { ...request, work: noWork() }));
    }

    let cycle: NegativeCycle | null = null;
    const report = (): void =>
      context.progress('Solving', sources.length > 1 ? recorder.done / sources.length : undefined);
    report();
    const distances = recorder.wantsDistances || (execution.wantsDistances ?? false);
    passes.push(
      await timePass(sweep, { ...request, distances }, (row) => {
        if ('witness' in row) cycle = negativeCycle(question, row.source, row.witness);
        else {
          const summary = recorder.add(row);
          execution.onRow?.(row, summary);
          if (recorder.done < sources.length) report();
        }
      }),
    );

    const timings = {
      importMs: execution.importMs,
      prepareMs: choosing.prepareMs + sweep.timings.prepareMs,
      solveMs: median(passes.map(({ solveMs }) => solveMs)),
      certifyMs: median(passes.map(({ certifyMs }) => certifyMs)),
    };
    const notices = [...chosen.notices, ...sweep.notices];
    const facts = { kernel: sweep.kernel, reason: chosen.reason, notices, timings, work: request.work, cycle };
    const outcome = await outcomeOf(question, facts, host);
    await recorder.finish(outcome);
    return outcome;
  } catch (error) {
    recorder.fail(error);
    throw error;
  } finally {
    await sweep?.dispose();
  }
}

async function timePass(
  sweep: Sweep,
  request: SweepRequest,
  onRow?: (row: Row | CycleFound) => void,
): Promise<Timings> {
  const before = { ...sweep.timings };
  for await (const row of sweep.rows(request)) onRow?.(row);
  const { solveMs, certifyMs } = sweep.timings;
  return { prepareMs: 0, solveMs: solveMs - before.solveMs, certifyMs: certifyMs - before.certifyMs };
}

function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
