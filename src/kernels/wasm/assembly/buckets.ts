/**
 * Delta-stepping (Meyer & Sanders) in 32 bits. Invariant: for each vertex that has fallen since it last
 * offered its arcs, a bucket holds the entry (vertex, distance).
 *
 * A round takes the lowest bucket through short passes with no branch that depends on a load, so that
 * cache misses overlap instead of queueing behind mispredictions:
 *
 *   gather   drop stale entries, and look up each vertex's range of arcs
 *   expand   copy those arcs out as offers, and keep the offers that improve on a distance
 *   commit   write the distances, and file their entries in buckets
 *
 * It runs on one thread. Sharing the distances among cores costs more in cache traffic than it gains;
 * runs with many sources give each core sources of its own instead.
 */

const WINDOW: u32 = 4096;
/** Buckets are lists of chunks. A chunk's first eight bytes hold the address of the one before it. */
const CHUNK: u32 = 1024;
/** Arcs go through the passes a slice at a time, small enough to stay in the first-level cache. */
const SLICE_ARCS: u32 = 2048;
const TASK_BYTES: u32 = 12;

export const TAILS_BYTES: u32 = 4 * (WINDOW + 1);
export const OFFERS_BYTES: u32 = 8 * (SLICE_ARCS + 8);
export const TASKS_BYTES: u32 = TASK_BYTES * (SLICE_ARCS + 1);

let offsets: u32, arcs: u32, distances: u32, tails: u32, offers: u32, tasks: u32;
/** Nonzero if an arc is one word, with its weight in this many low bits; else an arc is two words. */
let weightBits: u32;
let shift: u32, base: u32, current: u32;
let poolStart: u32, poolTop: u32, freeChunks: u32;
let taskEnd: u32, sliceArcs: u32;

export let relaxed: f64;

export function bind(
  offsetsAt: u32,
  arcsAt: u32,
  distancesAt: u32,
  tailsAt: u32,
  offersAt: u32,
  tasksAt: u32,
  poolAt: u32,
  bits: u32,
): void {
  offsets = offsetsAt;
  arcs = arcsAt;
  distances = distancesAt;
  tails = tailsAt;
  offers = offersAt;
  tasks = tasksAt;
  poolStart = (poolAt + CHUNK - 1) & ~(CHUNK - 1);
  weightBits = bits;
}

function newChunk(previous: u32): u32 {
  let chunk = freeChunks;
  if (chunk) freeChunks = load<u32>(chunk);
  else {
    chunk = poolTop;
    poolTop += CHUNK;
    if (poolTop >> 16 >= <u32>memory.size() && memory.grow(256) < 0) unreachable();
  }
  store<u32>(chunk, previous);
  return chunk + 8;
}

function file(tailsAt: u32, bucket: u32, entry: u64): void {
  const at = tailsAt + 4 * min(bucket, WINDOW);
  let tail = load<u32>(at);
  if ((tail & (CHUNK - 1)) == 0) tail = newChunk(tail);
  store<u64>(tail, entry);
  store<u32>(at, tail + 8);
}

/** Returns the end of the offers that are worth committing. */
function expand(): u32 {
  const first = offers;
  const lastTask = taskEnd;
  const bits = weightBits;
  const arcsAt = arcs;
  let end = first;
  // Arcs are copied four at a time, past the end if need be: the next vertex's overwrite the excess.
  for (let task = tasks; task < lastTask; task += TASK_BYTES) {
    const here = i32x4.splat(load<u32>(task, 8));
    let to = end;
    end += 8 * load<u32>(task, 4);
    if (bits) {
      let from = arcsAt + 4 * load<u32>(task);
      do {
        const words = v128.load(from);
        const heads = i32x4.shr_u(words, bits);
        const sums = i32x4.add(v128.and(words, i32x4.splat((1 << bits) - 1)), here);
        v128.store(to, v128.shuffle<u32>(heads, sums, 0, 4, 1, 5));
        v128.store(to, v128.shuffle<u32>(heads, sums, 2, 6, 3, 7), 16);
        from += 16;
        to += 32;
      } while (to < end);
    } else {
      const addend = i64x2.shl(here, 32);
      let from = arcsAt + 8 * load<u32>(task);
      do {
        v128.store(to, i32x4.add(v128.load(from), addend));
        v128.store(to, i32x4.add(v128.load(from, 16), addend), 16);
        from += 32;
        to += 32;
      } while (to < end);
    }
  }
  return keepBelow(first, end, 0);
}

/** Keeps the entries whose distance is under their vertex's plus `slack`, and returns their end. */
function keepBelow(from: u32, end: u32, slack: u32): u32 {
  let to = from;
  const distancesAt = distances;
  for (; from < end; from += 8) {
    const entry = load<u64>(from);
    store<u64>(to, entry);
    to += (<u32>(<u32>(entry >> 32) < load<u32>(distancesAt + 4 * <u32>entry) + slack)) << 3;
  }
  return to;
}

function commit(end: u32): void {
  const distancesAt = distances,
    tailsAt = tails,
    origin = base,
    bits = shift;
  for (let at = offers; at < end; at += 8) {
    const entry = load<u64>(at);
    const offer = <u32>(entry >> 32);
    const distance = distancesAt + 4 * <u32>entry;
    if (offer < load<u32>(distance)) {
      store<u32>(distance, offer);
      file(tailsAt, (offer - origin) >> bits, entry);
    }
  }
}

function finishSlice(): void {
  commit(expand());
  relaxed += sliceArcs;
  taskEnd = tasks;
  sliceArcs = 0;
}

/** Turns a chunk's live entries into tasks (first arc, count, distance), and counts them. A hub spans slices. */
function gather(first: u32, last: u32): u32 {
  const end = keepBelow(first, last, 1);
  const offsetsAt = offsets;
  // Loading the offsets once for nothing brings them all into the cache together.
  let touched: u32 = 0;
  for (let at = first; at < end; at += 8) touched |= load<u32>(offsetsAt + 4 * load<u32>(at));
  store<u32>(first - 4, touched);

  let task = taskEnd,
    room = SLICE_ARCS - sliceArcs;
  for (let at = first; at < end; at += 8) {
    const range = offsetsAt + 4 * load<u32>(at);
    let arc = load<u32>(range);
    let count = load<u32>(range, 4) - arc;
    while (true) {
      const taken = min(count, room);
      store<u32>(task, arc);
      store<u32>(task, taken, 4);
      store<u32>(task, load<u32>(at, 4), 8);
      task += TASK_BYTES * <u32>(taken != 0);
      room -= taken;
      if (room) break;
      taskEnd = task;
      sliceArcs = SLICE_ARCS;
      finishSlice();
      task = taskEnd;
      room = SLICE_ARCS;
      arc += taken;
      count -= taken;
    }
  }
  taskEnd = task;
  sliceArcs = SLICE_ARCS - room;
  return (<u32>(end - first)) >> 3;
}

function chunkOf(tail: u32): u32 {
  return (tail - 1) & ~(CHUNK - 1);
}

/** Frees the chunk that ends at `tail`, and returns the tail of the one before it. */
function release(tail: u32): u32 {
  const chunk = chunkOf(tail);
  const previous = load<u32>(chunk);
  store<u32>(chunk, freeChunks);
  freeChunks = chunk;
  return previous;
}

function take(bucket: u32): u32 {
  const tail = load<u32>(tails + 4 * bucket);
  store<u32>(tails + 4 * bucket, 0);
  return tail;
}

function round(): u32 {
  let frontier: u32 = 0;
  for (let tail = take(current); tail; tail = release(tail)) frontier += gather(chunkOf(tail) + 8, tail);
  finishSlice();
  return frontier;
}

let relaxedAtMove: f64;

/** Moves the window up to the least distance in the overflow, and files those entries again. */
function moveWindow(): void {
  const overflow = take(WINDOW);
  let count: f64 = 0;
  base = u32.MAX_VALUE;
  for (let tail = overflow; tail; tail = load<u32>(chunkOf(tail))) {
    for (let at = chunkOf(tail) + 8; at < tail; at += 8, count++) base = min(base, load<u32>(at, 4));
  }
  // A move costs a pass over the overflow: widen the buckets if that outweighs the work.
  if (relaxed - relaxedAtMove < count) shift = min(shift + 2, 31);
  relaxedAtMove = relaxed;
  for (let tail = overflow; tail; tail = release(tail)) {
    for (let at = chunkOf(tail) + 8; at < tail; at += 8) file(tails, (load<u32>(at, 4) - base) >> shift, load<u64>(at));
  }
  current = 0;
}

/** The distances must already be filled with the least value that is out of reach. */
export function start(source: u32, log2Delta: u32): void {
  memory.fill(tails, 0, TAILS_BYTES);
  poolTop = poolStart;
  freeChunks = base = current = sliceArcs = 0;
  relaxed = relaxedAtMove = 0;
  shift = log2Delta;
  taskEnd = tasks;
  store<u32>(distances + 4 * source, 0);
  file(tails, 0, source);
}

/** Does one round and returns its frontier's size; -1 when all is done, -2 if a sum could wrap. */
export function step(safeUpTo: u32): i32 {
  while (true) {
    while (current < WINDOW && !load<u32>(tails + 4 * current)) current++;
    if (current < WINDOW) break;
    if (!load<u32>(tails + 4 * WINDOW)) return -1;
    moveWindow();
  }
  return <u64>base + ((<u64>current + 1) << shift) > safeUpTo ? -2 : round();
}

/** Writes the distances out as float64, with Infinity for those out of reach. */
export function widen(to: u32, count: u32, outOfReach: u32): void {
  const limit = f64x2.splat(outOfReach);
  for (let from = distances, end = from + 4 * count; from < end; from += 8, to += 16) {
    const pair = f64x2.convert_low_i32x4_u(v128.load64_zero(from));
    v128.store(to, v128.bitselect(pair, f64x2.splat(Infinity), f64x2.lt(pair, limit)));
  }
}
