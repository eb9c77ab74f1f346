/** The certificate's loop over a table of lanes. See certificate/lanes.ts. */

function offer<T>(at: u32, weight: v128): v128 {
  return sizeof<T>() == 2 ? i16x8.add_sat_u(v128.load(at), weight) : i32x4.add(v128.load(at), weight);
}

/** A lane's value plus one, where the top value becomes 0. */
function successor<T>(lanes: v128, top: v128): v128 {
  return v128.and(v128.add<T>(lanes, v128.splat<T>(1)), top);
}

function check<T>(table: u32, offsets: u32, arcs: u32, rows: u32, sources: u32, peaksAt: u32): i32 {
  const top = sizeof<T>() == 2 ? i16x8.splat(-1) : i32x4.splat(i32.MAX_VALUE);
  let peaks = i32x4.splat(0);
  let arc = arcs;
  for (let v: u32 = 0; v < rows; v++) {
    let a = top,
      b = top,
      c = top,
      d = top;
    for (const end = arcs + 8 * load<u32>(offsets + 4 * v, 4); arc < end; arc += 8) {
      const tail = table + 64 * load<u32>(arc);
      const weight = v128.load_splat<T>(arc, 4);
      a = v128.min<T>(a, offer<T>(tail, weight));
      b = v128.min<T>(b, offer<T>(tail + 16, weight));
      c = v128.min<T>(c, offer<T>(tail + 32, weight));
      d = v128.min<T>(d, offer<T>(tail + 48, weight));
    }
    peaks = v128.max<T>(
      peaks,
      v128.max<T>(
        v128.max<T>(successor<T>(a, top), successor<T>(b, top)),
        v128.max<T>(successor<T>(c, top), successor<T>(d, top)),
      ),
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
 * or -1, with one more than the largest finite distance among the 16 bytes at `peaksAt`.
 */
export function firstWrongRow(
  wide: bool,
  table: u32,
  offsets: u32,
  arcs: u32,
  rows: u32,
  sources: u32,
  peaksAt: u32,
): i32 {
  return wide
    ? check<u32>(table, offsets, arcs, rows, sources, peaksAt)
    : check<u16>(table, offsets, arcs, rows, sources, peaksAt);
}
