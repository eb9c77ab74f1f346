/** Carries out a run that is in a project already: a queued one, or the rest of one that was stopped. */
import type { Placement } from '../../../shared/contract.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Outcome } from '../../../shared/runs.ts';
import { save, type Project } from '../../store/database.ts';
import { isUnderWay, listRuns, runInfo, setStatus } from '../../store/runs.ts';
import { analyse } from '../analyses/analyse.ts';
import { storedGraph } from '../library.ts';
import type { Context } from '../tasks.ts';
import { execute } from './execute.ts';
import { ask } from './question.ts';
import { Recorder } from './recorder.ts';

/** Queues a stopped run again; with no number, the newest that is unfinished. */
export function claimRun(project: Project, run?: number): number {
  return save(project, () => {
    const info =
      run === undefined ? listRuns(project).findLast(({ status }) => status !== 'done') : runInfo(project, run);
    if (!info) throw new Refusal(`${project.name} has no unfinished run to resume.`);
    if (info.status === 'done')
      throw new Refusal(`Run ${info.id} is finished already. See it with: surepath show PROJECT ${info.id}`);
    if (isUnderWay(info.status)) throw new Refusal(`Run ${info.id} is still under way. Cancel it first.`);
    setStatus(project, info.id, 'queued');
    return info.id;
  });
}

/** An analysis keeps no part of its work, so it starts again. */
export function executeStored(
  project: Project,
  run: number,
  { queue, password }: Placement,
  context: Context,
): Promise<Outcome> {
  setStatus(project, run, 'running');
  context.changed();
  context.progress('Loading the graph');
  const { graph, settings } = runInfo(project, run);
  const started = performance.now();
  const imported = storedGraph(project, graph);
  const loaded = performance.now();
  const question = ask(imported, { ...settings, queue: queue === undefined ? settings.queue : (queue ?? undefined) });
  const spent = { importMs: loaded - started, prepareMs: performance.now() - loaded };
  if (settings.analysis) return analyse({ ...spent, question, project: () => project, run }, context);
  return execute({ ...spent, question, password, recorder: new Recorder(question, () => project, run) }, context);
}
