/**
 * Builds restrictions into a graph, so that its paths are exactly the allowed ones, each once.
 *
 * A vertex that a restriction touches gets copies. The original becomes a dead end, where its distance is read. Its arcs
 * leave from the copies: one where paths start, and one for each beginning of a ban that a path can have just followed.
 * Each copy has an arc of weight 0 to the original. Arcs into a zone lead straight to the original, and so go no further.
 *
 * Saved distances and hierarchies use these numbers, so their order is part of the file format.
 */
import { Declined } from '../support/errors.ts';
import { advance, banMatcher, type Match } from './ban-matcher.ts';
import { reversed } from '../graph/derive.ts';
import { edgeTag, type Graph, type WeightFacts } from '../graph/graph.ts';
import { LINK } from '../graph/copies.ts';
import { bansOf, type Restrictions } from './restrictions.ts';
import { resized, sharedLike, sharedU32 } from '../graph/shared-arrays.ts';
import { upTo } from '../graph/up-to.ts';
import { fitsExactly, fitsGrid, measure } from '../graph/weigh.ts';
import { withStreetRules } from './street-rules.ts';
import { bannedUTurns } from './u-turns.ts';

/** The vertex at which each unfinished ban can be matched. */
function matchesIn({ offsets, targets, edges }: Graph, empty: Match, isZone: Uint8Array): Map<Match, number> {
  const places = new Map<Match, number>();
  const follow = (match: Match, first: number, end: number): void => {
    for (let arc = first; arc < end; arc++) {
      const next = advance(match, edgeTag(edges, arc));
      if (next !== empty && !next.banned && !isZone[targets[arc]]) places.set(next, targets[arc]);
    }
  };
  follow(empty, 0, targets.length);
  for (const [match, v] of places) follow(match, offsets[v], offsets[v + 1]);
  return places;
}

function factsOf(arcs: Omit<Graph, 'facts'>, { exact, scale, moved }: WeightFacts): WeightFacts {
  const facts = { ...measure(arcs, arcs.weights, scale), exact };
  // Detours may outgrow a grid, and its units are then added as any float64 is.
  if (moved) return { ...facts, moved, exact: fitsGrid({ ...arcs, facts }) };
  if (exact ? fitsExactly(facts) : Number.isFinite(2 * facts.bound)) return facts;
  throw new Declined("With the graph's restrictions, the sums of these weights are too large to be exact.", {
    remedy: 'round',
  });
}

function expand(graph: Graph, zones: Uint32Array, bans: readonly (readonly number[])[]): Graph {
  const shown = graph.vertices;
  const isZone = new Uint8Array(shown);
  for (const v of zones) isZone[v] = 1;
  const empty = banMatcher(bans);
  const matched = matchesIn(graph, empty, isZone);
  const split = Uint32Array.from(new Set([...zones, ...matched.values()])).sort();
  const matches = [...matched.keys()];
  const firstMatch = shown + split.length;
  const vertexOfMatch = new Map(matches.map((match, i) => [match, firstMatch + i]));

  const vertices = firstMatch + matches.length;
  const [starts, places] = [resized(upTo(shown), shown), resized(split, vertices - shown)];
  split.forEach((v, i) => (starts[v] = shown + i));
  places.set([...matched.values()], split.length);

  const room = places.reduce((sum, v) => sum + 1 + graph.offsets[v + 1] - graph.offsets[v], graph.targets.length);
  const offsets = sharedU32(vertices + 1);
  const [targets, edges, weights] = [sharedU32(room), sharedU32(room), sharedLike(graph.weights, room)];
  let count = 0;
  const add = (head: number, tag: number, weight: number): void => {
    targets[count] = head;
    edges[count] = tag;
    weights[count++] = weight;
  };
  const addArcsOf = (place: number, match: Match): void => {
    for (let arc = graph.offsets[place]; arc < graph.offsets[place + 1]; arc++) {
      const [v, tag] = [graph.targets[arc], edgeTag(graph.edges, arc)];
      const next = advance(match, tag);
      if (!next.banned) add(isZone[v] ? v : (vertexOfMatch.get(next) ?? starts[v]), tag, graph.weights[arc]);
    }
  };
  for (let u = 0; u < vertices; u++) {
    if (u >= shown) {
      add(places[u - shown], LINK, 0);
      addArcsOf(places[u - shown], u < firstMatch ? empty : matches[u - firstMatch]);
    } else if (starts[u] === u) addArcsOf(u, empty);
    offsets[u + 1] = count;
  }

  const arcs = {
    vertices,
    offsets,
    targets: resized(targets, count),
    edges: resized(edges, count),
    weights: resized(weights, count),
  };
  return { ...arcs, facts: factsOf(arcs, graph.facts), copies: { starts, originals: places } };
}

const expansions = new WeakMap<Graph, Graph>();

/** The graph to search for the paths of `forward`, a weighing of `network`. It lives as long as `forward`. */
export function searchedGraph(
  { restrictions }: { readonly restrictions?: Restrictions },
  forward: Graph,
  reverse = false,
): Graph {
  const plain = reverse ? reversed(forward) : forward;
  if (!restrictions) return plain;
  let graph = expansions.get(plain);
  if (!graph) {
    const bans = bansOf(restrictions).map((ban) => (reverse ? ban.reverse() : ban));
    graph = expand(plain, restrictions.zones, bans);
    if (restrictions.localEdges ?? restrictions.turningPlaces) {
      const banned = reverse ? expand(forward, restrictions.zones, bansOf(restrictions)) : graph;
      const arcs = withStreetRules(graph, bannedUTurns(forward, banned, restrictions), restrictions.localEdges);
      graph = { ...arcs, facts: factsOf(arcs, plain.facts) };
    }
    expansions.set(plain, graph);
  }
  return graph;
}
