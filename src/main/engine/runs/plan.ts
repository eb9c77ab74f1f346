/** The pipeline's second step: where a sweep is solved, on which kernels, and whether it fits. */
import { surestKernel } from '../../../kernels/auto/auto.ts';
import { demandOf } from '../../../kernels/auto/cpu-plan.ts';
import type { Host, Kernel } from '../../../kernels/contract/kernel.ts';
import { idOf } from '../../../kernels/network/network.ts';
import { localKernel } from '../../../kernels/local/kernel.ts';
import { WAITING_BYTES } from '../../../kernels/race/race.ts';
import { refusalBy, requireSensible } from '../../../kernels/solve/fallback.ts';
import { Sweep } from '../../../kernels/solve/sweep.ts';
import type { Reducer, Reduced, ReducerRequest } from '../../../kernels/places/reducer.ts';
import type { QueueAccess } from '../../../shared/queue.ts';
import type { Device } from '../../../shared/runs.ts';
import { forecastInWords } from '../../../shared/words.ts';
import type { Context } from '../../system/context.ts';
import { chooseFor, namedKernel, type Chosen } from '../devices/choose.ts';
import type { SweepPlan } from '../questions/common/question.ts';
import { searchesOf, type Setup } from '../setup/setup.ts';
import { forecast, memoryLimit, requireRoom } from './estimate.ts';
import type { Sweeper } from '../../../kernels/contract/rows.ts';
import { probeReach } from '../../../kernels/local/probe.ts';
import { batchSize } from '../../../kernels/places/batch-size.ts';
import type { PlaceCycle, Searches } from '../../../kernels/places/searches.ts';
import { option } from '../../system/job.ts';
import { phast } from '../../../kernels/hierarchy/phast.ts';

/** A run that should take longer than this says so before it starts. */
const LONG_SECONDS = 10;
const NOTICEABLE_SECONDS = 0.2;
const MANY_SOURCES = 100;

/** This machine's kernels, or the workers on a queue. */
export interface SweepSolver extends Pick<Sweeper, 'rows' | 'findPath' | 'share'> {
  readonly kernel: Pick<Kernel, 'name' | 'device'>;
  /** Left out, it is this machine's. */
  readonly device?: Device;
  readonly notices: readonly string[];
  /** After a race, how many sources each kernel answered. */
  readonly shares?: ReadonlyMap<Kernel, number>;
  /** Where the reducer runs on other machines too. */
  reduce?(reducer: Reducer, request: ReducerRequest): AsyncGenerator<Reduced | PlaceCycle>;
  dispose(): Promise<void>;
}

export interface Planned extends Omit<Chosen, 'kernels'> {
  readonly solver: SweepSolver;
}

export const hostFor = (setup: Setup, host: Host, cache?: Host['cache']): Host => ({
  ...host,
  threads: setup.settings.threads ?? host.threads,
  cache,
});

/** For the sources after the first `done`. */
export async function planHere(plan: SweepPlan, done: number, host: Host, context: Context): Promise<Planned> {
  const { setup, reducer } = plan;
  const {
    query: { graph },
    network,
  } = setup;
  const searches = searchesOf(setup);
  const demand = { ...demandOf(searches), raceable: true };
  const { kernels, rival, ...chosen } = await chooseFor(graph, setup.settings.kernel, demand, host, reducer);
  const needs = forecast(plan, searches, kernels[0], host, done);
  requireRoom(setup, needs);
  const { targets, targetSet } = setup;
  if (
    kernels[0] === localKernel &&
    !targets &&
    !reducer &&
    setup.settings.out !== undefined &&
    !setup.settings.sparse &&
    needs.seconds > NOTICEABLE_SECONDS
  )
    context.announce(
      `Most of this output will say "unreachable". ${option('sparse', true)} leaves that out of a table.`,
    );
  // In a hierarchy the gain is large however quick the run, since only the rows above the targets are swept.
  const gains = kernels[0] === phast ? searches.sources.length >= MANY_SOURCES : needs.seconds > NOTICEABLE_SECONDS;
  if (targets && !targetSet && kernels[0] !== localKernel && gains)
    context.announce(
      `Every vertex is solved, for the summaries. ${option('targetsOnly', true)} solves only the targets, and ${kernels[0] === phast ? 'is several times' : 'may be'} faster.`,
    );
  if (needs.seconds > LONG_SECONDS) context.announce(`This should take ${forecastInWords(needs)}.`);
  const racing = WAITING_BYTES + (rival?.memory(graph.vertices, graph.targets.length, host.threads) ?? 0);
  const crowded = rival && needs.memoryBytes + racing > memoryLimit();
  return {
    reason: crowded ? `${chosen.reason}, but memory is too short for both` : chosen.reason,
    notices: chosen.notices,
    solver: new Sweep(
      graph,
      kernels,
      host,
      searches.sources.length,
      (v) => idOf(network, v),
      crowded ? undefined : rival,
    ),
  };
}

/** Refuses what no worker could do, or what this machine has no room to write. */
export function requireQueueable(plan: SweepPlan, done: number, host: Host): void {
  const {
    query: { graph },
    cutoff,
    settings,
  } = plan.setup;
  const kernel = namedKernel(settings.kernel, plan.reducer) ?? surestKernel(graph);
  requireSensible(graph.facts, cutoff);
  const objection = kernel.declines(graph.facts);
  if (objection) throw refusalBy(kernel, graph.facts, new Error(objection));
  requireRoom(plan.setup, { ...forecast(plan, searchesOf(plan.setup), kernel, host, done), memoryBytes: 0 });
}

/** `searches` are those that are left. */
export async function planOnQueue(
  { setup }: SweepPlan,
  searches: Searches,
  access: QueueAccess,
  context: Context,
): Promise<Planned> {
  const { query, settings, targets } = setup;
  const { graph } = query;
  // Points share their searches, so those that are left are not the last of all.
  const whole = query.points ? searches : searchesOf(setup);
  const { distances, columns, targetSet, cutoff } = searches;
  const cells = distances ? (targetSet?.paired ? 1 : (columns?.length ?? graph.vertices)) : 0;
  const share = cutoff !== Infinity && !targets ? probeReach(graph, whole, graph.vertices / 16)?.filled : undefined;
  const batch = batchSize({ graph, sources: whole.sources.length, cells, asked: settings.batch, share });
  const { coordinate } = await import('../../queue/coordinator.ts');
  const solver = await coordinate({ query, whole, batch, kernel: settings.kernel }, access, context);
  return { reason: null, notices: [], solver };
}
