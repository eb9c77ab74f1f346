/**
 * Each place's distance from the nearest of several sources, in one search from a super source.
 *
 * A point's virtual edge is not a whole number of the graph's units. Its whole part becomes the weight of an arc from
 * the super source, and its remainder is added afterwards. A remainder is less than one unit, so it only decides between
 * sources whose whole distances tie.
 */
import type { CycleWitness } from '../certificate/cycle.ts';
import { checkOwners } from '../certificate/owners.ts';
import { LINK } from '../graph/copies.ts';
import { withSuperSource } from '../graph/derive.ts';
import { NONE, type Graph } from '../graph/graph.ts';
import type { Place, Places, SearchVertex } from '../graph/numbering.ts';
import { ownersOf, type Root } from '../paths/owners.ts';
import { PathTree } from '../paths/path-tree.ts';
import {
  arrivingAt,
  leavingOf,
  locationOf,
  searchCutoff,
  wayKey,
  waysOf,
  type QueryGraph,
  type Way,
} from './query-graph.ts';
import type { PlaceCycle } from './searches.ts';
import { type Totalled, tidyTotal, totalArriving, totalAlongEdge, totalLeaving } from './totals.ts';

/** For each place. */
export interface Nearest {
  readonly distances: Float64Array;
  /** The source, or `NONE`. A source at 0 is its own, and other ties go to the one that is listed first. */
  readonly owners: Places;
  /** For each column that was asked for, its total along the path from that source; NaN where there is none. */
  readonly totals: readonly Float64Array[];
}

interface Start extends Root {
  /** The position of its source in the list. */
  readonly rank: number;
  readonly tag: number;
}

/** For each way that has sources on it, those in the order of travel, each with the best one up to there. */
function sourcesByWay(
  query: QueryGraph,
  sources: Places,
): Map<number, { position: number; best: Way & { rank: number } }[]> {
  const all = Array.from(sources).flatMap((source, rank) => waysOf(query, source).map((way) => ({ ...way, rank })));
  return new Map(
    Array.from(Map.groupBy(all, wayKey), ([key, ways]) => {
      let [best] = ways.sort((a, b) => a.position - b.position || a.rank - b.rank);
      const isBetter = (way: typeof best): boolean =>
        (way.before - way.gap - (best.before - best.gap) || best.rank - way.rank) > 0;
      return [key, ways.map((way) => ({ position: way.position, best: (best = isBetter(way) ? way : best) }))];
    }),
  );
}

function lastUpTo<T extends { readonly position: number }>(sorted: readonly T[], position: number): T | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle].position <= position) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}

export class NearestSearch {
  /** What to solve. */
  readonly graph: Graph;
  readonly source: SearchVertex;
  readonly cutoff: number;
  private readonly query: QueryGraph;
  private readonly sources: Places;
  private readonly placeCutoff: number;
  /** By rising remainder, and then in the order of the sources. */
  private readonly starts: Start[];

  constructor(query: QueryGraph, sources: Places, cutoff: number) {
    const { graph, factor } = query;
    const best = new Map<SearchVertex, Start>();
    sources.forEach((source, rank) => {
      for (const { vertex, weight: length, tag } of leavingOf(query, source)) {
        const weight = graph.facts.exact ? Math.floor(length / factor) : length;
        const start = {
          vertex,
          weight,
          remainder: length - weight * factor,

          rank,
          tag,
        };
        const known = best.get(vertex);
        if (!known || (weight - known.weight || start.remainder - known.remainder) < 0) best.set(vertex, start);
      }
    });
    const starts = [...best.values()].sort((a, b) => a.remainder - b.remainder || a.rank - b.rank);
    const alone = starts.length === 1 && starts[0].weight === 0;
    const [heads, weights] = [Uint32Array.from(starts, ({ vertex }) => vertex), starts.map(({ weight }) => weight)];
    this.graph = alone ? graph : withSuperSource(graph, heads, weights);
    this.source = alone ? heads[0] : graph.vertices;
    this.cutoff = searchCutoff(query, cutoff);
    [this.query, this.sources, this.placeCutoff, this.starts] = [query, sources, cutoff, starts];
  }

  /** A negative cycle that the search met, as one that a source leads to. */
  cycleOf({ lead, cycle }: CycleWitness): PlaceCycle {
    const joined = this.graph !== this.query.graph;
    const { vertex, rank } = this.starts[joined ? lead[0] - this.query.graph.targets.length : 0];
    return { source: this.sources[rank], start: vertex, witness: { lead: lead.slice(+joined), cycle } };
  }

  /** From the certified distances of the search. Cheaper than `nearest`, if there are no points. */
  distances(solved: Float64Array): Float64Array {
    return this.query.points ? this.nearest(solved).distances : solved.slice(0, this.query.vertices);
  }

  nearest(solved: Float64Array, columns: readonly Totalled[] = []): Nearest {
    const { query, sources, starts, placeCutoff } = this;
    const { graph, vertices, factor, points } = query;
    const labels = solved.subarray(0, graph.vertices);
    const startOf = ownersOf(graph, starts, labels);
    checkOwners(graph, starts, labels, startOf, this.cutoff);
    const count = vertices + (points?.locations.length ?? 0);
    const [distances, ranks] = [new Float64Array(count).fill(Infinity), new Uint32Array(count).fill(NONE)];
    const [atVertices, totals] = [
      this.totalsAtVertices(labels, startOf, columns),
      columns.map(() => new Float64Array(count).fill(NaN)),
    ];
    const offer = (
      place: Place,
      distance: number,
      rank: number,
      totalOf: (column: Totalled, i: number) => number,
    ): void => {
      if (distance > placeCutoff || (distance - distances[place] || rank - ranks[place]) >= 0) return;
      distances[place] = distance;
      ranks[place] = rank;
      for (let i = 0; i < columns.length; i++) totals[i][place] = tidyTotal(totalOf(columns[i], i));
    };
    const offerFrom = (v: SearchVertex, place: Place, weight: number, tag = LINK): void => {
      if (startOf[v] === NONE) return;
      const { remainder, rank } = starts[startOf[v]];
      offer(
        place,
        factor * labels[v] + remainder + weight,
        rank,
        (column, i) => atVertices[i][v] + totalArriving(query, column, place, tag),
      );
    };
    for (let v = 0; v < vertices; v++) offerFrom(v, v, 0);
    const onWay = sourcesByWay(query, sources);
    const rankAt = new Map(Array.from(sources, (source, rank) => [locationOf(query, source), rank] as const).reverse());
    for (let point = vertices; point < count; point++) {
      for (const { vertex, weight, tag } of arrivingAt(query, point)) offerFrom(vertex, point, weight, tag);
      for (const way of waysOf(query, point)) {
        const best = lastUpTo(onWay.get(wayKey(way)) ?? [], way.position)?.best;
        if (best)
          offer(point, way.before + way.gap - (best.before - best.gap), best.rank, (column) =>
            totalAlongEdge(query, column, [sources[best.rank], point], way.tag),
          );
      }
      const neighbour = rankAt.get(locationOf(query, point));
      if (neighbour !== undefined) offer(point, 0, neighbour, () => 0);
    }
    const owners = ranks.map((rank) => (rank === NONE ? NONE : sources[rank]));
    for (const source of sources) if (distances[source] >= 0) [distances[source], owners[source]] = [0, source];
    for (const own of totals) for (const source of sources) if (distances[source] === 0) own[source] = 0;
    return { distances, owners, totals };
  }

  /** `startOf` has the start that each vertex is nearest to. */
  private totalsAtVertices(labels: Float64Array, startOf: Uint32Array, columns: readonly Totalled[]): Float64Array[] {
    const { query, starts, sources } = this;
    if (columns.length === 0) return [];
    const roots = starts.filter(({ vertex, weight }, i) => startOf[vertex] === i && labels[vertex] === weight);
    const tree = new PathTree(query.graph);
    tree.grow(
      roots.map(({ vertex }) => vertex),
      labels,
      startOf,
    );
    return columns.map((column) => {
      const totals = new Float64Array(labels.length).fill(NaN);
      for (const { vertex, rank, tag } of roots) totals[vertex] = totalLeaving(query, column, sources[rank], tag);
      tree.total(column.byTag, totals);
      return totals;
    });
  }
}
