/** The certificate's loop over a table of lanes. See certificate/lanes.ts. */

function best<T>(offers: v128, at: u32, weight: v128): v128 {
  const tail = v128.load(at);
  if (isFloat<T>()) return f64x2.pmin(offers, f64x2.add(tail, weight));
  return v128.min<T>(offers, sizeof<T>() == 2 ? i16x8.add_sat_u(tail, weight) : i32x4.add(tail, weight));
}

/** A float64's magnitude, or an integer plus one, which is quicker. The top value becomes 0. */
function sizeOf<T>(lanes: v128, top: v128): v128 {
  if (isFloat<T>()) return v128.and(f64x2.abs(lanes), f64x2.ne(lanes, top));
  return v128.and(v128.add<T>(lanes, v128.splat<T>(1)), top);
}

function larger<T>(a: v128, b: v128): v128 {
  if (isFloat<T>()) return f64x2.pmax(a, b);
  return v128.max<T>(a, b);
}

function check<T>(table: u32, order: u32, offsets: u32, arcs: u32, rows: u32, sources: u32, peaksAt: u32): i32 {
  const top = isFloat<T>() ? f64x2.splat(Infinity) : sizeof<T>() == 2 ? i16x8.splat(-1) : i32x4.splat(i32.MAX_VALUE);
  const arcBytes: u32 = isFloat<T>() ? 16 : 8;
  let peaks = i32x4.splat(0);
  let arc = arcs;
  for (let entry: u32 = 0; entry < rows; entry++) {
    const v = load<u32>(order + 4 * entry);
    let a = top,
      b = top,
      c = top,
      d = top;
    for (const end = arcs + arcBytes * load<u32>(offsets + 4 * entry, 4); arc < end; arc += arcBytes) {
      const tail = table + 64 * load<u32>(arc);
      const weight = v128.load_splat<T>(arc + arcBytes / 2);
      a = best<T>(a, tail, weight);
      b = best<T>(b, tail + 16, weight);
      c = best<T>(c, tail + 32, weight);
      d = best<T>(d, tail + 48, weight);
    }
    peaks = larger<T>(
      peaks,
      larger<T>(larger<T>(sizeOf<T>(a, top), sizeOf<T>(b, top)), larger<T>(sizeOf<T>(c, top), sizeOf<T>(d, top))),
    );
    const row = table + 64 * v;
    const differs = v128.or(
      v128.or(v128.xor(a, v128.load(row)), v128.xor(b, v128.load(row, 16))),
      v128.or(v128.xor(c, v128.load(row, 32)), v128.xor(d, v128.load(row, 48))),
    );
    if (!v128.any_true(differs)) continue;

    // Only a lane's source may differ from its best offer.
    v128.store(peaksAt, a);
    v128.store(peaksAt, b, 16);
    v128.store(peaksAt, c, 32);
    v128.store(peaksAt, d, 48);
    for (let lane: u32 = 0; lane < 64 / sizeof<T>(); lane++) {
      const at = lane * sizeof<T>();
      if (load<T>(row + at) != load<T>(peaksAt + at) && load<u32>(sources + 4 * lane) != v) return v;
    }
  }
  v128.store(peaksAt, peaks);
  return -1;
}

/**
 * The first row in which some lane, other than at its source, is not the best offer of the arcs into it;
 * or -1, with the largest `sizeOf` a distance among the 16 bytes at `peaksAt`.
 */
export function firstWrongRow(
  bits: u32,
  table: u32,
  order: u32,
  offsets: u32,
  arcs: u32,
  rows: u32,
  sources: u32,
  peaksAt: u32,
): i32 {
  if (bits == 64) return check<f64>(table, order, offsets, arcs, rows, sources, peaksAt);
  return bits == 32
    ? check<u32>(table, order, offsets, arcs, rows, sources, peaksAt)
    : check<u16>(table, order, offsets, arcs, rows, sources, peaksAt);
}
