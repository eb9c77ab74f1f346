/** A run from a graph file to its whole answer, saved in a project if one is named. */
import { vertexOf } from '../../../kernels/graph/network.ts';
import type { Params, Results } from '../../../shared/contract.ts';
import type { SourceResult } from '../../../shared/runs.ts';
import { requireUsable, save, withLazyProject, type Project } from '../../store/database.ts';
import { savePath } from '../../store/paths.ts';
import { analyse } from '../analyses/analyse.ts';
import { requireSound } from '../analyses/analysts.ts';
import { openInput } from '../inputs.ts';
import { requireDistinct } from '../outputs/distinct.ts';
import type { Context } from '../tasks.ts';
import { execute } from './execute.ts';
import { nameOfPath, pathResult } from './paths.ts';
import { ask, type Question } from './question.ts';
import { Recorder } from './recorder.ts';
import { withChanges } from './scenario.ts';
import { requireVertex } from './vertex.ts';

/** A run with more paths than this saves none; `show --to` finds any of them again. */
const MOST_SAVED_PATHS = 100;

export async function runFile(params: Params<'file.run'>, context: Context): Promise<Results['file.run']> {
  const { input, settings, to, project: projectFile } = params;
  requireSound(settings);
  if (projectFile !== undefined) requireUsable(projectFile, true);
  requireDistinct(settings.out, [input.file, input.options.vertexFile, projectFile]);

  const started = performance.now();
  const imported = await openInput(input, context);
  const read = performance.now();
  const scenario = settings.scenario && (await withChanges(settings.scenario, imported, [projectFile, input.file]));
  const question = ask(imported, { ...settings, scenario });
  const targets = to.map((id) => requireVertex(imported, id));
  const spent = { importMs: read - started, prepareMs: performance.now() - read };

  const run = async (project: (() => Project) | null): Promise<Results['file.run']> => {
    if (settings.analysis)
      return { ...(await analyse({ ...spent, question, project, run: null }, context)), import: imported.report };
    const recorder = new Recorder(question, project, null);
    const results: SourceResult[] = [];
    const outcome = await execute(
      {
        ...spent,
        question,
        recorder,
        password: params.password,
        wantsDistances: targets.length > 0,
        onRow({ source, read }, summary) {
          const distances = targets.length > 0 ? read() : null;
          const paths = distances ? targets.map((target) => pathResult(question, distances, source, target)) : [];
          results.push({ ...summary, paths });
        },
      },
      context,
    );
    if (project && recorder.run !== null && results.length * targets.length <= MOST_SAVED_PATHS) {
      savePaths(project(), recorder.run, question, results);
    }
    return {
      ...(recorder.run !== null && { run: String(recorder.run) }),
      ...outcome,
      results,
      import: imported.report,
    };
  };
  return projectFile === undefined ? run(null) : withLazyProject(projectFile, run, true);
}

function savePaths(project: Project, run: number, question: Question, results: readonly SourceResult[]): void {
  save(project, () => {
    for (const [i, { source, paths }] of results.entries()) {
      for (const path of paths.filter(({ distance }) => distance !== null)) {
        savePath(
          project,
          run,
          source,
          nameOfPath(question, question.sources[i], vertexOf(question.network, path.to)),
          path,
        );
      }
    }
  });
}
