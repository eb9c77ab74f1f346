/** Finds the rows of a hierarchy that a change to its graph can affect. */
import { NONE, type Graph } from '../graph/graph.ts';
import { arcBetween, type Hierarchy, type UpwardGraph } from '../graph/hierarchy.ts';
import { sharedF64 } from '../graph/shared-arrays.ts';

/** Distances are capped here, so that the sum of two is exact. */
const FAR = 2 ** 52;

/** What a change does to the rows of the old hierarchy. */
export class Damage {
  /** 1 for each row that may need other arcs: those with a changed arc or a doubtful witness, and all above them. */
  readonly affected: Uint8Array;
  /** For each row, the distance to the far end of the nearest lost arc, and the distance from the nearest far end. */
  readonly toLost: Float64Array;
  readonly fromLost: Float64Array;
  private readonly old: Hierarchy;

  /** `rowOf` is for the vertices of `graph`. Those that are new have rows after the old ones. */
  constructor(old: Hierarchy, graph: Graph, rowOf: Uint32Array) {
    const rows = old.rowOf.length;
    this.old = old;
    // New rows stay marked, and so do those whose vertices are gone.
    let count = rows;
    for (let v = 0; v < rowOf.length; v++) if (rowOf[v] >= rows) count++;
    this.affected = new Uint8Array(count).fill(1);
    for (let v = 0; v < rowOf.length; v++) if (rowOf[v] < rows) this.affected[rowOf[v]] = 0;
    [this.toLost, this.fromLost] = [sharedF64(rows).fill(FAR), sharedF64(rows).fill(FAR)];
    const [stillUp, stillDown] = this.matchArcs(graph, rowOf);
    this.findLostArcs(old.up, stillUp);
    this.findLostArcs(old.down, stillDown);
    spread(this.fromLost, old.up, old.down);
    spread(this.toLost, old.down, old.up);
    this.markRows();
  }

  /** Marks the old arcs that the graph still has with the same weight, and the rows of its arcs that are new or lighter. */
  private matchArcs({ vertices, offsets, targets, weights }: Graph, rowOf: Uint32Array): Uint8Array[] {
    const { old, affected } = this;
    const still = [new Uint8Array(old.up.rows.length), new Uint8Array(old.down.rows.length)];
    for (let u = 0; u < vertices; u++) {
      const tail = rowOf[u];
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const head = rowOf[targets[arc]];
        if (head === tail) continue;
        const upward = head < tail ? old.up : old.down;
        const row = Math.max(tail, head);
        const own = row < old.rowOf.length ? arcBetween(upward, row, Math.min(tail, head)) : -1;
        if (own < 0 || weights[arc] < upward.weights[own]) affected[tail] = affected[head] = 1;
        else if (weights[arc] === upward.weights[own]) still[head < tail ? 0 : 1][own] = 1;
      }
    }
    return still;
  }

  /** An arc is lost if it is no shortcut, and the graph does not `still` have it. */
  private findLostArcs(upward: UpwardGraph, still: Uint8Array): void {
    const { old, affected, toLost, fromLost } = this;
    const { offsets, rows, weights, middles } = upward;
    for (let row = 0; row < toLost.length; row++) {
      for (let arc = offsets[row]; arc < offsets[row + 1]; arc++) {
        if (still[arc] || middles[arc] !== NONE) continue;
        const [tail, head] = upward === old.up ? [row, rows[arc]] : [rows[arc], row];
        toLost[tail] = Math.min(toLost[tail], weights[arc]);
        fromLost[head] = 0;
        affected[row] = 1;
      }
    }
  }

  private markRows(): void {
    const { old, affected, toLost, fromLost } = this;
    for (let row = toLost.length - 1; row >= 0; row--) {
      if (!affected[row] && leastSlack(old.down, row, toLost) + leastSlack(old.up, row, fromLost) > 0) continue;
      affected[row] = 1;
      for (const { offsets, rows } of [old.up, old.down])
        for (let arc = offsets[row]; arc < offsets[row + 1]; arc++) affected[rows[arc]] = 1;
    }
  }
}

/** Turns the distances of a few rows into those of all, by one pass up and one down. */
function spread(distances: Float64Array, first: UpwardGraph, second: UpwardGraph): void {
  for (let row = distances.length - 1; row >= 0; row--) {
    if (distances[row] === FAR) continue;
    for (let arc = first.offsets[row]; arc < first.offsets[row + 1]; arc++)
      distances[first.rows[arc]] = Math.min(distances[first.rows[arc]], distances[row] + first.weights[arc]);
  }
  const { offsets, rows, weights } = second;
  for (let row = 0; row < distances.length; row++) {
    let least = distances[row];
    for (let arc = offsets[row]; arc < offsets[row + 1]; arc++)
      if (distances[rows[arc]] + weights[arc] < least) least = distances[rows[arc]] + weights[arc];
    distances[row] = least;
  }
}

/** By how little a neighbour's distance exceeds the arc between it and the row. */
function leastSlack({ offsets, rows, weights }: UpwardGraph, row: number, distances: Float64Array): number {
  let least = Infinity;
  for (let arc = offsets[row]; arc < offsets[row + 1]; arc++)
    if (distances[rows[arc]] - weights[arc] < least) least = distances[rows[arc]] - weights[arc];
  return least;
}
