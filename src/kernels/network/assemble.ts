/** Turns a list of edges into compressed sparse rows. The arcs of a vertex keep the list's order. */
import type { Weights } from '../graph/graph.ts';
import type { Network } from './network.ts';
import { sharedLike, sharedU32 } from '../graph/shared-arrays.ts';
import type { Column } from '../graph/weigh.ts';

export interface EdgeList extends Pick<
  Network,
  'vertices' | 'ids' | 'labels' | 'coordinates' | 'restrictions' | 'geography' | 'texts' | 'vertexTexts'
> {
  readonly from: Uint32Array;
  /** In shared memory, as are the columns: a sorted, directed list is adopted without a copy. */
  readonly to: Uint32Array;
  /** Whether edges run both ways: all, none, or those marked 1. */
  readonly twoWay: boolean | Uint8Array;
  /** One value an edge. */
  readonly columns: readonly Column[];
}

export function assemble(list: EdgeList): Network {
  const { vertices, from, to, twoWay, ids, labels, coordinates, restrictions, geography, texts } = list;
  const edgeCount = from.length;
  const common = {
    vertices,
    ids,
    labels,
    coordinates,
    edgeCount,
    directed: twoWay !== true,
    ...(restrictions && { restrictions }),
    ...(geography && { geography }),
    ...(texts?.length && { texts }),
    ...(list.vertexTexts?.length && { vertexTexts: list.vertexTexts }),
  };
  const hasWayBack = (edge: number): boolean =>
    twoWay !== false && from[edge] !== to[edge] && (twoWay === true || twoWay[edge] === 1);

  const offsets = sharedU32(vertices + 1);
  let inOrder = true;
  for (let edge = 0, last = 0; edge < edgeCount; edge++) {
    const u = from[edge];
    offsets[u + 1]++;
    if (u < last) inOrder = false;
    last = u;
    if (hasWayBack(edge)) offsets[to[edge] + 1]++;
  }
  for (let u = 0; u < vertices; u++) offsets[u + 1] += offsets[u];

  const arcs = offsets[vertices];
  if (inOrder && arcs === edgeCount) return { ...common, offsets, targets: to, edges: null, columns: list.columns };

  const edges = sharedU32(arcs);
  const next = offsets.slice();
  for (let edge = 0; edge < edgeCount; edge++) {
    edges[next[from[edge]]++] = 2 * edge;
    if (hasWayBack(edge)) edges[next[to[edge]]++] = 2 * edge + 1;
  }
  const targets = sharedU32(arcs);
  for (let arc = 0; arc < arcs; arc++) targets[arc] = (edges[arc] & 1 ? from : to)[edges[arc] >>> 1];
  const columns = list.columns.map((column) => ({ ...column, values: byArc(column.values, edges) }));
  return { ...common, offsets, targets, edges, columns };
}

function byArc(values: Weights, edges: Uint32Array): Weights {
  const result = sharedLike(values, edges.length);
  for (let arc = 0; arc < edges.length; arc++) result[arc] = values[edges[arc] >>> 1];
  return result;
}
