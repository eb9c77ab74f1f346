/** Laying out a graph that has no coordinates, and finding vertices in its layout. */
import { vertexOf } from '../../../kernels/network/network.ts';
import type { LayoutInfo } from '../../../shared/layout.ts';
import { Refusal } from '../../../shared/problem.ts';
import { withProject } from '../../store/database.ts';
import { graphHash } from '../../store/graphs.ts';
import { storedGraph } from '../graphs/cache.ts';
import { arrange } from '../force-layout/arrange.ts';
import { storedLayout, storeLayout } from '../force-layout/stored.ts';
import type { Handlers } from './tasks.ts';

const infoOf = (positions: Float64Array): LayoutInfo => ({ leftOut: positions.filter(Number.isNaN).length / 2 });

export const layoutHandlers: Handlers<'layout.find' | 'layout.make' | 'layout.places'> = {
  'layout.find': ({ graph }, context) =>
    withProject(context.project(), (project) => {
      const positions = storedLayout(project, graph, storedGraph(project, graph).network);
      return positions && infoOf(positions);
    }),

  'layout.make': ({ graph }, context) =>
    withProject(context.project(), (project) => {
      const { network, name } = storedGraph(project, graph);
      if (network.coordinates) throw new Refusal('no-answer', `${name} has coordinates, and needs no layout.`);
      const stored = storedLayout(project, graph, network);
      if (stored) return infoOf(stored);
      const hash = graphHash(project, graph);
      const positions = arrange(network, (fraction) => context.progress('Laying out', fraction));
      if (graphHash(project, graph) !== hash)
        throw new Refusal('unknown-item', `${name} was deleted while it was laid out.`);
      storeLayout(project, graph, positions);
      return infoOf(positions);
    }),

  'layout.places': ({ graph, vertices }, context) =>
    withProject(context.project(), (project) => {
      const { network, name } = storedGraph(project, graph);
      const positions = storedLayout(project, graph, network);
      if (!positions) throw new Refusal('no-answer', `${name} has not been laid out.`);
      return vertices.map((id) => {
        const v = vertexOf(network, id);
        return { id, at: Number.isFinite(positions[2 * v]) ? [positions[2 * v], positions[2 * v + 1]] : null };
      });
    }),
};
