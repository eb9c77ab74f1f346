/** The pipeline's third step: certified solves on the kernels that a run chooses, with their time and work added up. */
import type { Host, Query } from '../../../kernels/contract/kernel.ts';
import { addWork, noWork, type Effort } from '../../../kernels/contract/work.ts';
import { originalOf } from '../../../kernels/graph/copies.ts';
import { idOf } from '../../../kernels/network/network.ts';
import { batchSize } from '../../../kernels/places/batch-size.ts';
import { CertifiedSolver } from '../../../kernels/solve/certified.ts';
import { fitInto, noTimings, timed, totalMs, type Timings } from '../../../kernels/support/timings.ts';
import { DEFAULT_QUESTION } from '../../../shared/questions.ts';
import type { Device } from '../../../shared/runs.ts';
import { number } from '../../../shared/words.ts';
import type { Context } from '../../system/context.ts';
import { chooseFor, type Chosen } from '../devices/choose.ts';
import { CycleMet, type Solving, type SweepPlan } from '../questions/common/question.ts';
import { negativeCycle } from '../setup/paths.ts';
import { searchesOf, type Setup } from '../setup/setup.ts';
import { ReducerSink, type Sink } from './sink.ts';
import { projectCache, memoryCache } from './kernel-cache.ts';
import type { RunFacts } from './outcome.ts';
import { hostFor, planHere, planOnQueue, requireQueueable, type Planned, type SweepSolver } from './plan.ts';
import { Recorder } from './save.ts';
import { demandOf } from '../../../kernels/auto/cpu-plan.ts';
import type { CycleWitness } from '../../../kernels/certificate/cycle.ts';
import type { SearchVertex } from '../../../kernels/graph/numbering.ts';
import { NearestSearch, type Nearest } from '../../../kernels/places/nearest.ts';
import { withoutPoints } from '../../../kernels/places/query-graph.ts';
import type { SweepResult, ReducerRequest } from '../../../kernels/places/reducer.ts';
import { type PlaceCycle, type Searches, placeRows } from '../../../kernels/places/searches.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { alsoOf } from '../setup/also.ts';

export class RunSolver implements Solving, Omit<RunFacts, 'timings' | 'cycle'> {
  readonly timings = noTimings();
  /** The time that the sink took while nothing was being solved, and that of repeats beyond their median. */
  writeMs = 0;
  repeatsMs = 0;
  readonly work = noWork();
  readonly notices: string[] = [];
  readonly host: Host;
  readonly progress: Context['progress'];
  reduced: Solving['reduced'] = { totals: new Float64Array(), results: new Float64Array() };
  kernel: RunFacts['kernel'];
  device: Device | undefined;
  reason: string | null = null;
  private readonly context: Context;
  /** The kernel of a sweep is the one to report, whatever is solved after it. */
  private swept = false;

  constructor(setup: Setup, context: Context) {
    this.kernel = { name: setup.settings.analysis?.kind ?? DEFAULT_QUESTION, device: 'cpu' };
    this.progress = (...news) => context.progress(...news);
    this.host = hostFor(setup, context);
    this.context = context;
  }

  async distances(setup: Setup): Promise<Float64Array> {
    const search = new NearestSearch(setup.query, setup.sources, setup.cutoff);
    return search.distances(await this.solve(setup, search, (witness) => search.cycleOf(witness)));
  }

  async nearest(setup: Setup): Promise<Nearest> {
    const search = new NearestSearch(setup.query, setup.sources, setup.cutoff);
    const distances = await this.solve(setup, search, (witness) => search.cycleOf(witness));
    return timed(this.timings, 'certifyMs', () => search.nearest(distances, alsoOf(setup).columns));
  }

  search(setup: Setup, graph: Graph, source: SearchVertex): Promise<Float64Array> {
    const own = { ...setup, query: withoutPoints(graph) };
    const cycleOf = (witness: CycleWitness): PlaceCycle => ({
      source: originalOf(graph, source),
      start: source,
      witness,
    });
    return this.solve(own, { graph, source, cutoff: Infinity }, cycleOf);
  }

  private async solve(
    setup: Setup,
    { graph, source, cutoff }: Query & { readonly graph: Graph },
    cycleOf: (witness: CycleWitness) => PlaceCycle,
  ): Promise<Float64Array> {
    const { network, query, settings } = setup;
    const demand = demandOf({ sources: Uint32Array.of(source), cutoff });
    const { kernels } = await this.planned(() => chooseFor(graph, settings.kernel, demand, this.host));
    const solver = new CertifiedSolver(graph, kernels, this.host, (v) =>
      v < query.graph.vertices ? idOf(network, originalOf(query.graph, v)) : 'the sources',
    );
    solver.timings = this.timings;
    try {
      const answer = await solver.solve({ source, cutoff });
      addWork(this.work, answer.work);
      if ('distances' in answer) return answer.distances.slice();
      throw new CycleMet(negativeCycle(setup, cycleOf(answer.witness)));
    } finally {
      await this.leave(solver);
    }
  }

  /** Solves the sources that `recorder` does not have yet, and hands it each result as it comes. */
  async sweep(plan: SweepPlan, recorder: Recorder, sink: Sink, password: string | undefined): Promise<void> {
    const { setup, reducer, data } = plan;
    const { query, network, sources, cutoff, settings } = setup;
    const { context, host } = this;
    const first = recorder.done;
    context.progress('Preparing');
    const searches = await timed(this.timings, 'prepareMs', () =>
      searchesOf(setup, first, { distances: sink.distances, columns: sink.columns }),
    );
    const { solver } = await this.planned(() => this.open(plan, searches, recorder, password));
    const show = (done: number): void => {
      if (done < sources.length) context.progress('Solving', done / sources.length);
    };
    const results = (effort: Effort, rows: Searches): AsyncGenerator<SweepResult> => {
      if (!reducer) return placeRows(rows, solver, effort);
      const request: ReducerRequest = {
        ...{ ...effort, query, data, first, cutoff, host, solver },
        sources: sources.subarray(first),
        batch: batchSize({ graph: query.graph, sources: sources.length, reducer, asked: settings.batch }),
        name: (place) => idOf(network, place),
        progress: (solved) => show(first + solved),
      };
      return solver.reduce?.(reducer, request) ?? reducer.batches(request);
    };
    const passes = Array.from({ length: settings.repeat ?? 1 }, noTimings);
    try {
      for (const [pass, timings] of passes.slice(1).entries()) {
        context.progress('Timing', pass / passes.length);
        const started = performance.now();
        const unread = results({ work: noWork(), timings }, searchesOf(setup, first));
        while (!(await unread.next()).done) context.checkpoint();
        fitInto(performance.now() - started, timings);
      }
      context.progress('Solving');
      const started = performance.now();
      let sinkMs = 0;
      for await (const result of results({ work: this.work, timings: passes[0] }, searches)) {
        if ('witness' in result) throw new CycleMet(negativeCycle(setup, result));
        const taken = performance.now();
        recorder.add(result);
        sinkMs += performance.now() - taken;
        show(recorder.done);
      }
      const wallMs = performance.now() - started;
      fitInto(wallMs, passes[0]);
      this.writeMs += Math.max(0, Math.min(sinkMs, wallMs - totalMs(passes[0])));
      if (sink instanceof ReducerSink) this.reduced = sink.whole;
    } finally {
      this.repeatsMs += addPasses(this.timings, passes);
      await this.leave(solver);
      this.swept = true;
      if (first > 0)
        this.notices.push(`The run was resumed after ${number(first)} sources; its times and work cover the rest.`);
    }
  }

  private open(
    plan: SweepPlan,
    searches: Searches,
    recorder: Recorder,
    password: string | undefined,
  ): Promise<Planned> {
    const cache = recorder.project
      ? projectCache(recorder.project, plan.setup)
      : (this.context.cache ?? memoryCache(plan.setup));
    const host = hostFor(plan.setup, this.context, cache);
    const address = plan.setup.settings.queue;
    if (address === undefined) return planHere(plan, recorder.done, host, this.context);
    requireQueueable(plan, recorder.done, host);
    // Saved now, the run can be resumed even if Redis never answers.
    recorder.save();
    return planOnQueue(plan, searches, { address, password }, this.context);
  }

  private async planned<T extends Omit<Chosen, 'kernels'>>(choose: () => Promise<T>): Promise<T> {
    const chosen = await timed(this.timings, 'prepareMs', choose);
    if (!this.swept) this.reason = chosen.reason;
    this.notices.push(...chosen.notices);
    return chosen;
  }

  private async leave(source: Omit<SweepSolver, 'rows'>): Promise<void> {
    if (!this.swept) [this.kernel, this.device] = [source.kernel, source.device];
    const shares = [...(source.shares ?? [])].map(([{ name }, count]) => `${name} solved ${number(count)}`);
    if (shares.length > 0) this.reason = `${this.reason}: of the sources, ${shares.join(' and ')}`;
    await source.dispose();
    this.notices.push(...source.notices);
  }
}

/** Adds all the preparation, and the median of the rest. Gives the time that this leaves out. */
function addPasses(total: Timings, passes: readonly Timings[]): number {
  const whole = passes.reduce((sum, pass) => sum + totalMs(pass), totalMs(total));
  for (const pass of passes) total.prepareMs += pass.prepareMs;
  for (const key of ['solveMs', 'certifyMs', 'reduceMs'] as const) {
    const sorted = passes.map((pass) => pass[key]).sort((a, b) => a - b);
    total[key] += (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  }
  return whole - totalMs(total);
}
