/**
 * Offers on their way to the threads that own their vertices. Each thread has a box for each other one, twice over, so
 * that it can fill one set while the other is read. A box starts with the address of its end.
 */
import { least, thread, threads } from './team';

/** A thread posts about so many offers between two barriers, which its second-level cache holds. */
const POSTED: u32 = 16_384;

let boxes: u32, cursors: u32, boxBytes: u32, side: u32, blockBits: u32;

/** A box has room for its share of the offers, and for one more slice of `most`. */
function bytesOfBox(count: u32, most: u32): u32 {
  return (8 * (POSTED / count + most) + 127) & ~63;
}

export function mailBytes(count: u32, most: u32): u32 {
  return 2 * count * count * bytesOfBox(count, most);
}

function boxOf(set: u32, from: u32, to: u32): u32 {
  return boxes + ((set * threads + from) * threads + to) * boxBytes;
}

function emptyBoxes(): void {
  for (let to: u32 = 0; to < threads; to++) store<u32>(cursors + 4 * to, boxOf(side, thread, to) + 8);
}

/**
 * `cursorsAt` is this thread's own, with a word for each thread and one more. Vertices are owned in blocks of up to
 * 2,048, since a processor that fetches ahead within a page would take its neighbour's distances with it.
 */
export function openMail(boxesAt: u32, cursorsAt: u32, most: u32, vertices: u32): void {
  boxes = boxesAt;
  cursors = cursorsAt;
  boxBytes = bytesOfBox(threads, most);
  blockBits = min<u32>(11, 32 - clz(vertices / (32 * threads)));
  side = 0;
  emptyBoxes();
}

/** Blocks are hashed, as hubs often have neighbouring numbers. */
function ownerOf(vertex: u32, bits: u32, count: u32): u32 {
  return ((((vertex >> bits) * 0x9e3779b1) >> 16) * count) >> 16;
}

/**
 * Posts the offers to other threads' vertices, keeps the rest, and returns their end. Whose an offer is cannot be
 * predicted, so they are parted without a branch. `spare` has room for all of them.
 */
export function post(first: u32, end: u32, spare: u32): u32 {
  const own = thread,
    count = threads,
    bits = blockBits,
    cursorsAt = cursors;
  let kept = first,
    foreign = spare;
  for (let from = first; from < end; from += 8) {
    const offer = load<u64>(from);
    const step = (<u32>(ownerOf(<u32>offer, bits, count) == own)) << 3;
    store<u64>(kept, offer);
    store<u64>(foreign, offer);
    kept += step;
    foreign += 8 - step;
  }
  for (let from = spare; from < foreign; from += 8) {
    const offer = load<u64>(from);
    const cursor = cursorsAt + 4 * ownerOf(<u32>offer, bits, count);
    const to = load<u32>(cursor);
    store<u64>(to, offer);
    store<u32>(cursor, to + 8);
  }
  return kept;
}

/** Whether some box has no room for another slice. */
export function isMailFull(): bool {
  for (let to: u32 = 0; to < threads; to++)
    if (load<u32>(cursors + 4 * to) - boxOf(side, thread, to) > 8 * (POSTED / threads)) return true;
  return false;
}

/** Hands the boxes over once every thread has come, and tells whether all of them were `done`. */
export function swapBoxes(done: bool): bool {
  for (let to: u32 = 0; to < threads; to++) store<u32>(boxOf(side, thread, to), load<u32>(cursors + 4 * to));
  const allDone = least(<u32>done) == 1;
  side ^= 1;
  emptyBoxes();
  return allDone;
}

/** The box that a thread handed this one at the last swap. A load from each line fetches them all together. */
export function fetchInbox(from: u32): u32 {
  const box = boxOf(side ^ 1, from, thread);
  let touched: u32 = 0;
  for (let at = box, end = load<u32>(box); at < end; at += 64) touched |= load<u32>(at);
  store<u32>(cursors + 4 * threads, touched);
  return box;
}
