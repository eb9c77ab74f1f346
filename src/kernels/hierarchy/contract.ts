/**
 * Builds a contraction hierarchy on every core. Each round removes vertices that are less important than all their
 * neighbours, and shortcuts replace the shortest paths through them. Invariant: distances among the remaining
 * vertices never change. The result is the same on any number of threads.
 */
import type { Host } from '../contract/kernel.ts';
import type { Graph } from '../graph/graph.ts';
import type { Hierarchy } from '../graph/hierarchy.ts';
import { sharedI32, sharedU32, sharedU8 } from '../graph/shared-arrays.ts';
import { upTo } from '../graph/up-to.ts';
import { Declined } from '../support/errors.ts';
import { MOST_NEIGHBOURS, noHierarchy, Remainder, type Links } from './remainder.ts';
import { inRows } from './rows.ts';
import { shortcutFinder, shortcutFinders } from './shortcuts.ts';

/** Below this many vertices, starting threads costs more than they save. */
const LEAST_THREADED_VERTICES = 20_000;
/** A round is cut to this many candidates, so that it can be cancelled and its shortcuts fit in memory. */
const MOST_CANDIDATES = 1 << 17;

const SPARE_LINKS = 20_000;
/** A solve takes as long as following about this many links for each arc, in searches for witnesses. */
const LINKS_AN_ARC = 0.25;

class Importance {
  /** One more than the highest level of a removed neighbour. */
  readonly levels: Uint32Array;
  /** The lowest goes first. Shortcuts are counted only when a vertex comes up, so a key may be out of date. */
  private readonly keys: Float64Array;

  constructor({ degrees }: Links) {
    this.levels = new Uint32Array(degrees.length);
    this.keys = new Float64Array(degrees.length);
    degrees.forEach((degree, v) => this.rate(v, degree * (degree - 1) * 0.5, 2 * degree));
  }

  /** Ties are broken by a hash, or a chain would be removed from one end and become as deep as it is long. */
  rate(v: number, shortcuts: number, arcs: number): void {
    this.keys[v] = this.levels[v] + (16 * shortcuts) / (1 + arcs) + (Math.imul(v, 0x9e3779b1) >>> 0) * 2 ** -38;
  }

  raiseNeighbours(v: number, { starts, degrees, others }: Links): void {
    const { levels, keys } = this;
    for (let at = starts[v]; at < starts[v] + degrees[v]; at++) {
      const rise = Math.max(0, levels[v] + 1 - levels[others[at]]);
      levels[others[at]] += rise;
      keys[others[at]] += rise;
    }
  }

  isLeast(v: number, { starts, degrees, others }: Links): boolean {
    const { keys } = this;
    for (let at = starts[v], end = at + degrees[v]; at < end; at++) {
      const other = others[at];
      if (keys[other] < keys[v] || (keys[other] === keys[v] && other < v)) return false;
    }
    return true;
  }
}

/** Weights must be exact, and not negative. */
export async function contract(graph: Graph, host: Host): Promise<Hierarchy> {
  const { vertices } = graph;
  const remainder = new Remainder(graph);
  const importance = new Importance(remainder.links);
  const [symmetric, leaving] = [remainder.isSymmetric(), sharedU8(vertices)];
  const contraction = { vertices, symmetric, leaving };
  const threads = vertices < LEAST_THREADED_VERTICES ? 1 : host.threads;
  const helpers = shortcutFinders(contraction);
  const here = shortcutFinder(contraction);
  const most = Math.min(vertices, MOST_CANDIDATES);
  const [chosen, places, next] = [sharedU32(most), sharedU32(3 * most), sharedI32(1)];
  const remaining = upTo(vertices);
  // What remains of a road network shrinks in every round, and of a random graph grows.
  const mostLinks = 1.25 * remainder.links.degrees.reduce((sum, degree) => sum + degree, 0) + SPARE_LINKS;
  const removed = new Uint8Array(vertices);
  try {
    for (let left = vertices; left > 0;) {
      host.checkpoint();
      host.progress?.('Building the hierarchy', 1 - Math.log1p(left) / Math.log1p(vertices));
      const { links } = remainder;
      let [count, kept, linked] = [0, 0, 0];
      for (let i = 0; i < left; i++) {
        const v = remaining[i];
        if (removed[v]) continue;
        remaining[kept++] = v;
        linked += links.degrees[v];
        if (count === most || !importance.isLeast(v, links)) continue;
        if (links.degrees[v] > MOST_NEIGHBOURS) throw noHierarchy();
        leaving[(chosen[count++] = v)] = 1;
      }
      left = kept;
      if (linked > mostLinks) throw noHierarchy();

      next[0] = 0;
      const round = { links, candidates: chosen.subarray(0, count), next, places };
      const theirs = Array.from({ length: Math.min(threads, count) - 1 }, (_, i) =>
        helpers.run(i, { ...round, thread: i + 1 }),
      );
      const found = [here({ ...round, thread: 0 }), ...(await Promise.all(theirs))];
      // Each vertex tends to cost more than those before it, so what is left will cost at least this.
      const toFollow = (found.reduce((sum, { followed }) => sum + followed, 0) / count) * left;
      if (toFollow > SPARE_LINKS + LINKS_AN_ARC * graph.targets.length * (host.rivalSolves ?? Infinity))
        throw new Declined('building a hierarchy for this graph would take longer than solving without one');

      for (let i = 0; i < count; i++) {
        const v = chosen[i];
        const [shortcuts, first, end] = [found[places[3 * i]].shortcuts, places[3 * i + 1], places[3 * i + 2]];
        leaving[v] = 0;
        importance.rate(v, ((end - first) / 3) * (symmetric ? 2 : 1), 2 * links.degrees[v]);
        if (!importance.isLeast(v, remainder.links)) continue;
        removed[v] = 1;
        importance.raiseNeighbours(v, remainder.links);
        remainder.remove(v);
        for (let at = first; at < end; at += 3)
          remainder.join(shortcuts[at], shortcuts[at + 1], shortcuts[at + 2], symmetric ? shortcuts[at + 2] : Infinity);
      }
    }
  } finally {
    await helpers.dispose();
  }
  return inRows(graph, remainder.links, importance.levels);
}
