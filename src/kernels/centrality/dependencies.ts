/**
 * One source's share of betweenness (Brandes), from its certified distances. Vertices are taken in an order
 * of the tight arcs, not of distance, so arcs of weight zero are counted rightly unless they form a cycle.
 */
import type { Graph } from '../graph/graph.ts';
import { originalOf, originalCount } from '../graph/copies.ts';

/** A count of paths is `paths` times this to the power `scale`, since on a large grid it passes float64's range. */
const STEP = 2 ** 256;

export class Dependencies {
  private readonly graph: Graph;
  /** The heads of the tight arcs by tail, with parallel arcs as one. */
  private readonly starts: Uint32Array;
  private readonly heads: Uint32Array;
  private readonly lastTail: Int32Array;
  private readonly arcsIn: Uint32Array;
  private readonly order: Uint32Array;
  private readonly paths: Float64Array;
  private readonly scale: Int32Array;
  /** One plus a vertex's dependency, over its count of paths. */
  private readonly share: Float64Array;
  /** Takes the vertices' totals when those of the arcs are wanted. */
  private unread?: Float64Array;

  constructor(graph: Graph) {
    const { vertices } = graph;
    this.graph = graph;
    this.heads = new Uint32Array(graph.targets.length);
    [this.starts, this.arcsIn, this.order] = [1, 0, 0].map((extra) => new Uint32Array(vertices + extra));
    [this.lastTail, this.scale] = [new Int32Array(vertices), new Int32Array(vertices)];
    [this.paths, this.share] = [new Float64Array(vertices), new Float64Array(vertices)];
  }

  /** Adds to `totals` and gives -1; or gives a vertex on a cycle of weight zero, if shortest paths run through one. */
  add(source: number, d: Float64Array, totals: Float64Array): number {
    const { starts, heads, order, paths, scale, share } = this;
    const [shown, origin] = [originalCount(this.graph), originalOf(this.graph, source)];
    const reached = this.findTightArcs(source, d);
    if (this.countPaths(source) < reached) return originalOf(this.graph, this.onZeroCycle());
    for (let i = reached - 1; i > 0; i--) {
      const u = order[i];
      const place = u < shown ? u : originalOf(this.graph, u);
      let sum = 0;
      // Paths end only at original vertices, which a copy reaches by a link of weight zero.
      let ending = u < shown && u !== origin ? 1 / paths[u] : 0;
      for (let at = starts[u]; at < starts[u + 1]; at++) {
        const v = heads[at];
        const part = scale[u] === scale[v] ? share[v] : share[v] * STEP ** (scale[u] - scale[v]);
        if (v === place) ending = part;
        else sum += part;
      }
      if (place !== origin) totals[place] += paths[u] * sum;
      share[u] = ending + sum;
    }
    return -1;
  }

  /** As `add`, with a total for each arc. Parallel arcs that are equally short share theirs equally. */
  addToArcs(source: number, d: Float64Array, totals: Float64Array): number {
    const { vertices, offsets, targets, weights } = this.graph;
    const { paths, scale, share } = this;
    const onCycle = this.add(source, d, (this.unread ??= new Float64Array(vertices)));
    if (onCycle >= 0) return onCycle;
    // Putting the vertices in order has left this all zero.
    const parallel = this.arcsIn;
    for (let u = 0; u < vertices; u++) {
      const [here, first, end] = [d[u], offsets[u], offsets[u + 1]];
      if (here === Infinity) continue;
      for (let arc = first; arc < end; arc++) if (here + weights[arc] === d[targets[arc]]) parallel[targets[arc]]++;
      for (let arc = first; arc < end; arc++) {
        const v = targets[arc];
        if (here + weights[arc] !== d[v] || v === u || v === source) continue;
        const part = scale[u] === scale[v] ? share[v] : share[v] * STEP ** (scale[u] - scale[v]);
        totals[arc] += (paths[u] * part) / parallel[v];
      }
      for (let arc = first; arc < end; arc++) parallel[targets[arc]] = 0;
    }
    return -1;
  }

  private findTightArcs(source: number, d: Float64Array): number {
    const { vertices, offsets, targets, weights } = this.graph;
    const { starts, heads, lastTail, arcsIn } = this;
    let [count, reached] = [0, 0];
    lastTail.fill(-1);
    arcsIn.fill(0);
    for (let u = 0; u < vertices; u++) {
      const here = d[u];
      if (here !== Infinity) {
        reached++;
        for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
          const v = targets[arc];
          if (here + weights[arc] !== d[v] || v === u || v === source || lastTail[v] === u) continue;
          lastTail[v] = u;
          arcsIn[v]++;
          heads[count++] = v;
        }
      }
      starts[u + 1] = count;
    }
    return reached;
  }

  /** Gives how many vertices it could put in order. */
  private countPaths(source: number): number {
    const { starts, heads, arcsIn, order, paths, scale } = this;
    paths.fill(0)[source] = 1;
    scale.fill(0);
    order[0] = source;
    let size = 1;
    for (let i = 0; i < size; i++) {
      const u = order[i];
      if (paths[u] > STEP) {
        paths[u] /= STEP;
        scale[u]++;
      }
      for (let at = starts[u]; at < starts[u + 1]; at++) {
        const v = heads[at];
        if (scale[v] < scale[u]) {
          paths[v] *= STEP ** (scale[v] - scale[u]);
          scale[v] = scale[u];
        }
        paths[v] += scale[u] === scale[v] ? paths[u] : paths[u] * STEP ** (scale[u] - scale[v]);
        if (--arcsIn[v] === 0) order[size++] = v;
      }
    }
    return size;
  }

  /** Each vertex left out of the order has a tight arc from another, so going back far enough ends on a cycle. */
  private onZeroCycle(): number {
    const { starts, heads, arcsIn, lastTail } = this;
    arcsIn.forEach((left, u) => left && heads.subarray(starts[u], starts[u + 1]).forEach((v) => (lastTail[v] = u)));
    return arcsIn.reduce(
      (v) => lastTail[v],
      arcsIn.findIndex((left) => left > 0),
    );
  }
}
