/** Alternative routes between two vertices, and the paths that tie for shortest. */
import { checkRoutes } from '../../../kernels/certificate/routes.ts';
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { keepArcs, reversed } from '../../../kernels/graph/derive.ts';
import { idOf } from '../../../kernels/graph/network.ts';
import { pathThrough, recoverPath, type Path } from '../../../kernels/paths/recover.ts';
import { lengthOf, shortestRoutes } from '../../../kernels/questions/routes.ts';
import { equallyShort, type Ties } from '../../../kernels/questions/ties.ts';
import { timed } from '../../../kernels/timings.ts';
import { plural } from '../../../shared/words.ts';
import { distanceText, idCell } from '../outputs/text-rows.ts';
import type { Question } from '../runs/question.ts';
import { requireVertex, titleOf } from '../runs/vertex.ts';
import { aroundScene } from '../views/path-views.ts';
import { routesScene, tiesScene } from '../views/route-views.ts';
import type { Analyst } from './analyst.ts';
import { writeTable } from './write.ts';

/** `stops` holds the vertices of all routes, one after another. */
type Saved = { distances: Float64Array; stops: Uint32Array };

function askedOf({ imported, sources, settings: { analysis } }: Question): {
  source: number;
  target: number;
  count: number;
} {
  if (analysis?.kind !== 'routes') throw new Error('The run asks for no routes.');
  return { source: sources[0], target: requireVertex(imported, analysis.to), count: analysis.count };
}

function routesOf(question: Question, { stops }: Saved): Path[] {
  const { target } = askedOf(question);
  const found: Path[] = [];
  for (let first = 0, end; first < stops.length; first = end) {
    end = stops.indexOf(target, first) + 1;
    found.push(pathThrough(question.graph, [...stops.subarray(first, end)]));
  }
  return found;
}

function tiesOf(question: Question, { distances }: Saved): Ties {
  const { source, target } = askedOf(question);
  return equallyShort(question.graph, distances, source, target);
}

export const routes: Analyst<Saved> = {
  oneSource: true,
  takes: ['kernel'],
  name: (question) =>
    `Routes from ${[question.sources[0], askedOf(question).target].map((v) => titleOf(question.network, v)).join(' to ')}`,

  async perform(question, solving) {
    const { graph } = question;
    const { source, target, count } = askedOf(question);
    const distances = await solving.distances(question);
    const first = recoverPath(graph, distances, source, target);
    if (!first) return { arrays: { distances, stops: new Uint32Array() } };
    // A negative cycle that the source cannot reach does not matter, and must not be met on the way back.
    const reached =
      graph.facts.min < 0 ? { ...keepArcs(graph, (_, u) => distances[u] < Infinity), facts: graph.facts } : graph;
    const toTarget = await solving.distances({
      ...question,
      graph: reversed(reached),
      sources: Uint32Array.of(target),
    });
    const progress = (fraction: number): void => solving.context.progress('Finding routes', fraction);
    const found = await timed(solving.timings, 'solveMs', () =>
      shortestRoutes(graph, first, toTarget, count, progress),
    );
    await timed(solving.timings, 'certifyMs', () => checkRoutes(graph, source, target, distances[target], found));
    if (found.length < count)
      solving.notices.push(`The graph has only ${plural(found.length, 'loopless route')} between them.`);
    return { arrays: { distances, stops: Uint32Array.from(found.flatMap(({ vertices }) => vertices)) } };
  },

  report(question, saved) {
    const { count, vertices, arcs } = tiesOf(question, saved);
    return {
      kind: 'routes',
      routes: routesOf(question, saved).map((path) => ({
        distance: fromUnits(lengthOf(path), question.graph.facts.scale),
        vertices: path.vertices.map((v) => idOf(question.network, v)),
        edges: path.edges.map((edge) => edge + 1),
      })),
      ties: { count: count === null ? null : String(count), vertices: vertices.length, arcs },
    };
  },

  write(question, saved, out) {
    const rows = routesOf(question, saved).flatMap(({ vertices, weights }, route) => {
      let total = 0;
      return vertices.map((v, hop) =>
        [route + 1, hop, idCell(question, v), distanceText(question, (total += weights[hop - 1] ?? 0))].join(),
      );
    });
    return writeTable(out, 'route,hop,vertex,distance', rows.length, (i) => rows[i]);
  },

  values(question, saved) {
    const shades = new Uint8Array(question.graph.vertices);
    for (const v of tiesOf(question, saved).vertices) shades[v] = 1;
    return {
      values: saved.distances.map((units) => fromUnits(units, question.graph.facts.scale)),
      shades,
      range: null,
    };
  },

  scene(question, saved, focus) {
    const { source, target } = askedOf(question);
    if (saved.stops.length === 0) return aroundScene(question, [source, target]);
    if (focus === 'ties') return tiesScene(question, target, tiesOf(question, saved));
    return routesScene(question, routesOf(question, saved), focus === undefined ? null : Number(focus));
  },
};
