/**
 * Makes a hierarchy for a changed graph from that of the graph before. The rows keep their order, and new vertices go
 * below them. Only the rows that the change can affect are contracted again, and there only the pairs of arcs whose
 * shortcut or witness may be lost. certificate/repair.ts says why that is enough.
 */
import type { Repair } from '../certificate/repair.ts';
import type { Host } from '../contract/kernel.ts';
import { originalCount, originalOf } from '../graph/copies.ts';
import { NONE, type Graph } from '../graph/graph.ts';
import type { Hierarchy, UpwardGraph } from '../graph/hierarchy.ts';
import { copyInto, sharedF64, sharedI32, sharedU32 } from '../graph/shared-arrays.ts';
import { AffectedRows } from './affected-rows.ts';
import { Damage } from './damage.ts';

/** With more rows affected than so many and this share of all, it is quicker to start afresh. */
const MOST_AFFECTED = { rows: 1000, share: 0.2 };

/** For each vertex of `after`, its old row, or else a new one below those. The copies of a vertex are matched in order. */
function rowsFor(after: Graph, before: Graph, { rowOf }: Hierarchy): Uint32Array {
  const copies = new Map<number, number[]>();
  for (let v = before.vertices - 1; v >= originalCount(before); v--)
    if (!copies.get(originalOf(before, v))?.push(v)) copies.set(originalOf(before, v), [v]);
  const rows = new Uint32Array(after.vertices);
  const [common, originals] = [Math.min(originalCount(before), originalCount(after)), originalCount(after)];
  rows.set(rowOf.subarray(0, common));
  for (let v = common, next = rowOf.length; v < rows.length; v++) {
    const copy = v < originals ? undefined : copies.get(originalOf(after, v))?.pop();
    rows[v] = copy === undefined ? next++ : rowOf[copy];
  }
  return rows;
}

/** One side of the new hierarchy: the old arcs of the rows that were not affected, and the new arcs of the others. */
function assemble(
  old: UpwardGraph,
  side: 'up' | 'down',
  repaired: AffectedRows,
  newRowOf: Uint32Array,
  count: number,
): UpwardGraph {
  const room = old.rows.length + repaired.arcCount;
  const [offsets, rows, middles] = [sharedU32(count + 1), sharedU32(room), sharedU32(room)];
  const weights = (old.weights instanceof Int32Array && repaired.heaviest < 2 ** 31 ? sharedI32 : sharedF64)(room);
  let [at, next] = [0, 0];
  const copyRowsBefore = (end: number): void => {
    if (next >= end) return;
    const [first, last] = [old.offsets[next], old.offsets[end]];
    copyInto(rows, at, old.rows.subarray(first, last));
    copyInto(weights, at, old.weights.subarray(first, last));
    copyInto(middles, at, old.middles.subarray(first, last));
    for (let row = next; row < end; row++) offsets[newRowOf[row] + 1] = old.offsets[row + 1] + at - first;
    at += last - first;
  };
  for (const own of repaired.list) {
    copyRowsBefore(own.row);
    next = own.row + 1;
    if (newRowOf[own.row] === NONE) continue;
    for (const { tail, head, weight, middle } of own[side]) {
      rows[at] = Math.min(tail.row, head.row);
      weights[at] = weight;
      middles[at++] = middle;
    }
    offsets[newRowOf[own.row] + 1] = at;
  }
  copyRowsBefore(old.offsets.length - 1);
  for (let arc = 0; arc < at && count < newRowOf.length; arc++) {
    rows[arc] = newRowOf[rows[arc]];
    if (middles[arc] !== NONE) middles[arc] = newRowOf[middles[arc]];
  }
  return { offsets, rows: rows.subarray(0, at), weights: weights.subarray(0, at), middles: middles.subarray(0, at) };
}

/** Null where the change is too large. */
export function repaired(before: Graph, old: Hierarchy, graph: Graph, host: Host): Repair | null {
  const rowOfVertex = rowsFor(graph, before, old);
  const damage = new Damage(old, graph, rowOfVertex);
  const { affected, toLost, fromLost } = damage;
  let count = 0;
  for (let row = 0; row < affected.length; row++) count += affected[row];
  if (count > MOST_AFFECTED.rows + MOST_AFFECTED.share * graph.vertices) return null;
  const rows = new AffectedRows(old, damage, graph, rowOfVertex);
  if (!rows.contract(() => host.checkpoint())) return null;

  // The rows of vertices that are gone are closed up.
  const newRowOf = sharedU32(affected.length).fill(NONE);
  for (let v = 0; v < graph.vertices; v++) newRowOf[rowOfVertex[v]] = 0;
  for (let row = 0, next = 0; row < newRowOf.length; row++) if (newRowOf[row] === 0) newRowOf[row] = next++;
  const rowOf = sharedU32(graph.vertices);
  for (let v = 0; v < graph.vertices; v++) rowOf[v] = newRowOf[rowOfVertex[v]];
  const [up, down] = (['up', 'down'] as const).map((side) => assemble(old[side], side, rows, newRowOf, graph.vertices));
  return { hierarchy: { rowOf, up, down }, old, newRowOf, toLost, fromLost };
}
