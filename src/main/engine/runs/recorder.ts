/**
 * Saves a run as it goes: rows to its output file, summaries and distances to its project. The file is
 * synced before the project counts its rows, so after a kill the project never claims more than there is.
 */
import { existsSync } from 'node:fs';
import { idOf } from '../../../kernels/graph/network.ts';
import type { Row } from '../../../kernels/many/rows.ts';
import type { Outcome, SourceSummary } from '../../../shared/runs.ts';
import { save, type Project } from '../../store/database.ts';
import { saveDistances } from '../../store/distances.ts';
import { addSummaries, bytesWritten, failRun, finishRun, runInfo, setStatus } from '../../store/runs.ts';
import { storeGraph } from '../library.ts';
import { PartialFile } from '../outputs/partial-file.ts';
import { rowFormat, type RowWriter } from '../outputs/rows.ts';
import { toProblem } from '../problems.ts';
import { enterRun } from './enter.ts';
import type { Question } from './question.ts';

const SAVE_EVERY_MS = 1000;
const KEPT_SOURCES = 256;
const KEPT_DISTANCES = 2 ** 24;

/** Larger runs keep only summaries, and a source is solved again when one of its paths is wanted. */
export const keepsDistances = ({ sources, graph }: Question): boolean =>
  sources.length === 1 || (sources.length <= KEPT_SOURCES && sources.length * graph.vertices <= KEPT_DISTANCES);

export class Recorder {
  /** The run's number. A new run enters the project with its first result, so a refused one leaves no trace. */
  run: number | null;
  /** How many sources are done, those of an earlier attempt included. */
  done = 0;
  private readonly question: Question;
  readonly project: (() => Project) | null;
  private readonly file: PartialFile | null = null;
  private readonly writer: RowWriter | null = null;
  private summaries: SourceSummary[] = [];
  private readonly kept = new Map<number, Float64Array>();
  private bytes = 0;
  private lastSave = performance.now();

  constructor(question: Question, project: (() => Project) | null, run: number | null) {
    this.question = question;
    this.project = project;
    this.run = run;
    if (project && run !== null) {
      this.done = runInfo(project(), run).sourcesDone;
      this.bytes = bytesWritten(project(), run);
    }
    const { out } = question.settings;
    // A kill can fall between giving the output its name and marking the run as done.
    const written =
      out !== undefined && this.done === question.sources.length && !existsSync(`${out}.part`) && existsSync(out);
    if (out !== undefined && !written) {
      const format = rowFormat(out);
      this.file = new PartialFile(out, this.bytes);
      this.writer = format.open(question, this.file);
    }
  }

  get keepsDistances(): boolean {
    return this.project !== null && keepsDistances(this.question);
  }

  get wantsDistances(): boolean {
    return this.writer !== null || this.keepsDistances;
  }

  add({ source, summary, read }: Row): SourceSummary {
    this.writer?.write(this.done, read(this.question.targets ?? undefined));
    this.bytes = this.file?.size ?? 0;
    this.done++;
    const named = { source: idOf(this.question.network, source), ...summary };
    if (this.project) {
      this.summaries.push(named);
      if (this.keepsDistances) this.kept.set(source, read().slice());
      if (performance.now() - this.lastSave > SAVE_EVERY_MS) this.save();
    }
    return named;
  }

  async finish(outcome: Outcome, progress: (fraction: number) => void): Promise<void> {
    this.save();
    if (outcome.negativeCycle) this.file?.discard();
    else await this.writer?.finish(progress);
    if (this.project && this.run !== null) finishRun(this.project(), this.run, outcome);
  }

  /** Keeps what is done, where there is a project to resume it from. */
  fail(error: unknown): void {
    try {
      if (this.summaries.length > 0) this.save();
      if (this.project && this.run !== null) failRun(this.project(), this.run, toProblem(error));
    } catch {
      // The first error is the one to tell, and an unmarked run reads as interrupted.
    }
    if (this.run !== null && this.done > 0) this.file?.close();
    else this.file?.discard();
  }

  save(): void {
    const { question } = this;
    const project = this.project?.();
    if (!project) return;
    this.file?.sync();
    this.run = save(project, () => {
      const run = this.run ?? enterRun(project, storeGraph(project, question.imported), question);
      if (this.run === null) setStatus(project, run, 'running');
      for (const [source, distances] of this.kept) saveDistances(project, run, source, distances);
      addSummaries(project, run, this.summaries, this.bytes);
      return run;
    });
    this.summaries = [];
    this.kept.clear();
    this.lastSave = performance.now();
  }
}
