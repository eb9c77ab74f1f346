/** The pipeline's last step: a run in its project, from its entry through each checkpoint to its outcome. */
import type { Row } from '../../../kernels/contract/rows.ts';
import type { Totals } from '../../../kernels/solve/tally.ts';
import type { Outcome } from '../../../shared/runs.ts';
import { deleteArray, writeArray } from '../../store/arrays.ts';
import { save, type Project } from '../../store/database.ts';
import { addRun, failRun, finishRun, runInfo, setSourcesDone, setStatus } from '../../store/runs.ts';
import { saveScenario } from '../../store/scenarios.ts';
import { toProblem } from '../../system/problems.ts';
import { storeGraph } from '../graphs/cache.ts';
import type { Arrays, Asked, Solved, SweepPlan } from '../questions/common/question.ts';
import { questionOf } from '../questions/list.ts';
import { bareImport } from '../setup/places.ts';
import { tallyFold, TOTALS, type Fold } from './fold.ts';
import { RowFold, type RowListener } from './row-fold.ts';

const SAVE_EVERY_MS = 1000;
/** Large totals are slow to save, so saving gets no more than this share of the time. */
const SAVING_SHARE = 0.1;

/** Enters a run in a project, with the scenario that it uses. */
export function enterRun(project: Project, graph: number, asked: Asked): number {
  const { settings, sources } = asked;
  const { scenario } = settings;
  const name = questionOf(settings).nameOfRun(asked) + (scenario ? `, if ${scenario.name}` : '');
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
  private readonly asked: Asked;
  private fold: Fold | null = null;
  private saved: number;
  private saveAt = performance.now() + SAVE_EVERY_MS;

  constructor(asked: Asked, project: (() => Project) | null, run: number | null) {
    this.asked = asked;
    this.project = project;
    this.run = run;
    this.done = this.saved = project && run !== null ? runInfo(project(), run).sourcesDone : 0;
  }

  /** Takes up the sweep where an earlier attempt left it. */
  openFold({ setup, tally }: SweepPlan, listener?: RowListener): Fold {
    const { project, run, done } = this;
    const stopped = project && run !== null && done > 0 ? { project: project(), run, done } : null;
    this.fold = tally ? tallyFold(setup, tally, stopped) : new RowFold(setup, project !== null, stopped, listener);
    return this.fold;
  }

  add(part: Row | Totals): void {
    this.fold?.add(part, this.done);
    this.done += 'totals' in part ? part.sources : 1;
    if (performance.now() > this.saveAt) this.save();
  }

  save(): void {
    const started = performance.now();
    this.write((project, run) => {
      if (this.done > this.saved) this.fold?.save(project, run);
      setSourcesDone(project, run, this.done);
    });
    this.fold?.saved?.();
    this.saved = this.done;
    const spent = this.fold?.totals ? performance.now() - started : 0;
    this.saveAt = performance.now() + Math.max(SAVE_EVERY_MS, spent / SAVING_SHARE);
  }

  /** Finishes the sweep's output, or without `whole` removes it. Gives any warnings about it. */
  async closeFold(whole: boolean, progress: (fraction: number) => void): Promise<string[]> {
    if (this.done > this.saved) this.save();
    return (await this.fold?.finish?.(whole, progress)) ?? [];
  }

  /** Gives the answer's arrays as they were saved. */
  finish(outcome: Outcome, solved: Solved | undefined): Arrays {
    const arrays = { ...solved?.arrays };
    this.write((project, id) => {
      if (solved?.graph) arrays.stored = Uint32Array.of(storeGraph(project, solved.graph));
      deleteArray(project, { kind: 'run', id }, TOTALS);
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
    this.fold?.close?.(this.run !== null && this.done > 0);
  }

  /** One transaction, which also enters the run if it is new. */
  private write(writes: (project: Project, run: number) => void): void {
    const project = this.project?.();
    if (!project) return;
    this.run = save(project, () => {
      const run = this.run ?? enterRun(project, storeGraph(project, bareImport(this.asked.imported)), this.asked);
      if (this.run === null) setStatus(project, run, 'running');
      writes(project, run);
      return run;
    });
  }
}
