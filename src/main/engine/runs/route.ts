/** One route between two places, which saves nothing. Once its indexes are built, it costs no more than its search. */
import type { Host } from '../../../kernels/contract/kernel.ts';
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { pointAt } from '../../../kernels/network/network.ts';
import { lengthsAlong } from '../../../kernels/maps/polyline.ts';
import { certifiedHierarchy, hasHierarchy } from '../../../kernels/hierarchy/cached.ts';
import { phast } from '../../../kernels/hierarchy/phast.ts';
import { Router } from '../../../kernels/hierarchy/router.ts';
import { hopLines, pathLine } from '../../../kernels/places/path-line.ts';
import type { Path } from '../../../kernels/paths/recover.ts';
import { lengthOf } from '../../../kernels/paths/routes.ts';
import type { Params } from '../../../shared/contract.ts';
import type { RouteView, VertexRef } from '../../../shared/views.ts';
import type { Project } from '../../store/database.ts';
import { storedGraph } from '../graphs/cache.ts';
import { refOf } from '../graphs/search.ts';
import { standingOf } from '../setup/point-report.ts';
import type { Setup } from '../setup/setup.ts';
import { legsOf } from '../setup/legs.ts';
import { readOnlyCache } from './kernel-cache.ts';
import { resolveRun } from './resolve.ts';
import type { Place, SearchVertex } from '../../../kernels/graph/numbering.ts';
import { STREET_NAME, edgeText } from '../../../kernels/network/text-column.ts';
import { connect, leavingOf, pathOf } from '../../../kernels/places/query-graph.ts';
import { whyUnreachable } from '../setup/paths.ts';
import { solveFrom } from '../setup/solve-again.ts';

/** A graph with more arcs gets its hierarchy only from a run, as building it would hold up the window. */
const MOST_ARCS_BUILT = 400_000;

const routers = new WeakMap<Graph, Router>();

async function routerOf(graph: Graph, host: Host): Promise<Router | undefined> {
  const ready = routers.has(graph) || phast.declines(graph.facts);
  if (!ready && (graph.targets.length <= MOST_ARCS_BUILT || hasHierarchy(host)))
    routers.set(graph, new Router(graph, await certifiedHierarchy(graph, host)));
  return routers.get(graph);
}

function overHierarchy({ query }: Setup, router: Router, source: Place, target: Place): Path | null {
  const starts = leavingOf(query, source);
  const middleOf = (search: number, to: SearchVertex): Path | null => router.path(starts[search].vertex, to);
  const connection = connect(query, source, target, (search, to) => {
    const middle = middleOf(search, to);
    return middle ? lengthOf(middle) : Infinity;
  });
  return pathOf(query, source, target, connection, (search, _, to) => middleOf(search, to));
}

export async function routeOf(project: Project, params: Params<'graph.route'>, host: Host): Promise<RouteView> {
  const { graph: id, from, to, ...settings } = params;
  const setup = resolveRun(storedGraph(project, id), {
    ...settings,
    kernel: 'auto',
    sources: { ids: [from] },
    targets: [to],
  });
  const { network, query, scale } = setup;
  const [[source], [target]] = [setup.sources, setup.targets ?? []];
  const router = await routerOf(query.graph, { ...host, cache: readOnlyCache(() => project, setup) });
  const path = router ? overHierarchy(setup, router, source, target) : (await solveFrom(setup, source)).pathTo(target);

  const ref = (place: Place): VertexRef => refOf(network, place);
  const [start, end] = [source, target].map((place) => {
    const point = pointAt(network, place);
    return { ...ref(place), ...(point && { point: standingOf(point) }) };
  });
  if (!path)
    return { from: start, to: end, distance: null, why: whyUnreachable(setup, source, target), line: [], hops: [] };

  const lines = hopLines(network, path);
  const street = network.texts?.find(({ name }) => name === STREET_NAME);

  let units = 0;
  const hops = path.vertices.map((v, hop) => {
    if (hop === 0) return { ...ref(v), hop, edge: null, weight: null, total: 0, street: '', metres: null };
    const [edge, weight] = [path.edges[hop - 1], path.weights[hop - 1]];
    return {
      ...ref(v),
      hop,
      edge: edge + 1,
      weight: fromUnits(weight, scale),
      total: fromUnits((units += weight), scale),
      street: street ? edgeText(street, edge) : '',
      metres: network.geography ? (lengthsAlong(lines[hop - 1]).at(-1) ?? 0) : null,
    };
  });
  const line = path.edges.length > 0 ? pathLine(setup, path) : [];
  return { from: start, to: end, distance: fromUnits(units, scale), line, hops, legs: legsOf(setup, path) };
}
