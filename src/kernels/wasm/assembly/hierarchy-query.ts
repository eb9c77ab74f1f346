/**
 * Searches in a contraction hierarchy that touch only the rows above their ends, in the lanes of row.ts.
 *
 * An upward search is six words: the addresses of its slots, rows and table, its count of slots, their limit, and
 * the address of each lane's first row. A row is in it if its slot is below the count and names it, so nothing is
 * ever cleared.
 */
import { arcBytes, fillRow, lowered, storeRow, top, weightOf } from './row';

export let relaxed: f64 = 0;

/** The row's place in the table. `waiting` has a bit for each row that is entered and not yet left. */
function enter<T>(search: u32, waiting: u32, row: u32): u32 {
  const slotAt = load<u32>(search) + 4 * row;
  const table = load<u32>(search, 8);
  const byte = load<u8>(waiting + (row >> 3));
  if ((byte >> ((<u8>row) & 7)) & 1) return table + 64 * load<u32>(slotAt);
  store<u8>(waiting + (row >> 3), byte | (1 << ((<u8>row) & 7)));
  // Past the limit every row shares one spare slot, and the host abandons the search.
  const slot = min(load<u32>(search, 12), load<u32>(search, 16));
  store<u32>(search, slot + 1, 12);
  store<u32>(slotAt, slot);
  store<u32>(load<u32>(search, 4) + 4 * slot, row);
  fillRow(table + 64 * slot, top<T>());
  return table + 64 * slot;
}

/** Rows are left from the bottom up, so each has all its offers before it makes its own. */
function ascend<T>(search: u32, waiting: u32, offsets: u32, arcs: u32, vertices: u32): void {
  store<u32>(search, 0, 12);
  for (let lane: u32 = 0; lane < 64 / sizeof<T>(); lane++)
    store<T>(enter<T>(search, waiting, load<u32>(load<u32>(search, 20) + 4 * lane)) + lane * sizeof<T>(), 0);
  for (let word = (vertices + 63) >> 6; word-- > 0;) {
    for (let bits: u64; (bits = load<u64>(waiting + 8 * word));) {
      const bit = 63 - clz(bits);
      store<u64>(waiting + 8 * word, bits ^ ((<u64>1) << bit));
      const row = 64 * word + <u32>bit;
      const from = load<u32>(search, 8) + 64 * load<u32>(load<u32>(search) + 4 * row);
      const a = v128.load(from),
        b = v128.load(from, 16),
        c = v128.load(from, 32),
        d = v128.load(from, 48);
      const first = load<u32>(offsets + 4 * row),
        last = load<u32>(offsets + 4 * row, 4);
      relaxed += last - first;
      for (let arc = arcs + arcBytes<T>() * first, end = arcs + arcBytes<T>() * last; arc < end; arc += arcBytes<T>()) {
        const to = inline.always(enter<T>(search, waiting, load<u32>(arc)));
        const weight = weightOf<T>(arc);
        v128.store(to, lowered<T>(v128.load(to), a, weight));
        v128.store(to, lowered<T>(v128.load(to, 16), b, weight), 16);
        v128.store(to, lowered<T>(v128.load(to, 32), c, weight), 32);
        v128.store(to, lowered<T>(v128.load(to, 48), d, weight), 48);
      }
    }
  }
}

/** RPHAST (Delling et al.): one pass down the targets' search space, whose arcs name places in it and not rows. */
function sweepDown<T>(search: u32, table: u32, space: u32, offsets: u32, arcs: u32, size: u32): void {
  const slots = load<u32>(search),
    rows = load<u32>(search, 4),
    upwardDistances = load<u32>(search, 8),
    count = load<u32>(search, 12);
  let arc = arcs;
  for (let place: u32 = 0; place < size; place++) {
    let a = top<T>(),
      b = a,
      c = a,
      d = a;
    const row = load<u32>(space + 4 * place);
    const slot = load<u32>(slots + 4 * row);
    if (load<u32>(rows + 4 * min(slot, count - 1)) == row && slot < count) {
      const from = upwardDistances + 64 * slot;
      a = v128.load(from);
      b = v128.load(from, 16);
      c = v128.load(from, 32);
      d = v128.load(from, 48);
    }
    for (const end = arcs + arcBytes<T>() * load<u32>(offsets + 4 * place, 4); arc < end; arc += arcBytes<T>()) {
      const above = table + 64 * load<u32>(arc);
      const weight = weightOf<T>(arc);
      a = lowered<T>(a, v128.load(above), weight);
      b = lowered<T>(b, v128.load(above, 16), weight);
      c = lowered<T>(c, v128.load(above, 32), weight);
      d = lowered<T>(d, v128.load(above, 48), weight);
    }
    storeRow(table + 64 * place, a, b, c, d);
  }
  relaxed += (arc - arcs) / arcBytes<T>();
}

function transpose<T>(table: u32, places: u32, count: u32, limit: f64, out: u32): void {
  // A few columns at a time, so that each line of the output is written whole while its rows are in the cache.
  for (let first: u32 = 0; first < count; first += 64) {
    const end = min(count, first + 64);
    for (let lane: u32 = 0; lane < 64 / sizeof<T>(); lane++) {
      const cells = table + lane * sizeof<T>(),
        to = out + 8 * count * lane;
      for (let column = first; column < end; column++) {
        const cell = <f64>load<T>(cells + 64 * load<u32>(places + 4 * column));
        store<f64>(to + 8 * column, cell > limit ? Infinity : cell);
      }
    }
  }
}

export function searchUp(real: bool, at: u32, waiting: u32, offsets: u32, arcs: u32, vertices: u32): void {
  if (real) ascend<f64>(at, waiting, offsets, arcs, vertices);
  else ascend<u32>(at, waiting, offsets, arcs, vertices);
}

export function descend(real: bool, at: u32, table: u32, space: u32, offsets: u32, arcs: u32, size: u32): void {
  if (real) sweepDown<f64>(at, table, space, offsets, arcs, size);
  else sweepDown<u32>(at, table, space, offsets, arcs, size);
}

/** Writes each lane's distances at these places as a run of float64, with Infinity for those past `limit`. */
export function gather(real: bool, table: u32, places: u32, count: u32, limit: f64, out: u32): void {
  if (real) transpose<f64>(table, places, count, limit, out);
  else transpose<i32>(table, places, count, limit, out);
}
