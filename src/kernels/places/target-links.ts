/** The virtual edges into a list of targets, laid out so that a source's distances to all of them take one pass. */
import type { Place, Places, SearchVertex, SearchVertices } from '../graph/numbering.ts';
import { arrivingAt, isPoint, leavingOf, locationOf, wayKey, waysOf, type QueryGraph } from './query-graph.ts';

export class TargetLinks {
  /** The vertices that the edges come from, each once. Searches need only reach these. */
  readonly vertices: SearchVertices;
  /** The edges into target `i` are `offsets[i]` up to `offsets[i + 1]`. Each has its vertex's position in `vertices`. */
  readonly offsets: Uint32Array;
  readonly slots: Uint32Array;
  readonly weights: Float64Array;
  readonly slotOf = new Map<SearchVertex, number>();
  private readonly query: QueryGraph;
  private readonly onWay = new Map<number, { column: number; position: number; before: number }[]>();
  /** The columns of the points at each address. */
  private readonly atLocation = new Map<number, number[]>();

  constructor(query: QueryGraph, targets: Places) {
    const { slotOf } = this;
    const [slots, weights]: number[][] = [[], []];
    const append = <T>(lists: Map<number, T[]>, key: number, item: T): unknown =>
      lists.get(key)?.push(item) ?? lists.set(key, [item]);
    this.query = query;
    this.offsets = new Uint32Array(targets.length + 1);
    targets.forEach((target, column) => {
      for (const { vertex, weight } of arrivingAt(query, target)) {
        if (!slotOf.has(vertex)) slotOf.set(vertex, slotOf.size);
        slots.push(slotOf.get(vertex) ?? 0);
        weights.push(weight);
      }
      this.offsets[column + 1] = slots.length;
      if (isPoint(query, target)) append(this.atLocation, locationOf(query, target), column);
      for (const way of waysOf(query, target))
        append(this.onWay, wayKey(way), { column, position: way.position, before: way.before + way.gap });
    });
    // A kernel needs at least one target.
    this.vertices = Uint32Array.from(slotOf.size > 0 ? slotOf.keys() : [0]);
    [this.slots, this.weights] = [Uint32Array.from(slots), Float64Array.from(weights)];
  }

  /** Visits the targets that the source reaches without meeting a vertex. */
  alongEdge(source: Place, visit: (column: number, distance: number) => void): void {
    if (!isPoint(this.query, source)) return;
    for (const column of this.atLocation.get(locationOf(this.query, source)) ?? []) visit(column, 0);
    for (const start of waysOf(this.query, source)) {
      for (const { column, position, before } of this.onWay.get(wayKey(start)) ?? [])
        if (start.position <= position) visit(column, before - (start.before - start.gap));
    }
  }

  /** `searches` has the distances to `vertices` from the end of each of the source's leaving edges. */
  distances(source: Place, searches: readonly Float64Array[], cutoff: number): Float64Array {
    const { offsets, slots, weights, query } = this;
    const { factor } = query;
    const cells = new Float64Array(offsets.length - 1).fill(Infinity);
    leavingOf(query, source).forEach(({ weight: lead }, search) => {
      const found = searches[search];
      for (let column = 0, at = 0; column < cells.length; column++) {
        for (const end = offsets[column + 1]; at < end; at++) {
          const distance = lead + factor * found[slots[at]] + weights[at];
          if (distance < cells[column] && distance <= cutoff) cells[column] = distance;
        }
      }
    });
    this.alongEdge(source, (column, distance) => {
      if (distance < cells[column] && distance <= cutoff) cells[column] = distance;
    });
    return cells;
  }
}
