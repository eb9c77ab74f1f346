/**
 * Finds the vertices at which a U-turn must be banned. Banning it everywhere would make the graph four times as large.
 *
 * A shortest path turns round only to get past a banned turn: it leaves a junction of the ban by some edge, turns, and
 * comes back by the same edge. If a lawful walk out and back by that edge costs L, such as one round a block, then
 * turning further away than a round trip of L is never shortest, and need not be banned.
 */

import { startOf, LINK, originalOf } from '../graph/copies.ts';
import { type Graph, edgeTag } from '../graph/graph.ts';
import { MinHeap } from '../graph/heap.ts';
import { type Restrictions, bansOf } from './restrictions.ts';

/** The search for a lawful walk gives up after this many arcs. */
const MOST_SETTLED = 20_000;

/** The arc out of `v` with this tag, or -1. */
export function arcWithTag({ offsets, edges }: Graph, v: number, tag: number): number {
  for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) if (edgeTag(edges, arc) === tag) return arc;
  return -1;
}

/** Dijkstra's algorithm over arcs or vertices. It calls `visit` for each that it settles, until that returns true. */
function search(
  start: number,
  cost: number,
  visit: (item: number, cost: number, offer: (next: number, cost: number) => void) => boolean,
): void {
  const [best, heap] = [new Map<number, number>(), new MinHeap()];
  const offer = (next: number, total: number): void => {
    if (total >= (best.get(next) ?? Infinity)) return;
    best.set(next, total);
    heap.push(total, next);
  };
  for (offer(start, cost); heap.size > 0;) {
    const [total, item] = [heap.leastKey, heap.pop()];
    if (total === best.get(item) && visit(item, total, offer)) return;
  }
}

/** 1 for each such vertex. `banned` is `forward` with its zones and banned turns built in. */
export function bannedUTurns(forward: Graph, banned: Graph, restrictions: Restrictions): Uint8Array {
  const { vertices, offsets, targets, weights, edges } = forward;
  const { turningPlaces, localEdges } = restrictions;
  const marks = new Uint8Array(vertices);
  if (!turningPlaces) return marks;
  const mayTurn = marks.map((_, v) => Number(offsets[v + 1] - offsets[v] < 2));
  for (const v of turningPlaces) mayTurn[v] = 1;
  const everywhere = (): Uint8Array => mayTurn.map((may) => 1 - may);
  if (forward.facts.min <= 0) return everywhere();

  const bans = bansOf(restrictions);
  const [leadsOn, local] = [new Set(bans.flatMap((ban) => ban.slice(0, -1))), new Set(localEdges)];
  // Whether a walk may take the edges of a longer ban depends on what comes before it and after it.
  const inLongBan = new Set(bans.filter(({ length }) => length > 2).flat());
  const junctions = new Set(targets.filter((_, arc) => leadsOn.has(edgeTag(edges, arc))));

  const lawfulRoundTrip = (junction: number, tag: number): number => {
    const first = arcWithTag(banned, startOf(banned, junction), tag);
    let [least, settled] = [Infinity, 0];
    search(first, banned.weights[first], (arc, cost, offer) => {
      const [v, came] = [banned.targets[arc], edgeTag(banned.edges, arc)];
      if (came === (tag ^ 1)) least = cost;
      for (let next = banned.offsets[v]; next < banned.offsets[v + 1]; next++) {
        const goes = edgeTag(banned.edges, next);
        if (goes === LINK || (goes === (came ^ 1) && !mayTurn[originalOf(banned, v)])) continue;
        if (goes === (tag ^ 1) || (!inLongBan.has(goes) && local.has(goes >>> 1) === local.has(tag >>> 1)))
          offer(next, cost + banned.weights[next]);
      }
      return least < Infinity || ++settled > MOST_SETTLED;
    });
    return least;
  };
  const thereAndBack = (arc: number): number => {
    const back = arcWithTag(forward, targets[arc], edgeTag(edges, arc) ^ 1);
    return back < 0 ? Infinity : weights[arc] + weights[back];
  };

  /** The vertices that searches with no limit have met, which need not be gone through again. */
  const flooded = new Uint8Array(vertices);
  for (const junction of junctions) {
    for (let exit = offsets[junction]; exit < offsets[junction + 1]; exit++) {
      if (thereAndBack(exit) === Infinity) continue;
      const limit = lawfulRoundTrip(junction, edgeTag(edges, exit));
      search(targets[exit], thereAndBack(exit), (v, cost, offer) => {
        if (cost > limit || flooded[v]) return cost > limit;
        marks[v] = 1 - mayTurn[v];
        // Going on through a junction of a ban is covered by that junction's own exits.
        if (junctions.has(v)) return false;
        if (limit === Infinity) flooded[v] = 1;
        for (let arc = offsets[v]; arc < offsets[v + 1]; arc++) offer(targets[arc], cost + thereAndBack(arc));
        return false;
      });
    }
    marks[junction] = 1 - mayTurn[junction];
  }
  return marks;
}
