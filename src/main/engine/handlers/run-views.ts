/** Looking at a run of the open project. */
import { fromUnits, POWERS_OF_TEN } from '../../../kernels/graph/decimal.ts';
import type { Path } from '../../../kernels/paths/recover.ts';
import { Refusal } from '../../../shared/problem.ts';
import { withProject } from '../../store/database.ts';
import { readSummaries, runInfo } from '../../store/runs.ts';
import type { Context } from '../../system/context.ts';
import { recentFor } from '../../system/recent.ts';
import { placeRef } from '../graphs/streets.ts';
import { requireVertex } from '../graphs/vertex.ts';
import { finishedOutcome, pathsFrom, savedRun } from '../runs/saved.ts';
import { SceneBuilder } from '../path-pictures/builder.ts';
import { cycleView, hopsOf, pathScene, treeScene } from '../path-pictures/paths.ts';
import { finiteRange } from '../path-pictures/shades.ts';
import { legsOf } from '../setup/legs.ts';
import { plainOf, type Setup } from '../setup/setup.ts';
import { compare } from '../tables-and-charts/compare.ts';
import { histogram } from '../tables-and-charts/histogram.ts';
import { matrixView } from '../tables-and-charts/matrix.ts';
import { valuePage } from '../tables-and-charts/value-table.ts';
import type { Handlers } from './tasks.ts';
import type { Place } from '../../../kernels/graph/numbering.ts';
import { pointAt } from '../../../kernels/network/network.ts';
import type { PathsFrom } from '../../../kernels/places/paths-from.ts';
import { travelled, whyUnreachable } from '../setup/paths.ts';

interface FromSource {
  readonly setup: Setup;
  readonly source: Place;
  readonly paths: PathsFrom;
}

function withSource<T>(
  context: Context,
  origin: { run: number; source: string },
  use: (from: FromSource) => T,
): Promise<T> {
  return withProject(context.project(), async (project) => {
    const saved = savedRun(project, origin.run);
    const source = requireVertex(saved.setup.imported, origin.source);
    return use({ setup: saved.setup, source, paths: await pathsFrom(saved, source) });
  });
}

const lastPaths = recentFor<PathsFrom, Path | null>(1);

const pathTo = ({ setup, paths }: FromSource, target: Place): Path | null =>
  lastPaths(paths).get(String(target), () => travelled(setup, paths.pathTo(target)));

export const runViewHandlers: Handlers<`run.${'sources' | 'source' | 'rows' | 'path' | 'hops' | 'matrix' | 'tree' | 'cycle' | 'compare'}`> =
  {
    'run.sources': ({ run, offset, limit }, context) =>
      withProject(context.project(), (project) => {
        const { sourcesDone, settings } = runInfo(project, run);
        // Requests tell apart the points that share an id.
        const keys =
          settings.points && typeof settings.sources === 'object' && 'ids' in settings.sources
            ? settings.sources.ids
            : null;
        const rows = readSummaries(project, run, offset, limit).map((row, i) =>
          keys ? { ...row, source: keys[offset + i] } : row,
        );
        const targets = settings.paired ? settings.targets : undefined;
        return {
          total: sourcesDone,
          rows: targets ? rows.map((row, i) => ({ ...row, target: targets[offset + i] })) : rows,
        };
      }),

    'run.source': (origin, context) =>
      withSource(context, origin, ({ setup: { network, scale, settings }, source, paths }) => {
        const distances = paths.read();
        const [least, most] = finiteRange(distances);
        // A point is not among the vertices, so from one there may be none at 0.
        const farthest = distances.indexOf(most > 0 ? most : least);
        return {
          ...paths.summary,
          source: origin.source,
          label: placeRef(network, source).label,
          histogram: histogram(distances, POWERS_OF_TEN[scale]),
          range: [fromUnits(least, scale), settings.cutoff ?? fromUnits(most, scale)],
          farthest: placeRef(network, farthest < 0 ? source : farthest),
        };
      }),

    'run.rows': (params, context) =>
      withSource(context, params, ({ setup: { network, scale }, paths }) =>
        valuePage(network, paths.toEveryPlace(), POWERS_OF_TEN[scale], params),
      ),

    'run.path': (params, context) =>
      withSource(context, params, (from) => {
        const { setup, source } = from;
        const distances = from.paths.toEveryPlace();
        const target = requireVertex(setup.imported, params.target);
        const ends = { from: placeRef(setup.network, source), to: placeRef(setup.network, target) };
        const path = pathTo(from, target);
        if (path) {
          const scene = pathScene(setup, distances, path, params.neighbours, params.focus);
          return {
            ...ends,
            distance: fromUnits(distances[target], setup.scale),
            hops: path.edges.length,
            legs: legsOf(setup, path),
            scene,
          };
        }
        const apart = new SceneBuilder(setup, distances);
        apart.addNode(source, 'source');
        apart.addNode(target, 'target');
        if (!apart.frame) apart.addNeighbours([source, target], 6, 12);
        apart.addInducedEdges();
        return { ...ends, distance: null, why: whyUnreachable(setup, source, target), hops: 0, scene: apart.finish() };
      }),

    'run.hops': (params, context) =>
      withSource(context, params, (from) => {
        const path = pathTo(from, requireVertex(from.setup.imported, params.target));
        return {
          total: path?.vertices.length ?? 0,
          rows: path ? hopsOf(from.setup, path, params.offset, params.limit) : [],
        };
      }),

    'run.matrix': ({ run, row, column, span }, context) =>
      withProject(context.project(), (project) => matrixView(savedRun(project, run), row, column, span)),

    'run.tree': (origin, context) =>
      withSource(context, origin, ({ setup, source, paths }) => {
        const edge = pointAt(setup.network, source)?.snapped;
        const stems = (edge ? [edge.from, edge.to] : [])
          .flatMap((end) => paths.pathTo(end) ?? [])
          .filter(({ edges }) => edges.length === 1);
        return treeScene(
          setup,
          paths.toEveryPlace(),
          source,
          paths.summary.reached,
          paths.treeTest(plainOf(setup)),
          stems,
        );
      }),

    'run.cycle': ({ run }, context) =>
      withProject(context.project(), (project) => {
        const { info, setup } = savedRun(project, run);
        const { negativeCycle } = finishedOutcome(info);
        if (!negativeCycle) throw new Refusal('no-answer', `Run ${run} found no negative cycle.`);
        return cycleView(setup, negativeCycle);
      }),

    'run.compare': ({ a, b }, context) =>
      withProject(context.project(), (project) => compare(savedRun(project, a), savedRun(project, b))),
  };
