/** One shortest path from a hierarchy: it searches upward from both ends, and unpacks the shortcuts between them. */
import { NONE, type Graph } from '../graph/graph.ts';
import { MinHeap } from '../graph/heap.ts';
import { arcBetween, inverseOf, type UpwardGraph, type Hierarchy } from '../graph/hierarchy.ts';
import type { SearchVertex } from '../graph/numbering.ts';
import { pathThrough, type Path } from '../paths/recover.ts';

class UpwardSearch {
  readonly distances: Float64Array;
  /** The row that each was reached from. */
  readonly below: Uint32Array;
  reached: number[] = [];
  private readonly upward: UpwardGraph;
  private readonly heap = new MinHeap();

  constructor(upward: UpwardGraph) {
    this.upward = upward;
    this.distances = new Float64Array(upward.offsets.length).fill(Infinity);
    this.below = new Uint32Array(upward.offsets.length);
  }

  /** Rows are left from the bottom up, so each is left once. */
  from(start: number): void {
    const { offsets, rows, weights } = this.upward;
    const { distances, below, heap } = this;
    for (const row of this.reached) distances[row] = Infinity;
    this.reached = [];
    heap.push(-start, start);
    [distances[start], below[start]] = [0, NONE];
    while (heap.size > 0) {
      const row = heap.pop();
      this.reached.push(row);
      for (let arc = offsets[row]; arc < offsets[row + 1]; arc++) {
        const head = rows[arc];
        if (distances[head] === Infinity) heap.push(-head, head);
        if (distances[row] + weights[arc] >= distances[head]) continue;
        distances[head] = distances[row] + weights[arc];
        below[head] = row;
      }
    }
  }

  /** The rows from `row` back down to the start. */
  downFrom(row: number): number[] {
    const way = [];
    for (; row !== NONE; row = this.below[row]) way.push(row);
    return way;
  }
}

export class Router {
  private readonly graph: Graph;
  private readonly hierarchy: Hierarchy;
  private readonly vertexOf: Uint32Array;
  private readonly searches: readonly [UpwardSearch, UpwardSearch];

  constructor(graph: Graph, hierarchy: Hierarchy) {
    this.graph = graph;
    this.hierarchy = hierarchy;
    this.vertexOf = inverseOf(hierarchy.rowOf);
    this.searches = [new UpwardSearch(hierarchy.up), new UpwardSearch(hierarchy.down)];
  }

  /** Null if there is none. */
  path(source: SearchVertex, target: SearchVertex): Path | null {
    const { rowOf, up, down } = this.hierarchy;
    const [forward, backward] = this.searches;
    forward.from(rowOf[source]);
    backward.from(rowOf[target]);
    const through = (row: number): number => forward.distances[row] + backward.distances[row];
    const peak = forward.reached.reduce((best, row) => (through(row) < through(best) ? row : best), forward.reached[0]);
    if (!(through(peak) < Infinity)) return null;

    const ahead = [...backward.downFrom(peak).reverse(), ...forward.downFrom(peak).slice(1)];
    const way = ahead.splice(-1);
    const places = new Map([[way[0], 0]]);
    while (ahead.length > 0) {
      const [tail, head] = [way[way.length - 1], ahead[ahead.length - 1]];
      const middle = head < tail ? up.middles[arcBetween(up, tail, head)] : down.middles[arcBetween(down, head, tail)];
      if (middle !== NONE) {
        ahead.push(middle);
        continue;
      }
      ahead.pop();
      // Two shortcuts may share a cycle of weight zero, which is cut out.
      for (const row of way.splice(places.get(head) ?? way.length)) places.delete(row);
      places.set(head, way.push(head) - 1);
    }
    return pathThrough(
      this.graph,
      way.map((row) => this.vertexOf[row]),
    );
  }
}
