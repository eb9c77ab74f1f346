/** The certificate's loops over a cluster's table. See certificate/cluster.ts. */
const ROW_BYTES: u32 = 128;

let offsets: u32, heads: u32, weights: u32, vertices: u32;
let table: u32, owners: u32, rows: u32, cutoff: f64;
/** For each vertex its row; for each row, a bit for each lane that no path accounts for yet, and whether it is stacked. */
let positions: u32, open: u32, stacked: u32, stack: u32;

export function bind(offsetsAt: u32, headsAt: u32, weightsAt: u32, count: u32, tableAt: u32, ownersAt: u32): void {
  offsets = offsetsAt;
  heads = headsAt;
  weights = weightsAt;
  vertices = count;
  table = tableAt;
  owners = ownersAt;
}

export function lend(positionsAt: u32, openAt: u32, stackedAt: u32, stackAt: u32): void {
  positions = positionsAt;
  open = openAt;
  stacked = stackedAt;
  stack = stackAt;
}

/** A vertex's row among the first `count`, or `count`. A position left from an earlier table is told by its owner. */
function find(vertex: u32, count: u32): u32 {
  const row = load<u32>(positions + 4 * vertex);
  return row < count && load<u32>(owners + 4 * row) == vertex ? row : count;
}

function bitsOf<T>(mask: v128): u32 {
  return isFloat<T>() ? i64x2.bitmask(mask) : i32x4.bitmask(mask);
}

/** Whether no lane is negative, or NaN, or so large that a whole sum could wrap. */
function isSane<T>(row: u32): bool {
  const top = isFloat<T>() ? f64x2.splat(Infinity) : i32x4.splat(1 << 30);
  let sane = i32x4.splat(-1);
  for (let at = table + ROW_BYTES * row, end = at + ROW_BYTES; at < end; at += 16)
    sane = v128.and(sane, v128.and(v128.ge<T>(v128.load(at), i32x4.splat(0)), v128.le<T>(v128.load(at), top)));
  return i32x4.all_true(sane);
}

function lanesWithin<T>(row: u32, weight: f64): u32 {
  const added = v128.splat<T>(<T>weight),
    most = v128.splat<T>(<T>cutoff);
  let past: u32 = 0;
  for (let part: u32 = 0; part < ROW_BYTES; part += 16)
    past |=
      bitsOf<T>(v128.gt<T>(v128.add<T>(v128.load(table + ROW_BYTES * row + part), added), most)) <<
      (part / sizeof<T>());
  return ~past & (isFloat<T>() ? 0xffff : 0xffffffff);
}

/** Condition 2 for one row's arcs, and 3 for those that lead farther. The vertex at fault, or -1. */
function checkArcs<T>(row: u32): i32 {
  const u = load<u32>(owners + 4 * row),
    from = table + ROW_BYTES * row;
  for (let arc = load<u32>(offsets + 4 * u), end = load<u32>(offsets + 4 * u, 4); arc < end; arc++) {
    const v = load<u32>(heads + 4 * arc),
      weight = load<f64>(weights + 8 * arc);
    if (weight > cutoff) continue;
    const head = find(v, rows);
    if (head == rows) {
      if (lanesWithin<T>(row, weight)) return v;
      continue;
    }
    const added = v128.splat<T>(<T>weight),
      to = table + ROW_BYTES * head;
    let beaten = i64x2.splat(0);
    let tight: u32 = 0;
    for (let part: u32 = 0; part < ROW_BYTES; part += 16) {
      const here = v128.load(from + part),
        held = v128.load(to + part);
      const offers = v128.add<T>(here, added);
      beaten = v128.or(beaten, v128.lt<T>(offers, held));
      const equal = v128.eq<T>(offers, held);
      // A small weight can be lost in a float64 sum.
      tight |= bitsOf<T>(isFloat<T>() ? v128.and(equal, f64x2.lt(here, held)) : equal) << (part / sizeof<T>());
    }
    if (v128.any_true(beaten)) return v;
    if (weight > 0) store<u32>(open + 4 * head, load<u32>(open + 4 * head) & ~tight);
  }
  return -1;
}

/** Follows tight arcs out of the lanes that are accounted for, from one row onwards. */
function followTight<T>(first: u32): void {
  store<u32>(stack, first);
  for (let top: u32 = 1; top > 0;) {
    const row = load<u32>(stack + 4 * --top);
    const u = load<u32>(owners + 4 * row),
      sound = ~load<u32>(open + 4 * row);
    store<u8>(stacked + row, 0);
    for (let arc = load<u32>(offsets + 4 * u), end = load<u32>(offsets + 4 * u, 4); arc < end; arc++) {
      const head = find(load<u32>(heads + 4 * arc), rows),
        weight = load<f64>(weights + 8 * arc);
      if (head == rows || weight > cutoff || !(load<u32>(open + 4 * head) & sound)) continue;
      let tight: u32 = 0;
      for (let part: u32 = 0; part < ROW_BYTES; part += 16) {
        const offers = v128.add<T>(v128.load(table + ROW_BYTES * row + part), v128.splat<T>(<T>weight));
        tight |= bitsOf<T>(v128.eq<T>(offers, v128.load(table + ROW_BYTES * head + part))) << (part / sizeof<T>());
      }
      const vouched = load<u32>(open + 4 * head) & sound & tight;
      store<u32>(open + 4 * head, load<u32>(open + 4 * head) ^ vouched);
      if (!vouched || load<u8>(stacked + head)) continue;
      store<u8>(stacked + head, 1);
      store<u32>(stack + 4 * top++, head);
    }
  }
}

function firstOpen(): i32 {
  for (let row: u32 = 0; row < rows; row++) if (load<u32>(open + 4 * row)) return load<u32>(owners + 4 * row);
  return -1;
}

function check<T>(sources: u32, count: u32): i32 {
  for (let row: u32 = 0; row < rows; row++) {
    const u = load<u32>(owners + 4 * row);
    if (u >= vertices) return vertices;
    if (find(u, row) < row || !isSane<T>(row)) return u;
    store<u32>(positions + 4 * u, row);
    store<u32>(open + 4 * row, lanesWithin<T>(row, 0));
  }
  for (let lane: u32 = 0; lane < count; lane++) {
    const source = load<u32>(sources + 4 * lane);
    const row = find(source, rows);
    if (row == rows || load<T>(table + ROW_BYTES * row + sizeof<T>() * lane) != 0) return source;
    store<u32>(open + 4 * row, load<u32>(open + 4 * row) & ~(1 << lane));
  }
  for (let row: u32 = 0; row < rows; row++) {
    const wrong = checkArcs<T>(row);
    if (wrong >= 0) return wrong;
  }
  if (firstOpen() < 0) return -1;
  for (let row: u32 = 0; row < rows; row++) followTight<T>(row);
  return firstOpen();
}

/** A vertex at which the table is wrong, or -1. `limit` is the cutoff: finite, and for whole lanes below 2^30. */
export function firstWrongVertex(real: bool, rowCount: u32, sources: u32, count: u32, limit: f64): i32 {
  rows = rowCount;
  cutoff = limit;
  return real ? check<f64>(sources, count) : check<i32>(sources, count);
}
