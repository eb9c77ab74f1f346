/** Looking at a graph of the open project. */
import type { SnappedLocation } from '../../../kernels/maps/geography.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { bareOf, vertexOf } from '../../../kernels/network/network.ts';
import { isLocated, snapperOf } from '../../../kernels/places/snap.ts';
import { subnetwork } from '../../../kernels/network/subnetwork.ts';
import type { Params } from '../../../shared/contract.ts';
import { UNWEIGHTED } from '../../../shared/imports.ts';
import type { XY } from '../../../shared/layout.ts';
import { Refusal } from '../../../shared/problem.ts';
import { latAt, lonAt } from '../../../shared/projection.ts';
import type { Overview } from '../../../shared/views.ts';
import { findColumn, writeNetwork } from '../../formats/index.ts';
import { withProject, type Project } from '../../store/database.ts';
import type { Imported } from '../../store/graphs.ts';
import type { Context } from '../../system/context.ts';
import { recentFor } from '../../system/recent.ts';
import { offerAttributes } from '../graphs/attributes.ts';
import { storedGraph } from '../graphs/cache.ts';
import { frameOf } from '../graphs/frame.ts';
import { lostInFiles } from '../graphs/restrictions.ts';
import { bestConnected, refOf, resolve, suggest } from '../graphs/search.ts';
import { selectionOf } from '../graphs/selection.ts';
import { findStreets, placeRef, streetLines } from '../graphs/streets.ts';
import { requireVertex } from '../graphs/vertex.ts';
import { storedLayout } from '../force-layout/stored.ts';
import { hasAnswer } from '../questions/list.ts';
import { answered, pathsFrom, savedRun } from '../runs/saved.ts';
import { SceneBuilder } from '../path-pictures/builder.ts';
import { extentOf, nearestTo, positionsOf } from '../path-pictures/positions.ts';
import { PointSnapper } from '../setup/places.ts';
import { standingOf } from '../setup/point-report.ts';
import { weighted } from '../setup/setup.ts';
import { drawBackdrop } from '../map-drawing/backdrop.ts';
import { overview } from '../tables-and-charts/overview.ts';
import { Pen } from '../map-drawing/pen.ts';
import { Raster } from '../map-drawing/raster.ts';
import { stepThrough } from '../step-through/steps.ts';
import { Strokes } from '../map-drawing/strokes.ts';
import type { Handlers, TaskName } from './tasks.ts';
import { PlaceReader } from '../setup/place-reader.ts';

const withGraph = <T>(
  context: Context,
  id: number,
  use: (imported: Imported, project: Project) => Promise<T> | T,
): Promise<T> => withProject(context.project(), (project) => use(storedGraph(project, id), project));

const MOST_HEADS = 300;

const overviews = recentFor<Graph, Overview>(1);

function requirePositions(project: Project, id: number): Float64Array {
  const { network, name } = storedGraph(project, id);
  const positions = positionsOf(network) ?? storedLayout(project, id, network);
  if (!positions) throw new Refusal('not-a-map', `${name} has no coordinates.`);
  return positions;
}

const draw = (pen: Pen, { graph, shade }: Params<'graph.map'>, context: Context): ReturnType<typeof drawBackdrop> =>
  withGraph(context, graph, (imported, project) => {
    const saved = shade && savedRun(project, shade.run);
    const network = saved?.setup.network.additions ? bareOf(saved.setup.network) : imported.network;
    const positions = positionsOf(network) ?? requirePositions(project, graph);
    return drawBackdrop(pen, { network, positions, saved, source: shade?.source });
  });

/** In metres. */
const FARTHEST_CLICK = 500;

function clickedLocation(imported: Imported, [x, y]: XY): SnappedLocation | undefined {
  const { network } = imported;
  const frame = frameOf(network);
  if (!frame || !isLocated(network)) return undefined;
  const snapper = snapperOf(network, weighted(imported, {}).graph);
  return snapper.snap(lonAt(frame, x), latAt(frame, y), FARTHEST_CLICK) ?? undefined;
}

type Names = Exclude<Extract<TaskName, `graph.${string}`>, 'graph.import' | 'graph.generate' | 'graph.route'>;

export const graphViewHandlers: Handlers<Names> = {
  'graph.overview': ({ graph: id, weight }, context) =>
    withGraph(context, id, (imported) => {
      const { graph } = weighted(imported, { weight });
      return overviews(graph).get('', () => overview(imported.network, graph));
    }),

  'graph.search': ({ graph, text, streets }, context) =>
    withGraph(context, graph, ({ network }) => {
      const named = findStreets(network, text);
      // Looking through every vertex's id is slow, and a street's name is seldom part of one.
      return streets ||
        (named.length > 0 && !network.labels && !/^\s*\d+\s*$/.test(text) && vertexOf(network, text) < 0)
        ? named
        : [...suggest(network, text), ...named];
    }),

  'graph.street': ({ graph, name, vertex }, context) =>
    withGraph(context, graph, ({ network }) => streetLines(network, name, vertex)),

  'graph.snap': ({ graph, points = [], snapLimit }, context) =>
    withGraph(context, graph, (imported) => {
      const pointSnapper = new PointSnapper(imported, weighted(imported, {}).graph, snapLimit);
      const placed = points.map((point) => standingOf({ ...point, snapped: pointSnapper.snap(point) }));
      const far = placed.filter(({ at }) => !at);
      return { points: placed, warning: far.length > 0 ? pointSnapper.tooFar(far) : null };
    }),

  'graph.frame': ({ graph }, context) => withGraph(context, graph, ({ network }) => frameOf(network)),

  'graph.resolve': ({ graph, texts }, context) => withGraph(context, graph, ({ network }) => resolve(network, texts)),

  'graph.pick': ({ graph, near }, context) =>
    withGraph(context, graph, (imported, project) =>
      placeRef(
        imported.network,
        near ? nearestTo(requirePositions(project, graph), near) : bestConnected(imported.network),
      ),
    ),

  'graph.heads': ({ graph, vertex }, context) =>
    withGraph(context, graph, (imported) => {
      const { offsets, targets } = imported.network;
      const u = requireVertex(imported, vertex);
      const heads = targets.subarray(offsets[u], Math.min(offsets[u + 1], offsets[u] + MOST_HEADS));
      return Array.from(new Set(heads), (v) => refOf(imported.network, v));
    }),

  'graph.selection': ({ graph, vertex, near }, context) =>
    withGraph(context, graph, (imported) =>
      selectionOf(imported.network, vertex, near && clickedLocation(imported, near)),
    ),

  'graph.columns': ({ graph, file }, context) =>
    withGraph(context, graph, async (imported) =>
      (await new PlaceReader(imported, {}, context).list(file)).fields.map(({ name }) => name),
    ),

  'graph.attributes': ({ graph, attribute, text }, context) =>
    withGraph(context, graph, ({ network }) => offerAttributes(network, attribute, text)),

  'graph.extent': ({ graph }, context) =>
    withGraph(
      context,
      graph,
      (imported, project) => frameOf(imported.network)?.extent ?? extentOf(requirePositions(project, graph)),
    ),

  async 'graph.map'(params, context) {
    const pen = new Raster(params.viewport, params.density);
    const drawn = await draw(pen, params, context);
    return { viewport: params.viewport, pixels: pen.packed(), ...drawn };
  },

  async 'graph.strokes'(params, context) {
    const pen = new Strokes(params.viewport, params.density);
    await draw(pen, params, context);
    return pen.finish();
  },

  'graph.around': ({ graph, vertices, depth, shade, known = [] }, context) =>
    withGraph(context, graph, async (stored, project) => {
      const saved = shade && savedRun(project, shade.run);
      const imported = saved?.setup.imported ?? stored;
      const answer = saved && hasAnswer(saved.info) && answered(saved);
      const distances =
        saved && !answer ? (await pathsFrom(saved, requireVertex(imported, shade.source))).toEveryPlace() : null;
      const forward = saved?.setup.forward ?? weighted(imported, {}).graph;
      const scene = new SceneBuilder(
        saved?.setup ?? { network: imported.network, forward, scale: forward.facts.scale },
        distances,
      );
      const shown = new Set(known.map((id) => requireVertex(imported, id)));
      let centres = vertices.map((id) => requireVertex(imported, id));
      for (const v of centres) scene.addNode(v, 'source');
      for (let level = 0; level < depth; level++)
        centres = scene.addNeighbours(centres, level === 0 ? 14 : 3, 50, shown);
      scene.omitted.splice(0, scene.omitted.length - 1);
      if (depth > 0) scene.addInducedEdges(shown);
      return answer ? answer.shaded(scene.finish()) : scene.finish();
    }),

  'graph.steps': (params, context) =>
    withGraph(context, params.graph, (imported) => stepThrough(imported, params, context)),

  'graph.export': ({ graph, out, vertices, weight }, context) =>
    withGraph(context, graph, async (imported) => {
      context.progress('Writing');
      const kept = vertices && Uint32Array.from(new Set(vertices), (id) => requireVertex(imported, id));
      const network = kept ? subnetwork(imported.network, kept) : imported.network;
      const column = findColumn(network, weight ?? imported.report.weight ?? UNWEIGHTED);
      for (const warning of [...(await writeNetwork(network, column, out)), ...lostInFiles(network)])
        context.announce(warning);
      return null;
    }),
};
