/** Runs in the open project. */
import type { Host } from '../../../kernels/contract/kernel.ts';
import { idOf } from '../../../kernels/network/network.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import { isLayerFile, LAYER_EXTENSIONS } from '../../formats/index.ts';
import { withProject, type Project } from '../../store/database.ts';
import { savePath } from '../../store/paths.ts';
import { failRun, runInfo } from '../../store/runs.ts';
import { storedGraph } from '../graphs/cache.ts';
import { requireVertex } from '../graphs/vertex.ts';
import { writePaths } from '../file-writers/layers.ts';
import type { ResolvedRequest } from '../questions/common/question.ts';
import { estimate } from '../runs/estimate.ts';
import { exportRun } from '../runs/export.ts';
import { readOnlyCache } from '../runs/kernel-cache.ts';
import { requireSound } from '../runs/resolve.ts';
import { claimRun, executeStored } from '../runs/resume.ts';
import { enterRun } from '../runs/save.ts';
import { pathsFrom, savedRun } from '../runs/saved.ts';
import { foundPath, nameOfPath, resultOf } from '../setup/paths.ts';
import { change } from './projects.ts';
import type { Handlers } from './tasks.ts';
import { resolveNew } from '../runs/inputs.ts';

const resolveStored = (project: Project, graph: number, settings: RunSettings, host: Host): Promise<ResolvedRequest> =>
  resolveNew(storedGraph(project, graph), settings, host);

export const runHandlers: Handlers<
  | 'run.start'
  | 'run.again'
  | 'run.resume'
  | 'run.execute'
  | 'run.abandon'
  | 'run.estimate'
  | 'run.export'
  | 'path.save'
  | 'path.export'
> = {
  'run.estimate': ({ graph, settings }, context) =>
    withProject(context.project(), async (project) => {
      const request = await resolveStored(project, graph, settings, context);
      return estimate(request, { ...context, cache: readOnlyCache(() => project, request) });
    }),

  'run.export': ({ run, out, sparse }, context) =>
    withProject(context.project(), async (project) => {
      for (const warning of await exportRun(savedRun(project, run), out, context, sparse)) context.announce(warning);
      return null;
    }),

  'run.start': ({ graph, settings }, context) =>
    change(context, async (project) => {
      requireSound(settings);
      return enterRun(project, graph, await resolveStored(project, graph, settings, context));
    }),

  'run.again': ({ run }, context) =>
    change(context, async (project) => {
      const { graph, settings } = runInfo(project, run);
      return enterRun(
        project,
        graph,
        await resolveStored(project, graph, { ...settings, out: undefined, pointRules: undefined }, context),
      );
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

  'path.export': ({ run, source, target, out }, context) =>
    withProject(context.project(), async (project) => {
      if (!isLayerFile(out))
        throw new Refusal(
          'unknown-format',
          `A path is written as a map layer. End ${out} in ${LAYER_EXTENSIONS.join(' or ')}.`,
        );
      const saved = savedRun(project, run);
      const [from, to] = [source, target].map((id) => requireVertex(saved.setup.imported, id));
      const found = foundPath(saved.setup, await pathsFrom(saved, from), to);
      if (!found.path) throw new Refusal('no-answer', `There is no path from ${source} to ${target} to export.`);
      for (const warning of await writePaths(out, saved.setup, [found])) context.announce(warning);
      return null;
    }),

  'path.save': ({ run, source, target }, context) =>
    change(context, async (project) => {
      const saved = savedRun(project, run);
      const { setup } = saved;
      const [from, to] = [source, target].map((id) => requireVertex(setup.imported, id));
      const path = resultOf(setup, foundPath(setup, await pathsFrom(saved, from), to));
      if (path.distance === null)
        throw new Refusal('no-answer', `There is no path from ${source} to ${target} to save.`);
      return savePath(project, run, idOf(setup.network, from), nameOfPath(setup, from, to), path);
    }),
};
