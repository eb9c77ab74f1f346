/** Lays a finished contraction out in rows. */
import { NONE, type Graph } from '../graph/graph.ts';
import { inverseOf, type UpwardGraph, type Hierarchy } from '../graph/hierarchy.ts';
import { sharedF64, sharedI32, sharedU32 } from '../graph/shared-arrays.ts';
import { upTo } from '../graph/up-to.ts';
import { Declined } from '../support/errors.ts';
import type { Links } from './remainder.ts';

/** A stable counting sort, by a small key. */
function sortedBy(order: Uint32Array, keys: Uint32Array): Uint32Array {
  const next = new Uint32Array(keys.reduce((most, key) => Math.max(most, key), 0) + 2);
  for (const key of keys) next[key + 1]++;
  for (let key = 1; key < next.length; key++) next[key] += next[key - 1];
  const sorted = new Uint32Array(order.length);
  for (const v of order) sorted[next[keys[v]]++] = v;
  return sorted;
}

function arcCounts({ starts, degrees }: Links, weights: Float64Array): Uint32Array {
  return starts.map((start, v) => {
    let count = 0;
    for (let at = start; at < start + degrees[v]; at++) if (weights[at] !== Infinity) count++;
    return count;
  });
}

function upwardGraphOf(
  links: Links,
  linkWeights: Float64Array,
  order: Uint32Array,
  rowOf: Uint32Array,
): Omit<UpwardGraph, 'middles'> {
  const { starts, degrees, others } = links;
  const arcs = arcCounts(links, linkWeights).reduce((sum, count) => sum + count, 0);
  const [offsets, rows, weights] = [sharedU32(order.length + 1), sharedU32(arcs), sharedF64(arcs)];
  let [arc, heaviest] = [0, 0];
  for (let row = 0; row < order.length; offsets[++row] = arc) {
    for (let at = starts[order[row]], end = at + degrees[order[row]]; at < end; at++) {
      if (linkWeights[at] === Infinity) continue;
      rows[arc] = rowOf[others[at]];
      weights[arc++] = linkWeights[at];
      if (linkWeights[at] > heaviest) heaviest = linkWeights[at];
    }
  }
  if (heaviest >= 2 ** 52) throw new Declined('a shortcut is too long to add exactly');
  if (heaviest >= 2 ** 31) return { offsets, rows, weights };
  const narrow = sharedI32(arcs);
  narrow.set(weights);
  return { offsets, rows, weights: narrow };
}

export function inRows(graph: Graph, links: Links, levels: Uint32Array): Hierarchy {
  // Within a level, rows with as many arcs stand together, so that the end of each loop is predicted, the
  // certificate's too.
  const arcsIn = new Uint32Array(graph.vertices);
  for (const head of graph.targets) arcsIn[head]++;
  const top = levels.reduce((most, level) => Math.max(most, level), 0);
  const keys = [arcsIn, arcCounts(links, links.inward), levels.map((level) => top - level)];
  const order = keys.reduce(sortedBy, upTo(graph.vertices));
  const rowOf = inverseOf(order);
  return withMiddles(
    rowOf,
    upwardGraphOf(links, links.outward, order, rowOf),
    upwardGraphOf(links, links.inward, order, rowOf),
  );
}

/** Finds, for each arc that is as long as two arcs through a lower row, that row. */
export function withMiddles(rowOf: Uint32Array, ...upwardGraphs: Omit<UpwardGraph, 'middles'>[]): Hierarchy {
  const [up, down] = upwardGraphs.map((upward) => ({ ...upward, middles: sharedU32(upward.rows.length).fill(NONE) }));
  const lengths = new Float64Array(rowOf.length).fill(NaN);
  // An arc of `own` is made of one from `other`, between its lower end and the middle, and one of the middle's own.
  for (const [own, other] of [
    [up, down],
    [down, up],
  ]) {
    const { offsets, rows, weights, middles } = own;
    for (let middle = 0; middle < rowOf.length; middle++) {
      for (let arc = offsets[middle]; arc < offsets[middle + 1]; arc++) lengths[rows[arc]] = weights[arc];
      for (let half = other.offsets[middle]; half < other.offsets[middle + 1]; half++) {
        const lower = other.rows[half];
        const lead = other.weights[half];
        for (let arc = offsets[lower], end = offsets[lower + 1]; arc < end; arc++)
          if (lead + lengths[rows[arc]] === weights[arc]) middles[arc] = middle;
      }
      for (let arc = offsets[middle]; arc < offsets[middle + 1]; arc++) lengths[rows[arc]] = NaN;
    }
  }
  return { rowOf, up, down };
}
