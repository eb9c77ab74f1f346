/** The concurrent traversals of Raad et al., from a place. */
import { reach } from '../concurrent/reach.ts';
import { span } from '../concurrent/span.ts';
import type { Host } from '../contract/kernel.ts';
import { startOf } from '../graph/copies.ts';
import { NONE, tailOf, type Graph } from '../graph/graph.ts';
import type { Place } from '../graph/numbering.ts';
import { pathOfArcs, type Path } from '../paths/recover.ts';
import { originalTree } from '../paths/without-copies.ts';
import type { Timings } from '../support/timings.ts';
import { inPlaces, leavingOf, type QueryGraph } from './query-graph.ts';

/** Checked marks on the vertices that an allowed path from the source reaches. */
export async function reachableFrom(
  query: QueryGraph,
  source: Place,
  host: Host,
  timings: Timings,
): Promise<Uint8Array> {
  const reached = new Uint8Array(query.graph.vertices);
  for (const { vertex } of leavingOf(query, source)) {
    if (reached[vertex]) continue;
    const marks = await reach(query.graph, vertex, host, timings);
    for (let v = 0; v < reached.length; v++) reached[v] |= marks[v];
  }
  return reached.slice(0, query.vertices);
}

/** A tree as a project saves it: the arc into each vertex of the searched graph. */
export type SpanningTree = { arcInto: Uint32Array };

/** The source must be a vertex. */
export const spanningTree = async (
  { graph }: QueryGraph,
  source: Place,
  host: Host,
  timings: Timings,
): Promise<SpanningTree> => ({
  arcInto: await span(graph, startOf(graph, source), host, timings),
});

/** The arc of `forward`, the graph without its restrictions, into each of the network's vertices. */
export const treeArcs = (
  { graph }: QueryGraph,
  forward: Graph,
  source: Place,
  { arcInto }: SpanningTree,
): Uint32Array => originalTree(graph, forward, source, arcInto);

/** The allowed path down the tree. Null for the source, and for a vertex that is not in the tree. */
export function treePath(query: QueryGraph, source: Place, end: Place, { arcInto }: SpanningTree): Path | null {
  const { graph } = query;
  const arcs: number[] = [];
  for (let v: number = end; end !== source && arcInto[v] !== NONE; v = tailOf(graph, arcInto[v])) arcs.push(arcInto[v]);
  return arcs.length > 0 ? inPlaces(query, pathOfArcs(graph, source, arcs.reverse())) : null;
}
