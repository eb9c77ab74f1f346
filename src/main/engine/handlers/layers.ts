/** A map's layers and its base map. */

import { Refusal } from '../../../shared/problem.ts';
import { type MapFrame, xOf, yOf } from '../../../shared/projection.ts';
import { WORLD } from '../../../shared/views.ts';
import { withProject } from '../../store/database.ts';
import { saveLayer, showLayer, loadLayer, listLayers, saveBaseMap, loadBaseMap } from '../../store/layers.ts';
import { storedGraph } from '../graphs/cache.ts';
import { frameOf } from '../graphs/frame.ts';
import { quietly } from '../graphs/open.ts';
import { placesOf } from '../setup/layer-input.ts';
import { previewOf, readLayer } from '../setup/read-layer.ts';
import { featuresIn } from '../map-drawing/features.ts';
import { previewMap } from '../map-drawing/preview.ts';
import { savedRun } from '../runs/saved.ts';
import { change } from './projects.ts';
import type { Handlers, TaskName } from './tasks.ts';
import { readBaseMap } from '../../formats/index.ts';

/** The places of a larger layer are not picked one by one. */
const MOST_PICKED = 5000;

export const layerHandlers: Handlers<Extract<TaskName, `layer.${string}` | `map.${string}`>> = {
  'layer.preview': ({ graph, ...asked }, context) =>
    withProject(context.project(), async (project) => {
      const imported = storedGraph(project, graph);
      return previewOf(imported, await readLayer(imported, asked, context));
    }),

  'layer.add': ({ graph, name, ...asked }, context) =>
    change(context, async (project) =>
      saveLayer(project, graph, name, (await readLayer(storedGraph(project, graph), asked, context)).content),
    ),

  async 'layer.show'({ layer, shown }, context) {
    await change(context, (project) => showLayer(project, layer, shown));
    return null;
  },

  'layer.rows': ({ layer, offset, limit }, context) =>
    withProject(context.project(), (project) => {
      const { ids, columns } = loadLayer(project, layer).content;
      const rows = ids
        .slice(offset, offset + limit)
        .map((id, i) => [id, ...columns.map(({ texts }) => texts[offset + i])]);
      return { total: ids.length, rows };
    }),

  'layer.places': ({ layers }, context) =>
    withProject(context.project(), (project) =>
      listLayers(project)
        .filter(({ id, count }) => layers.includes(id) && count <= MOST_PICKED)
        .flatMap(({ id: layer }) => placesOf(loadLayer(project, layer).content).map((place) => ({ ...place, layer }))),
    ),

  'map.preview': ({ file, options }, context) => previewMap(file, options, context),

  async 'map.addBase'({ graph, file }, context) {
    await change(context, async (project) => {
      const { name, network } = storedGraph(project, graph);
      const frame = frameOf(network);
      if (!frame)
        throw new Refusal('not-a-map', `${name} has no longitudes and latitudes, so it can have no base map.`);
      const progress = (fraction: number): void => context.progress('Reading the base map', fraction);
      saveBaseMap(project, graph, await readBaseMap(file, surroundings(frame), { ...quietly(context), progress }));
    });
    return null;
  },

  'map.features': ({ graph, viewport, density, layers, shade }, context) =>
    withProject(context.project(), (project) => {
      const shown = listLayers(project).filter(({ id }) => layers.includes(id));
      return featuresIn(viewport, density, {
        network: storedGraph(project, graph).network,
        base: loadBaseMap(project, graph),
        layers: shown.map(({ id }) => loadLayer(project, id)),
        saved: shade && savedRun(project, shade.run),
      });
    }),
};

/** Whether a position is on a map, or so near that it is in view round it. */
function surroundings(frame: MapFrame): (lon: number, lat: number) => boolean {
  const isNear = (place: number): boolean => Math.abs(place - WORLD / 2) < WORLD;
  return (lon, lat) => isNear(xOf(frame, lon)) && isNear(yOf(frame, lat));
}
