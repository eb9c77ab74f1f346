/** The loops of certificate/hierarchy-query.ts. The layout of memory is described in ./hierarchy-query.ts. */

const WRONG: f64 = -1;

function unreached<T>(): v128 {
  return isFloat<T>() ? f64x2.splat(Infinity) : i32x4.splat(i32.MAX_VALUE);
}

function least<T>(a: v128, b: v128): v128 {
  return isFloat<T>() ? f64x2.pmin(a, b) : i32x4.min_u(a, b);
}

/** Lanes that are unreached are passed over. */
function greatest<T>(peaks: v128, lanes: v128): v128 {
  const finite = v128.andnot(lanes, v128.eq<T>(lanes, unreached<T>()));
  return isFloat<T>() ? f64x2.pmax(peaks, finite) : i32x4.max_u(peaks, finite);
}

function peakOf<T>(peaks: v128): f64 {
  if (isFloat<T>()) return max(f64x2.extract_lane(peaks, 0), f64x2.extract_lane(peaks, 1));
  const halves = i32x4.max_u(peaks, v128.shuffle<u32>(peaks, peaks, 2, 3, 0, 1));
  return max(<u32>i32x4.extract_lane(halves, 0), <u32>i32x4.extract_lane(halves, 1));
}

/** How far into the upward search's table the row stands, or -1. */
function find(search: u32, row: u32): i32 {
  const slot = load<u32>(load<u32>(search) + 4 * row);
  const count = load<u32>(search, 12);
  return load<u32>(load<u32>(search, 4) + 4 * min(slot, count - 1)) == row && slot < count ? 64 * slot : -1;
}

function checkUp<T>(search: u32, best: u32, offsets: u32, arcs: u32, vertices: u32): f64 {
  const step: u32 = 2 * sizeof<T>();
  const table = load<u32>(search, 8),
    count = load<u32>(search, 12);
  for (let at: u32 = 0; at < 64 * count; at += 16) v128.store(best + at, unreached<T>());
  for (let lane: u32 = 0; lane < 64 / sizeof<T>(); lane++) {
    const start = find(search, load<u32>(load<u32>(search, 20) + 4 * lane));
    if (start < 0) return WRONG;
    store<T>(best + start + lane * sizeof<T>(), 0);
  }
  for (let slot: u32 = 0; slot < count; slot++) {
    const row = load<u32>(load<u32>(search, 4) + 4 * slot);
    if (row >= vertices) return WRONG;
    const from = table + 64 * slot;
    const a = v128.load(from),
      b = v128.load(from, 16),
      c = v128.load(from, 32),
      d = v128.load(from, 48);
    const end = arcs + step * load<u32>(offsets + 4 * row, 4);
    for (let arc = arcs + step * load<u32>(offsets + 4 * row); arc < end; arc += step) {
      const head = inline.always(find(search, load<u32>(arc)));
      if (head < 0) return WRONG;
      const to = best + head;
      const weight = v128.load_splat<T>(arc + sizeof<T>());
      v128.store(to, least<T>(v128.load(to), v128.add<T>(a, weight)));
      v128.store(to, least<T>(v128.load(to, 16), v128.add<T>(b, weight)), 16);
      v128.store(to, least<T>(v128.load(to, 32), v128.add<T>(c, weight)), 32);
      v128.store(to, least<T>(v128.load(to, 48), v128.add<T>(d, weight)), 48);
    }
  }
  let peaks = i32x4.splat(0),
    differs = peaks;
  for (let at: u32 = 0; at < 64 * count; at += 16) {
    differs = v128.or(differs, v128.xor(v128.load(best + at), v128.load(table + at)));
    peaks = greatest<T>(peaks, v128.load(table + at));
  }
  return v128.any_true(differs) ? WRONG : peakOf<T>(peaks);
}

function checkDown<T>(search: u32, table: u32, space: u32, offsets: u32, arcs: u32, size: u32): f64 {
  const step: u32 = 2 * sizeof<T>();
  let peaks = i32x4.splat(0),
    differs = peaks;
  let arc = arcs;
  for (let place: u32 = 0; place < size; place++) {
    let a = unreached<T>(),
      b = a,
      c = a,
      d = a;
    const found = inline.always(find(search, load<u32>(space + 4 * place)));
    if (found >= 0) {
      const from = load<u32>(search, 8) + found;
      a = v128.load(from);
      b = v128.load(from, 16);
      c = v128.load(from, 32);
      d = v128.load(from, 48);
    }
    for (const end = arcs + step * load<u32>(offsets + 4 * place, 4); arc < end; arc += step) {
      const tail = table + 64 * load<u32>(arc);
      const weight = v128.load_splat<T>(arc + sizeof<T>());
      a = least<T>(a, v128.add<T>(v128.load(tail), weight));
      b = least<T>(b, v128.add<T>(v128.load(tail, 16), weight));
      c = least<T>(c, v128.add<T>(v128.load(tail, 32), weight));
      d = least<T>(d, v128.add<T>(v128.load(tail, 48), weight));
    }
    const row = table + 64 * place;
    differs = v128.or(differs, v128.or(v128.xor(a, v128.load(row)), v128.xor(b, v128.load(row, 16))));
    differs = v128.or(differs, v128.or(v128.xor(c, v128.load(row, 32)), v128.xor(d, v128.load(row, 48))));
    peaks = greatest<T>(greatest<T>(greatest<T>(greatest<T>(peaks, a), b), c), d);
  }
  return v128.any_true(differs) ? WRONG : peakOf<T>(peaks);
}

function leastSums<T>(one: u32, other: u32, out: u32): void {
  for (let part: u32 = 0; part < 64; part += 16) v128.store(out + part, unreached<T>());
  for (let slot: u32 = 0; slot < load<u32>(one, 12); slot++) {
    const found = find(other, load<u32>(load<u32>(one, 4) + 4 * slot));
    if (found < 0) continue;
    for (let part: u32 = 0; part < 64; part += 16) {
      const sums = v128.add<T>(
        v128.load(load<u32>(one, 8) + 64 * slot + part),
        v128.load(load<u32>(other, 8) + found + part),
      );
      v128.store(out + part, least<T>(v128.load(out + part), sums));
    }
  }
}

/** The largest distance in the upward search, or -1 if it is wrong. `best` is room for another table. */
export function upwardPeak(real: bool, search: u32, best: u32, offsets: u32, arcs: u32, vertices: u32): f64 {
  return real
    ? checkUp<f64>(search, best, offsets, arcs, vertices)
    : checkUp<u32>(search, best, offsets, arcs, vertices);
}

/** The same for the downward sweep that follows an upward search. */
export function descentPeak(real: bool, search: u32, table: u32, space: u32, offsets: u32, arcs: u32, size: u32): f64 {
  return real
    ? checkDown<f64>(search, table, space, offsets, arcs, size)
    : checkDown<u32>(search, table, space, offsets, arcs, size);
}

/** Writes a row with each lane's least sum over the rows that both upward searches reach. */
export function meet(real: bool, one: u32, other: u32, out: u32): void {
  if (real) leastSums<f64>(one, other, out);
  else leastSums<u32>(one, other, out);
}
