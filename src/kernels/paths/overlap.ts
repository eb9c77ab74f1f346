/** How much of a route's weight lies on another. Routes share a hop if both join the same two places by it. */
import type { Graph } from '../graph/graph.ts';
import { originalOf } from '../graph/copies.ts';
import type { Path } from './recover.ts';

/** A number for the hop between two vertices. */
export type HopKey = (from: number, to: number) => number;

/** In an undirected graph a hop is the same either way. */
export const hopKey =
  (graph: Graph, directed: boolean): HopKey =>
  (from, to) => {
    const u = originalOf(graph, from);
    const v = originalOf(graph, to);
    return directed || u < v ? u * graph.vertices + v : v * graph.vertices + u;
  };

export const hopsOf = ({ vertices }: Path, key: HopKey): Set<number> =>
  new Set(vertices.slice(1).map((v, hop) => key(vertices[hop], v)));

/** From 0 to 1. A route of no weight shares none. */
export function shareOn({ vertices, weights }: Path, hops: ReadonlySet<number>, key: HopKey): number {
  let [shared, whole] = [0, 0];
  weights.forEach((weight, hop) => {
    whole += weight;
    if (hops.has(key(vertices[hop], vertices[hop + 1]))) shared += weight;
  });
  return shared && shared / whole;
}

/** For each route, the most that it shares with one before it. */
export function overlapsOf(routes: readonly Path[], key: HopKey): number[] {
  const hops = routes.map((route) => hopsOf(route, key));
  return routes.map((route, i) => Math.max(0, ...hops.slice(0, i).map((earlier) => shareOn(route, earlier, key))));
}
