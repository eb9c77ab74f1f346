/** Carries out a run that is in a project already: a queued one, or the rest of one that was stopped. */
import type { Placement } from '../../../shared/contract.ts';
import { Refusal } from '../../../shared/problem.ts';
import { save, type Project } from '../../store/database.ts';
import { isUnderWay, listRuns, runInfo, setStatus } from '../../store/runs.ts';
import type { Context } from '../../system/context.ts';
import { storedGraph } from '../graphs/cache.ts';
import { carryOut, type Finished } from './pipeline.ts';
import { resolveAsStored } from './resolve.ts';

/** Queues a stopped run again; with no number, the newest that is unfinished. */
export function claimRun(project: Project, run?: number): number {
  return save(project, () => {
    const info =
      run === undefined ? listRuns(project).findLast(({ status }) => status !== 'done') : runInfo(project, run);
    if (!info) throw new Refusal('unknown-item', `${project.name} has no unfinished run to resume.`);
    if (info.status === 'done')
      throw new Refusal(
        'invalid-option',
        `Run ${info.id} is finished already. See it with: surepath show PROJECT ${info.id}`,
      );
    if (isUnderWay(info.status)) throw new Refusal('busy', `Run ${info.id} is still under way. Cancel it first.`);
    setStatus(project, info.id, 'queued');
    return info.id;
  });
}

/** A sweep goes on from its last checkpoint; any other question starts again. */
export function executeStored(
  project: Project,
  run: number,
  { queue, password }: Placement,
  context: Context,
): Promise<Finished> {
  setStatus(project, run, 'running');
  context.changed();
  context.progress('Loading the graph');
  const { graph, settings } = runInfo(project, run);
  const started = performance.now();
  const imported = storedGraph(project, graph);
  const loaded = performance.now();
  const setup = resolveAsStored(imported, {
    ...settings,
    queue: queue === undefined ? settings.queue : (queue ?? undefined),
  });
  const spent = { importMs: loaded - started, prepareMs: performance.now() - loaded };
  return carryOut({ ...spent, request: setup, project: () => project, run, password }, context);
}
