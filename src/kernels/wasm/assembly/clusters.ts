/**
 * Catchments of sources that lie close together, in one search. Each vertex that is met gets a row with a distance
 * from each source: 32 lanes of i32, or 16 of f64. Lanes start at `beyond`, just past the cutoff, so none takes an offer
 * that is too far. A row is first scanned in the order of its least lane. If another lane falls later it joins a line
 * of corrections, which all go ahead of new work, before they have many rows to reach.
 */
const ROW: u32 = 128;
/** A row that has left the heap has one of these for its place. */
const SCANNED: u32 = 0xffffffff,
  IN_LINE: u32 = 0xfffffffe;

let offsets: u32, heads: u32, weights: u32;
/** `slots` has each vertex's row, from 1, and `owners` each row's vertex, from 0. */
let table: u32, slots: u32, owners: u32;
/** For each row, 16 bytes: its least lane as a float64, its place in the heap or 0, and the row behind it in the line. */
let states: u32;
/** A binary heap, from 1. A word has the upper half of a row's least lane, which orders it well enough, and the row. */
let heap: u32,
  queued: u32 = 0;
let inLine: u32 = 0,
  front: u32,
  back: u32;
let cutoff: f64, beyond: f64;

export let rows: u32 = 0;
export let relaxed: f64 = 0;

export function bindArcs(offsetsAt: u32, headsAt: u32, weightsAt: u32): void {
  offsets = offsetsAt;
  heads = headsAt;
  weights = weightsAt;
}

export function bindRows(tableAt: u32, ownersAt: u32, slotsAt: u32, statesAt: u32, heapAt: u32): void {
  table = tableAt;
  owners = ownersAt;
  slots = slotsAt;
  states = statesAt;
  heap = heapAt;
}

function rowOf<T>(vertex: u32): u32 {
  const known = load<u32>(slots + 4 * vertex);
  if (known) return known - 1;
  const row = rows++;
  store<u32>(slots + 4 * vertex, rows);
  store<u32>(owners + 4 * row, vertex);
  store<f64>(states + 16 * row, Infinity);
  store<u32>(states + 16 * row, 0, 8);
  const unreached = v128.splat<T>(<T>beyond);
  for (let at = table + ROW * row, end = at + ROW; at < end; at += 16) v128.store(at, unreached);
  return row;
}

function entryAt(place: u32): u64 {
  return load<u64>(heap + 8 * place);
}

function put(place: u32, entry: u64): void {
  store<u64>(heap + 8 * place, entry);
  store<u32>(states + 16 * <u32>entry, place, 8);
}

function enqueue(row: u32, offer: f64): void {
  // As integers, since those compare without a branch. None is negative.
  const key = min(load<u64>(states + 16 * row), reinterpret<u64>(offer));
  store<u64>(states + 16 * row, key);
  let place = load<u32>(states + 16 * row, 8);
  if (place == SCANNED) {
    store<u32>(states + 16 * row, IN_LINE, 8);
    if (inLine++ == 0) front = row;
    else store<u32>(states + 16 * back, row, 12);
    back = row;
  }
  if (place >= IN_LINE) return;
  const entry = ((key >> 32) << 32) | row;
  queued += u32(place == 0);
  place = select(place, queued, place);
  for (; place > 1 && entry < entryAt(place >> 1); place >>= 1) put(place, entryAt(place >> 1));
  put(place, entry);
}

function dequeue(): u32 {
  if (inLine > 0) {
    const row = front;
    front = load<u32>(states + 16 * row, 12);
    inLine--;
    return row;
  }
  const first = <u32>entryAt(1),
    last = entryAt(queued--);
  let place: u32 = 1;
  for (let child: u32 = 2; child <= queued; child = 2 * place) {
    // One past the end still holds `last`, which is never moved up.
    child += u32(entryAt(child + 1) < entryAt(child));
    if (last <= entryAt(child)) break;
    put(place, entryAt(child));
    place = child;
  }
  put(place, last);
  return first;
}

/** Lowers one row by another and a weight, and tells whether any lane fell. */
function relax<T>(from: u32, to: u32, weight: v128): bool {
  let fell = i64x2.splat(0);
  for (let part: u32 = 0; part < ROW; part += 16) {
    const offers = v128.add<T>(v128.load(from + part), weight),
      held = v128.load(to + part);
    const best = isFloat<T>() ? f64x2.pmin(held, offers) : i32x4.min_s(held, offers);
    v128.store(to + part, best);
    fell = v128.or(fell, v128.xor(best, held));
  }
  return v128.any_true(fell);
}

function seed<T>(sources: u32, count: u32): void {
  for (let lane: u32 = 0; lane < count; lane++) {
    const row = rowOf<T>(load<u32>(sources + 4 * lane));
    store<T>(table + ROW * row + sizeof<T>() * lane, 0);
    // The sources are all at 0, which gives the heap no order. In line, their lanes spread evenly.
    if (load<u32>(states + 16 * row, 8) == 0) store<u32>(states + 16 * row, SCANNED, 8);
    enqueue(row, 0);
  }
}

function scanRows<T>(most: u32): void {
  for (; queued + inLine > 0 && most > 0; most--) {
    const row = dequeue();
    store<u32>(states + 16 * row, SCANNED, 8);
    const key = load<f64>(states + 16 * row);
    const u = load<u32>(owners + 4 * row);
    const first = load<u32>(offsets + 4 * u),
      last = load<u32>(offsets + 4 * u, 4);
    relaxed += last - first;
    for (let arc = first; arc < last; arc++) {
      const weight = load<f64>(weights + 8 * arc);
      if (key + weight > cutoff) continue;
      const next = rowOf<T>(load<u32>(heads + 4 * arc));
      if (relax<T>(table + ROW * row, table + ROW * next, v128.splat<T>(<T>weight))) enqueue(next, key + weight);
    }
  }
}

function addUp<T>(amounts: u32, totals: u32): void {
  const most = v128.splat<T>(<T>cutoff);
  for (let row: u32 = 0; row < rows; row++) {
    const amount = v128.load64_splat(amounts + 8 * load<u32>(owners + 4 * row));
    if (!v128.any_true(amount)) continue;
    for (let part: u32 = 0; part < ROW; part += 16) {
      const within = v128.le<T>(v128.load(table + ROW * row + part), most);
      const at = totals + (isFloat<T>() ? part : 2 * part);
      const low = isFloat<T>() ? within : i64x2.extend_low_i32x4_s(within);
      v128.store(at, f64x2.add(v128.load(at), v128.and(low, amount)));
      if (!isFloat<T>())
        v128.store(at, f64x2.add(v128.load(at, 16), v128.and(i64x2.extend_high_i32x4_s(within), amount)), 16);
    }
  }
}

/** `limit` is the cutoff, and `past` the next number that a lane can hold. Whole lanes need twice that to fit. */
export function begin(real: bool, sources: u32, count: u32, limit: f64, past: f64): void {
  while (rows > 0) store<u32>(slots + 4 * load<u32>(owners + 4 * --rows), 0);
  queued = inLine = 0;
  relaxed = 0;
  cutoff = limit;
  beyond = past;
  if (real) seed<f64>(sources, count);
  else seed<i32>(sources, count);
}

/** Scans up to `most` rows, and tells whether any is left. */
export function scan(real: bool, most: u32): bool {
  if (real) scanRows<f64>(most);
  else scanRows<i32>(most);
  return queued + inLine > 0;
}

/** For each lane, the float64 sum of the amounts at the vertices that it reached. */
export function total(real: bool, amounts: u32, totals: u32): void {
  memory.fill(totals, 0, 2 * ROW);
  if (real) addUp<f64>(amounts, totals);
  else addUp<i32>(amounts, totals);
}
