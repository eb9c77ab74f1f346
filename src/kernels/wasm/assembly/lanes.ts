/**
 * Shortest paths from many sources at once. A table has one cache line for each vertex, holding its
 * distance from each source: 32 lanes of 16 bits, or 16 lanes of 32 bits. A miss then serves them all.
 * A lane stops at its top value, which means unreached; the host widens the lanes if a real distance
 * comes near it. Arcs are pairs of words: the other end's row, then the weight.
 */

function top<T>(): v128 {
  return sizeof<T>() == 2 ? i16x8.splat(-1) : i32x4.splat(i32.MAX_VALUE);
}

/** 32-bit lanes and weights stay below 2^31, so their sums cannot wrap. */
function lowered<T>(current: v128, from: v128, weight: v128): v128 {
  return v128.min<T>(current, sizeof<T>() == 2 ? i16x8.add_sat_u(from, weight) : i32x4.add(from, weight));
}

function fillRow(row: u32, lanes: v128): void {
  v128.store(row, lanes);
  v128.store(row, lanes, 16);
  v128.store(row, lanes, 32);
  v128.store(row, lanes, 48);
}

/** Lowers one row by another, and tells whether any lane fell. */
function relax<T>(row: u32, a: v128, b: v128, c: v128, d: v128, weight: v128): bool {
  const a0 = v128.load(row),
    b0 = v128.load(row, 16),
    c0 = v128.load(row, 32),
    d0 = v128.load(row, 48);
  const a1 = lowered<T>(a0, a, weight),
    b1 = lowered<T>(b0, b, weight),
    c1 = lowered<T>(c0, c, weight),
    d1 = lowered<T>(d0, d, weight);
  v128.store(row, a1);
  v128.store(row, b1, 16);
  v128.store(row, c1, 32);
  v128.store(row, d1, 48);
  return v128.any_true(
    v128.or(v128.or(v128.xor(a0, a1), v128.xor(b0, b1)), v128.or(v128.xor(c0, c1), v128.xor(d0, d1))),
  );
}

/**
 * One pass of Bellman-Ford over the dirty vertices; returns how many there were.
 * Invariant: a vertex that is not dirty has offered its present row along all its arcs.
 */
function sweep<T>(table: u32, dirty: u32, offsets: u32, arcs: u32, vertices: u32): u32 {
  let count: u32 = 0;
  for (let u: u32 = 0; u < vertices; u++) {
    if (!load<u8>(dirty + u)) continue;
    store<u8>(dirty + u, 0);
    count++;
    const row = table + 64 * u;
    const a = v128.load(row),
      b = v128.load(row, 16),
      c = v128.load(row, 32),
      d = v128.load(row, 48);
    const first = load<u32>(offsets + 4 * u),
      last = load<u32>(offsets + 4 * u, 4);
    relaxed += last - first;
    for (let arc = arcs + 8 * first, end = arcs + 8 * last; arc < end; arc += 8) {
      const v = load<u32>(arc);
      const fell = relax<T>(table + 64 * v, a, b, c, d, v128.load_splat<T>(arc, 4));
      store<u8>(dirty + v, load<u8>(dirty + v) | u8(fell));
    }
  }
  return count;
}

/** Sets the lanes of a row that `mask` names. */
function setLanes<T>(row: u32, mask: u32, value: u32): void {
  const bits = sizeof<T>() == 2 ? i16x8(1, 2, 4, 8, 16, 32, 64, 128) : i32x4(1, 2, 4, 8);
  const lanes = v128.splat<T>(<T>value);
  for (let at = row; at < row + 64; at += 16, mask >>= 16 / sizeof<T>()) {
    v128.store(at, v128.bitselect(lanes, v128.load(at), v128.eq<T>(v128.and(v128.splat<T>(<T>mask), bits), bits)));
  }
}

/**
 * One level of breadth-first search with a bit for each source (Then et al.); returns the next level's size.
 * `masks` has three words a vertex: the sources that have seen it, those at it now, and those arriving.
 */
function level<T>(
  table: u32,
  masks: u32,
  offsets: u32,
  arcs: u32,
  frontier: u32,
  size: u32,
  next: u32,
  distance: u32,
): u32 {
  let end = next;
  for (let i: u32 = 0; i < size; i++) {
    const u = load<u32>(frontier + 4 * i);
    const here = load<u32>(masks + 12 * u, 4);
    const first = load<u32>(offsets + 4 * u),
      last = load<u32>(offsets + 4 * u, 4);
    relaxed += last - first;
    for (let arc = arcs + 8 * first; arc < arcs + 8 * last; arc += 8) {
      const v = load<u32>(arc);
      const fresh = here & ~load<u32>(masks + 12 * v);
      const arriving = load<u32>(masks + 12 * v, 8);
      store<u32>(masks + 12 * v, arriving | fresh, 8);
      store<u32>(end, v);
      end += (u32(fresh != 0) & u32(arriving == 0)) << 2;
    }
  }
  for (let at = next; at < end; at += 4) {
    const v = load<u32>(at);
    const arriving = load<u32>(masks + 12 * v, 8);
    store<u32>(masks + 12 * v, load<u32>(masks + 12 * v) | arriving);
    store<u64>(masks + 12 * v, arriving, 4);
    setLanes<T>(table + 64 * v, arriving, distance);
  }
  return (end - next) >> 2;
}

export let relaxed: f64 = 0;

export function clear(wide: bool, table: u32, rows: u32): void {
  for (let v: u32 = 0; v < rows; v++) fillRow(table + 64 * v, wide ? top<u32>() : top<u16>());
}

export function sweepOnce(wide: bool, table: u32, dirty: u32, offsets: u32, arcs: u32, vertices: u32): u32 {
  return wide ? sweep<u32>(table, dirty, offsets, arcs, vertices) : sweep<u16>(table, dirty, offsets, arcs, vertices);
}

export function nextLevel(
  wide: bool,
  table: u32,
  masks: u32,
  offsets: u32,
  arcs: u32,
  frontier: u32,
  size: u32,
  next: u32,
  distance: u32,
): u32 {
  return wide
    ? level<u32>(table, masks, offsets, arcs, frontier, size, next, distance)
    : level<u16>(table, masks, offsets, arcs, frontier, size, next, distance);
}

/**
 * PHAST (Delling et al.) in 32-bit lanes, with rows ordered from the top of a contraction hierarchy down.
 * The sources' rows are marked. Their distances first climb the upward arcs; then one pass down the
 * rows settles each from the rows above it. An unmarked row is never read, so the table is not cleared.
 */
export function phast(
  table: u32,
  marks: u32,
  upOffsets: u32,
  upArcs: u32,
  downOffsets: u32,
  downArcs: u32,
  vertices: u32,
): void {
  const unreached = top<u32>();
  for (let u = vertices; u-- > 0;) {
    if (!load<u8>(marks + u)) continue;
    const row = table + 64 * u;
    const a = v128.load(row),
      b = v128.load(row, 16),
      c = v128.load(row, 32),
      d = v128.load(row, 48);
    for (
      let arc = upArcs + 8 * load<u32>(upOffsets + 4 * u);
      arc < upArcs + 8 * load<u32>(upOffsets + 4 * u, 4);
      arc += 8
    ) {
      const v = load<u32>(arc);
      if (!load<u8>(marks + v)) fillRow(table + 64 * v, unreached);
      store<u8>(marks + v, 1);
      relax<u32>(table + 64 * v, a, b, c, d, v128.load_splat<u32>(arc, 4));
    }
  }

  let arc = downArcs;
  for (let v: u32 = 0; v < vertices; v++) {
    const row = table + 64 * v;
    let a = unreached,
      b = unreached,
      c = unreached,
      d = unreached;
    if (load<u8>(marks + v)) {
      a = v128.load(row);
      b = v128.load(row, 16);
      c = v128.load(row, 32);
      d = v128.load(row, 48);
    }
    for (const end = downArcs + 8 * load<u32>(downOffsets + 4 * v, 4); arc < end; arc += 8) {
      const above = table + 64 * load<u32>(arc);
      const weight = v128.load_splat<u32>(arc, 4);
      a = lowered<u32>(a, v128.load(above), weight);
      b = lowered<u32>(b, v128.load(above, 16), weight);
      c = lowered<u32>(c, v128.load(above, 32), weight);
      d = lowered<u32>(d, v128.load(above, 48), weight);
    }
    v128.store(row, a);
    v128.store(row, b, 16);
    v128.store(row, c, 32);
    v128.store(row, d, 48);
  }
  relaxed += (arc - downArcs) >> 3;
}

function addTo(at: u32, lanes: v128): void {
  v128.store(at, i64x2.add(v128.load(at), i64x2.extend_low_i32x4_u(lanes)));
  v128.store(at, i64x2.add(v128.load(at, 16), i64x2.extend_high_i32x4_u(lanes)), 16);
}

/** Sums of 16-bit halves over a block of rows cannot overflow 32 bits, which spares widening each row. */
function total<T>(table: u32, rows: u32, limit: u32, out: u32): void {
  const BLOCK: u32 = 256;
  const lanes: u32 = 64 / sizeof<T>();
  const most = v128.splat<T>(<T>limit);
  for (let first: u32 = 0; first < rows; first += BLOCK) {
    const end = table + 64 * min(rows, first + BLOCK);
    for (let part: u32 = 0; part < 4; part++) {
      let counts = i32x4.splat(0),
        low = counts,
        high = counts,
        peaks = counts;
      for (let at = table + 64 * first + 16 * part; at < end; at += 64) {
        const all = v128.load(at);
        const within = v128.eq<T>(v128.min<T>(all, most), all);
        const kept = v128.and(all, within);
        counts = v128.sub<T>(counts, within);
        peaks = v128.max<T>(peaks, kept);
        low = i32x4.add(low, sizeof<T>() == 2 ? i32x4.extend_low_i16x8_u(kept) : v128.and(kept, i32x4.splat(0xffff)));
        high = i32x4.add(high, sizeof<T>() == 2 ? i32x4.extend_high_i16x8_u(kept) : i32x4.shr_u(kept, 16));
      }
      const sums = out + 2 * lanes * part,
        reached = sums + 256,
        maxima = out + 512 + 16 * part;
      v128.store(maxima, v128.max<T>(v128.load(maxima), peaks));
      if (sizeof<T>() == 2) {
        addTo(sums, low);
        addTo(sums + 32, high);
        addTo(reached, i32x4.extend_low_i16x8_u(counts));
        addTo(reached + 32, i32x4.extend_high_i16x8_u(counts));
      } else {
        addTo(sums, low);
        addTo(sums + 128, high);
        addTo(reached, counts);
      }
    }
  }
}

/**
 * For the distances up to `limit`, writes 32 64-bit sums (for wide lanes, those of the low halves and then
 * of the high ones), 32 64-bit counts, and a row of maxima.
 */
export function summarise(wide: bool, table: u32, rows: u32, limit: u32, out: u32): void {
  memory.fill(out, 0, 576);
  if (wide) total<u32>(table, rows, limit, out);
  else total<u16>(table, rows, limit, out);
}
