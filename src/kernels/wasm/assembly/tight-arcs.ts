/** Finds, for each arc, the lanes of a table in which a shortest path may take it. */

/** A bit for each lane of 16 bytes in which the head is reached, and is as far as the tail and the weight together. */
function tightLanes<T>(tail: v128, head: v128, weight: f64): u32 {
  if (isFloat<T>()) {
    const sums = f64x2.add(tail, f64x2.splat(weight));
    return i64x2.bitmask(v128.and(f64x2.eq(sums, head), f64x2.ne(head, f64x2.splat(Infinity))));
  }
  const weights = v128.splat<T>(<T>weight);
  const sums = sizeof<T>() == 2 ? i16x8.add_sat_u(tail, weights) : i32x4.add(tail, weights);
  const top = sizeof<T>() == 2 ? i16x8.splat(-1) : i32x4.splat(i32.MAX_VALUE);
  return v128.bitmask<T>(v128.andnot(v128.eq<T>(sums, head), v128.eq<T>(head, top)));
}

function inLanes<T>(table: u32, rowOf: u32, ends: u32, weights: u32, tight: u32, arcs: u32): void {
  const step: u32 = 16 / sizeof<T>();
  for (let arc: u32 = 0; arc < arcs; arc++) {
    const tail = table + 64 * load<u32>(rowOf + 4 * load<u32>(ends + 8 * arc));
    const head = table + 64 * load<u32>(rowOf + 4 * load<u32>(ends + 8 * arc, 4));
    const weight = load<f64>(weights + 8 * arc);
    store<u32>(
      tight + 4 * arc,
      tightLanes<T>(v128.load(tail), v128.load(head), weight) |
        (tightLanes<T>(v128.load(tail, 16), v128.load(head, 16), weight) << step) |
        (tightLanes<T>(v128.load(tail, 32), v128.load(head, 32), weight) << (2 * step)) |
        (tightLanes<T>(v128.load(tail, 48), v128.load(head, 48), weight) << (3 * step)),
    );
  }
}

/** A table of one lane is float64, with the vertices in order. */
function inOneLane(table: u32, ends: u32, weights: u32, tight: u32, arcs: u32): void {
  for (let arc: u32 = 0; arc < arcs; arc++) {
    const tail = v128.load_splat<f64>(table + 8 * load<u32>(ends + 8 * arc));
    const head = v128.load_splat<f64>(table + 8 * load<u32>(ends + 8 * arc, 4));
    store<u32>(tight + 4 * arc, tightLanes<f64>(tail, head, load<f64>(weights + 8 * arc)));
  }
}

/** `ends` has each arc's tail and head, and `weights` are float64. */
export function findTightArcs(
  lanes: u32,
  table: u32,
  rowOf: u32,
  ends: u32,
  weights: u32,
  tight: u32,
  arcs: u32,
): void {
  if (lanes == 32) inLanes<u16>(table, rowOf, ends, weights, tight, arcs);
  else if (lanes == 16) inLanes<u32>(table, rowOf, ends, weights, tight, arcs);
  else if (lanes == 8) inLanes<f64>(table, rowOf, ends, weights, tight, arcs);
  else inOneLane(table, ends, weights, tight, arcs);
}
