/** Looking at a run of the open project. */
import { fromUnits, POWERS_OF_TEN } from '../../../kernels/graph/decimal.ts';
import type { Path } from '../../../kernels/paths/recover.ts';
import { summarise } from '../../../kernels/summary.ts';
import { Refusal } from '../../../shared/problem.ts';
import { withProject } from '../../store/database.ts';
import { readSummaries, runInfo } from '../../store/runs.ts';
import { recentFor } from '../recent.ts';
import { travelledPath } from '../runs/paths.ts';
import type { Question } from '../runs/question.ts';
import { distancesOf, finishedOutcome, savedRun } from '../runs/saved.ts';
import { requireVertex } from '../runs/vertex.ts';
import type { Context, Handlers } from '../tasks.ts';
import { compare } from '../views/compare.ts';
import { histogram } from '../views/histogram.ts';
import { matrixView } from '../views/matrix.ts';
import { cycleView, hopsOf, pathScene, treeScene } from '../views/path-views.ts';
import { SceneBuilder } from '../views/scene.ts';
import { finiteRange } from '../views/shades.ts';
import { valuePage } from '../views/value-table.ts';
import { refOf } from '../views/vertices.ts';

interface FromSource {
  readonly question: Question;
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
    const source = requireVertex(saved.question.imported, origin.source);
    return use({ question: saved.question, source, distances: await distancesOf(saved, source, context) });
  });
}

const paths = recentFor<Float64Array, Path | null>(1);

const pathTo = ({ question, distances, source }: FromSource, target: number): Path | null =>
  paths(distances).get(String(target), () => travelledPath(question, distances, source, target));

export const runViewHandlers: Handlers<`run.${'sources' | 'source' | 'rows' | 'path' | 'hops' | 'matrix' | 'tree' | 'cycle' | 'compare'}`> =
  {
    'run.sources': ({ run, offset, limit }, context) =>
      withProject(context.project(), (project) => ({
        total: runInfo(project, run).sourcesDone,
        rows: readSummaries(project, run, offset, limit),
      })),

    'run.source': (origin, context) =>
      withSource(context, origin, ({ question: { network, graph, settings }, source, distances }) => {
        const { scale } = graph.facts;
        const [least, most] = finiteRange(distances);
        return {
          ...summarise(distances, graph.facts),
          source: origin.source,
          label: refOf(network, source).label,
          histogram: histogram(distances, POWERS_OF_TEN[scale]),
          range: [fromUnits(least, scale), settings.cutoff ?? fromUnits(most, scale)],
          farthest: refOf(network, distances.indexOf(most > 0 ? most : least)),
        };
      }),

    'run.rows': (params, context) =>
      withSource(context, params, ({ question: { network, graph }, distances }) =>
        valuePage(network, distances, POWERS_OF_TEN[graph.facts.scale], params),
      ),

    'run.path': (params, context) =>
      withSource(context, params, (from) => {
        const { question, source, distances } = from;
        const target = requireVertex(question.imported, params.target);
        const ends = { from: refOf(question.network, source), to: refOf(question.network, target) };
        const path = pathTo(from, target);
        if (path) {
          const scene = pathScene(question, distances, path, params.neighbours, params.focus);
          return {
            ...ends,
            distance: fromUnits(distances[target], question.graph.facts.scale),
            hops: path.edges.length,
            scene,
          };
        }
        const apart = new SceneBuilder(question, distances);
        apart.addNode(source, 'source');
        apart.addNode(target, 'target');
        apart.addNeighbours([source, target], 6, 12);
        apart.addInducedEdges();
        return { ...ends, distance: null, hops: 0, scene: apart.finish() };
      }),

    'run.hops': (params, context) =>
      withSource(context, params, (from) => {
        const path = pathTo(from, requireVertex(from.question.imported, params.target));
        return {
          total: path?.vertices.length ?? 0,
          rows: path ? hopsOf(from.question, path, params.offset, params.limit) : [],
        };
      }),

    'run.matrix': ({ run, row, column }, context) =>
      withProject(context.project(), (project) => matrixView(savedRun(project, run), row, column, context)),

    'run.tree': (origin, context) =>
      withSource(context, origin, ({ question, source, distances }) => {
        const { targets, weights, facts } = question.graph;
        const tight = (arc: number, u: number): boolean => distances[u] + weights[arc] === distances[targets[arc]];
        return treeScene(question, distances, source, summarise(distances, facts).reached, tight);
      }),

    'run.cycle': ({ run }, context) =>
      withProject(context.project(), (project) => {
        const { info, question } = savedRun(project, run);
        const { negativeCycle } = finishedOutcome(info);
        if (!negativeCycle) throw new Refusal(`Run ${run} found no negative cycle.`);
        return cycleView(question, negativeCycle);
      }),

    'run.compare': ({ a, b }, context) =>
      withProject(context.project(), (project) => compare(savedRun(project, a), savedRun(project, b), context)),
  };
