/** The pipeline's last step: a run in its project, from its entry through each checkpoint to its outcome. */
import type { Outcome } from '../../../shared/runs.ts';
import { writeArray } from '../../store/arrays.ts';
import { save, type Project } from '../../store/database.ts';
import { addRun, failRun, finishRun, runInfo, setSourcesDone, setStatus } from '../../store/runs.ts';
import { saveScenario } from '../../store/scenarios.ts';
import { toProblem } from '../../system/problems.ts';
import { storeGraph } from '../graphs/cache.ts';
import type { Arrays, ResolvedRequest, Solved, SweepPlan } from '../questions/common/question.ts';
import { questionOf } from '../questions/list.ts';
import { baseImport } from '../setup/places.ts';
import { deleteUnfinished, ReducerSink, type Sink } from './sink.ts';
import { RowSink, type RowListener } from './row-sink.ts';
import type { PlaceRow } from '../../../kernels/places/paths-from.ts';
import type { Reduced } from '../../../kernels/places/reducer.ts';

const SAVE_EVERY_MS = 1000;
/** Large totals are slow to save, so saving gets no more than this share of the time. */
const SAVING_SHARE = 0.1;

/** Enters a run in a project, with the scenario that it uses. */
export function enterRun(project: Project, graph: number, request: ResolvedRequest): number {
  const { settings, sources } = request;
  const { scenario } = settings;
  const name = questionOf(settings).nameOfRun(request) + (scenario ? `, if ${scenario.name}` : '');
  return save(project, () => {
    if (scenario) saveScenario(project, graph, scenario);
    return addRun(project, { graph, name, settings, sourceCount: sources.length });
  });
}

export class Recorder {
  /** The run's number. A new run enters the project with its first result, so a refused one leaves no trace. */
  run: number | null;
  /** How many sources are done, those of an earlier attempt included. */
  done: number;
  readonly project: (() => Project) | null;
  private readonly request: ResolvedRequest;
  private sink: Sink | null = null;
  private saved: number;
  private saveAt = performance.now() + SAVE_EVERY_MS;

  constructor(request: ResolvedRequest, project: (() => Project) | null, run: number | null) {
    this.request = request;
    this.project = project;
    this.run = run;
    this.done = this.saved = project && run !== null ? runInfo(project(), run).sourcesDone : 0;
  }

  /** Takes up the sweep where an earlier attempt left it. */
  openSink({ setup, reducer }: SweepPlan, listener?: RowListener): Sink {
    const { project, run, done } = this;
    const stopped = project && run !== null && done > 0 ? { project: project(), run, done } : null;
    if (!reducer) return (this.sink = new RowSink(setup, project !== null, stopped, listener));
    const sink = new ReducerSink(setup, reducer, stopped);
    if (!sink.resumed) this.done = this.saved = 0;
    return (this.sink = sink);
  }

  add(part: PlaceRow | Reduced): void {
    this.sink?.add(part, this.done);
    this.done += 'totals' in part ? part.sources : 1;
    if (performance.now() > this.saveAt) this.save();
  }

  save(): void {
    const started = performance.now();
    const hasNews = this.done > this.saved;
    this.write((project, run) => {
      if (hasNews) this.sink?.save(project, run);
      setSourcesDone(project, run, this.done);
    });
    if (hasNews) this.sink?.saved?.();
    this.saved = this.done;
    const spent = this.sink instanceof ReducerSink ? performance.now() - started : 0;
    this.saveAt = performance.now() + Math.max(SAVE_EVERY_MS, spent / SAVING_SHARE);
  }

  /** Finishes the sweep's output, or without `whole` removes it. Gives any warnings about it. */
  async closeSink(whole: boolean, progress: (fraction: number) => void): Promise<string[]> {
    if (this.done > this.saved) this.save();
    return (await this.sink?.finish?.(whole, progress)) ?? [];
  }

  /** Gives the answer's arrays as they were saved. */
  finish(outcome: Outcome, solved: Solved | undefined): Arrays {
    const arrays = { ...solved?.arrays };
    this.write((project, id) => {
      if (solved?.graph) arrays.stored = Uint32Array.of(storeGraph(project, solved.graph));
      deleteUnfinished(project, id);
      for (const [name, array] of Object.entries(arrays)) writeArray(project, { kind: 'run', id }, name, array);
      finishRun(project, id, outcome);
    });
    return arrays;
  }

  /** Keeps what is done, where there is a project to resume it from. */
  fail(error: unknown): void {
    try {
      if (this.done > this.saved) this.save();
      if (this.project && this.run !== null) failRun(this.project(), this.run, toProblem(error));
    } catch {
      // The first error is the one to tell, and an unmarked run reads as interrupted.
    }
    this.sink?.close?.(this.run !== null && this.done > 0);
  }

  /** One transaction, which also enters the run if it is new. */
  private write(writes: (project: Project, run: number) => void): void {
    const project = this.project?.();
    if (!project) return;
    this.run = save(project, () => {
      const run = this.run ?? enterRun(project, storeGraph(project, baseImport(this.request.imported)), this.request);
      if (this.run === null) setStatus(project, run, 'running');
      writes(project, run);
      return run;
    });
  }
}
