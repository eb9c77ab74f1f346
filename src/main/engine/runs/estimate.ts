/** What a run will need, before it starts. Times come from a model of one modern core, and are rough. */
import { statfsSync } from 'node:fs';
import { totalmem } from 'node:os';
import { dirname } from 'node:path';
import { plan } from '../../../kernels/auto/auto.ts';
import { demandOf } from '../../../kernels/auto/cpu-plan.ts';
import type { Host, Kernel } from '../../../kernels/contract/kernel.ts';
import { precisionOf } from '../../../kernels/graph/precision.ts';
import { solvesForHierarchy } from '../../../kernels/hierarchy/cached.ts';
import { phast } from '../../../kernels/hierarchy/phast.ts';
import { KERNELS } from '../../../kernels/kernels.ts';
import { localKernel } from '../../../kernels/local/kernel.ts';
import { probeReach, searchCount } from '../../../kernels/local/probe.ts';
import type { Forecast } from '../../../shared/forecast.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Estimate } from '../../../shared/views.ts';
import { bytes } from '../../../shared/words.ts';
import { takeApart } from '../../store/network-parts.ts';
import { namedKernel } from '../devices/choose.ts';
import { rowFormat } from '../file-writers/rows.ts';
import type { ResolvedRequest, SweepPlan } from '../questions/common/question.ts';
import { hasAnswer, questionOf } from '../questions/list.ts';
import { columnCount, searchesOf, type Setup } from '../setup/setup.ts';
import { bareOf } from '../../../kernels/network/network.ts';
import type { Searches } from '../../../kernels/places/searches.ts';
import { option } from '../../system/job.ts';

/** Nanoseconds of one core for each arc and source, certificate included. */
const NANOSECONDS: Readonly<Partial<Record<string, number>>> = {
  lanes: 2,
  'bit-bfs': 1,
  phast: 0.7,
  johnson: 5,
  local: 35,
  tarjan: 100,
  speculative: 1000,
};
const OTHER_NANOSECONDS = 12;

/** A row of a table that has one for each vertex. */
const TABLE_ROW_BYTES = 32;
const ENGINE_BYTES = 130e6;

/** For the sources after the first `done`. */
export function forecast(
  { setup, reducer }: SweepPlan,
  all: Searches,
  kernel: Kernel,
  host: Pick<Host, 'threads' | 'cache'>,
  done = 0,
): Forecast {
  const { threads } = host;
  const {
    network,
    query: { graph },
    settings,
  } = setup;
  const sources = setup.sources.length - done;
  const busy = Math.max(1, Math.min(threads, sources));
  const arcs = graph.targets.length;
  const hasTable = settings.out !== undefined && hasAnswer({ settings });
  const format = settings.out === undefined || hasTable ? null : rowFormat(settings.out);
  const nanoseconds = NANOSECONDS[kernel.name] ?? OTHER_NANOSECONDS;
  // A search in a hierarchy goes over some 20,000 arcs, and a few more for each target.
  const queries = setup.targetSet && kernel === phast ? Math.min(arcs, 20_000 + 30 * columnCount(setup)) : null;
  const thinned = settings.sparse === true && format !== null;
  const reducesPart = reducer !== undefined && all.cutoff < Infinity;
  const reach = kernel === localKernel || thinned || reducesPart ? probeReach(graph, all, graph.vertices) : null;
  const reached = (arcs * (reach?.vertices ?? graph.vertices)) / graph.vertices;
  const searched = queries ?? (kernel === localKernel ? reached : arcs);
  const searches = ((queries === null ? searchCount(all) : all.sources.length) * sources) / setup.sources.length;
  const solving = searches * searched * nanoseconds + sources * reached * (reducer?.nanoseconds ?? 0);
  const building = kernel === phast ? (solvesForHierarchy(host) * OTHER_NANOSECONDS * arcs) / threads : 0;
  const cells = sources * columnCount(setup) * (thinned && reach ? reach.filled : 1);
  const graphBytes = [...takeApart(bareOf(network)).arrays.values()].reduce((sum, array) => sum + array.byteLength, 0);
  return {
    memoryBytes: ENGINE_BYTES + graphBytes + kernel.memory(graph.vertices, arcs, busy),
    outputBytes: hasTable ? TABLE_ROW_BYTES * graph.vertices : cells * (format?.bytesPerCell(setup) ?? 0),
    seconds: (building + solving / busy + cells * (format?.nanosecondsPerCell ?? 0)) / 1e9,
  };
}

export const memoryLimit = (): number => Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** Refuses a run that cannot fit. */
export function requireRoom({ settings: { out } }: Setup, { memoryBytes, outputBytes }: Forecast): void {
  const memory = memoryLimit();
  if (memoryBytes > memory) {
    throw new Refusal(
      'too-large',
      `This run needs about ${bytes(memoryBytes)} of memory, and the machine has ${bytes(memory)}. Use fewer threads (${option('threads')}), or another kernel.`,
    );
  }
  if (out === undefined) return;
  const { bavail, bsize } = statfsSync(dirname(out));
  if (outputBytes > bavail * bsize) {
    throw new Refusal(
      'too-large',
      `${out} would take about ${bytes(outputBytes)}, and its disk has ${bytes(bavail * bsize)} free. Use fewer sources, name ${option('targets')}, add ${option('sparse', true)}, or write to another disk.`,
    );
  }
}

export async function estimate(request: ResolvedRequest, host: Host): Promise<Estimate> {
  const { settings } = request;
  const question = questionOf(settings);
  // With no sweep, a question solves once or twice, however many sources it has.
  const sweep: SweepPlan = question.sweep?.(request) ?? {
    setup: { ...request, sources: request.sources.subarray(0, 1) },
  };
  const [{ graph }, searches] = [sweep.setup.query, searchesOf(sweep.setup)];
  const own = sweep.reducer?.kernel;
  const onCpu = async (): Promise<Kernel> => (await plan(graph, demandOf(searches), host, async () => null)).kernels[0];
  const kernel = own ?? namedKernel(settings.kernel) ?? (await onCpu());
  const objectionTo = (known: Kernel): string | null =>
    own && known !== own ? `${sweep.reducer?.name} runs on ${own.name}` : known.declines(graph.facts);
  return {
    ...forecast(sweep, searches, kernel, { ...host, threads: settings.threads ?? host.threads }),
    kernel: kernel.name,
    freeBytes: process.availableMemory(),
    objections: Object.fromEntries(KERNELS.map((known) => [known.name, objectionTo(known)])),
    ...precisionOf(graph),
  };
}
