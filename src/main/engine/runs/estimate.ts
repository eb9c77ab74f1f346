/** What a run will need, before it starts. Times come from a model of one modern core, and are rough. */
import { statfsSync } from 'node:fs';
import { totalmem } from 'node:os';
import { dirname } from 'node:path';
import { plan } from '../../../kernels/auto.ts';
import { deltaStepping } from '../../../kernels/cpu/delta-stepping.ts';
import type { Host, Kernel } from '../../../kernels/kernel.ts';
import { KERNELS } from '../../../kernels/kernels.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Estimate, Forecast } from '../../../shared/views.ts';
import { bytes } from '../../../shared/words.ts';
import { takeApart } from '../../store/network-parts.ts';
import { rowFormat } from '../outputs/rows.ts';
import { kernelNamed } from './choose.ts';
import { columnCount, type Question } from './question.ts';

/** Nanoseconds of one core for each arc and source, certificate included. */
const NANOSECONDS: Readonly<Partial<Record<string, number>>> = {
  lanes: 2,
  'bit-bfs': 1,
  phast: 0.7,
  johnson: 5,
  tarjan: 100,
  speculative: 1000,
};
const OTHER_NANOSECONDS = 12;
const ENGINE_BYTES = 130e6;

/** For the sources after the first `done`. */
export function forecast(question: Question, kernel: Kernel, { threads }: Pick<Host, 'threads'>, done = 0): Forecast {
  const { network, graph, settings } = question;
  const sources = question.sources.length - done;
  const busy = Math.max(1, Math.min(threads, sources));
  const arcs = graph.targets.length;
  const format = settings.out === undefined ? null : rowFormat(settings.out);
  const cells = sources * columnCount(question);
  const graphBytes = [...takeApart(network).arrays.values()].reduce((sum, array) => sum + array.byteLength, 0);
  return {
    memoryBytes: ENGINE_BYTES + graphBytes + kernel.memory(graph.vertices, arcs, busy),
    outputBytes: cells * (format?.bytesPerCell(question) ?? 0),
    seconds:
      ((sources * arcs * (NANOSECONDS[kernel.name] ?? OTHER_NANOSECONDS)) / busy +
        cells * (format?.nanosecondsPerCell ?? 0)) /
      1e9,
  };
}

/** Refuses a run that cannot fit. */
export function requireRoom({ settings: { out } }: Question, { memoryBytes, outputBytes }: Forecast): void {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity);
  if (memoryBytes > memory) {
    throw new Refusal(
      `This run needs about ${bytes(memoryBytes)} of memory, and the machine has ${bytes(memory)}. Use fewer threads (--threads), or another kernel.`,
    );
  }
  if (out === undefined) return;
  const { bavail, bsize } = statfsSync(dirname(out));
  if (outputBytes > bavail * bsize) {
    throw new Refusal(
      `${out} would take about ${bytes(outputBytes)}, and its disk has ${bytes(bavail * bsize)} free. Use fewer sources, name --targets, or write to another disk.`,
    );
  }
}

export async function estimate(question: Question, host: Host): Promise<Estimate> {
  const { graph, settings, cutoff } = question;
  const { analysis } = settings;
  // All but centrality solve once or twice, however many sources they have.
  const sources = analysis && analysis.kind !== 'centrality' ? question.sources.subarray(0, 1) : question.sources;
  const counting = analysis?.kind === 'centrality' && analysis.measure === 'betweenness';
  const onCpu = async (): Promise<Kernel> =>
    (await plan(graph, { sources: sources.length, cutoff }, host, async () => null)).kernels[0];
  const kernel = counting ? deltaStepping : settings.kernel === 'auto' ? await onCpu() : kernelNamed(settings.kernel);
  return {
    ...forecast({ ...question, sources }, kernel, { threads: settings.threads ?? host.threads }),
    kernel: kernel.name,
    freeBytes: process.availableMemory(),
    objections: Object.fromEntries(KERNELS.map((known) => [known.name, known.declines(graph.facts)])),
    arithmetic: graph.facts.exact ? 'exact' : 'float64',
  };
}
