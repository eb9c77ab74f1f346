/** Files of points, and routes between places. */
import { readPoints } from '../../formats/index.ts';
import { withProject } from '../../store/database.ts';
import { quietly } from '../graphs/open.ts';
import { routeOf } from '../runs/route.ts';
import type { Handlers } from './tasks.ts';

export const pointHandlers: Handlers<'points.read' | 'graph.route'> = {
  'points.read': ({ file }, context) => readPoints(file, quietly(context)),

  'graph.route': (params, context) => withProject(context.project(), (project) => routeOf(project, params, context)),
};
