/** Pictures and tables of paths, trees and cycles. */
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { bareOf, pointAt, vertexOf } from '../../../kernels/network/network.ts';
import { pathThrough, type Path } from '../../../kernels/paths/recover.ts';
import type { Results } from '../../../shared/contract.ts';
import type { NegativeCycle } from '../../../shared/runs.ts';
import type { Hop, Scene, SceneNode } from '../../../shared/views.ts';
import { number } from '../../../shared/words.ts';
import { refOf } from '../graphs/search.ts';
import { streetOf } from '../graphs/streets.ts';
import { plainOf, type Setup } from '../setup/setup.ts';
import { SceneBuilder } from './builder.ts';

/** A map has room for more of a path's vertices than a diagram, where each needs its label. */
const SHOWN_HOPS = { map: 120, diagram: 24 };
const TREE_VERTICES = { map: 400, diagram: 64 };
const TREE_CHILDREN = 8;
const CENTRES = { map: 200, diagram: 9 };

function addFolded(scene: SceneBuilder, path: Path, role: 'path' | 'cycle', focus = 0): number[] {
  const hops = path.edges.length;
  const most = SHOWN_HOPS[scene.positions ? 'map' : 'diagram'];
  const near = (hop: number, centre: number, radius: number): boolean => Math.abs(hop - centre) <= radius;
  const shown = (hop: number): boolean =>
    scene.frame
      ? hop === focus
      : hops <= most ||
        near(hop, focus, most / 6) ||
        (scene.positions ? hop % Math.ceil(hops / 40) === 0 : near(hop, 0, most / 4) || near(hop, hops, most / 4));
  scene.addPath(path, role, shown);
  const kept = path.vertices.filter((_, hop) => hop === 0 || hop === hops || shown(hop));
  // A real map shows a path's whole course, and needs no marks along it.
  if (kept.length <= hops && !scene.frame) {
    scene.omitted.push(
      `${number(kept.length)} of the ${role}'s ${number(hops + 1)} vertices are marked; pick a hop to see those round it.`,
    );
  }
  return kept;
}

export function pathScene(
  setup: Setup,
  distances: Float64Array | null,
  path: Path,
  neighbours: boolean,
  focus?: number,
): Scene {
  const scene = new SceneBuilder(setup, distances);
  const kept = addFolded(scene, path, 'path', focus);
  if (neighbours) {
    scene.addNeighbours(kept, kept.length > 6 ? 2 : 4, 150);
    scene.addInducedEdges();
  }
  return scene.finish();
}

/** Marks the centres. A diagram, which has no map beneath it, also shows what is round the first few. */
export function aroundScene(setup: Setup, centres: readonly number[], role: SceneNode['role'] = 'source'): Scene {
  const scene = new SceneBuilder(setup, null);
  const shown = centres.slice(0, scene.positions ? CENTRES.map : CENTRES.diagram);
  for (const v of shown) scene.addNode(v, role);
  if (shown.length < centres.length) scene.omitted.push(`${shown.length} of ${number(centres.length)} are marked.`);
  if (scene.positions) return scene.finish();
  const near = scene.addNeighbours(shown, shown.length > 1 ? 6 : 14, 60);
  if (shown.length === 1) scene.addNeighbours(near, 3, 40);
  scene.omitted.splice(1);
  scene.addInducedEdges();
  return scene.finish();
}

export function hopsOf({ network, scale }: Setup, path: Path, offset: number, limit: number): Hop[] {
  let units = path.weights.slice(0, Math.max(0, offset - 1)).reduce((sum, weight) => sum + weight, 0);
  return path.vertices.slice(offset, offset + limit).map((v, i) => {
    const hop = offset + i;
    const street = streetOf(network, v);
    const stop = { ...refOf(network, v), ...(street && { street }), hop };
    if (hop === 0) return { ...stop, edge: null, weight: null, total: 0 };
    units += path.weights[hop - 1];
    const weight = fromUnits(path.weights[hop - 1], scale);
    return { ...stop, edge: path.edges[hop - 1] + 1, weight, total: fromUnits(units, scale) };
  });
}

/** The top of a tree: breadth first from its root, over the arcs of `plainOf(setup)` that `inTree` accepts. A point has no arcs, so a tree from one begins with the hops in `stems`. */
export function treeScene(
  setup: Setup,
  distances: Float64Array | null,
  root: number,
  size: number,
  inTree: (arc: number, tail: number) => boolean,
  stems: readonly Path[] = [],
): Scene {
  const plain = plainOf(setup);
  const { offsets, targets } = plain;
  const scene = new SceneBuilder(setup, distances);
  const most = TREE_VERTICES[scene.positions ? 'map' : 'diagram'];
  const queue = pointAt(setup.network, root) ? [] : [root];
  const inTravelOrder = (u: number, v: number): [number, number] => (setup.settings.reverse ? [v, u] : [u, v]);
  scene.addNode(root, 'source');
  for (const {
    vertices: [, v],
    edges,
    weights,
  } of stems) {
    scene.addNode(v, 'other', { parent: root });
    scene.addEdge(...inTravelOrder(root, v), edges[0], weights[0], 'tree');
    queue.push(v);
  }
  for (const u of queue) {
    const limit = Math.min(most, scene.size + (size <= most ? most : TREE_CHILDREN));
    for (let arc = offsets[u]; arc < offsets[u + 1] && scene.size < limit; arc++) {
      const v = targets[arc];
      if (scene.has(v) || !inTree(arc, u)) continue;
      scene.addNode(v, 'other', { parent: u });
      scene.addArc(...inTravelOrder(u, v), plain, arc, 'tree');
      queue.push(v);
    }
  }
  if (scene.size < size) scene.omitted.push(`The first ${number(scene.size)} of the tree's ${number(size)} vertices.`);
  return scene.finish();
}

export function cycleView(run: Setup, { lead, vertices }: NegativeCycle): Results['run.cycle'] {
  const { forward, network, settings } = run;
  const setup = { ...run, scale: forward.facts.scale };
  // A point can only be the source, and the picture starts at the vertex after it.
  const leadVertices = lead.filter((id) => vertexOf(bareOf(network), id) >= 0);
  const [way, cycle] = [leadVertices, vertices].map((ids) =>
    pathThrough(
      forward,
      ids.map((id) => vertexOf(bareOf(network), id)),
    ),
  );
  const scene = new SceneBuilder(setup, null);
  const kept = addFolded(scene, cycle, 'cycle');
  // Outward from the cycle, so that each vertex of the way hangs from one that is already placed.
  const last = way.edges.length;
  for (let step = 0; step < Math.min(last, SHOWN_HOPS.diagram); step++) {
    const hop = settings.reverse ? step : last - 1 - step;
    const [u, v] = way.vertices.slice(hop, hop + 2);
    const [outer, parent] = settings.reverse ? [v, u] : [u, v];
    scene.addNode(outer, step === last - 1 ? 'source' : 'other', { parent });
    scene.addEdge(u, v, way.edges[hop], way.weights[hop], 'tree');
  }
  if (last > SHOWN_HOPS.diagram)
    scene.omitted.push(`${SHOWN_HOPS.diagram} of the ${number(last)} hops between the cycle and the source.`);
  scene.addNeighbours(kept, 2, 40);
  scene.addInducedEdges();
  return { scene: scene.finish(), hops: hopsOf(setup, cycle, 0, 1000) };
}
