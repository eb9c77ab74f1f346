/** One tree of shortest paths, which depends only on the graph and its distances, and so is the same with every kernel. */

import { LINK } from '../graph/copies.ts';
import { type Graph, NONE, edgeTag } from '../graph/graph.ts';
import type { SearchVertex } from '../graph/numbering.ts';
import { isTied } from '../graph/precision.ts';

/** Of equally short paths it has one with the fewest arcs, and of those the one whose arcs come first in the graph. */
export class PathTree {
  /** The first `size` are the vertices that are reached, each after its parent. */
  readonly order: Uint32Array;
  /** `NONE` for a vertex that is not reached. A root is its own. */
  readonly parent: Uint32Array;
  readonly arcInto: Uint32Array;
  readonly hops: Uint32Array;
  size = 0;
  private readonly graph: Graph;

  private readonly share: number;
  /** With a `share`, the length of each vertex's path. */
  private readonly lengths: Float64Array | null;

  /** A path that is longer than the shortest by no more than `share` of it counts as equally short. */
  constructor(graph: Graph, share = 0) {
    [this.graph, this.share] = [graph, share];
    this.lengths = share > 0 ? new Float64Array(graph.vertices) : null;
    [this.order, this.parent, this.arcInto, this.hops] = [0, 0, 0, 0].map(() => new Uint32Array(graph.vertices));
  }

  /** With `regions`, it has a tree in each, and no path crosses from one to another. */
  grow(roots: readonly SearchVertex[], d: Float64Array, regions?: Uint32Array): void {
    const { offsets, targets, weights } = this.graph;
    const { order, parent, arcInto, hops, lengths, share } = this;
    lengths?.set(d);
    parent.fill(NONE);
    let size = 0;
    for (const root of roots) [hops[root], parent[root], order[size++]] = [0, root, root];
    for (let i = 0; i < size; i++) {
      const u = order[i];
      for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
        const v = targets[arc];
        if (parent[v] !== NONE || regions?.[u] !== regions?.[v]) continue;
        if (d[u] + weights[arc] !== d[v] && !(lengths && isTied(lengths[u], weights[arc], d[v], share))) continue;
        if (lengths) lengths[v] = lengths[u] + weights[arc];
        parent[v] = u;
        arcInto[v] = arc;
        hops[v] = hops[u] + 1;
        order[size++] = v;
      }
    }
    this.size = size;
  }

  /** Sets each reached vertex's total to that of its parent plus the value of its arc, by edge tag. Roots keep theirs. */
  total(byTag: Float64Array, totals: Float64Array): void {
    const { order, parent, arcInto, graph } = this;
    for (let i = 0; i < this.size; i++) {
      const v = order[i];
      if (parent[v] === v) continue;
      const tag = edgeTag(graph.edges, arcInto[v]);
      totals[v] = totals[parent[v]] + (tag === LINK ? 0 : byTag[tag]);
    }
  }

  arcsTo(v: SearchVertex): number[] {
    const arcs: number[] = [];
    for (let at = v; this.parent[at] !== at; at = this.parent[at]) arcs.push(this.arcInto[at]);
    return arcs.reverse();
  }
}
