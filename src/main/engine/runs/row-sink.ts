/**
 * The sink for rows: distances go to the output file, summaries and kept distances to the project. The file is synced
 * before the project counts its rows, so after a kill the project never claims more than there is.
 */
import { existsSync } from 'node:fs';
import { idOf } from '../../../kernels/network/network.ts';
import type { SourceSummary } from '../../../shared/runs.ts';
import type { Project } from '../../store/database.ts';
import { saveDistances } from '../../store/distances.ts';
import { addSummaries, bytesWritten } from '../../store/runs.ts';
import { cellsOf } from '../file-writers/cells.ts';
import { PartialFile } from '../file-writers/partial-file.ts';
import type { RowWriter } from '../file-writers/row-format.ts';
import { rowFormat } from '../file-writers/rows.ts';
import type { Setup } from '../setup/setup.ts';
import type { Sink, Stopped } from './sink.ts';
import { partialOf } from '../../system/job.ts';
import type { Places } from '../../../kernels/graph/numbering.ts';
import { type PlaceRow, PathsFrom } from '../../../kernels/places/paths-from.ts';
import { isPoint } from '../../../kernels/places/query-graph.ts';
import { MissingPaths } from './missing-paths.ts';

const KEPT_SOURCES = 256;
const KEPT_DISTANCES = 2 ** 24;

/** Larger runs and catchments keep only summaries, and a source is solved again when one of its paths is wanted. */
export const keepsDistances = ({ sources, query: { graph }, targetSet, cutoff }: Setup): boolean =>
  !targetSet &&
  (sources.length === 1 ||
    (cutoff === Infinity && sources.length <= KEPT_SOURCES && sources.length * graph.vertices <= KEPT_DISTANCES));

export interface RowListener {
  /** Whether it reads each row's distances: to every vertex, unless the run has a set of targets. */
  readonly reads: boolean;
  onRow(row: PlaceRow, summary: SourceSummary): void;
}

export class RowSink implements Sink<PlaceRow> {
  readonly distances: boolean;
  readonly columns: Places | null;
  private readonly setup: Setup;
  private readonly listener: RowListener | undefined;
  private readonly file: PartialFile | null = null;
  private readonly writer: RowWriter | null = null;
  /** Not yet saved. Each is null where there is no project to keep it. */
  private readonly summaries: Map<number, SourceSummary> | null;
  private readonly kept: Map<number, Float64Array> | null;
  /** Only for a whole matrix between points. Under a cutoff most pairs are meant to have no path. */
  private readonly missing: MissingPaths | null;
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
    const { network, targets, cutoff } = setup;
    this.missing = network.points && targets && cutoff === Infinity && !stopped?.done ? new MissingPaths(setup) : null;
    this.distances = whole || this.writer !== null || this.missing !== null;
    this.columns = whole && !setup.targetSet ? null : setup.targets;
  }

  add(row: PlaceRow, position: number): void {
    const { source } = row;
    this.writer?.write(position, cellsOf(this.setup, row, position));
    this.missing?.add(row, position);
    this.bytes = this.file?.size ?? 0;
    const summary = { source: idOf(this.setup.network, source), ...row.summary };
    this.summaries?.set(position, summary);
    if (row instanceof PathsFrom && !isPoint(row.query, source)) this.kept?.set(source, row.searches[0].read().slice());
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

  async finish(whole: boolean, progress: (fraction: number) => void): Promise<string[]> {
    if (!whole) this.file?.discard();
    return whole ? [...(this.missing?.warnings ?? []), ...((await this.writer?.finish(progress)) ?? [])] : [];
  }

  close(resumable: boolean): void {
    if (resumable) this.file?.close();
    else this.file?.discard();
  }
}
