/** Requests that name their own files, as the command line's do. */
import { placeCount } from '../../../kernels/network/network.ts';
import { UNWEIGHTED } from '../../../shared/imports.ts';
import { optionsIn } from '../../../shared/option.ts';
import { Refusal } from '../../../shared/problem.ts';
import { TEXT_OPTIONS } from '../../../shared/run-options.ts';
import type { RunAnswer, SourceResult } from '../../../shared/runs.ts';
import { findColumn, previewFile, requireLayersFit, writeNetwork } from '../../formats/index.ts';
import { contentsOf } from '../../store/contents.ts';
import { requireUsable, withLazyProject, withProject } from '../../store/database.ts';
import { savedPaths } from '../../store/paths.ts';
import { isProjectFile } from '../../store/recognise.ts';
import { readSummaries, runInfo } from '../../store/runs.ts';
import { option } from '../../system/job.ts';
import { storedGraph } from '../graphs/cache.ts';
import { openInput } from '../graphs/open.ts';
import { lostInFiles } from '../graphs/restrictions.ts';
import { generate, storeWithLayers } from '../graphs/samples.ts';
import { hasAnswer } from '../questions/list.ts';
import { checkTable } from '../runs/check-table.ts';
import { estimate } from '../runs/estimate.ts';
import { resolveNew } from '../runs/inputs.ts';
import { readOnlyCache } from '../runs/kernel-cache.ts';
import { answerOf } from '../runs/pipeline.ts';
import { resolveRun } from '../runs/resolve.ts';
import { claimRun, executeStored } from '../runs/resume.ts';
import { runFile } from '../runs/run-file.ts';
import { answered, finishedOutcome, pathsFrom, savedRun } from '../runs/saved.ts';
import { foundPath, resultOf, withLabels } from '../setup/paths.ts';
import { withPlaceFiles } from '../setup/place-files.ts';
import { PlaceReader } from '../setup/place-reader.ts';
import { withChanges } from '../setup/scenario.ts';
import { solveFrom } from '../setup/solve-again.ts';
import type { Handlers } from './tasks.ts';

export const fileHandlers: Handlers<`file.${'preview' | 'run' | 'estimate' | 'resume' | 'check' | 'convert' | 'contents' | 'show'}`> =
  {
    'file.preview': ({ file, options }) => previewFile(file, options),

    'file.run': runFile,

    async 'file.estimate'({ input, settings }, context) {
      const imported = await openInput(input, context);
      const scenario = settings.scenario && (await withChanges(settings.scenario, imported, [input.file]));
      const request = await resolveNew(imported, { ...settings, scenario }, context);
      if (!isProjectFile(input.file)) return estimate(request, context);
      return withLazyProject(input.file, (open) =>
        estimate(request, { ...context, cache: readOnlyCache(open, request) }),
      );
    },

    'file.resume': ({ project: file, run: request, ...placement }, context) =>
      withProject(file, async (project) => {
        const run = claimRun(project, request);
        const finished = await executeStored(project, run, placement, context);
        return answerOf(
          finished,
          readSummaries(project, run).map((row) => ({ ...row, paths: [] })),
        );
      }),

    async 'file.check'({ input, table, source, ...cost }, context) {
      const setup = resolveRun(await openInput(input, context), {
        sources: { ids: [source] },
        kernel: 'auto',
        ...cost,
      });
      return checkTable(setup, table, new PlaceReader(setup.imported, optionsIn(TEXT_OPTIONS, input.options), context));
    },

    async 'file.convert'({ input, out, project }, context) {
      if (project !== undefined) requireUsable(project, true);
      if (out !== undefined) requireLayersFit(out);
      const started = performance.now();
      const imported = 'recipe' in input ? generate(input.recipe) : await openInput(input, context);
      const importMs = performance.now() - started;
      const { network, report } = imported;
      const warnings = [...report.warnings];
      if (out !== undefined) {
        context.progress('Writing');
        const weight = findColumn(network, report.weight ?? UNWEIGHTED);
        warnings.push(...(await writeNetwork(network, weight, out)), ...lostInFiles(network));
      }
      if (project !== undefined) context.progress('Saving');
      return {
        graph: {
          vertices: network.vertices,
          edges: network.edgeCount,
          arcs: network.targets.length,
          directed: network.directed,
        },
        import: { ...report, warnings },
        importMs,
        stored:
          project === undefined
            ? null
            : await withProject(project, (opened) => storeWithLayers(opened, imported), true),
      };
    },

    'file.contents': ({ file }) => withProject(file, contentsOf),

    'file.show': ({ file, run, to, points = [], placeFiles }, context) =>
      withProject(file, async (project) => {
        const info = runInfo(project, run);
        const answer: Omit<RunAnswer, 'results'> = { run: String(run), ...finishedOutcome(info) };
        const shownSettings = { ...info.settings, data: undefined };
        if (hasAnswer(info)) {
          if (to.length > 0)
            throw new Refusal(
              'invalid-option',
              `Run ${run} is not a run of shortest paths. Leave out ${option('to')}.`,
            );
          const report = answer.negativeCycle ? undefined : answered(savedRun(project, run)).report();
          return { ...answer, settings: shownSettings, results: [], report };
        }
        const kept = savedPaths(project, run);
        const results: SourceResult[] = readSummaries(project, run).map((row) => ({
          ...row,
          paths: kept.get(row.source) ?? [],
        }));
        if (to.length > 0) {
          const saved = savedRun(project, run);
          const { settings } = saved.setup;
          const all = [...(settings.points ?? []), ...points];
          const reader = new PlaceReader(saved.setup.imported, settings, context);
          const read = await withPlaceFiles({ ...settings, points: all, placeFiles }, to, reader);
          const setup = resolveRun(saved.setup.imported, ...read);
          const targets = setup.also;
          const hasNewPoints = placeCount(setup.network) > placeCount(saved.setup.network);
          for (const [i, result] of results.entries()) {
            context.progress('Finding paths', i / results.length);
            const source = setup.sources[i];
            const paths = await (hasNewPoints ? solveFrom(setup, source) : pathsFrom(saved, source));
            results[i] = {
              ...result,
              paths: targets.map((target) => resultOf(setup, foundPath(setup, paths, target))),
            };
          }
        }
        // Labels are in the graph, which is read only if there are paths to show.
        const graph = kept.size + to.length > 0 ? storedGraph(project, info.graph) : null;
        const shown = graph ? results.map((result) => withLabels(graph.network, result)) : results;
        return { ...answer, settings: shownSettings, results: shown };
      }),
  };
