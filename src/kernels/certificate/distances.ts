/**
 * The certificate for distances from one source, in O(V + E). It shares no logic with the kernels.
 *
 *   1. The source is at 0.
 *   2. For each arc (u, v, w) with u finite, v is finite and d[v] <= d[u] + w.
 *   3. Every finite vertex is reached from the source along tight arcs, those with d[v] = d[u] + w.
 *
 * With a cutoff, 2 spares the arcs that lead past it, and no vertex may lie past it.
 * Sums are float64. In exact arithmetic every distance must be a safe integer, and a sum that rounds is not one, so
 * it compares with each distance as the true sum would.
 *
 * `npm run prove` translates this file, with the contracts in its `//@` comments: see proofs/translate.
 */
import type { Graph } from '../graph/graph.ts';

/** To the proof, a plain `number` is an integer. */
type Float = number;

export type Fault =
  | { readonly kind: 'source' | 'ungrounded' | 'invalid'; readonly vertex: number }
  | { readonly kind: 'shortcut'; readonly vertex: number; readonly tail: number; readonly arc: number };

/** Marks in `seen` the vertices that the source reaches along tight arcs, and no others. */
//@ requires { exact_graph graph /\ vertex graph source /\ length d = length seen = graph.n /\ is_zero d[source] }
//@ ensures { all_safe d -> forall v. vertex graph v -> seen[v] <> 0 -> grounded graph source d v }
function markAlongTightArcs(graph: Graph, source: number, d: Float64Array, seen: Uint8Array): void {
  const { vertices, offsets, targets, weights } = graph;
  const queue = new Uint32Array(vertices);
  seen.fill(0);
  //@ total_bounds seen
  seen[source] = 1;
  queue[0] = source;
  //@ invariant { 0 <= head <= size <= vertices /\ size = total seen /\ queued graph queue size seen }
  //@ invariant { all_safe d -> forall v. vertex graph v -> seen[v] <> 0 -> grounded graph source d v }
  //@ variant { vertices - head }
  for (let head = 0, size = 1; head < size; head++) {
    const u = queue[head];
    //@ invariant { offsets[u] <= arc /\ seen[u] = 1 }
    //@ invariant { head < size <= vertices /\ size = total seen /\ queued graph queue size seen }
    //@ invariant { [@expl:each mark is grounded]
    //@   all_safe d -> forall v. vertex graph v -> seen[v] <> 0 -> grounded graph source d v }
    //@ variant { stop - arc }
    for (let arc = offsets[u], stop = offsets[u + 1]; arc < stop; arc++) {
      //@ extend_path graph source u (whole d[u]) arc
      const v = targets[arc];
      if (d[u] + weights[arc] === d[v] && seen[v] === 0) {
        //@ has_room seen v
        //@ assert { [@expl:the arc is tight] all_safe d -> grounded graph source d v }
        seen[v] = 1;
        queue[size] = v;
        size++;
      }
    }
  }
}

//@ requires { exact_graph graph /\ vertex graph source /\ sound_cutoff graph cutoff }
//@ ensures { result -> length d = graph.n /\ forall v. vertex graph v -> right_distance graph source v cutoff d[v] }
export function checkDistances(graph: Graph, source: number, d: Float64Array, cutoff: Float = Infinity): Fault | null {
  const { vertices, offsets, targets, weights } = graph;
  if (d.length !== vertices) return { kind: 'invalid', vertex: Math.min(d.length, vertices - 1) };
  if (d[source] !== 0) return { kind: 'source', vertex: source };

  const vouched = new Uint8Array(vertices);
  let rising = true;
  //@ invariant { 0 <= u <= vertices }
  //@ invariant { all_safe d -> forall t a. leaves graph t a -> t < u -> no_shortcut graph d cutoff t a }
  //@ invariant { [@expl:within the cutoff] forall v. 0 <= v < u -> is_safe d[v] -> not beyond cutoff (whole d[v]) }
  //@ invariant { all_safe d -> rising -> forall v. vertex graph v -> vouched[v] <> 0 -> vouched_for graph d v }
  //@ variant { vertices - u }
  for (let u = 0; u < vertices; u++) {
    const here = d[u];
    if (here === Infinity) continue;
    if (!(here > -Infinity && here <= cutoff)) return { kind: 'invalid', vertex: u };
    //@ invariant { offsets[u] <= arc }
    //@ invariant { [@expl:no shortcut]
    //@   all_safe d -> forall a. leaves graph u a -> a < arc -> no_shortcut graph d cutoff u a }
    //@ invariant { all_safe d -> rising -> forall v. vertex graph v -> vouched[v] <> 0 -> vouched_for graph d v }
    //@ variant { stop - arc }
    for (let arc = offsets[u], stop = offsets[u + 1]; arc < stop; arc++) {
      //@ assert { leaves graph u arc }
      const v = targets[arc];
      const offer = here + weights[arc];
      //@ assert { all_safe d -> is_safe here /\ safe_or_endless d[v] /\ safe weights[arc] }
      if (offer > d[v] || offer > cutoff) continue;
      if (offer < d[v]) return { kind: 'shortcut', vertex: v, tail: u, arc };
      //@ assert { all_safe d -> is_safe d[v] /\ whole d[v] = whole here + weights[arc] }
      //@ assert { all_safe d -> weights[arc] > 0 -> vouched_for graph d v }
      vouched[v] = 1;
      if (offer <= here) rising = false;
    }
  }

  // If every tight arc raises the distance, following them backward must end at the source.
  // Otherwise a cycle of weight zero could vouch for itself, and only a search can tell.
  if (!rising) markAlongTightArcs(graph, source, d, vouched);
  const exact = graph.facts.exact;
  //@ invariant { 0 <= v <= vertices }
  //@ invariant { [@expl:each is vouched for]
  //@   forall t. 0 <= t < v -> endless d[t] \/ is_safe d[t] /\ (t = source \/ vouched[t] <> 0) }
  //@ variant { vertices - v }
  for (let v = 0; v < vertices; v++) {
    if (d[v] === Infinity || v === source) continue;
    if (vouched[v] === 0 || (exact && !Number.isSafeInteger(d[v]))) return { kind: 'ungrounded', vertex: v };
  }
  //@ assert { all_safe d }
  //@ if rising then rising_is_grounded graph source d
  //@ conditions_suffice graph source d cutoff
  return null;
}
