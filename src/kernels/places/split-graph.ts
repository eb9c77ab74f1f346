/**
 * A copy of the graph in which some points are real vertices, for the algorithms that count or list whole paths:
 * alternative routes, and centrality from a point. A point has a vertex that arcs only enter, numbered as its place, and
 * a copy that arcs only leave, after all other vertices. Saved routes use these numbers, so they are part of the file format.
 */
import { LINK, startOf } from '../graph/copies.ts';
import { edgeTag, type Graph } from '../graph/graph.ts';
import type { Place, SearchVertex } from '../graph/numbering.ts';
import { sharedF64, sharedI32, sharedU32 } from '../graph/shared-arrays.ts';
import { measure } from '../graph/weigh.ts';
import { arrivingAt, connect, isPoint, leavingOf, waysOf, type QueryGraph, type VirtualEdge } from './query-graph.ts';

/** Its weights are in the unit of places. With no `target`, a point at a junction joins it by an arc that is no edge. */
export function splitAt(query: QueryGraph, sources: Iterable<Place>, target?: Place): Graph {
  const { graph, points, factor, vertices: originals } = query;
  if (!points) return graph;
  const count = points.locations.length;
  const [exits, vertices] = [graph.vertices + count, graph.vertices + 2 * count];
  const moved = (v: SearchVertex): number => (v < originals ? v : v + count);
  const exitOf = (point: Place): number => exits + point - originals;

  const added: (VirtualEdge & { readonly tail: number })[] = [];
  for (const source of new Set(sources)) {
    if (!isPoint(query, source)) continue;
    const [tail, isLink] = [exitOf(source), target === undefined && waysOf(query, source).length === 0];
    added.push({ tail, vertex: Number(source), tag: LINK, weight: 0 });
    for (const edge of leavingOf(query, source))
      added.push({ ...edge, tail, vertex: moved(edge.vertex), ...(isLink && { tag: LINK }) });
    const direct = target === undefined || target === source ? null : connect(query, source, target, () => Infinity);
    if (direct && 'tag' in direct)
      added.push({ tail, vertex: Number(target), tag: direct.tag, weight: direct.distance });
  }
  if (target !== undefined && isPoint(query, target))
    for (const edge of arrivingAt(query, target))
      added.push({ ...edge, tail: moved(edge.vertex), vertex: Number(target) });
  const addedAt = Map.groupBy(added, ({ tail }) => tail);

  const arcs = graph.targets.length + added.length;
  const [offsets, targets, edges] = [sharedU32(vertices + 1), sharedU32(arcs), sharedU32(arcs)];
  const { exact, min, max, scale } = query.facts;
  const weights = (exact && Math.max(max, -min) < 2 ** 31 ? sharedI32 : sharedF64)(arcs);
  let next = 0;
  const add = (head: number, tag: number, weight: number): void => {
    targets[next] = head;
    edges[next] = tag;
    weights[next++] = weight;
  };
  for (let u = 0; u < vertices; offsets[++u] = next) {
    if (u < originals || (u >= originals + count && u < exits)) {
      const old = u < originals ? u : u - count;
      for (let arc = graph.offsets[old]; arc < graph.offsets[old + 1]; arc++)
        add(moved(graph.targets[arc]), edgeTag(graph.edges, arc), factor * graph.weights[arc]);
    }
    for (const { vertex, tag, weight } of addedAt.get(u) ?? []) add(vertex, tag, weight);
  }

  const starts = sharedU32(originals + count);
  for (let v = 0; v < starts.length; v++) starts[v] = v < originals ? moved(startOf(graph, v)) : exitOf(v);
  const copied = sharedU32(vertices - starts.length);
  copied.set(graph.copies?.originals ?? []);
  for (let i = 0; i < count; i++) copied[copied.length - count + i] = originals + i;
  const facts = { ...query.facts, ...measure({ vertices, offsets, targets }, weights, scale), exact };
  return { vertices, offsets, targets, edges, weights, facts, copies: { starts, originals: copied } };
}
