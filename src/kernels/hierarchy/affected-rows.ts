/** Contracts the rows that a change affects, from the bottom up. They are few, so they are kept as objects. */
import type { Graph } from '../graph/graph.ts';
import { MinHeap } from '../graph/heap.ts';
import type { Hierarchy } from '../graph/hierarchy.ts';
import type { Damage } from './damage.ts';
import { MOST_NEIGHBOURS } from './remainder.ts';

/** A search for a witness gives up after this many rows, at the price of a needless shortcut. */
const WITNESS_LIMIT = 400;

interface Arc {
  readonly tail: Row;
  readonly head: Row;
  weight: number;
  /** The row that it passes over, or -1. `NONE` is too large for V8 to store unboxed. */
  middle: number;
  /** Whether the old hierarchy has it with this weight. */
  isOld: boolean;
}

interface Row {
  readonly row: number;
  /** Its place among the affected rows. */
  readonly index: number;
  /** Its arcs to any row that is not yet contracted; in the end, those that go up. */
  readonly up: Arc[];
  /** The arcs that come down to it. */
  readonly down: Arc[];
}

export class AffectedRows {
  arcCount = 0;
  heaviest = 0;
  readonly list: Row[] = [];
  private readonly damage: Damage;
  private readonly byRow = new Map<number, Row>();
  /** For a search: the distance to each row, and one more than the length that a witness to it may have. */
  private readonly distances: Float64Array;
  private readonly wanted: Float64Array;
  private readonly heap = new MinHeap();

  /** Starts from the old arcs that no lost arc can be part of, and from the graph's own. */
  constructor(old: Hierarchy, damage: Damage, graph: Graph, rowOfVertex: Uint32Array) {
    const { affected, toLost, fromLost } = (this.damage = damage);
    const { list, byRow } = this;
    for (let row = 0; row < affected.length; row++)
      if (affected[row]) byRow.set(row, (list[list.length] = { row, index: list.length, up: [], down: [] }));
    [this.distances, this.wanted] = [new Float64Array(list.length).fill(Infinity), new Float64Array(list.length)];
    for (const own of list.filter(({ row }) => row < toLost.length)) {
      for (const upward of [old.up, old.down]) {
        for (let arc = upward.offsets[own.row]; arc < upward.offsets[own.row + 1]; arc++) {
          const above = this.rowAt(upward.rows[arc]);
          const [tail, head, weight] = [
            upward === old.up ? own : above,
            upward === old.up ? above : own,
            upward.weights[arc],
          ];
          if (toLost[tail.row] + fromLost[head.row] > weight)
            this.add({ tail, head, weight, middle: upward.middles[arc] | 0, isOld: true });
        }
      }
    }
    const { offsets, targets, weights } = graph;
    for (let u = 0; u < graph.vertices; u++) {
      for (let arc = offsets[u], end = affected[rowOfVertex[u]] ? offsets[u + 1] : 0; arc < end; arc++) {
        if (targets[arc] !== u && affected[rowOfVertex[targets[arc]]])
          this.offer(this.rowAt(rowOfVertex[u]), this.rowAt(rowOfVertex[targets[arc]]), weights[arc], -1);
      }
    }
  }

  /** False if the old order does not suit the new graph, so that rows fill with shortcuts. */
  contract(checkpoint: () => void): boolean {
    for (const own of this.list.toReversed()) {
      checkpoint();
      if (Math.max(own.up.length, own.down.length) > MOST_NEIGHBOURS) return false;
      for (const arc of own.down) {
        const { up } = arc.tail;
        up[up.lastIndexOf(arc)] = up[up.length - 1];
        up.pop();
      }
      for (const arc of own.down) this.bridge(arc);
    }
    return this.heaviest < 2 ** 52;
  }

  private rowAt(row: number): Row {
    return this.byRow.get(row) as Row;
  }

  private add(arc: Arc): void {
    arc.tail.up.push(arc);
    if (arc.tail.row < arc.head.row) arc.head.down.push(arc);
    this.arcCount++;
    this.heaviest = Math.max(this.heaviest, arc.weight);
  }

  private offer(tail: Row, head: Row, weight: number, middle: number): void {
    const known = tail.up.find((arc) => arc.head === head);
    if (!known) this.add({ tail, head, weight, middle, isOld: false });
    else if (weight < known.weight) Object.assign(known, { weight, middle, isOld: false });
  }

  /** Gives a shortcut or a witness to each way that comes down this arc and goes up again. */
  private bridge({ tail, head: middle, weight: lead, isOld }: Arc): void {
    const { wanted } = this;
    const { toLost, fromLost } = this.damage;
    const margin = isOld ? toLost[tail.row] - lead : -Infinity;
    const doubtful = middle.up.filter(
      (arc) => arc.head !== tail && !(arc.isOld && margin + fromLost[arc.head.row] > arc.weight),
    );
    if (doubtful.length === 0) return;
    for (const { head, weight } of doubtful) wanted[head.index] = lead + weight + 1;
    // An arc that is there already is lowered, witness or not, as it may be the shortcut over this very row.
    for (const arc of tail.up) {
      const length = wanted[arc.head.index] - 1;
      if (length >= 0 && length < arc.weight) Object.assign(arc, { weight: length, middle: middle.row, isOld: false });
      wanted[arc.head.index] = 0;
    }
    const open = this.withoutShortWitness(tail, doubtful);
    if (open.length > 0) this.searchFrom(tail, open);
    for (const { head, weight } of open) {
      if (wanted[head.index] > 0) this.add({ tail, head, weight: lead + weight, middle: middle.row, isOld: false });
      wanted[head.index] = 0;
    }
  }

  /** Most witnesses are one arc to a higher row and one down from it, which needs no search. Gives the arcs still wanted. */
  private withoutShortWitness(from: Row, onward: readonly Arc[]): Arc[] {
    const { distances, wanted } = this;
    const open = onward.filter(({ head }) => wanted[head.index] > 0);
    if (open.length === 0) return open;
    for (const { head, weight } of from.up) distances[head.index] = weight;
    for (const { head } of open) {
      const most = wanted[head.index] - 1;
      if (head.down.some(({ tail, weight }) => distances[tail.index] + weight <= most)) wanted[head.index] = 0;
    }
    for (const { head } of from.up) distances[head.index] = Infinity;
    return open.filter(({ head }) => wanted[head.index] > 0);
  }

  /** Dijkstra's search among the rows that are left, until each wanted head has a witness or can have none. */
  private searchFrom(from: Row, onward: readonly Arc[]): void {
    const { distances, wanted, heap, list } = this;
    const reachFor = (): number => onward.reduce((most, { head }) => Math.max(most, wanted[head.index]), 0);
    const touched = [from.index];
    let reach = reachFor();
    heap.clear();
    heap.push((distances[from.index] = 0), from.index);
    for (let settled = 0; heap.size > 0 && heap.leastKey < reach && settled < WITNESS_LIMIT;) {
      const here = heap.leastKey;
      const u = heap.pop();
      if (here > distances[u]) continue;
      settled++;
      const arcs = list[u].up;
      for (let i = 0; i < arcs.length; i++) {
        const arc = arcs[i];
        const offer = here + arc.weight;
        if (offer >= reach) continue;
        const head = arc.head.index;
        if (offer >= distances[head]) continue;
        if (distances[head] === Infinity) touched.push(head);
        heap.push((distances[head] = offer), head);
        if (offer >= wanted[head]) continue;
        wanted[head] = 0;
        reach = reachFor();
      }
    }
    for (const index of touched) distances[index] = Infinity;
  }
}
