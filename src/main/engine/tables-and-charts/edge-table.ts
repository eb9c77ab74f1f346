/** Pages of a sorted, searched table with a value for each edge. */
import type { Network } from '../../../kernels/network/network.ts';
import { upTo } from '../../../kernels/graph/up-to.ts';
import { searchable, type Page, type ValueRow } from '../../../shared/views.ts';
import { recentFor } from '../../system/recent.ts';
import { refOf } from '../graphs/search.ts';
import { namesOf } from '../graphs/streets.ts';
import { titleOf } from '../graphs/vertex.ts';
import { edgeRows, type EdgeRows } from '../questions/common/edges.ts';
import type { PageRequest } from './value-table.ts';
import { edgeText } from '../../../kernels/network/text-column.ts';

const tables = recentFor<Float64Array, EdgeRows>(1);
const orders = recentFor<Float64Array, Uint32Array>(3);

/** A row has the id of its edge's tail, and the edge's number as its note. Edges whose value is 0 are left out. */
export function edgePage(
  network: Network,
  byEdge: Float64Array,
  { ordering, offset, limit }: PageRequest,
): Page<ValueRow> {
  const { edge, from, to, values } = tables(byEdge).get('', () => edgeRows(network, byEdge, 'edge'));
  const names = namesOf(network);
  const labelOf = (row: number): string =>
    (names && edgeText(names, edge[row] - 1)) || `${titleOf(network, from[row])} – ${titleOf(network, to[row])}`;
  const { by, descending, search } = ordering;
  const sorted = orders(byEdge).get(by, () => {
    const rows = upTo(values.length).filter((row) => values[row] > 0);
    return by === 'value' ? rows.sort((a, b) => values[a] - values[b] || b - a) : rows;
  });
  const wanted = searchable(search);
  const order = wanted
    ? orders(byEdge).get(`${by} ${wanted}`, () => sorted.filter((row) => searchable(labelOf(row)).includes(wanted)))
    : sorted;
  const rows = Array.from({ length: Math.max(0, Math.min(limit, order.length - offset)) }, (_, i): ValueRow => {
    const row = order[descending ? order.length - 1 - offset - i : offset + i];
    return { id: refOf(network, from[row]).id, label: labelOf(row), value: values[row], note: String(edge[row]) };
  });
  return { total: order.length, rows };
}
