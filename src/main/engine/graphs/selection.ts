/** What is known of one vertex and its edges. */
import { lineOf, type SnappedLocation } from '../../../kernels/maps/geography.ts';
import { edgeIndex, edgeTag, tailOf } from '../../../kernels/graph/graph.ts';
import { vertexOf, type Network } from '../../../kernels/network/network.ts';
import { projected } from '../../../shared/projection.ts';
import type { Attributes, SelectedEdge, Selection } from '../../../shared/views.ts';
import { frameOf } from './frame.ts';
import { refOf } from './search.ts';
import { type TextColumn, edgeText } from '../../../kernels/network/text-column.ts';

const MOST_EDGES = 100;

const textsAt = (columns: readonly TextColumn[] = [], item: number): Attributes =>
  columns.filter(({ codes }) => codes[item] > 0).map((column) => [column.name, edgeText(column, item)]);

const arcsFrom = ({ offsets }: Network, v: number): number[] =>
  Array.from({ length: offsets[v + 1] - offsets[v] }, (_, i) => offsets[v] + i);

function describeArc(network: Network, arc: number): SelectedEdge {
  const { targets, edges, columns, texts, coordinates, geography } = network;
  const frame = frameOf(network);
  const numbers = columns.filter(({ values }) => !Number.isNaN(values[arc]));
  const line =
    coordinates && lineOf({ coordinates, geography }, edgeTag(edges, arc), tailOf(network, arc), targets[arc]);
  return {
    to: refOf(network, targets[arc]),
    attributes: [
      ...textsAt(texts, edgeIndex(edges, arc)),
      ...numbers.map(({ name, values }) => [name, String(values[arc])] as const),
    ],
    ...(frame && line && { course: projected(frame, line) }),
  };
}

/** Null if the graph has no text to show, or the id is a point's and no vertex's. `clicked` is on the edge to show first. */
export function selectionOf(network: Network, id: string, clicked?: SnappedLocation): Selection | null {
  const { edges, texts, vertexTexts } = network;
  const v = vertexOf(network, id);
  if (v < 0 || !(texts ?? vertexTexts)) return null;
  const own = arcsFrom(network, v);
  const first =
    clicked && [...own, ...arcsFrom(network, clicked.from)].find((arc) => edgeIndex(edges, arc) === clicked.edge);
  const arcs = new Set([...(first === undefined ? [] : [first]), ...own.slice(0, MOST_EDGES)]);
  const foreign = first === undefined || own.includes(first) ? null : first;
  return {
    vertex: refOf(network, v),
    attributes: textsAt(vertexTexts, v),
    degree: own.length + (foreign === null ? 0 : 1),
    edges: Array.from(arcs, (arc) => ({
      ...(arc === foreign && { from: refOf(network, tailOf(network, arc)) }),
      ...describeArc(network, arc),
    })),
  };
}
