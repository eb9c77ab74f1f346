/** Alternative routes between two vertices, and the paths that tie for shortest. */
import { fromUnits } from '../../../../kernels/graph/decimal.ts';
import { lengthOf } from '../../../../kernels/paths/routes.ts';
import type { Route } from '../../../../shared/answers.ts';
import { plural, routeInWords, vertexCount } from '../../../../shared/words.ts';
import { stopsOf, titleOf } from '../../graphs/vertex.ts';
import { pathLayer } from '../../file-writers/layers.ts';
import { inUnitsOf } from '../../file-writers/table.ts';
import { aroundScene } from '../../path-pictures/paths.ts';
import { routesScene, tiesScene } from '../../path-pictures/routes.ts';
import type { ResolvedRequest, Question } from '../common/question.ts';
import { placeCount } from '../../../../kernels/network/network.ts';
import { Alternatives, type FoundRoutes } from '../../../../kernels/places/alternatives.ts';
import { Refusal } from '../../../../shared/problem.ts';

export interface RoutesReport {
  readonly routes: readonly Route[];
  /** The equally short paths. Their count is in digits, and null if they run through a cycle of weight zero. */
  readonly ties: { readonly count: string | null; readonly vertices: number; readonly arcs: number };
}

const parameters = {
  to: { type: 'target', label: 'To', help: 'the vertex to end at' },
  count: { type: 'count', label: 'Routes', help: 'how many routes', short: 'k', most: 1000, default: 3 },
  overlap: {
    type: 'number',
    label: 'Overlap at most',
    help: 'the share of its weight, from 0 to 1, that a route may have in common with an earlier one',
    least: 0,
    most: 1,
    suggested: 0.6,
  },
} as const;

const columns = { route: 'count', hop: 'count', vertex: 'vertex', distance: 'number' } as const;

type Own = ResolvedRequest<typeof parameters>;

const known = new WeakMap<Own, Alternatives>();

function alternativesOf(request: Own): Alternatives {
  const {
    query,
    network,
    sources,
    parameters: { to },
  } = request;
  const alternatives = known.get(request) ?? new Alternatives(query, sources[0], to, network.directed);
  known.set(request, alternatives);
  return alternatives;
}

function shortfall(found: number, overlap: number | undefined, exhaustive: boolean): string {
  if (overlap === undefined) return `The graph has only ${plural(found, 'loopless route')} between them.`;
  const further = exhaustive ? 'Every other route shares' : 'All others that were tried share';
  return `Found only ${plural(found, 'route')}. ${further} more than ${overlap} of ${exhaustive ? 'its' : 'their'} weight with one listed. A higher overlap allows more.`;
}

function tiesInWords({ count, vertices }: RoutesReport['ties']): string {
  if (count === null) return 'The equally short paths run through a cycle of weight zero, so they are not counted.';
  if (count === '0') return 'No path leads there.';
  return count === '1'
    ? 'No other path is as short.'
    : `${BigInt(count).toLocaleString('en')} paths are equally short, over ${vertexCount(vertices)}.`;
}

export const routes = {
  title: 'Alternative routes',
  summary: 'Find the shortest loopless routes between two vertices, and all that tie.',
  sources: 'one',
  takes: ['kernel'],
  restsOnTies: () => true,
  parameters,
  columns,
  onlyTested: 'That no later route is passed over, and the count of ties',
  guarantees: [
    'The first route is a shortest one',
    'All are real, loopless, different and in order',
    'None shares more with an earlier one than any overlap given',
  ],
  nameOfRun: ({ network, sources, parameters: { to } }) =>
    `Routes from ${titleOf(network, sources[0])} to ${titleOf(network, to)}`,
  answer: {
    async solve(request, solving) {
      const { count: wanted, overlap } = request.parameters;
      if (overlap !== undefined && request.query.facts.min < 0)
        throw new Refusal(
          'unsuitable-weights',
          'An overlap is a share of weight, so it needs weights that are not negative. Leave out the overlap.',
        );
      const { found, count, exhaustive } = await alternativesOf(request).find({
        count: wanted,
        overlap,
        timings: solving.timings,
        solve: (graph, source) => solving.search(request, graph, source),
        progress: (fraction) => solving.progress('Finding routes', fraction),
      });
      if (count > 0 && count < wanted) solving.notices.push(shortfall(count, overlap, exhaustive));
      return { arrays: found };
    },

    report(request, saved): RoutesReport {
      const alternatives = alternativesOf(request);
      const { count, arcs, places } = alternatives.ties(saved);
      const found = alternatives.routes(saved);
      const overlaps = request.parameters.overlap === undefined ? null : alternatives.overlaps(found);
      return {
        routes: found.map((path, i) => ({
          distance: fromUnits(lengthOf(path), request.scale),
          ...stopsOf(request.network, path.vertices),
          edges: path.edges.map((edge) => edge + 1),
          ...(overlaps && { overlap: overlaps[i] }),
        })),
        ties: { count: count === null ? null : String(count), vertices: places.size, arcs },
      };
    },

    table(request, saved) {
      const rows = alternativesOf(request)
        .routes(saved)
        .flatMap(({ vertices, weights }, route) => {
          let total = 0;
          return vertices.map((vertex, hop) => ({
            route: route + 1,
            hop,
            vertex,
            total: (total += weights[hop - 1] ?? 0),
          }));
        });
      return {
        route: Uint32Array.from(rows, ({ route }) => route),
        hop: Uint32Array.from(rows, ({ hop }) => hop),
        vertex: Uint32Array.from(rows, ({ vertex }) => vertex),
        distance: inUnitsOf(
          request,
          Float64Array.from(rows, ({ total }) => total),
        ),
      };
    },

    layers(request, saved) {
      const [[source], target] = [request.sources, request.parameters.to];
      const paths = alternativesOf(request)
        .routes(saved)
        .map((path) => ({ source, target, path, units: lengthOf(path) }));
      return [pathLayer(request, paths)];
    },

    words: ({ ties }) => [tiesInWords(ties)],
    details: (report, unit) =>
      report.routes.map((route, i) => [
        `${i + 1}. ${routeInWords(route, unit)}${i > 0 && route.overlap !== undefined ? ` (${Math.round(100 * route.overlap)}% shared)` : ''}`,
      ]),
    layout: (report) => ({ list: { routes: report.routes }, plain: true }),

    values(request, saved) {
      const alternatives = alternativesOf(request);
      const shades = new Uint8Array(placeCount(request.network));
      for (const place of alternatives.ties(saved).places) shades[place] = 1;
      return {
        values: alternatives.distances(saved).map((units) => fromUnits(units, request.scale)),
        shades,
        range: null,
      };
    },

    scene(request, saved, focus) {
      const { to } = request.parameters;
      if (saved.stops.length === 0) return aroundScene(request, [request.sources[0], to]);
      const alternatives = alternativesOf(request);
      if (focus === 'ties') return tiesScene(request, to, alternatives.ties(saved), alternatives.distances(saved));
      return routesScene(request, alternatives.routes(saved), focus === undefined ? null : Number(focus));
    },
  },
} satisfies Question<typeof parameters, typeof columns, FoundRoutes, RoutesReport>;
