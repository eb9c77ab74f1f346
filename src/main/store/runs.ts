/** Runs in the project: their settings, their state, and a summary for each source. */
import { Refusal, type Problem } from '../../shared/problem.ts';
import type { Outcome, RunInfo, RunSettings, RunStatus, SourceSummary } from '../../shared/runs.ts';
import { save, type Project } from './database.ts';
import { isAlive, thisProcess } from './owner.ts';

interface RunRecord extends Pick<RunInfo, 'id' | 'graph' | 'name' | 'notes' | 'created' | 'status'> {
  readonly owner: string;
  readonly settings: string;
  readonly source_count: number;
  readonly sources_done: number;
  readonly bytes_written: number;
  readonly outcome: string | null;
  readonly problem: string | null;
}

export const isUnderWay = (status: RunStatus): boolean => status === 'queued' || status === 'running';

/** A killed process cannot record its end, so a run whose owner is gone reads as interrupted. */
function describe({ id, graph, name, notes, created, status, ...row }: RunRecord): RunInfo {
  return {
    ...{ id, graph, name, notes, created },
    status: isUnderWay(status) && !isAlive(row.owner) ? 'interrupted' : status,
    settings: JSON.parse(row.settings) as RunSettings,
    sourceCount: row.source_count,
    sourcesDone: row.sources_done,
    outcome: JSON.parse(row.outcome ?? 'null') as Outcome | null,
    problem: JSON.parse(row.problem ?? 'null') as Problem | null,
  };
}

function rowOf(project: Project, id: number): RunRecord {
  const row = project.prepare<[number], RunRecord>('SELECT * FROM runs WHERE id = ?').get(id);
  if (!row)
    throw new Refusal('unknown-item', `${project.name} has no run ${id}. List its runs with: surepath runs PROJECT`);
  return row;
}

/** A run on another machine reads as interrupted, so it can be resumed here while it still goes on there. */
function ownRow(project: Project, id: number): RunRecord {
  const row = rowOf(project, id);
  if (row.owner !== thisProcess())
    throw new Refusal('busy', `Another program has taken over run ${id} of ${project.name}, so this one has stopped.`);
  return row;
}

export const runInfo = (project: Project, id: number): RunInfo => describe(rowOf(project, id));

export const bytesWritten = (project: Project, id: number): number => rowOf(project, id).bytes_written;

/** In bytes of JSON: several thousand points. */
const LONG = 500_000;

const BRIEF = {
  settings: `iif(octet_length(settings) < ${LONG}, settings, json_replace(settings, '$.points', json('[]'), '$.sources.ids', json('[]'), '$.targets', json('[]')))`,
  outcome: `iif(octet_length(settings) < ${LONG}, outcome, json_replace(outcome, '$.points', json('[]')))`,
};

/** Without the tables that their questions read, which may be large. With `brief`, long lists of places are empty too. */
export function listRuns(project: Project, brief = false): RunInfo[] {
  const { settings, outcome } = brief ? BRIEF : { settings: 'settings', outcome: 'outcome' };
  return project
    .prepare<[], RunRecord>(
      `SELECT id, graph, name, notes, created, status, owner, json_remove(${settings}, '$.data') AS settings,
        source_count, sources_done, bytes_written, ${outcome} AS outcome, problem FROM runs ORDER BY id`,
    )
    .all()
    .map(describe);
}

/** Changes whenever `runInfo` would give something else for a run that is done, and is far quicker. Null for any other run. */
export const stampOf = (project: Project, id: number): string | null =>
  project
    .prepare<[number], string>(
      `SELECT json_array(id, graph, created, name, notes) FROM runs WHERE id = ? AND status = 'done'`,
    )
    .pluck()
    .get(id) ?? null;

export function addRun(project: Project, run: Pick<RunInfo, 'graph' | 'name' | 'settings' | 'sourceCount'>): number {
  const insert = project.prepare(
    `INSERT INTO runs (graph, name, created, status, owner, settings, source_count) VALUES (?, ?, ?, 'queued', ?, ?, ?)`,
  );
  const row = [
    run.graph,
    run.name,
    new Date().toISOString(),
    thisProcess(),
    JSON.stringify(run.settings),
    run.sourceCount,
  ];
  return save(project, () => Number(insert.run(...row).lastInsertRowid));
}

export function setStatus(project: Project, id: number, status: RunStatus): void {
  project.prepare('UPDATE runs SET status = ?, owner = ?, problem = NULL WHERE id = ?').run(status, thisProcess(), id);
}

/** No process carries out the runs of a copy. */
export function disownRuns(project: Project): void {
  project.exec(`UPDATE runs SET status = 'interrupted' WHERE status IN ('queued', 'running')`);
}

export function setSourcesDone(project: Project, id: number, done: number): void {
  ownRow(project, id);
  project.prepare('UPDATE runs SET sources_done = ? WHERE id = ?').run(done, id);
}

/** Adds the summaries of further sources by their position, with how much of the output file they account for. */
export function addSummaries(
  project: Project,
  id: number,
  summaries: Iterable<[number, SourceSummary]>,
  bytes: number,
): void {
  ownRow(project, id);
  const insert = project.prepare('INSERT INTO summaries VALUES (?, ?, ?, ?, ?, ?)');
  for (const [position, { source, reached, sum, max }] of summaries)
    insert.run(id, position, source, reached, sum, max);
  project.prepare('UPDATE runs SET bytes_written = ? WHERE id = ?').run(bytes, id);
}

export function readSummaries(project: Project, id: number, offset = 0, limit = -1): SourceSummary[] {
  return project
    .prepare<[number, number, number], SourceSummary>(
      'SELECT source, reached, sum, max FROM summaries WHERE run = ? AND position >= ? ORDER BY position LIMIT ?',
    )
    .all(id, offset, limit);
}

export function finishRun(project: Project, id: number, outcome: Outcome): void {
  project.prepare(`UPDATE runs SET status = 'done', outcome = ? WHERE id = ?`).run(JSON.stringify(outcome), id);
}

export function failRun(project: Project, id: number, problem: Problem): void {
  const status = problem.kind === 'cancelled' || problem.kind === 'interrupted' ? problem.kind : 'failed';
  project
    .prepare(`UPDATE runs SET status = ?, problem = ? WHERE id = ? AND owner = ? AND status IN ('queued', 'running')`)
    .run(status, JSON.stringify(problem), id, thisProcess());
}
