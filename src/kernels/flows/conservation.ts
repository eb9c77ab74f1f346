/** Checks an assignment without its trees. Flows that balance and cost no more than the distances are on shortest paths. */
import { NONE, type Graph } from '../graph/graph.ts';
import { originalOf } from '../graph/copies.ts';
import { tieShare } from '../graph/precision.ts';

/** Sums of trips round, so two may differ by this share of all that was added into them. */
const TOLERANCE = 1e-9;

/** For each pair: the vertices at which its trips enter and leave the graph, or `NONE`, and the distance between them. */
export type Journeys = Record<'from' | 'to' | 'trips' | 'distances', Float64Array>;

/** What is wrong with the flows on the graph's arcs, or null. */
export function conservationFault(graph: Graph, demand: Journeys, flows: Float64Array): string | null {
  const { from, to, distances } = demand;
  const { vertices, offsets, targets, weights } = graph;
  const [entering, leaving] = [new Float64Array(vertices), new Float64Array(vertices)];
  let [excess, magnitude] = [0, 0];
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (!(flows[arc] >= 0)) return `an edge carries ${flows[arc]} trips`;
      leaving[u] += flows[arc];
      entering[targets[arc]] += flows[arc];
      excess += flows[arc] * weights[arc];
      magnitude += flows[arc] * Math.abs(weights[arc]);
    }
  }
  demand.trips.forEach((trips, pair) => {
    if (from[pair] === NONE) return;
    entering[from[pair]] += trips;
    leaving[to[pair]] += trips;
    excess -= trips * distances[pair];
  });
  const v = entering.findIndex((sum, u) => !(Math.abs(sum - leaving[u]) <= TOLERANCE * sum));
  if (v >= 0) return `${entering[v]} trips enter vertex number ${originalOf(graph, v) + 1}, and ${leaving[v]} leave it`;
  // Trips may take a path that ties with the shortest.
  return Math.abs(excess) <= (TOLERANCE + tieShare(graph)) * magnitude
    ? null
    : 'flows times weights differ from trips times distances';
}
