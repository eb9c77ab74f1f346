/** What the answers that have a value for each edge share. */
import { edgeIndex, edgeTag, isWayBack, NONE, tails } from '../../../../kernels/graph/graph.ts';
import { bareOf, idOf, type Network } from '../../../../kernels/network/network.ts';
import { upTo } from '../../../../kernels/graph/up-to.ts';
import { bandOf, type Scene } from '../../../../shared/views.ts';
import { figure } from '../../../../shared/words.ts';
import { edgeLayer, type EdgeField, type MapNetwork, type OutLayer } from '../../../formats/index.ts';
import { requireVertex } from '../../graphs/vertex.ts';
import type { Table } from '../../file-writers/table.ts';
import { aroundScene } from '../../path-pictures/paths.ts';
import type { Setup } from '../../setup/setup.ts';
import type { EdgeWidths, VertexValues } from './question.ts';

export const EDGE_COLUMNS = { edge: 'count', from: 'vertex', to: 'vertex' } as const;

const TOP = 10;
/** Most edges carry hardly anything, and left plain they let the few stand out. */
const PLAIN_SHARE = 1 / 100;

export interface EdgeValue {
  /** Counted from 1 in the order of the file. */
  readonly edge: number;
  readonly from: string;
  readonly to: string;
  readonly value: number;
}

export type EdgeRows = Table<typeof EDGE_COLUMNS> & { readonly values: Float64Array };

/** In the order of the file. With values by `tag`, an edge that runs both ways has a row for each way. */
export function edgeRows(network: Network, values: Float64Array, by: 'edge' | 'tag'): EdgeRows {
  const bare = bareOf(network);
  const { targets, edges } = bare;
  const keyOf = (arc: number): number => (by === 'tag' ? edgeTag : edgeIndex)(edges, arc);
  const arcOf = new Uint32Array(values.length).fill(NONE);
  for (let arc = 0; arc < targets.length; arc++) if (by === 'tag' || !isWayBack(edges, arc)) arcOf[keyOf(arc)] = arc;
  const [arcs, from] = [arcOf.filter((arc) => arc !== NONE), tails(bare)];
  return {
    edge: arcs.map((arc) => edgeIndex(edges, arc) + 1),
    from: arcs.map((arc) => from[arc]),
    to: arcs.map((arc) => targets[arc]),
    values: Float64Array.from(arcs, (arc) => values[keyOf(arc)]),
  };
}

export function topEdges(network: Network, { edge, from, to, values }: EdgeRows): EdgeValue[] {
  const ranked = upTo(values.length)
    .filter((row) => values[row] > 0)
    .sort((a, b) => values[b] - values[a] || a - b);
  return Array.from(ranked.subarray(0, TOP), (row) => ({
    edge: edge[row],
    from: idOf(network, from[row]),
    to: idOf(network, to[row]),
    value: values[row],
  }));
}

const roughly = (value: number | null): string => figure(value ?? 0);

export const edgeDetails = (top: readonly EdgeValue[]): string[][] =>
  top.map(({ edge, from, to, value }) => [`edge ${edge}`, `${from} to ${to}`, roughly(value)]);

const greatestOf = (values: Float64Array): number => values.reduce((a, b) => Math.max(a, b), 0);

const shadesOf = (values: Float64Array, most: number): Uint8Array =>
  new Uint8Array(values.length).map((_, i) => (values[i] > most * PLAIN_SHARE ? 1 + bandOf(values[i], [0, most]) : 0));

const widthsOf = (byEdge: Float64Array, most: number): EdgeWidths => ({
  shades: shadesOf(byEdge, most),
  shares: byEdge.map((value) => value / (most || 1)),
});

/** Each edge as wide as the lesser value at its ends. */
export function widthsByEnds(network: Network, values: Float64Array): EdgeWidths {
  const { vertices, offsets, targets, edges, edgeCount } = bareOf(network);
  const byEdge = new Float64Array(edgeCount);
  for (let u = 0; u < vertices; u++)
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++)
      byEdge[edgeIndex(edges, arc)] = Math.min(values[u], values[targets[arc]]);
  return widthsOf(byEdge, greatestOf(values));
}

/** Each vertex stands for the busiest edge at it. */
export function busiestEdges(network: Network, byEdge: Float64Array): VertexValues {
  const { edge, from, to } = edgeRows(network, byEdge, 'edge');
  const values = new Float64Array(network.vertices);
  edge.forEach((counted, row) => {
    for (const v of [from[row], to[row]]) values[v] = Math.max(values[v], byEdge[counted - 1]);
  });
  const most = greatestOf(values);
  return {
    values,
    range: [0, most],
    shades: shadesOf(values, most),
    edges: widthsOf(byEdge, most),
    edgeValues: byEdge,
    text: roughly,
  };
}

/** The scene round the vertex in focus, or else round the busiest edge. */
export function busiestScene(setup: Setup, byEdge: Float64Array, focus: string | undefined): Scene {
  if (focus !== undefined) return aroundScene(setup, [requireVertex(setup.imported, focus)]);
  const { values } = busiestEdges(setup.network, byEdge);
  return aroundScene(setup, [values.reduce((best, value, v) => (value > values[best] ? v : best), 0)]);
}

/** The map's edges, with a field for each of these values by edge. */
export function edgeValueLayer(network: Network, fields: Readonly<Record<string, (edge: number) => number>>): OutLayer {
  const map = bareOf(network) as MapNetwork;
  return edgeLayer(
    map,
    Object.entries(fields).map(([name, at]): EdgeField => [name, 'number', (arc) => at(edgeIndex(map.edges, arc))]),
  );
}
