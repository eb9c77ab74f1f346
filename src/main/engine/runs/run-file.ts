/** A run from a graph file to its whole answer, saved in a project if one is named. */
import type { KernelCache } from '../../../kernels/contract/kernel.ts';
import type { Params, Results } from '../../../shared/contract.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { SourceResult } from '../../../shared/runs.ts';
import { isLayerFile } from '../../formats/index.ts';
import { requireUsable, save, withLazyProject, type Project } from '../../store/database.ts';
import { savePath } from '../../store/paths.ts';
import { isProjectFile } from '../../store/recognise.ts';
import type { Context } from '../../system/context.ts';
import { openInput } from '../graphs/open.ts';
import { writePaths } from '../file-writers/layers.ts';
import { requireWritable } from '../file-writers/partial-file.ts';
import { nameOfPath, pathsOfRow, resultOf, withLabels, type FoundPath } from '../setup/paths.ts';
import { withChanges } from '../setup/scenario.ts';
import { columnPlace, type Setup } from '../setup/setup.ts';
import { readOnlyCache } from './kernel-cache.ts';
import { answerOf, carryOut } from './pipeline.ts';
import { requireSound } from './resolve.ts';
import type { RowListener } from './row-sink.ts';
import { resolveNew } from './inputs.ts';
import { option } from '../../system/job.ts';

/** A run with more paths than this saves none; `show --to` finds any of them again. */
const MOST_SAVED_PATHS = 100;

export async function runFile(params: Params<'file.run'>, context: Context): Promise<Results['file.run']> {
  const { input, settings, to, project: projectFile } = params;
  requireSound(settings);
  if (projectFile !== undefined) requireUsable(projectFile, true);

  const started = performance.now();
  const imported = await openInput(input, context);
  const read = performance.now();
  const scenario = settings.scenario && (await withChanges(settings.scenario, imported, [projectFile, input.file]));
  const setup = await resolveNew(imported, { ...settings, scenario }, context, to);
  if (setup.targetSet && to.length > 0)
    throw new Refusal(
      'invalid-option',
      `This run solves only its targets. For their paths, use ${option('paths')} in place of ${option('to')}.`,
    );
  if (params.paths && (!setup.targetSet || settings.queue !== undefined))
    throw new Refusal(
      'invalid-option',
      `${option('paths')} is for ${option('pairs')} or ${option('targetsOnly', true)}, on this machine. Otherwise name vertices with ${option('to')}.`,
    );
  const targets = setup.also;
  const wantsPaths = targets.length > 0 || params.paths === true;
  // A map layer holds the paths, if any are asked for, in place of the distances.
  const pathsOut = wantsPaths && settings.out !== undefined && isLayerFile(settings.out) ? settings.out : null;
  if (pathsOut !== null) requireWritable(pathsOut);
  const request = pathsOut === null ? setup : { ...setup, settings: { ...setup.settings, out: undefined } };
  const spent = { importMs: read - started, prepareMs: performance.now() - read };

  const run = async (project?: () => Project, cache?: KernelCache): Promise<Results['file.run']> => {
    const results: SourceResult[] = [];
    const lines: FoundPath[][] = [];
    const listener: RowListener = {
      reads: wantsPaths,
      onRow(row, summary) {
        const found = wantsPaths ? pathsOfRow(setup, row, results.length, targets) : [];
        if (pathsOut !== null) lines.push(found);
        results.push(withLabels(setup.network, { ...summary, paths: found.map((path) => resultOf(setup, path)) }));
      },
    };
    const finished = await carryOut(
      { ...spent, request, project, cache, password: params.password, listener },
      context,
    );
    if (project && finished.run !== null && results.length * (results.at(0)?.paths.length ?? 0) <= MOST_SAVED_PATHS) {
      savePaths(project(), finished.run, setup, results);
    }
    const { warnings, negativeCycle } = finished.outcome;
    const more = pathsOut !== null && !negativeCycle ? await writePaths(pathsOut, setup, lines.flat()) : [];
    return { ...answerOf(finished, results), warnings: [...warnings, ...more], import: imported.report };
  };
  if (projectFile !== undefined) return withLazyProject(projectFile, run, true);
  return isProjectFile(input.file)
    ? withLazyProject(input.file, (open) => run(undefined, readOnlyCache(open, setup)))
    : run();
}

function savePaths(
  project: Project,
  run: number,
  setup: Setup & { also: number[] },
  results: readonly SourceResult[],
): void {
  save(project, () => {
    for (const [i, { source, paths }] of results.entries()) {
      for (const [column, path] of paths.entries()) {
        const target = setup.targetSet ? columnPlace(setup, i, column) : setup.also[column];
        if (path.distance !== null) savePath(project, run, source, nameOfPath(setup, setup.sources[i], target), path);
      }
    }
  });
}
