/** Looking at a run of the open project. */
import { summarise } from '../../../kernels/contract/summary.ts';
import { fromUnits, POWERS_OF_TEN } from '../../../kernels/graph/decimal.ts';
import { shownOf } from '../../../kernels/graph/hidden.ts';
import type { Path } from '../../../kernels/paths/recover.ts';
import { endsShortestPath } from '../../../kernels/paths/shown.ts';
import { Refusal } from '../../../shared/problem.ts';
import { withProject } from '../../store/database.ts';
import { readSummaries, runInfo } from '../../store/runs.ts';
import type { Context } from '../../system/context.ts';
import { recentFor } from '../../system/recent.ts';
import { placeRef } from '../graphs/streets.ts';
import { requireVertex } from '../graphs/vertex.ts';
import { distancesOf, finishedOutcome, savedRun } from '../runs/saved.ts';
import { SceneBuilder } from '../scenes/builder.ts';
import { cycleView, hopsOf, pathScene, treeScene } from '../scenes/paths.ts';
import { finiteRange } from '../scenes/shades.ts';
import { legsOf } from '../setup/legs.ts';
import { travelledPath } from '../setup/paths.ts';
import { plainOf, type Setup } from '../setup/setup.ts';
import { whyUnreachable } from '../setup/unreachable.ts';
import { compare } from '../views/compare.ts';
import { histogram } from '../views/histogram.ts';
import { matrixView } from '../views/matrix.ts';
import { valuePage } from '../views/value-table.ts';
import type { Handlers } from './tasks.ts';

interface FromSource {
  readonly setup: Setup;
  readonly source: number;
  readonly distances: Float64Array;
}

function withSource<T>(
  context: Context,
  origin: { run: number; source: string },
  use: (from: FromSource) => T,
): Promise<T> {
  return withProject(context.project(), async (project) => {
    const saved = savedRun(project, origin.run);
    const source = requireVertex(saved.setup.imported, origin.source);
    return use({ setup: saved.setup, source, distances: await distancesOf(saved, source, context) });
  });
}

const paths = recentFor<Float64Array, Path | null>(1);

const pathTo = ({ setup, distances, source }: FromSource, target: number): Path | null =>
  paths(distances).get(String(target), () => travelledPath(setup, distances, source, target));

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
      withSource(context, origin, ({ setup: { network, graph, settings }, source, distances: all }) => {
        const { scale } = graph.facts;
        const distances = shownOf(graph, all);
        const [least, most] = finiteRange(distances);
        // A point is not among the vertices, so from one there may be none at 0.
        const farthest = distances.indexOf(most > 0 ? most : least);
        return {
          ...summarise(distances, graph.facts),
          source: origin.source,
          label: placeRef(network, source).label,
          histogram: histogram(distances, POWERS_OF_TEN[scale]),
          range: [fromUnits(least, scale), settings.cutoff ?? fromUnits(most, scale)],
          farthest: placeRef(network, farthest < 0 ? source : farthest),
        };
      }),

    'run.rows': (params, context) =>
      withSource(context, params, ({ setup: { network, graph }, distances }) =>
        valuePage(network, distances, POWERS_OF_TEN[graph.facts.scale], params),
      ),

    'run.path': (params, context) =>
      withSource(context, params, (from) => {
        const { setup, source, distances } = from;
        const target = requireVertex(setup.imported, params.target);
        const ends = { from: placeRef(setup.network, source), to: placeRef(setup.network, target) };
        const path = pathTo(from, target);
        if (path) {
          const scene = pathScene(setup, distances, path, params.neighbours, params.focus);
          return {
            ...ends,
            distance: fromUnits(distances[target], setup.graph.facts.scale),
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

    'run.matrix': ({ run, row, column }, context) =>
      withProject(context.project(), (project) => matrixView(savedRun(project, run), row, column, context)),

    'run.tree': (origin, context) =>
      withSource(context, origin, ({ setup, source, distances }) => {
        const { graph } = setup;
        const { reached } = summarise(shownOf(graph, distances), graph.facts);
        return treeScene(setup, distances, source, reached, endsShortestPath(graph, plainOf(setup), distances));
      }),

    'run.cycle': ({ run }, context) =>
      withProject(context.project(), (project) => {
        const { info, setup } = savedRun(project, run);
        const { negativeCycle } = finishedOutcome(info);
        if (!negativeCycle) throw new Refusal(`Run ${run} found no negative cycle.`);
        return cycleView(setup, negativeCycle);
      }),

    'run.compare': ({ a, b }, context) =>
      withProject(context.project(), (project) => compare(savedRun(project, a), savedRun(project, b), context)),
  };
