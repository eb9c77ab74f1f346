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
 * Threads may share a round. Each vertex then has an owner, which alone writes its distance and holds its entries, and
 * offers are posted to their owners between `expand` and `commit`. So no distance needs an atomic operation or moves
 * between the cores' caches. The threads agree on the window of buckets, and on which is the lowest.
 */
import { fetchInbox, isMailFull, mailBytes, openMail, post, swapBoxes } from './mail';
import { advanceFilter, keepPromising, openFilter } from './offer-filter';
import { joinTeam, least, threads } from './team';

export { stopTeam, teamBytes } from './team';

const WINDOW: u32 = 4096;
/** Buckets are lists of chunks. A chunk's first eight bytes hold the address of the one before it. */
const CHUNK: u32 = 1024;
/** Arcs go through the passes a slice at a time, small enough to stay in the first-level cache. */
const SLICE_ARCS: u32 = 2048;
const TASK_BYTES: u32 = 12;

/** A thread takes so many bytes of chunks at a time from the pool, whose first word is the end of what is taken. */
const SLAB: u32 = 64 * CHUNK;

/** The parts of a thread's own memory. It starts with the arcs that it has relaxed, and its last frontier's size. */
const TAILS: u32 = 64;
const OFFERS: u32 = TAILS + 4 * WINDOW + 64;
const SPARE: u32 = OFFERS + 8 * (SLICE_ARCS + 8);
const TASKS: u32 = SPARE + 8 * (SLICE_ARCS + 8);
const CURSORS: u32 = TASKS + TASK_BYTES * SLICE_ARCS + 64;
export const THREAD_BYTES: u32 = CURSORS + 1024;

let offsets: u32, arcs: u32, distances: u32, pool: u32, own: u32, tails: u32, offers: u32, tasks: u32;
/** Nonzero if an arc is one word, with its weight in this many low bits; else an arc is two words. */
let weightBits: u32;
/** The window starts at the distance `base`, its buckets are 2^`shift` wide, and those below `current` are empty. */
export let shift: u32, base: u32, current: u32;
let slabTop: u32, freeChunks: u32;
let taskEnd: u32, sliceArcs: u32;
let relaxed: f64;

export function bind(offsetsAt: u32, arcsAt: u32, distancesAt: u32, poolAt: u32, ownAt: u32, bits: u32): void {
  offsets = offsetsAt;
  arcs = arcsAt;
  distances = distancesAt;
  pool = poolAt;
  own = ownAt;
  tails = ownAt + TAILS;
  offers = ownAt + OFFERS;
  tasks = ownAt + TASKS;
  weightBits = bits;
}

function newChunk(previous: u32): u32 {
  let chunk = freeChunks;
  if (chunk) freeChunks = load<u32>(chunk);
  else {
    if ((slabTop & (SLAB - 1)) == 0) {
      slabTop = atomic.add<u32>(pool, SLAB);
      while (slabTop >> 16 >= <u32>memory.size()) if (memory.grow(256) < 0) unreachable();
    }
    chunk = slabTop;
    slabTop += CHUNK;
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

/** Returns the end of the offers. */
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
  return end;
}

/** Copies to `to` the entries whose distance is under their vertex's plus `slack`, and returns their end. */
function keepBelow(from: u32, end: u32, to: u32, slack: u32): u32 {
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

/** Commits what the threads have posted to this one, and tells whether all of them are `done` with the round. */
function exchange(done: bool): bool {
  const allDone = swapBoxes(done);
  for (let from: u32 = 0; from < threads; from++) {
    const box = fetchInbox(from);
    for (let at = box + 8, end = load<u32>(box); at < end; at += 8 * SLICE_ARCS)
      commit(keepBelow(at, min(end, at + 8 * SLICE_ARCS), offers, 0));
  }
  return allDone;
}

function finishSlice(): void {
  let end = expand();
  if (threads > 1) end = post(offers, keepPromising(offers, end), own + SPARE);
  commit(keepBelow(offers, end, offers, 0));
  if (threads > 1 && isMailFull()) exchange(false);
  relaxed += sliceArcs;
  taskEnd = tasks;
  sliceArcs = 0;
}

/** Turns a chunk's live entries into tasks (first arc, count, distance), and counts them. A hub spans slices. */
function gather(first: u32, last: u32): u32 {
  const end = keepBelow(first, last, first, 1);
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

function round(): void {
  let frontier: u32 = 0;
  for (let tail = take(current); tail; tail = release(tail)) frontier += gather(chunkOf(tail) + 8, tail);
  finishSlice();
  store<f64>(own, relaxed);
  store<f64>(own, frontier, 8);
  while (threads > 1 && !exchange(true));
}

let relaxedAtMove: f64;

/** Moves the window up to the least distance in the overflow, and files those entries again. False if there are none. */
function moveWindow(): bool {
  const overflow = take(WINDOW);
  let count: f64 = 0;
  let lowest = u32.MAX_VALUE;
  for (let tail = overflow; tail; tail = load<u32>(chunkOf(tail))) {
    for (let at = chunkOf(tail) + 8; at < tail; at += 8, count++) lowest = min(lowest, load<u32>(at, 4));
  }
  base = least(lowest);
  if (base == u32.MAX_VALUE) return false;
  // A move costs a pass over the overflow: widen the buckets if that outweighs the work of any thread.
  if (!least(<u32>(relaxed - relaxedAtMove >= count))) shift = min(shift + 2, 31);
  relaxedAtMove = relaxed;
  for (let tail = overflow; tail; tail = release(tail)) {
    for (let at = chunkOf(tail) + 8; at < tail; at += 8) file(tails, (load<u32>(at, 4) - base) >> shift, load<u64>(at));
  }
  current = 0;
  return true;
}

/** Empties this thread's buckets, and sets its window. */
export function reset(windowBase: u32, log2Delta: u32, lowest: u32): void {
  memory.fill(own, 0, OFFERS);
  slabTop = freeChunks = sliceArcs = 0;
  relaxed = relaxedAtMove = 0;
  base = windowBase;
  shift = log2Delta;
  current = lowest;
  taskEnd = tasks;
}

/** For the first thread. The distances must already be filled with the least value that is out of reach. */
export function start(source: u32, log2Delta: u32): void {
  reset(0, log2Delta, 0);
  store<u32>(pool, (pool + SLAB) & ~(SLAB - 1));
  store<u32>(distances + 4 * source, 0);
  file(tails, 0, source);
}

export function boxesBytes(count: u32): u32 {
  return mailBytes(count, SLICE_ARCS);
}

/** From now on this thread shares each round with the others of `count`. */
export function join(teamAt: u32, boxesAt: u32, filterAt: u32, thread: u32, count: u32, vertices: u32): void {
  joinTeam(teamAt, thread, count);
  openMail(boxesAt, own + CURSORS, SLICE_ARCS, vertices);
  openFilter(filterAt, vertices, base + (current << shift), shift);
}

export function goOnAlone(): void {
  joinTeam(0, 0, 1);
}

/** Takes over the buckets of a thread that has left, whose own memory is at `other`. */
export function adopt(other: u32): void {
  for (let bucket: u32 = 0; bucket <= WINDOW; bucket++) {
    const last = load<u32>(other + TAILS + 4 * bucket);
    if (!last) continue;
    let first = chunkOf(last);
    while (load<u32>(first)) first = chunkOf(load<u32>(first));
    store<u32>(first, take(bucket));
    store<u32>(tails + 4 * bucket, last);
  }
}

/** Gives 0 after a round, -1 when all is done, -2 if a sum could wrap, and -3 if any thread does not `goOn`. */
export function step(safeUpTo: u32, goOn: bool): i32 {
  while (true) {
    let lowest = current;
    while (lowest < WINDOW && !load<u32>(tails + 4 * lowest)) lowest++;
    const agreed = least(goOn ? lowest + 1 : 0);
    if (agreed == 0) return -3;
    current = agreed - 1;
    if (current < WINDOW) break;
    if (!moveWindow()) return -1;
  }
  if (<u64>base + ((<u64>current + 1) << shift) > safeUpTo) return -2;
  if (threads > 1) advanceFilter(base + (current << shift), shift);
  round();
  return 0;
}

/** Writes the distances out as float64, with Infinity for those out of reach. `first` is even. */
export function widen(result: u32, first: u32, last: u32, outOfReach: u32): void {
  const limit = f64x2.splat(outOfReach);
  for (let from = distances + 4 * first, to = result + 8 * first; from < distances + 4 * last; from += 8, to += 16) {
    const pair = f64x2.convert_low_i32x4_u(v128.load64_zero(from));
    v128.store(to, v128.bitselect(pair, f64x2.splat(Infinity), f64x2.lt(pair, limit)));
  }
}
