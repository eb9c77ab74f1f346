/** Pages of a sorted, searched table with a value for each vertex. */
import { placeCount, type Network } from '../../../kernels/network/network.ts';
import type { TextTable } from '../../../kernels/network/text-table.ts';
import { upTo } from '../../../kernels/graph/up-to.ts';
import type { Ordering, Page, ValueRow } from '../../../shared/views.ts';
import { recentFor } from '../../system/recent.ts';
import { matcher, refOf } from '../graphs/search.ts';
import { streetMatcher, streetOf } from '../graphs/streets.ts';

const orders = recentFor<Float64Array, Uint32Array>(4);

export interface PageRequest {
  readonly ordering: Ordering;
  readonly offset: number;
  readonly limit: number;
}

/** Values are divided by `unit`; infinite ones are shown as null, and sort last. `listed` keeps to some vertices. */
export function valuePage(
  network: Network,
  values: Float64Array,
  unit: number,
  request: PageRequest,
  listed?: Uint32Array,
): Page<ValueRow> {
  const { ordering, offset, limit } = request;
  const { by, descending, search } = ordering;
  const sorted = orders(values).get(by, () =>
    sortVertices(network, listed?.toSorted() ?? upTo(Math.min(placeCount(network), values.length)), values, by),
  );
  const [isNamed, isOnStreet] = [matcher(network, search), streetMatcher(network, search)];
  const order = search.trim()
    ? orders(values).get(`${by} ${search}`, () => sorted.filter((v) => isNamed(v) || isOnStreet(v)))
    : sorted;
  const finite = by === 'value' && descending ? order.findLastIndex((v) => values[v] !== Infinity) + 1 : order.length;
  const rows = Array.from({ length: Math.max(0, Math.min(limit, order.length - offset)) }, (_, i) => {
    const place = offset + i;
    const v = order[descending && place < finite ? finite - 1 - place : place];
    const street = streetOf(network, v);
    return { ...refOf(network, v), ...(street && { street }), value: values[v] === Infinity ? null : values[v] / unit };
  });
  return { total: order.length, rows };
}

function sortVertices(network: Network, order: Uint32Array, values: Float64Array, by: Ordering['by']): Uint32Array {
  if (by === 'value') return order.sort((a, b) => values[a] - values[b] || a - b);
  const texts = by === 'id' ? network.ids : network.labels;
  // Points stay last, in their own order.
  const own = order.findLastIndex((v) => v < network.vertices) + 1;
  if (typeof texts !== 'number' && texts !== null) order.subarray(0, own).sort(textOrder(texts));
  return order;
}

const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;
const folded = (byte: number): number => (byte >= 65 && byte <= 90 ? byte + 32 : byte);

/** Ignores ASCII case, and puts 9 before 10. It reads bytes, since a string each would cost seconds. */
function textOrder({ bytes, starts }: TextTable): (a: number, b: number) => number {
  const digitsAt = (at: number, end: number): number => {
    let count = 0;
    while (at + count < end && isDigit(bytes[at + count])) count++;
    return count;
  };
  return (a, b) => {
    let i = starts[a];
    let j = starts[b];
    while (i < starts[a + 1] && j < starts[b + 1] && folded(bytes[i]) === folded(bytes[j])) [i, j] = [i + 1, j + 1];
    if (i === starts[a + 1] || j === starts[b + 1]) return starts[a + 1] - i - (starts[b + 1] - j);
    const inNumber = (isDigit(bytes[i]) && isDigit(bytes[j])) || (i > starts[a] && isDigit(bytes[i - 1]));
    return (inNumber && digitsAt(i, starts[a + 1]) - digitsAt(j, starts[b + 1])) || folded(bytes[i]) - folded(bytes[j]);
  };
}
