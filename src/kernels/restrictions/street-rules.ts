/**
 * Builds two rules of streets into a graph: no U-turn but at a dead end or a turning place, and no short cut along
 * local edges. It goes on from expand.ts, and like it gives each vertex that a rule touches a copy for each state in
 * which a path can arrive there. A state is the arc that would turn back, if that is banned, and the stage of the path.
 *
 * Saved distances and hierarchies use these numbers, so their order is part of the file format.
 */

import { originalCount, startOf, LINK, originalOf } from '../graph/copies.ts';
import { type Graph, edgeIndex, edgeTag } from '../graph/graph.ts';
import { sharedU32, sharedLike } from '../graph/shared-arrays.ts';
import { arcWithTag } from './u-turns.ts';

/** A path takes local edges, then public ones, and then local ones again. */
const [LEAVING, THROUGH, ARRIVING] = [0, 1, 2];
const STAGES = 3;

/** `noUTurn` has 1 for each vertex at which a path may not turn back along its edge. */
export function withStreetRules(
  graph: Graph,
  noUTurn: Uint8Array,
  localEdges: Uint32Array = new Uint32Array(),
): Omit<Graph, 'facts'> {
  const { offsets, targets, weights, edges } = graph;
  const count = originalCount(graph);
  const isLocal = new Uint8Array(localEdges.reduce((most, edge) => Math.max(most, edge + 1), 0));
  for (const edge of localEdges) isLocal[edge] = 1;

  const takesLocal = (arc: number): boolean => isLocal[edgeIndex(edges, arc)] === 1;
  const hasLocalExit = new Uint8Array(graph.vertices);
  const isSplit = new Uint8Array(count).map((_, v) => Number(startOf(graph, v) !== v));
  const backArcs = new Int32Array(targets.length).fill(-1);
  for (let u = 0; u < graph.vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const [v, tag] = [targets[arc], edgeTag(edges, arc)];
      if (tag === LINK) continue;
      if (takesLocal(arc)) hasLocalExit[u] = isSplit[originalOf(graph, u)] = isSplit[originalOf(graph, v)] = 1;
      if (noUTurn[originalOf(graph, v)]) backArcs[arc] = arcWithTag(graph, v, tag ^ 1);
      if (backArcs[arc] >= 0) isSplit[originalOf(graph, v)] = 1;
    }
  }

  /** For each copy, in turn: the vertex of `graph` whose arcs it has, the one that it lacks or -1, and its stage. */
  const states: number[] = [];
  const [byVertex, byBackArc] = [graph.vertices, targets.length].map((size) => new Uint32Array(STAGES * size));
  const copyFor = (v: number, back: number, reached: number): number => {
    const original = originalOf(graph, v);
    const isDeadEnd = offsets[v] === offsets[v + 1] || (reached === ARRIVING && !hasLocalExit[v]);
    if (!isSplit[original] || isDeadEnd) return original;
    const stage = hasLocalExit[v] ? reached : THROUGH;
    const [known, at] = back < 0 ? [byVertex, STAGES * v + stage] : [byBackArc, STAGES * back + stage];
    return (known[at] ||= count + states.push(v, back, stage) / 3 - 1);
  };
  const starts = sharedU32(count);
  for (let v = 0; v < count; v++) starts[v] = copyFor(startOf(graph, v), -1, LEAVING);

  const [firsts, heads, sources]: number[][] = [[0], [], []];
  const addArcs = (u: number, banned: number, stage: number): void => {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const local = takesLocal(arc);
      if (arc === banned || edgeTag(edges, arc) === LINK || (stage === ARRIVING && !local)) continue;
      heads[sources.push(arc) - 1] = copyFor(
        targets[arc],
        backArcs[arc],
        !local ? THROUGH : stage === LEAVING ? LEAVING : ARRIVING,
      );
    }
  };
  for (let v = 0; v < count; v++) {
    if (!isSplit[v]) addArcs(v, -1, THROUGH);
    firsts.push(heads.length);
  }
  for (let at = 0; at < states.length; at += 3) {
    heads[sources.push(-1) - 1] = originalOf(graph, states[at]);
    addArcs(states[at], states[at + 1], states[at + 2]);
    firsts.push(heads.length);
  }

  const made = {
    offsets: sharedU32(firsts.length),
    targets: sharedU32(heads.length),
    edges: sharedU32(heads.length),
    weights: sharedLike(weights, heads.length),
  };
  made.offsets.set(firsts);
  made.targets.set(heads);
  sources.forEach((arc, i) => {
    made.edges[i] = arc < 0 ? LINK : edgeTag(edges, arc);
    made.weights[i] = arc < 0 ? 0 : weights[arc];
  });
  const originals = sharedU32(states.length / 3);
  for (let copy = 0; copy < originals.length; copy++) originals[copy] = originalOf(graph, states[3 * copy]);
  return { ...made, vertices: firsts.length - 1, copies: { starts, originals } };
}
