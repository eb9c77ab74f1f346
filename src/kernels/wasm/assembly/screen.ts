/**
 * The certificate's loops for positive 31-bit weights and distances. See certificate/parallel.ts.
 * Unreached is 2^32 - 1, and sums saturate there.
 */

function orElse(lanes: v128, fallback: v128): v128 {
  return v128.bitselect(fallback, lanes, i32x4.eq(lanes, i32x4.splat(0)));
}

/**
 * Checks `count` consecutive arcs, and marks the heads of the tight ones in `vouched`. At each vertex's
 * first arc `starts` holds its distance plus 2, which is never 0, and elsewhere 0. That spares a loop a
 * vertex, whose end would be mispredicted. Up to a multiple of 32, arcs past `count` must weigh 2^32 - 1.
 */
export function noShortcut(d: u32, vouched: u32, starts: u32, heads: u32, weights: u32, theres: u32, count: u32): bool {
  const bytes: u32 = 4 * ((count + 31) & ~31);
  // A pass of nothing but loads lets their cache misses overlap.
  for (let from = heads, to = theres; from < heads + bytes; from += 16, to += 16) {
    store<u32>(to, load<u32>(d + 4 * load<u32>(from)));
    store<u32>(to, load<u32>(d + 4 * load<u32>(from, 4)), 4);
    store<u32>(to, load<u32>(d + 4 * load<u32>(from, 8)), 8);
    store<u32>(to, load<u32>(d + 4 * load<u32>(from, 12)), 12);
  }

  const zero = i32x4.splat(0);
  let heres = zero;
  let shortcuts = zero;
  for (let group: u32 = 0; group < bytes; group += 128) {
    let tight: u32 = 0;
    for (let i = group; i < group + 128; i += 16) {
      let lanes = v128.load(starts + i);
      lanes = orElse(lanes, v128.shuffle<u32>(zero, lanes, 0, 4, 5, 6));
      lanes = orElse(lanes, v128.shuffle<u32>(zero, lanes, 0, 1, 4, 5));
      heres = orElse(lanes, v128.shuffle<u32>(heres, heres, 3, 3, 3, 3));
      const weight = v128.load(weights + i);
      const offer = i32x4.add(i32x4.min_u(i32x4.sub(heres, i32x4.splat(2)), v128.not(weight)), weight);
      const there = v128.load(theres + i);
      shortcuts = v128.or(shortcuts, v128.xor(i32x4.max_u(offer, there), offer));
      tight = (tight >> 4) | (i32x4.bitmask(i32x4.eq(offer, there)) << 28);
    }
    for (; tight; tight &= tight - 1) store<u8>(vouched + load<u32>(heads + group + 4 * ctz(tight)), 1);
  }
  return !v128.any_true(shortcuts);
}

/** Writes float64 distances as 32-bit ones; false if one is neither Infinity nor a whole number below 2^31. */
export function narrow(from: u32, to: u32, count: u32): bool {
  let valid = i64x2.splat(-1);
  for (let i: u32 = 0; i < count; i += 2) {
    const pair = v128.load(from + 8 * i);
    const words = i32x4.trunc_sat_f64x2_s_zero(f64x2.pmax(pair, f64x2.splat(0)));
    const infinite = f64x2.eq(pair, f64x2.splat(Infinity));
    valid = v128.and(valid, v128.or(infinite, f64x2.eq(pair, f64x2.convert_low_i32x4_s(words))));
    v128.store_lane<u64>(to + 4 * i, v128.or(words, v128.shuffle<u32>(infinite, infinite, 0, 2, 0, 2)), 0);
  }
  return i64x2.all_true(valid);
}

/** How many reached vertices no tight arc leads to. */
export function countUnvouched(d: u32, vouched: u32, vertices: u32): u32 {
  let count: u32 = 0;
  for (let v: u32 = 0; v < vertices; v++)
    count += (<u32>(load<u32>(d + 4 * v) != u32.MAX_VALUE)) & (<u32>(load<u8>(vouched + v) == 0));
  return count;
}
