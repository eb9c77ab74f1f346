/**
 * Each source's share of betweenness (Brandes), from its certified distances. The tight arcs of all the sources of a
 * table are found together, and wasm/assembly/brandes.ts then counts one source's paths at a time, along arcs.
 */
import type { DistanceTable } from '../contract/tables.ts';
import { LINK, originalCount, originalOf } from '../graph/copies.ts';
import { NONE, type Graph } from '../graph/graph.ts';
import { isTied, tieShare } from '../graph/precision.ts';
import { bytesOf } from '../graph/shared-arrays.ts';
import type { TableTotals } from '../places/table-reducer.ts';
import { arena, instantiate, type Arena } from '../wasm/load.ts';
import { simpleArcsOf, type SimpleArcs } from './simple-arcs.ts';

interface BrandesCode {
  bind(...addressesAndCounts: number[]): void;
  findTightArcs(lanes: number, ...addressesAndCount: number[]): void;
  /** Gives -1; or a vertex on a cycle of weight zero, if shortest paths run through one. */
  addSource(lane: number, origin: number): number;
}

/** A vertex on a cycle of these arcs, or -1. */
function vertexOnCycle(arcs: readonly (readonly [tail: number, head: number])[]): number {
  const [leaving, entering] = [0, 1].map((end) => Map.groupBy(arcs, (arc) => arc[end]));
  const left = new Set(arcs);
  const isLeft = (arc: (typeof arcs)[number]): boolean => left.has(arc);
  // Takes away the arcs into each vertex that has none out, as long as there is one.
  const ends = [...entering.keys()];
  for (const v of ends) {
    if (leaving.get(v)?.some(isLeft)) continue;
    for (const arc of entering.get(v) ?? []) if (left.delete(arc)) ends.push(arc[0]);
  }
  let v = left.values().next().value?.[0] ?? -1;
  for (let steps = left.size; steps > 0; steps--) v = leaving.get(v)?.find(isLeft)?.[1] ?? v;
  return v;
}

export class Dependencies implements TableTotals {
  private readonly graph: Graph;
  private readonly kind: 'vertices' | 'arcs';
  private readonly simple: SimpleArcs;
  private readonly arena: Arena<'ends' | 'tight' | 'weights' | 'rowOf' | 'table'>;
  private readonly code: BrandesCode;
  /** For each simple arc, a bit for each lane in which it is tight; and the paths that take it. */
  private readonly tight: Uint32Array;
  private readonly paths: Float64Array;
  /** The graph's copies, by their original. */
  private readonly copiesOf = new Map<number, number[]>();
  /** Only in a graph with copies: the tail, the head and the number of each simple arc of weight zero between two originals. */
  private readonly zeroArcs: [tail: number, head: number, arc: number][] = [];
  private onCycle = -1;

  constructor(graph: Graph, kind: 'vertices' | 'arcs') {
    const { vertices } = graph;
    const { offsets, tails, weights } = (this.simple = simpleArcsOf(graph));
    const arcs = tails.length;
    const { memory, at } = (this.arena = arena({
      ends: 8 * arcs,
      tight: 4 * arcs,
      paths: 8 * arcs,
      picked: 4 * (arcs + 1),
      shares: 8 * (arcs + 1),
      vertices: 16 * vertices,
      firstPicked: 4 * vertices,
      order: 4 * (vertices + 1),
      weights: 8 * arcs,
      rowOf: 4 * vertices,
      table: 64 * vertices,
    }));
    new Float64Array(memory.buffer, at.weights, arcs).set(weights);
    const ends = new Uint32Array(memory.buffer, at.ends, 2 * arcs);
    for (let v = 0; v < vertices; v++) {
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        ends[2 * arc] = tails[arc];
        ends[2 * arc + 1] = v;
        if (graph.copies && weights[arc] === 0 && originalOf(graph, tails[arc]) !== originalOf(graph, v))
          this.zeroArcs.push([tails[arc], v, arc]);
      }
    }
    for (let copy = originalCount(graph); copy < vertices; copy++) {
      const original = originalOf(graph, copy);
      if (!this.copiesOf.get(original)?.push(copy)) this.copiesOf.set(original, [copy]);
    }
    [this.graph, this.kind] = [graph, kind];
    this.tight = new Uint32Array(memory.buffer, at.tight, arcs);
    this.paths = new Float64Array(memory.buffer, at.paths, arcs);
    this.code = instantiate<BrandesCode>('brandes', memory);
    this.code.bind(
      at.ends,
      at.tight,
      at.paths,
      at.picked,
      at.shares,
      at.vertices,
      at.firstPicked,
      at.order,
      arcs,
      vertices,
      originalCount(graph),
    );
  }

  add(table: DistanceTable, checkpoint: () => void): boolean {
    const { paths } = this;
    this.findTightArcs(table);
    for (const [lane, source] of table.sources.entries()) {
      checkpoint();
      const origin = originalOf(this.graph, source);
      // A path does not pass through its own source.
      const spared = this.kind === 'vertices' ? this.arcsOutOf(origin) : [];
      const before = spared.map((arc) => paths[arc]);
      this.onCycle = this.onCycleOfCopies(table, lane, origin);
      if (this.onCycle < 0) this.onCycle = this.code.addSource(lane, origin);
      if (this.onCycle >= 0) return false;
      spared.forEach((arc, i) => (paths[arc] = before[i]));
    }
    return true;
  }

  /** Parallel arcs that are equally short share their paths equally. A vertex has those of the arcs out of its copies. */
  finish(): Float64Array | { vertex: number } {
    const { graph, paths, kind } = this;
    const { offsets, edges } = graph;
    const { simpleOf, multiples } = this.simple;
    if (this.onCycle >= 0) return { vertex: originalOf(graph, this.onCycle) };
    const totals = new Float64Array(kind === 'arcs' ? simpleOf.length : originalCount(graph));
    for (let u = 0; u < graph.vertices; u++) {
      const place = originalOf(graph, u);
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const own = simpleOf[arc];
        if (own !== NONE && edges?.[arc] !== LINK) totals[kind === 'arcs' ? arc : place] += paths[own] / multiples[own];
      }
    }
    paths.fill(0);
    return totals;
  }

  private arcsOutOf(origin: number): number[] {
    const { offsets } = this.graph;
    return [origin, ...(this.copiesOf.get(origin) ?? [])]
      .flatMap((u) => [...this.simple.simpleOf.subarray(offsets[u], offsets[u + 1])])
      .filter((arc) => arc !== NONE);
  }

  /** A walk round a cycle of weight zero may pass a new copy of each vertex, and so be no cycle here. Gives a vertex on one, or -1. */
  private onCycleOfCopies({ cells, lanes, rowOf }: DistanceTable, lane: number, origin: number): number {
    const { graph, tight } = this;
    const taken = this.zeroArcs.filter(
      ([, head, arc]) => (tight[arc] >>> lane) & 1 && originalOf(graph, head) !== origin,
    );
    for (const level of Map.groupBy(taken, ([tail]) => cells[rowOf[tail] * lanes + lane]).values()) {
      const found = vertexOnCycle(level.map(([tail, head]) => [originalOf(graph, tail), originalOf(graph, head)]));
      if (found >= 0) return found;
    }
    return -1;
  }

  /** Where weights are not exact, arcs that are tight as written may be a little slack. */
  private addTiedArcs({ sources, cells, lanes, rowOf, unreached }: DistanceTable, share: number): void {
    const [{ offsets, tails, weights }, { tight }] = [this.simple, this];
    for (let v = 0; v < rowOf.length; v++) {
      const head = rowOf[v] * lanes;
      for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) {
        const tail = rowOf[tails[arc]] * lanes;
        for (let lane = 0; lane < sources.length; lane++) {
          const shortest = cells[head + lane];
          if (
            shortest !== unreached &&
            isTied(cells[tail + lane], weights[arc], shortest, share) &&
            cells[tail + lane] !== unreached
          )
            tight[arc] |= 1 << lane;
        }
      }
    }
  }

  private findTightArcs(table: DistanceTable): void {
    const { sources, cells, lanes, rowOf } = table;
    const share = tieShare(this.graph);
    const { tight, code } = this;
    const { memory, at } = this.arena;
    const { offsets } = this.simple;
    bytesOf(cells).copy(Buffer.from(memory.buffer), at.table);
    bytesOf(rowOf).copy(Buffer.from(memory.buffer), at.rowOf);
    code.findTightArcs(lanes, at.table, at.rowOf, at.ends, at.weights, at.tight, tight.length);
    if (share > 0) this.addTiedArcs(table, share);
    sources.forEach((source, lane) => {
      for (let arc = offsets[source]; arc < offsets[source + 1]; arc++) tight[arc] &= ~(1 << lane);
    });
  }
}
