/**
 * The cutoff certificate of distances.ts, for a list of the vertices that were reached. It looks only at them and
 * their arcs, and shares no logic with the search. Weights must not be negative.
 *
 *   1. The list starts with the source at 0, names no vertex twice, and holds no distance past the radius.
 *   2. For each arc (u, v, w) with u listed and d[u] + w within the radius, v is listed and d[v] <= d[u] + w.
 *   3. Every other listed vertex has a tight arc from one before it, so tight arcs join it to the source.
 *
 * The radius is the cutoff. If there are targets and all are listed, it is the farthest one's distance where that is less.
 *
 * `npm run prove` translates this file, with the contracts in its `//@` comments: see proofs/translate.
 */
import type { Graph } from '../graph/graph.ts';

/** To the proof, a plain `number` is an integer. */
type Float = number;

export interface Fault {
  readonly kind: 'source' | 'repeated' | 'far' | 'ungrounded' | 'missed' | 'shortcut';
  readonly vertex: number;
}

/** `positions` has each vertex's position in the list. One left from an earlier list is told by the entry there naming another vertex. */
//@ requires { 0 <= v < length positions /\ unsigned positions /\ count <= length listed = length d }
//@ ensures { result = claimed count listed d positions v }
export function distanceIn(
  count: number,
  listed: Uint32Array,
  d: Float64Array,
  positions: Uint32Array,
  v: number,
): Float {
  const place = positions[v];
  if (place < count && listed[place] === v) return d[place];
  return Infinity;
}

//@ requires { exact_graph graph /\ no_negative_arc graph /\ 0 < count /\ is_zero d[0] /\ unsigned positions }
//@ requires { count <= length listed = length d = length positions = length vouched = graph.n }
//@ requires { forall i. 0 <= i < count -> vertex graph listed[i] }
//@ requires { [@expl:no mark is left over] marks_hold graph count listed d vouched }
//@ ensures { result -> entries_safe count d }
//@ ensures { result -> safe_or_endless radius -> forall v. vertex graph v ->
//@   right_distance graph listed[0] v radius (claimed count listed d positions v) }
function checkArcs(
  graph: Graph,
  count: number,
  listed: Uint32Array,
  d: Float64Array,
  positions: Uint32Array,
  vouched: Uint8Array,
  radius: Float,
): Fault | null {
  const { offsets, targets, weights } = graph;
  const exact = graph.facts.exact;
  //@ invariant { 0 <= i <= count /\ entries_safe i d /\ marks_hold graph count listed d vouched }
  //@ invariant { safe_or_endless radius -> forall j. 0 <= j < i -> sound_entry graph listed d positions radius j }
  //@ invariant { safe_or_endless radius -> entries_safe count d ->
  //@   forall j a. 0 <= j < i -> leaves graph listed[j] a -> followed graph count listed d positions radius j a }
  //@ variant { count - i }
  for (let i = 0; i < count; i++) {
    const u = listed[i];
    const here = d[i];
    if (positions[u] !== i) return { kind: 'repeated', vertex: u };
    if (!(here <= radius)) return { kind: 'far', vertex: u };
    if (vouched[i] === 0 || (exact && !Number.isSafeInteger(here))) return { kind: 'ungrounded', vertex: u };
    //@ assert { [@expl:each entry is sound] safe_or_endless radius -> sound_entry graph listed d positions radius i }
    //@ invariant { offsets[u] <= arc /\ marks_hold graph count listed d vouched }
    //@ invariant { [@expl:no vertex is missed] safe_or_endless radius -> entries_safe count d ->
    //@   forall a. leaves graph u a -> a < arc -> followed graph count listed d positions radius i a }
    //@ variant { stop - arc }
    for (let arc = offsets[u], stop = offsets[u + 1]; arc < stop; arc++) {
      //@ extend_path graph listed[0] u (whole here) arc
      const offer = here + weights[arc];
      if (offer > radius) continue;
      const v = targets[arc];
      const place = positions[v];
      if (place >= count || listed[place] !== v) return { kind: 'missed', vertex: v };
      if (offer < d[place]) return { kind: 'shortcut', vertex: v };
      if (offer === d[place]) vouched[place] = 1;
    }
  }
  //@ if pure { safe_or_endless radius } then list_suffices graph count listed d positions radius
  return null;
}

/** The list is the first `count` entries of `listed` and `d`. Unless it is `aimed` at `ends`, it speaks for every vertex. */
//@ requires { exact_graph graph /\ no_negative_arc graph /\ vertex graph source /\ safe_or_endless cutoff }
//@ requires { count <= length listed = length d = length positions = length vouched = graph.n }
//@ requires { unsigned listed /\ unsigned positions /\ length ends < 0x100000000 }
//@ requires { forall i. 0 <= i < length ends -> vertex graph ends[i] }
//@ ensures { unsigned positions }
//@ ensures { result -> not aimed -> forall v. vertex graph v ->
//@   right_distance graph source v cutoff (claimed count listed d positions v) }
//@ ensures { [@expl:each target is right] result -> forall i. 0 <= i < length ends ->
//@   right_distance graph source ends[i] cutoff (claimed count listed d positions ends[i]) }
export function checkListing(
  graph: Graph,
  source: number,
  count: number,
  listed: Uint32Array,
  d: Float64Array,
  cutoff: Float,
  aimed: boolean,
  ends: Uint32Array,
  positions: Uint32Array,
  vouched: Uint8Array,
): Fault | null {
  if (count < 1 || listed[0] !== source || d[0] !== 0) return { kind: 'source', vertex: source };
  //@ invariant { 0 <= i <= count /\ unsigned positions /\ forall j. 0 <= j < i -> vertex graph listed[j] }
  //@ invariant { [@expl:the marks are cleared] forall j. 0 <= j < i -> vouched[j] = 0 }
  //@ variant { count - i }
  for (let i = 0; i < count; i++) {
    if (listed[i] >= graph.vertices) return { kind: 'repeated', vertex: listed[i] };
    positions[listed[i]] = i;
    vouched[i] = 0;
  }
  vouched[0] = 1;

  let farthest: Float = 0;
  //@ invariant { 0 <= i <= length ends /\ (entries_safe count d -> safe_or_endless farthest) }
  //@ invariant { [@expl:the radius shrinks only if every target is listed] entries_safe count d -> not endless farthest ->
  //@   forall j. 0 <= j < i -> not endless (claimed count listed d positions ends[j]) }
  //@ variant { length ends - i }
  for (let i = 0; i < ends.length; i++) {
    const distance = distanceIn(count, listed, d, positions, ends[i]);
    if (distance > farthest) farthest = distance;
  }
  let radius = cutoff;
  if (aimed && farthest < cutoff) radius = farthest;
  return checkArcs(graph, count, listed, d, positions, vouched, radius);
}
