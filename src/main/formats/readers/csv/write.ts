/** Writes an edge table that reads back with the same ids, weight, directions and edge text. It cannot hold isolated vertices. */
import { edgeIndex, isWayBack } from '../../../../kernels/graph/graph.ts';
import type { Column } from '../../../../kernels/graph/weigh.ts';
import { arcsPerEdge, idOf, type Network } from '../../../../kernels/network/network.ts';
import { edgeText } from '../../../../kernels/network/text-column.ts';
import { csvCell } from '../../toolkit/basics/csv-cell.ts';
import type { Renaming } from '../../toolkit/basics/messages.ts';
import { withWeightFirst } from '../../toolkit/network/weight-choice.ts';
import { namedAsText } from '../../toolkit/table/text-names.ts';

export function* csvLines(network: Network, weight: Column | null, renamed: Renaming[]): Generator<string> {
  const { vertices, offsets, targets, edges, directed } = network;
  const arcsOfEdge = arcsPerEdge(network);
  const typed = !directed || arcsOfEdge.includes(2) || Boolean(network.texts?.length);
  const columns = weight ? withWeightFirst(network.columns, weight) : [];
  const names = ['source', 'target', ...columns.map(({ name }) => name), ...(typed ? ['type'] : [])];
  const texts = namedAsText(network.texts ?? [], names, weight !== null, renamed);

  yield [...names, ...texts.map(({ name }) => name)].map(csvCell).join(',');
  for (let u = 0; u < vertices; u++) {
    const from = csvCell(idOf(network, u));
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const twoWay = arcsOfEdge[edgeIndex(edges, arc)] === 2;
      if (twoWay && isWayBack(edges, arc)) continue;
      let line = `${from},${csvCell(idOf(network, targets[arc]))}`;
      for (const { values } of columns) line += Number.isNaN(values[arc]) ? ',' : `,${values[arc]}`;
      if (typed) line += twoWay || !directed ? ',Undirected' : ',Directed';
      for (const column of texts) line += `,${csvCell(edgeText(column, edgeIndex(edges, arc)))}`;
      yield line;
    }
  }
}
