/**
 * Spares a thread from posting offers that are worse than one that it has made already. It keeps a byte for each
 * vertex, which its cache can hold: the bucket of such an offer, counted from `origin`, or UNKNOWN.
 */

const UNKNOWN: u32 = 255;
/** The bytes are forgotten once the rounds have gone so many buckets past their origin. */
const MOST_PASSED: u32 = 192;

let bytes: u32, vertices: u32, origin: u32, shift: u32;

function forget(lowest: u32, log2Delta: u32): void {
  memory.fill(bytes, <u8>UNKNOWN, vertices);
  origin = lowest;
  shift = log2Delta;
}

/** No offer will be under `lowest`. */
export function openFilter(bytesAt: u32, count: u32, lowest: u32, log2Delta: u32): void {
  bytes = bytesAt;
  vertices = count;
  forget(lowest, log2Delta);
}

export function advanceFilter(lowest: u32, log2Delta: u32): void {
  if ((lowest - origin) >> shift > MOST_PASSED) forget(lowest, log2Delta);
}

/** Keeps the offers that may be better than this thread's earlier ones, and returns their end. */
export function keepPromising(first: u32, end: u32): u32 {
  const bytesAt = bytes,
    lowest = origin,
    bits = shift;
  // In a bucket that is one unit wide, no offer is better than another.
  const slack = <u32>(bits > 0);
  let to = first;
  for (let from = first; from < end; from += 8) {
    const offer = load<u64>(from);
    const bucket = min((<u32>(offer >> 32) - lowest) >> bits, UNKNOWN - 1);
    store<u64>(to, offer);
    to += (<u32>(bucket < <u32>load<u8>(bytesAt + <u32>offer) + slack)) << 3;
  }
  for (let at = first; at < to; at += 8)
    store<u8>(bytesAt + load<u32>(at), min((load<u32>(at, 4) - lowest) >> bits, UNKNOWN));
  return to;
}
