/**
 * Shortest paths from many sources at once. A table has one row of row.ts for each vertex, so that one cache miss
 * serves every source. The host widens the lanes if a real distance comes near their top.
 */
import { arcBytes, fillRow, lowered, storeRow, top, weightOf } from './row';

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
  storeRow(row, a1, b1, c1, d1);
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
    for (let arc = arcs + arcBytes<T>() * first, end = arcs + arcBytes<T>() * last; arc < end; arc += arcBytes<T>()) {
      const v = load<u32>(arc);
      const fell = relax<T>(table + 64 * v, a, b, c, d, weightOf<T>(arc));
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

export function clear(bits: u32, table: u32, rows: u32): void {
  for (let v: u32 = 0; v < rows; v++)
    fillRow(table + 64 * v, bits == 64 ? top<f64>() : bits == 32 ? top<u32>() : top<u16>());
}

export function sweepOnce(bits: u32, table: u32, dirty: u32, offsets: u32, arcs: u32, vertices: u32): u32 {
  if (bits == 64) return sweep<f64>(table, dirty, offsets, arcs, vertices);
  return bits == 32
    ? sweep<u32>(table, dirty, offsets, arcs, vertices)
    : sweep<u16>(table, dirty, offsets, arcs, vertices);
}

export function nextLevel(
  bits: u32,
  table: u32,
  masks: u32,
  offsets: u32,
  arcs: u32,
  frontier: u32,
  size: u32,
  next: u32,
  distance: u32,
): u32 {
  return bits == 32
    ? level<u32>(table, masks, offsets, arcs, frontier, size, next, distance)
    : level<u16>(table, masks, offsets, arcs, frontier, size, next, distance);
}

/**
 * PHAST (Delling et al.), with rows ordered from the top of a contraction hierarchy down.
 * The sources' rows are marked. Their distances first pass along the upward arcs; then one pass down the
 * rows settles each from the rows above it. An unmarked row is never read, so the table is not cleared.
 */
function upThenDown<T>(
  table: u32,
  marks: u32,
  upOffsets: u32,
  upArcs: u32,
  downOffsets: u32,
  downArcs: u32,
  vertices: u32,
): void {
  const unreached = top<T>();
  for (let u = vertices; u-- > 0;) {
    if (!load<u8>(marks + u)) continue;
    const row = table + 64 * u;
    const a = v128.load(row),
      b = v128.load(row, 16),
      c = v128.load(row, 32),
      d = v128.load(row, 48);
    for (
      let arc = upArcs + arcBytes<T>() * load<u32>(upOffsets + 4 * u);
      arc < upArcs + arcBytes<T>() * load<u32>(upOffsets + 4 * u, 4);
      arc += arcBytes<T>()
    ) {
      const v = load<u32>(arc);
      if (!load<u8>(marks + v)) fillRow(table + 64 * v, unreached);
      store<u8>(marks + v, 1);
      relax<T>(table + 64 * v, a, b, c, d, weightOf<T>(arc));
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
    for (const end = downArcs + arcBytes<T>() * load<u32>(downOffsets + 4 * v, 4); arc < end; arc += arcBytes<T>()) {
      const above = table + 64 * load<u32>(arc);
      const weight = weightOf<T>(arc);
      a = lowered<T>(a, v128.load(above), weight);
      b = lowered<T>(b, v128.load(above, 16), weight);
      c = lowered<T>(c, v128.load(above, 32), weight);
      d = lowered<T>(d, v128.load(above, 48), weight);
    }
    storeRow(row, a, b, c, d);
  }
  relaxed += (arc - downArcs) / arcBytes<T>();
}

export function phast(
  bits: u32,
  table: u32,
  marks: u32,
  upOffsets: u32,
  upArcs: u32,
  downOffsets: u32,
  downArcs: u32,
  vertices: u32,
): void {
  if (bits == 64) upThenDown<f64>(table, marks, upOffsets, upArcs, downOffsets, downArcs, vertices);
  else upThenDown<u32>(table, marks, upOffsets, upArcs, downOffsets, downArcs, vertices);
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

/** Knuth's two-sum, which gathers exactly what each addition rounds away. */
function totalReal(table: u32, rows: u32, limit: f64, out: u32): void {
  const BLOCK: u32 = 256;
  const most = f64x2.splat(limit);
  for (let first: u32 = 0; first < rows; first += BLOCK) {
    const end = table + 64 * min(rows, first + BLOCK);
    for (let part: u32 = 0; part < 64; part += 16) {
      let sums = v128.load(out + part),
        lost = v128.load(out + part, 64),
        counts = v128.load(out + part, 256),
        peaks = v128.load(out + part, 512);
      for (let at = table + 64 * first + part; at < end; at += 64) {
        const within = f64x2.le(v128.load(at), most);
        const cells = v128.and(v128.load(at), within);
        const next = f64x2.add(sums, cells);
        const kept = f64x2.sub(next, sums);
        lost = f64x2.add(lost, f64x2.add(f64x2.sub(sums, f64x2.sub(next, kept)), f64x2.sub(cells, kept)));
        sums = next;
        counts = i64x2.sub(counts, within);
        peaks = f64x2.pmax(peaks, cells);
      }
      v128.store(out + part, sums);
      v128.store(out + part, lost, 64);
      v128.store(out + part, counts, 256);
      v128.store(out + part, peaks, 512);
    }
  }
}

/**
 * For the distances up to `limit`, writes 32 64-bit sums, 32 64-bit counts, and a row of maxima. In 32 bits the sums
 * are those of the low halves and then of the high ones; in float64, the rounded sums and then what they lost.
 */
export function summarise(bits: u32, table: u32, rows: u32, limit: f64, out: u32): void {
  memory.fill(out, 0, 576);
  if (bits == 64) totalReal(table, rows, limit, out);
  else if (bits == 32) total<u32>(table, rows, <u32>limit, out);
  else total<u16>(table, rows, <u32>limit, out);
}
