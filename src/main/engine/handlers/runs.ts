/** Runs in the open project. */
import { Refusal } from '../../../shared/problem.ts';
import { withProject } from '../../store/database.ts';
import { savePath } from '../../store/paths.ts';
import { failRun } from '../../store/runs.ts';
import { requireSound } from '../analyses/analysts.ts';
import { storedGraph } from '../library.ts';
import { requireDistinct } from '../outputs/distinct.ts';
import { enterRun } from '../runs/enter.ts';
import { estimate } from '../runs/estimate.ts';
import { exportRun } from '../runs/export.ts';
import { nameOfPath, pathResult } from '../runs/paths.ts';
import { ask } from '../runs/question.ts';
import { claimRun, executeStored } from '../runs/resume.ts';
import { distancesOf, savedRun } from '../runs/saved.ts';
import { requireVertex } from '../runs/vertex.ts';
import type { Handlers } from '../tasks.ts';
import { change } from './projects.ts';

export const runHandlers: Handlers<
  'run.start' | 'run.resume' | 'run.execute' | 'run.abandon' | 'run.estimate' | 'run.export' | 'path.save'
> = {
  'run.estimate': ({ graph, settings }, context) =>
    withProject(context.project(), (project) => estimate(ask(storedGraph(project, graph), settings), context)),

  'run.export': ({ run, out }, context) =>
    withProject(context.project(), async (project) => {
      requireDistinct(out, [project.name]);
      await exportRun(savedRun(project, run), out, context);
      return null;
    }),

  'run.start': ({ graph, settings }, context) =>
    change(context, (project) => {
      requireSound(settings);
      return enterRun(project, graph, ask(storedGraph(project, graph), settings));
    }),

  'run.resume': ({ run }, context) => change(context, (project) => claimRun(project, run)),

  async 'run.execute'({ run, ...placement }, context) {
    await change(context, (project) => executeStored(project, run, placement, context));
    return null;
  },

  async 'run.abandon'({ run, problem }, context) {
    await change(context, (project) => failRun(project, run, problem));
    return null;
  },

  'path.save': ({ run, source, target }, context) =>
    change(context, async (project) => {
      const saved = savedRun(project, run);
      const { question } = saved;
      const [from, to] = [source, target].map((id) => requireVertex(question.imported, id));
      const path = pathResult(question, await distancesOf(saved, from, context), from, to);
      if (path.distance === null) throw new Refusal(`There is no path from ${source} to ${target} to save.`);
      return savePath(project, run, source, nameOfPath(question, from, to), path);
    }),
};
