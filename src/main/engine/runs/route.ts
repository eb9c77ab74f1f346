/** One route between two places, which saves nothing. Once its indexes are built, it costs no more than its search. */
import type { Host } from '../../../kernels/contract/kernel.ts';
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { edgeText, STREET_NAME, type Spot } from '../../../kernels/graph/geography.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { LINK, startOf } from '../../../kernels/graph/hidden.ts';
import { joinsOf } from '../../../kernels/graph/joined.ts';
import { idOf, pointAt } from '../../../kernels/graph/network.ts';
import { lengthsAlong } from '../../../kernels/graph/polyline.ts';
import { rampsOf, straightBetween, type Ramp } from '../../../kernels/graph/ramps.ts';
import { certifiedHierarchy, hasHierarchy } from '../../../kernels/hierarchy/kept.ts';
import { phast } from '../../../kernels/hierarchy/phast.ts';
import { Router } from '../../../kernels/hierarchy/router.ts';
import { hopLines, joinLines } from '../../../kernels/paths/line.ts';
import type { Path } from '../../../kernels/paths/recover.ts';
import { lengthOf } from '../../../kernels/paths/routes.ts';
import { shownPath } from '../../../kernels/paths/shown.ts';
import type { Params } from '../../../shared/contract.ts';
import type { Unreachable } from '../../../shared/places.ts';
import type { RouteView, VertexRef } from '../../../shared/views.ts';
import type { Project } from '../../store/database.ts';
import { storedGraph } from '../graphs/cache.ts';
import { refOf } from '../graphs/search.ts';
import { requireVertex } from '../graphs/vertex.ts';
import { travelledPath } from '../setup/paths.ts';
import { geoPoint } from '../setup/places.ts';
import { standingOf } from '../setup/point-report.ts';
import { placerOf, type Setup } from '../setup/setup.ts';
import { legsOf } from '../setup/legs.ts';
import { keptIn } from './keep.ts';
import { resolveRun } from './resolve.ts';
import { solvedDistances } from './saved.ts';

/** A graph with more arcs gets its hierarchy only from a run, as building it would hold up the window. */
const MOST_ARCS_BUILT = 400_000;

/** Stand for the two points among a path's vertices. */
const [START, END] = [-1, -2];

const routers = new WeakMap<Graph, Router>();

async function routerOf(graph: Graph, host: Host): Promise<Router | undefined> {
  const ready = routers.has(graph) || phast.declines(graph.facts);
  if (!ready && (graph.targets.length <= MOST_ARCS_BUILT || hasHierarchy(host)))
    routers.set(graph, new Router(graph, await certifiedHierarchy(graph, host)));
  return routers.get(graph);
}

/** A path of `setup.graph` that may begin at `START` and finish at `END`. Each end is a vertex or a spot. */
function overHierarchy({ graph, network }: Setup, router: Router, ends: readonly (number | Spot)[]): Path | null {
  const [start, end] = ends.map((place) =>
    typeof place === 'number' ? place : rampsOf(graph, place, { reverse: false, directed: network.directed }),
  );
  const leaving = typeof start === 'number' ? [{ vertex: startOf(graph, start), tag: LINK, weight: 0 }] : start.leaving;
  const arriving = typeof end === 'number' ? [{ vertex: end, tag: LINK, weight: 0 }] : end.arriving;
  const straight = typeof start === 'number' || typeof end === 'number' ? [] : straightBetween(start, end);
  const paths: Path[] = straight.map(({ tag, weight }) => ({
    vertices: [START, END],
    edges: [tag >>> 1],
    weights: [weight],
  }));
  const middle = router.between(leaving, arriving);
  if (middle) {
    const { vertices, edges, weights } = shownPath(graph, middle);
    const lightest = (ramps: readonly Ramp[], v: number | undefined): Ramp =>
      ramps.filter(({ vertex }) => vertex === v).reduce((a, b) => (b.weight < a.weight ? b : a));
    const before = typeof start === 'number' ? [] : [lightest(leaving, middle.vertices[0])];
    const after = typeof end === 'number' ? [] : [lightest(arriving, middle.vertices.at(-1))];
    paths.push({
      vertices: [...before.map(() => START), ...vertices, ...after.map(() => END)],
      edges: [...before.map(({ tag }) => tag >>> 1), ...edges, ...after.map(({ tag }) => tag >>> 1)],
      weights: [...before.map(({ weight }) => weight), ...weights, ...after.map(({ weight }) => weight)],
    });
  }
  return paths.sort((a, b) => lengthOf(a) - lengthOf(b)).at(0) ?? null;
}

function whyNot({ forward, network }: Setup, ends: readonly (number | Spot)[]): Unreachable {
  const [leaving, arriving] = ends.map((place, i) =>
    typeof place === 'number'
      ? [place]
      : rampsOf(forward, place, { reverse: false, directed: network.directed })[i ? 'arriving' : 'leaving'].map(
          ({ vertex }) => vertex,
        ),
  );
  const some = (test: 'touch' | 'leads'): boolean =>
    leaving.some((u) => arriving.some((v) => joinsOf(forward)[test](u, v)));
  return !some('touch') ? 'island' : network.restrictions && some('leads') ? 'restrictions' : 'one-ways';
}

/** Without a hierarchy, it is a whole certified solve. */
async function bySolving(
  { imported, settings }: Setup,
  [from, to]: readonly string[],
  host: Host,
): Promise<Path | null> {
  const setup = resolveRun(imported, { ...settings, sources: { ids: [from] }, targets: [to] });
  const [[source], [target]] = [setup.sources, setup.targets ?? []];
  const path = travelledPath(setup, await solvedDistances(setup, source, host), source, target);
  return (
    path && { ...path, vertices: path.vertices.map((v, hop) => (!pointAt(setup.network, v) ? v : hop ? END : START)) }
  );
}

export async function routeOf(project: Project, params: Params<'graph.route'>, host: Host): Promise<RouteView> {
  const { graph: id, from, to, ...asked } = params;
  const imported = storedGraph(project, id);
  const { network } = imported;
  const setup = resolveRun(imported, { ...asked, kernel: 'auto', sources: { ids: [idOf(network, 0)] } });
  const { graph, settings } = setup;
  const places = [from, to];
  const points = places.map((place) => geoPoint(imported, place));
  const spots = points.map((point) => point && placerOf(imported, settings).requireSpot(point));
  const ends = spots.map((spot, i) => spot ?? requireVertex(imported, places[i]));
  const router = await routerOf(graph, { ...host, keep: keptIn(() => project, setup) });
  const found = router ? overHierarchy(setup, router, ends) : await bySolving(setup, places, host);
  const path =
    from === to ? { vertices: [spots[0] ? START : requireVertex(imported, from)], edges: [], weights: [] } : found;

  const ref = (v: number): VertexRef => (v < 0 ? { id: places[START - v], label: '' } : refOf(network, v));
  const [start, end] = ends.map((place, i) => {
    const point = points[i];
    const standing = point && standingOf({ ...point, spot: spots[i] });
    return { ...ref(typeof place === 'number' ? place : START - i), ...(standing && { point: standing }) };
  });
  if (!path) return { from: start, to: end, distance: null, why: whyNot(setup, ends), line: [], hops: [] };
  const placeOf = (v: number): number | Spot => (v < 0 ? ends[START - v] : v);
  const lines = hopLines(network, path, placeOf);
  const street = network.texts?.find(({ name }) => name === STREET_NAME);
  const { scale } = graph.facts;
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
  const legs = legsOf(setup, path, placeOf);
  return { from: start, to: end, distance: fromUnits(units, scale), line: joinLines(lines), hops, legs };
}
