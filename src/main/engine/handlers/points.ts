/** Files of points, and routes between places. */
import { readPlaceList } from '../../formats/index.ts';
import { withProject } from '../../store/database.ts';
import { storedGraph } from '../graphs/cache.ts';
import { quietly } from '../graphs/open.ts';
import { routeOf } from '../runs/route.ts';
import { nearMap } from '../setup/place-reader.ts';
import type { Handlers } from './tasks.ts';

export const pointHandlers: Handlers<'points.read' | 'graph.route'> = {
  async 'points.read'({ file, graph, limit, ...options }, context) {
    const isNear =
      graph === undefined
        ? undefined
        : nearMap(await withProject(context.project(), (project) => storedGraph(project, graph)));
    const job = { options, isNear, context: quietly(context), isPlace: () => false, requirePlace: () => {} };
    const { hasPoints, places, fields, warnings } = await readPlaceList(file, job, { onlyPoints: true });
    const points = places
      .slice(0, limit)
      .flatMap(({ id, position }) => (position ? { id, lon: position[0], lat: position[1] } : []));
    return hasPoints ? { points, columns: fields.map(({ name }) => name), warnings } : null;
  },

  'graph.route': (params, context) => withProject(context.project(), (project) => routeOf(project, params, context)),
};
