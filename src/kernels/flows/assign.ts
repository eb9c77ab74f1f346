/**
 * All-or-nothing assignment: each pair's trips take one shortest path. A breadth-first tree over the tight arcs picks
 * it, so it has the fewest arcs, does not depend on the kernel, and cannot circle a cycle of weight zero.
 */
import { NONE } from '../graph/graph.ts';
import { rowReducer, type Reduced, type Reducer } from '../places/reducer.ts';
import type { Places, Place } from '../graph/numbering.ts';
import { gather } from '../graph/shared-arrays.ts';
import { type VirtualEdge, waysOf, leavingOf, locationOf, type QueryGraph, connect } from '../places/query-graph.ts';
import { sumByTag } from '../restrictions/by-edge.ts';
import { CertificateFailure } from '../support/errors.ts';
import { conservationFault } from './conservation.ts';
import { PathTree } from '../paths/path-tree.ts';
import { tieShare } from '../graph/precision.ts';

/** A row for each pair. */
export interface TripTable {
  readonly origins: Places;
  readonly destinations: Places;
  readonly trips: Float64Array;
}

/** A table by origin. The pairs of the sweep's source `i` are `offsets[i]` up to `offsets[i + 1]`. */
export interface Demand extends Omit<TripTable, 'origins'> {
  readonly offsets: Uint32Array;
}

/**
 * The numbers of each pair's result. `from`, `to` and `between` are the ends and length of its path in the graph, and
 * the tags are those of the edges that it travels only part of. Each is `NONE` where the path has no such piece.
 */
const FIELDS = ['distance', 'from', 'to', 'between', 'firstTag', 'lastTag'] as const;

class LoadedTree extends PathTree {
  /** The trips that end at each vertex. `load` uses them up. */
  readonly ending = new Float64Array(this.order.length);

  load(flows: Float64Array): void {
    const { ending, order, parent, arcInto, size } = this;
    for (let i = size - 1; i > 0; i--) {
      const v = order[i];
      flows[arcInto[v]] += ending[v];
      ending[parent[v]] += ending[v];
    }
    ending.fill(0);
  }
}

/** Its totals are the flows on the graph's arcs. */
export const assignment: Reducer<Demand> = rowReducer<Demand>(
  { name: 'flows', totals: { length: ({ graph }) => graph.targets.length, merge: 'sum' }, reads: true },
  ({ query, data: { offsets, destinations, trips } }) => {
    const trees: LoadedTree[] = [];
    const tagIfPartWay = (place: Place, { tag }: VirtualEdge): number => (waysOf(query, place).length > 0 ? tag : NONE);
    return ({ source, searches }, flows, results, position) => {
      const labels = searches.map(({ read }) => read());
      leavingOf(query, source).forEach(({ vertex }, i) =>
        (trees[i] ??= new LoadedTree(query.graph, tieShare(query.graph))).grow([vertex], labels[i]),
      );
      for (let pair = offsets[position]; pair < offsets[position + 1]; pair++) {
        const target = destinations[pair];
        const way = connect(
          query,
          source,
          target,
          (i, v) => labels[i][v],
          (i, v) => trees[i].hops[v],
        );
        if (!way || 'tag' in way) {
          const moves = way && locationOf(query, source) !== locationOf(query, target);
          results.push(way?.distance ?? Infinity, NONE, NONE, NONE, moves ? way.tag : NONE, NONE);
          continue;
        }
        const { distance, search, leaving, arriving } = way;
        trees[search].ending[arriving.vertex] += trips[pair];
        results.push(distance, leaving.vertex, arriving.vertex, labels[search][arriving.vertex]);
        results.push(tagIfPartWay(source, leaving), tagIfPartWay(target, arriving));
      }
      labels.forEach((_, i) => trees[i].load(flows));
    };
  },
);

/** What to sweep for a table. `pairs` has the table's row for each pair of the demand. */
export function byOrigin({ origins, destinations, trips }: TripTable): {
  sources: Places;
  demand: Demand;
  pairs: Uint32Array;
} {
  const groups = Map.groupBy(origins.keys(), (pair) => origins[pair]);
  const pairs = Uint32Array.from([...groups.values()].flat());
  const offsets = new Uint32Array(groups.size + 1);
  [...groups.values()].forEach(({ length }, i) => (offsets[i + 1] = offsets[i] + length));
  const demand = { offsets, destinations: gather(destinations, pairs), trips: gather(trips, pairs) };
  return { sources: Uint32Array.from(groups.keys()), demand, pairs };
}

/** Checks what the sweep found. Gives the flow for each edge tag, and the distance for each row of the table. */
export function checkedFlows(
  { graph }: QueryGraph,
  edgeCount: number,
  table: TripTable,
  { totals, results }: Pick<Reduced, 'totals' | 'results'>,
): { flows: Float64Array; distances: Float64Array } {
  const { demand, pairs } = byOrigin(table);
  const { trips } = demand;
  const [distance, from, to, between, ...tags] = FIELDS.map((_, field) =>
    trips.map((_, pair) => results[FIELDS.length * pair + field]),
  );
  const fault = conservationFault(graph, { from, to, trips, distances: between }, totals);
  if (fault !== null) throw new CertificateFailure(`The flows failed their check: ${fault}.`);
  const [flows, distances] = [sumByTag(graph, edgeCount, totals), new Float64Array(pairs.length)];
  pairs.forEach((row, pair) => {
    distances[row] = distance[pair];
    for (const tag of tags) if (tag[pair] !== NONE) flows[tag[pair]] += trips[pair];
  });
  return { flows, distances };
}
