/** Why no path leads from one place to another. */
import { connectivityOf } from '../graph/connectivity.ts';
import { originalOf } from '../graph/copies.ts';
import type { Graph } from '../graph/graph.ts';
import type { Place, SearchVertex } from '../graph/numbering.ts';
import { arrivingAt, connect, leavingOf, type QueryGraph } from './query-graph.ts';

/** `plain` is the graph without its restrictions. With no cutoff, the caller knows that there is no path. */
export function obstacleBetween(
  query: QueryGraph,
  plain: () => Graph,
  [source, target]: readonly Place[],
  hasCutoff: boolean,
): 'island' | 'cutoff' | 'restrictions' | 'one-ways' {
  const { graph } = query;
  const some = (test: (from: SearchVertex, to: SearchVertex) => boolean): boolean =>
    leavingOf(query, source).some((start) => arrivingAt(query, target).some((end) => test(start.vertex, end.vertex)));
  const connectivity = connectivityOf(graph);
  const alongEdge = connect(query, source, target, () => Infinity) !== null;
  if (hasCutoff && (alongEdge || some((u, v) => connectivity.leads(u, v)))) return 'cutoff';
  if (!some((u, v) => connectivity.touch(u, v))) return 'island';
  const leadsFreely = (u: SearchVertex, v: SearchVertex): boolean =>
    connectivityOf(plain()).leads(originalOf(graph, u), originalOf(graph, v));
  return graph.copies && some(leadsFreely) ? 'restrictions' : 'one-ways';
}
