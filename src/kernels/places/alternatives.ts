/** The alternative routes between two places, and the paths that tie for shortest. */
import { checkOverlap, checkRoutes } from '../certificate/routes.ts';
import { originalOf, startOf, withoutCopies } from '../graph/copies.ts';
import { keepArcs, reversed } from '../graph/derive.ts';
import type { Graph } from '../graph/graph.ts';
import type { Place, SearchVertex } from '../graph/numbering.ts';
import { distinctRoutes } from '../paths/distinct-routes.ts';
import { hopKey, overlapsOf, type HopKey } from '../paths/overlap.ts';
import { pathThrough, recoverPath, type Path } from '../paths/recover.ts';
import { shortestRoutes } from '../paths/routes.ts';
import { equallyShort, tiedInto } from '../paths/ties.ts';
import { between, originalPath } from '../paths/without-copies.ts';
import { timed, type Timings } from '../support/timings.ts';
import type { QueryGraph } from './query-graph.ts';
import { splitAt } from './split-graph.ts';

/** What a project saves: the distances from the source, and the vertices of all routes, one after another. */
export type FoundRoutes = { distances: Float64Array; stops: Uint32Array };

export interface RouteRequest {
  readonly count: number;
  readonly overlap: number | undefined;
  readonly timings: Timings;
  /** Gives certified distances, or throws on a negative cycle. */
  readonly solve: (graph: Graph, source: SearchVertex) => Promise<Float64Array>;
  readonly progress: (fraction: number) => void;
}

export interface TiedPaths {
  /** Null if they run through a cycle of weight zero. */
  readonly count: bigint | null;
  readonly places: ReadonlySet<Place>;
  /** How many pairs of those places they join. */
  readonly arcs: number;
  /** The first of the places by distance, and the hops that end at them. */
  nearest(count: number): { places: Set<Place>; hops: { from: Place; to: Place; edge: number; weight: number }[] };
}

export class Alternatives {
  private readonly whole: Graph;
  /** Without the arcs by which a route could come back to its source, or go on from its target. */
  private readonly graph: Graph;
  private readonly start: SearchVertex;
  private readonly end: SearchVertex;
  private readonly key: HopKey;

  constructor(query: QueryGraph, source: Place, target: Place, directed: boolean) {
    this.whole = splitAt(query, [source], target);
    this.graph = between(this.whole, source, target);
    [this.start, this.end] = [startOf(this.graph, source), Number(target)];
    this.key = hopKey(this.graph, directed);
  }

  /** The result is `exhaustive` unless a heuristic took over. */
  async find(request: RouteRequest): Promise<{ found: FoundRoutes; count: number; exhaustive: boolean }> {
    const { graph, start, end, key } = this;
    const { count, overlap, solve, progress, timings } = request;
    const distances = await solve(this.whole, start);
    const first = recoverPath(graph, distances, start, end);
    if (!first) return { found: { distances, stops: new Uint32Array() }, count: 0, exhaustive: true };
    // A negative cycle that the source cannot reach does not matter, and must not be met on the way back.
    const reached =
      graph.facts.min < 0 ? { ...keepArcs(graph, (_, u) => distances[u] < Infinity), facts: graph.facts } : graph;
    const toTarget = await solve({ ...reversed(reached), copies: graph.copies }, end);
    const { routes, exhaustive } = await timed(timings, 'solveMs', () =>
      overlap === undefined
        ? { routes: shortestRoutes(graph, first, toTarget, count, progress), exhaustive: true }
        : distinctRoutes(graph, first, toTarget, count, { overlap, key }, progress),
    );
    await timed(timings, 'certifyMs', () => {
      checkRoutes(graph, start, end, distances[end], routes);
      if (overlap !== undefined) checkOverlap(routes, key, overlap);
    });
    const stops = Uint32Array.from(routes.flatMap(({ vertices }) => vertices));
    return { found: { distances, stops }, count: routes.length, exhaustive };
  }

  routes({ stops }: FoundRoutes): Path[] {
    const routes: Path[] = [];
    for (let first = 0, last; first < stops.length; first = last) {
      last = stops.indexOf(this.end, first) + 1;
      routes.push(originalPath(this.whole, pathThrough(this.whole, [...stops.subarray(first, last)])));
    }
    return routes;
  }

  /** For each route, the most that it shares with one before it. */
  overlaps(routes: readonly Path[]): number[] {
    return overlapsOf(routes, this.key);
  }

  /** From the source to each place. Of the points, only the target has one. */
  distances({ distances }: FoundRoutes): Float64Array {
    return withoutCopies(this.whole, distances);
  }

  ties(found: FoundRoutes): TiedPaths {
    const { graph, start, end } = this;
    const { vertices, arcs, count, distances: d } = equallyShort(graph, found.distances, start, end);
    const placesOf = (some: Uint32Array): Set<Place> => new Set(Array.from(some, (v) => originalOf(graph, v)));
    const places = placesOf(vertices);
    const nearest: TiedPaths['nearest'] = (most) => {
      const heads = vertices
        .toReversed()
        .sort((a, b) => d[a] - d[b])
        .subarray(0, most < places.size ? most : undefined);
      const hops = [...heads].flatMap((head) =>
        Array.from(tiedInto(graph, d, start, end, head), (tail) => {
          const { edges, weights } = pathThrough(graph, [tail, head]);
          return { from: originalOf(graph, tail), to: originalOf(graph, head), edge: edges[0], weight: weights[0] };
        }),
      );
      return { places: placesOf(heads), hops: hops.filter(({ from, to }) => from !== to) };
    };
    return { count, places, arcs, nearest };
  }
}
