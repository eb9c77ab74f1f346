/**
 * Condition 4 of the certificate for a hierarchy. The valleys that start at one row are checked together. The
 * searches need not find shortest paths: a distance is only ever set to the length of a path that was followed.
 */
import { MinHeap } from '../graph/heap.ts';
import type { Hierarchy, UpwardGraph } from '../graph/hierarchy.ts';
import { sharedU32 } from '../graph/shared-arrays.ts';

/** After a repair: 1 for each arc that is as it was, and each row's bounds. See repair.ts. */
export interface Margins extends Readonly<Record<'up' | 'down', Uint8Array>> {
  readonly toLost: Float64Array;
  readonly fromLost: Float64Array;
}

/** A way down one arc and up another still has its old witness if their margins add up to more than 0. */
const marginOf = ({ rows, weights }: UpwardGraph, isOld: Uint8Array, bounds: Float64Array, arc: number): number =>
  isOld[arc] ? bounds[rows[arc]] - weights[arc] : -Infinity;

/** With the downward arcs that start a way in doubt listed again by their upper end. */
export interface WitnessInput {
  readonly hierarchy: Hierarchy;
  readonly margins?: Margins;
  readonly offsets: Uint32Array;
  readonly floors: Uint32Array;
  readonly arcs: Uint32Array;
}

/** 1 for each downward arc that starts a way in doubt. */
function inDoubt({ rowOf, up, down }: Hierarchy, margins?: Margins): Uint8Array {
  const marks = new Uint8Array(down.rows.length);
  if (!margins) return marks.fill(1);
  for (let row = 0; row < rowOf.length; row++) {
    let least = Infinity;
    for (let arc = up.offsets[row]; arc < up.offsets[row + 1]; arc++)
      least = Math.min(least, marginOf(up, margins.up, margins.fromLost, arc));
    for (let arc = down.offsets[row]; arc < down.offsets[row + 1]; arc++)
      if (marginOf(down, margins.down, margins.toLost, arc) + least <= 0) marks[arc] = 1;
  }
  return marks;
}

export function witnessInputOf(hierarchy: Hierarchy, margins?: Margins): WitnessInput {
  const { rowOf, down } = hierarchy;
  const [listed, offsets] = [inDoubt(hierarchy, margins), sharedU32(rowOf.length + 1)];
  for (let arc = 0; arc < listed.length; arc++) if (listed[arc]) offsets[down.rows[arc] + 1]++;
  for (let row = 0; row < rowOf.length; row++) offsets[row + 1] += offsets[row];
  const [floors, arcs, next] = [sharedU32(offsets[rowOf.length]), sharedU32(offsets[rowOf.length]), offsets.slice()];
  for (let row = 0; row < rowOf.length; row++) {
    for (let arc = down.offsets[row]; arc < down.offsets[row + 1]; arc++) {
      if (!listed[arc]) continue;
      const at = next[down.rows[arc]]++;
      floors[at] = row;
      arcs[at] = arc;
    }
  }
  return { hierarchy, margins, offsets, floors, arcs };
}

/** A length for a few rows, and Infinity for the rest. */
class Lengths {
  readonly of: Float64Array;
  readonly rows: Uint32Array;
  size = 0;

  constructor(rows: number) {
    this.of = new Float64Array(rows).fill(Infinity);
    this.rows = new Uint32Array(rows);
  }

  /** Whether it fell. */
  lower(row: number, length: number): boolean {
    if (length >= this.of[row]) return false;
    if (this.of[row] === Infinity) this.rows[this.size++] = row;
    this.of[row] = length;
    return true;
  }

  clear(): void {
    while (this.size > 0) this.of[this.rows[--this.size]] = Infinity;
  }
}

export class WitnessChecker {
  private readonly input: WitnessInput;
  /** The shortest valley to each row, the upward path to each row, and the downward path from each row to one end. */
  private readonly allowed: Lengths;
  private readonly upwardDistances: Lengths;
  private readonly descents: Lengths;
  private readonly heap = new MinHeap();

  constructor(input: WitnessInput) {
    const rows = input.hierarchy.rowOf.length;
    this.input = input;
    this.allowed = new Lengths(rows);
    this.upwardDistances = new Lengths(rows);
    this.descents = new Lengths(rows);
  }

  /** The far end of a valley from this row that nothing bridges, or -1. */
  unbridgedFrom(from: number): number {
    const { hierarchy, margins, offsets, floors, arcs } = this.input;
    const { up, down } = hierarchy;
    const { allowed } = this;
    allowed.clear();
    for (let at = offsets[from]; at < offsets[from + 1]; at++) {
      const lead = down.weights[arcs[at]];
      const margin = margins ? marginOf(down, margins.down, margins.toLost, arcs[at]) : 0;
      for (let onward = up.offsets[floors[at]], end = up.offsets[floors[at] + 1]; onward < end; onward++) {
        if (!(margins && margin + marginOf(up, margins.up, margins.fromLost, onward) > 0))
          allowed.lower(up.rows[onward], lead + up.weights[onward]);
      }
    }
    let limit = 0;
    for (let i = 0; i < allowed.size; i++)
      if (allowed.rows[i] !== from) limit = Math.max(limit, allowed.of[allowed.rows[i]]);
    this.searchUp(from, limit);
    for (let i = 0; i < allowed.size; i++) {
      const to = allowed.rows[i];
      if (this.upwardDistances.of[to] > allowed.of[to] && !this.descendsTo(to, allowed.of[to])) return to;
    }
    return -1;
  }

  private searchUp(from: number, limit: number): void {
    const { offsets, rows, weights } = this.input.hierarchy.up;
    const { upwardDistances, heap } = this;
    upwardDistances.clear();
    upwardDistances.lower(from, 0);
    heap.clear();
    for (heap.push(0, from); heap.size > 0;) {
      const here = heap.leastKey;
      const row = heap.pop();
      if (here > upwardDistances.of[row]) continue;
      for (let arc = offsets[row], end = offsets[row + 1]; arc < end; arc++) {
        const length = here + weights[arc];
        if (length <= limit && upwardDistances.lower(rows[arc], length)) heap.push(length, rows[arc]);
      }
    }
  }

  /** Searches back from `to` until it meets the upward search. What it finds serves the ends below `to` as well. */
  private descendsTo(to: number, limit: number): boolean {
    const { offsets, rows, weights } = this.input.hierarchy.down;
    const { upwardDistances, descents, heap } = this;
    descents.clear();
    heap.clear();
    for (let row = to, here = 0; ; row = heap.pop()) {
      const end = here > descents.of[row] ? 0 : offsets[row + 1];
      for (let arc = offsets[row]; arc < end; arc++) {
        const length = upwardDistances.of[rows[arc]] + weights[arc] + here;
        if (length <= limit) return upwardDistances.lower(to, length);
      }
      for (let arc = offsets[row]; arc < end; arc++) {
        const length = here + weights[arc];
        if (length <= limit && descents.lower(rows[arc], length)) heap.push(length, rows[arc]);
      }
      if (heap.size === 0) return false;
      here = heap.leastKey;
    }
  }
}
