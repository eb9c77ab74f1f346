/** Where a run's rows come from: this machine's kernels, or the workers on a queue. */
import { surestKernel } from '../../../kernels/auto.ts';
import { refusalBy, requireSensible } from '../../../kernels/fallback.ts';
import { idOf } from '../../../kernels/graph/network.ts';
import type { Kernel } from '../../../kernels/kernel.ts';
import type { Sweeper } from '../../../kernels/many/rows.ts';
import { Sweep } from '../../../kernels/sweep.ts';
import type { Device } from '../../../shared/runs.ts';
import { forecastInWords } from '../../../shared/words.ts';
import type { Context } from '../tasks.ts';
import { chooseKernels, hostFor, kernelNamed, type Chosen } from './choose.ts';
import { forecast, requireRoom } from './estimate.ts';
import type { Execution } from './execute.ts';

/** A run that should take longer than this says so before it starts. */
const LONG_SECONDS = 10;

export interface RowSource extends Sweeper {
  readonly kernel: Pick<Kernel, 'name' | 'device'>;
  /** Left out, it is this machine's. */
  readonly device?: Device;
  readonly notices: readonly string[];
}

export async function openRows(
  execution: Execution,
  context: Context,
): Promise<Omit<Chosen, 'kernels'> & { readonly sweep: RowSource }> {
  const { question, recorder, password } = execution;
  const { graph, network, sources, settings } = question;
  const host = hostFor(question, context, recorder.project);
  if (settings.queue === undefined) {
    const { kernels, ...chosen } = await chooseKernels(question, host);
    const needs = forecast(question, kernels[0], host, recorder.done);
    requireRoom(question, needs);
    if (needs.seconds > LONG_SECONDS) context.announce(`This should take ${forecastInWords(needs)}.`);
    return { ...chosen, sweep: new Sweep(graph, kernels, host, sources.length, (v) => idOf(network, v)) };
  }

  const kernel = settings.kernel === 'auto' ? surestKernel(graph) : kernelNamed(settings.kernel);
  requireSensible(graph.facts, question.cutoff);
  const objection = kernel.declines(graph.facts);
  if (objection) throw refusalBy(kernel, graph.facts, new Error(objection));
  requireRoom(question, { ...forecast(question, kernel, host, recorder.done), memoryBytes: 0 });
  // Saved now, the run can be resumed even if Redis never answers.
  recorder.save();
  const columns = execution.wantsDistances || recorder.keepsDistances ? null : question.targets;
  const { coordinate } = await import('../../queue/coordinator.ts');
  return { reason: null, notices: [], sweep: await coordinate(question, settings.queue, password, columns, context) };
}
