/**
 * Folds rows: distances to the output file, summaries and kept distances to the project. The file is synced
 * before the project counts its rows, so after a kill the project never claims more than there is.
 */
import { existsSync } from 'node:fs';
import type { Row } from '../../../kernels/contract/rows.ts';
import { idOf } from '../../../kernels/graph/network.ts';
import type { SourceSummary } from '../../../shared/runs.ts';
import type { Project } from '../../store/database.ts';
import { saveDistances } from '../../store/distances.ts';
import { addSummaries, bytesWritten } from '../../store/runs.ts';
import { cellsOf } from '../outputs/cells.ts';
import { PartialFile } from '../outputs/partial-file.ts';
import type { RowWriter } from '../outputs/row-format.ts';
import { rowFormat } from '../outputs/rows.ts';
import { columnCount, type Setup } from '../setup/setup.ts';
import type { Fold, Stopped } from './fold.ts';
import { partialOf } from '../../system/job.ts';

const KEPT_SOURCES = 256;
const KEPT_DISTANCES = 2 ** 24;
const SUMMARY_BYTES = 64;

/** Larger runs and catchments keep only summaries, and a source is solved again when one of its paths is wanted. */
export const keepsDistances = ({ sources, graph, aim, cutoff }: Setup): boolean =>
  !aim &&
  (sources.length === 1 ||
    (cutoff === Infinity && sources.length <= KEPT_SOURCES && sources.length * graph.vertices <= KEPT_DISTANCES));

export interface RowListener {
  /** Whether it reads each row's distances: to every vertex, unless the run has an aim. */
  readonly reads: boolean;
  onRow(row: Row, summary: SourceSummary): void;
}

export class RowFold implements Fold<Row> {
  readonly distances: boolean;
  readonly columns: Uint32Array | null;
  readonly rowBytes: number;
  private readonly setup: Setup;
  private readonly listener: RowListener | undefined;
  private readonly file: PartialFile | null = null;
  private readonly writer: RowWriter | null = null;
  /** Not yet saved. Each is null where there is no project to keep it. */
  private readonly summaries: Map<number, SourceSummary> | null;
  private readonly kept: Map<number, Float64Array> | null;
  /** How much of the output the whole rows take. */
  private bytes: number;

  constructor(setup: Setup, inProject: boolean, stopped: Stopped | null, listener?: RowListener) {
    this.setup = setup;
    this.listener = listener;
    this.summaries = inProject ? new Map() : null;
    this.kept = inProject && keepsDistances(setup) ? new Map() : null;
    this.bytes = stopped ? bytesWritten(stopped.project, stopped.run) : 0;
    const { out } = setup.settings;
    // A kill can fall between giving the output its name and marking the run as done.
    const written =
      out !== undefined && stopped?.done === setup.sources.length && !existsSync(partialOf(out)) && existsSync(out);
    if (out !== undefined && !written) {
      const format = rowFormat(out);
      this.file = new PartialFile(out, inProject ? this.bytes : undefined);
      this.writer = format.open(setup, this.file);
    }
    const whole = this.kept !== null || listener?.reads === true;
    this.distances = whole || this.writer !== null;
    this.columns = whole && !setup.aim ? null : setup.targets;
    this.rowBytes =
      SUMMARY_BYTES + (this.distances ? 8 * (this.columns ? columnCount(setup) : setup.graph.vertices) : 0);
  }

  add(row: Row, position: number): void {
    const { source, read } = row;
    this.writer?.write(position, cellsOf(this.setup, row));
    this.bytes = this.file?.size ?? 0;
    const summary = { source: idOf(this.setup.network, source), ...row.summary };
    this.summaries?.set(position, summary);
    this.kept?.set(source, read().slice());
    this.listener?.onRow(row, summary);
  }

  save(project: Project, run: number): void {
    this.file?.sync();
    for (const [source, distances] of this.kept ?? []) saveDistances(project, run, source, distances);
    addSummaries(project, run, this.summaries ?? [], this.bytes);
  }

  saved(): void {
    this.summaries?.clear();
    this.kept?.clear();
  }

  async finish(whole: boolean, progress: (fraction: number) => void): Promise<string[] | void> {
    return whole ? this.writer?.finish(progress) : this.file?.discard();
  }

  close(resumable: boolean): void {
    if (resumable) this.file?.close();
    else this.file?.discard();
  }
}
