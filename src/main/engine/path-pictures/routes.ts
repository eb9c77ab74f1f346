/** Pictures of several paths between one pair. Without coordinates, each path gets a thread of its own. */
import { vertexOf } from '../../../kernels/network/network.ts';
import type { Path } from '../../../kernels/paths/recover.ts';
import { BANDS, type Scene } from '../../../shared/views.ts';
import { number } from '../../../shared/words.ts';
import type { Setup } from '../setup/setup.ts';
import { SceneBuilder } from './builder.ts';
import type { Place } from '../../../kernels/graph/numbering.ts';
import type { TiedPaths } from '../../../kernels/places/alternatives.ts';

const [STEP, LANE] = [130, 95];
/** A diagram marks every vertex of routes up to this long, and otherwise only where they part and meet. */
const UNFOLDED_HOPS = 10;
const TIED_VERTICES = { map: 500, diagram: 80 };

type Positions = Map<number, readonly [number, number]>;

function placed({ network }: Setup, builder: SceneBuilder, places: Positions): Scene {
  const scene = builder.finish();
  return builder.positions
    ? scene
    : { ...scene, nodes: scene.nodes.map((node) => ({ ...node, at: places.get(vertexOf(network, node.id)) ?? null })) };
}

/** As many routes as there are colours; with `only`, that one beside the shortest. A null route leaves its colour unused. */
export function routesScene(setup: Setup, routes: readonly (Path | null)[], only: number | null): Scene {
  const scene = new SceneBuilder(setup, null);
  const shown = routes.flatMap((path, i) =>
    path && (only === null ? i < BANDS : i === 0 || i === only) ? [[i, path] as const] : [],
  );
  const neighbours = new Map<number, Set<number>>();
  for (const [, { vertices }] of shown) {
    vertices.forEach((v, hop) =>
      neighbours.set(v, (neighbours.get(v) ?? new Set()).add(vertices[hop - 1]).add(vertices[hop + 1])),
    );
  }
  const isFork = (v: number | undefined): boolean => v !== undefined && (neighbours.get(v)?.size ?? 0) > 2;
  const unfolded = shown.every(([, { edges }]) => edges.length <= UNFOLDED_HOPS);
  const places: Positions = new Map();
  for (const [thread, [route, path]] of shown.entries()) {
    const { vertices } = path;
    const isMarked = (hop: number): boolean =>
      hop === 0 ||
      hop === vertices.length - 1 ||
      isFork(vertices[hop]) ||
      (!scene.positions && (unfolded || isFork(vertices[hop - 1])));
    scene.addPath(path, 'path', isMarked, route);
    const marked = vertices.filter((_, hop) => isMarked(hop));
    if (thread === 0) marked.forEach((v, i) => places.set(v, [i * STEP, 0]));
    marked.forEach((v, i) => {
      if (places.has(v)) return;
      const rejoins = marked.findIndex((later, j) => j > i && places.has(later));
      // Paths from different sources may not share an end.
      const from = places.get(marked[i - 1])?.[0] ?? -STEP;
      const step = rejoins < 0 ? STEP : ((places.get(marked[rejoins])?.[0] ?? 0) - from) / (rejoins - i + 1);
      places.set(v, [from + step, LANE * Math.ceil(thread / 2) * (thread % 2 ? -1 : 1)]);
    });
  }
  if (only === null && routes.length > BANDS)
    scene.omitted.push(`The first ${BANDS} of ${number(routes.length)} routes; pick one to see it.`);
  return placed(setup, scene, places);
}

/** On a map the whole subgraph is also shaded, however much of it is left out here. */
export function tiesScene(setup: Setup, target: Place, ties: TiedPaths, distances: Float64Array): Scene {
  const [source] = setup.sources;
  const { size } = ties.places;
  const scene = new SceneBuilder(setup, distances);
  const most = TIED_VERTICES[scene.positions ? 'map' : 'diagram'];
  const all = size <= most;
  const { places: marked, hops } = ties.nearest(all || !scene.positions ? most : 0);
  const columns = new Map([[source, 0]]);
  scene.addNode(source, 'source');
  if (all || scene.positions) scene.addNode(target, 'target');
  for (const v of marked) scene.addNode(v, 'path');
  for (const { from, to, edge, weight } of hops) {
    if (!scene.has(from)) continue;
    scene.addEdge(from, to, edge, weight, 'path');
    columns.set(to, Math.max(columns.get(to) ?? 0, (columns.get(from) ?? 0) + 1));
  }
  const places: Positions = new Map();
  for (const [column, members] of Map.groupBy(marked, (v) => columns.get(v) ?? 0)) {
    members.forEach((v, i) =>
      places.set(v, [column * STEP, LANE * (i - (members.length - 1) / 2) + (column % 2) * 20]),
    );
  }
  if (!all)
    scene.omitted.push(
      scene.positions
        ? `Their ${number(size)} vertices are shaded.`
        : `The nearest ${most} of ${number(size)} vertices.`,
    );
  return placed(setup, scene, places);
}
