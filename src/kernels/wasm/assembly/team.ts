/**
 * A barrier for the threads that share one solve. Their common block of memory has a cache line each for the count of
 * arrivals, the count of barriers passed, and the flags; and then two lines for each thread.
 */

const ARRIVED: u32 = 0;
const PASSED: u32 = 64;
const STOPPED: u32 = 128;
const SLEEPERS: u32 = 132;
const SLOTS: u32 = 192;
/** A thread looks so many times before it sleeps. That is about as long as it takes to wake one. */
const SPINS: u32 = 60_000;
const NAP_NANOSECONDS: i64 = 20_000_000;

let block: u32, turn: u32;
export let thread: u32 = 0;
export let threads: u32 = 1;

export function teamBytes(count: u32): u32 {
  return SLOTS + 128 * count;
}

/** A team of one meets at no barrier. */
export function joinTeam(blockAt: u32, own: u32, count: u32): void {
  block = blockAt;
  thread = own;
  threads = count;
  turn = 0;
}

/** Makes every thread trap at its next barrier. */
export function stopTeam(): void {
  atomic.store<u32>(block + STOPPED, 1);
  atomic.notify(block + PASSED);
}

function barrier(): void {
  const passed = atomic.load<u32>(block + PASSED);
  if (atomic.add<u32>(block + ARRIVED, 1) == threads - 1) {
    atomic.store<u32>(block + ARRIVED, 0);
    atomic.store<u32>(block + PASSED, passed + 1);
    if (atomic.load<u32>(block + SLEEPERS)) atomic.notify(block + PASSED);
    return;
  }
  for (let spins: u32 = 0; atomic.load<u32>(block + PASSED) == passed; spins++) {
    if (spins < SPINS) continue;
    if (atomic.load<u32>(block + STOPPED)) unreachable();
    atomic.add<u32>(block + SLEEPERS, 1);
    atomic.wait<u32>(block + PASSED, passed, NAP_NANOSECONDS);
    atomic.sub<u32>(block + SLEEPERS, 1);
  }
}

/** Waits for every thread, and gives the least of their values. Two sets of slots take turns, so one barrier is enough. */
export function least(value: u32): u32 {
  if (threads == 1) return value;
  const slots = block + SLOTS + 64 * (turn ^= 1);
  store<u32>(slots + 128 * thread, value);
  barrier();
  for (let other: u32 = 0; other < threads; other++) value = min(value, load<u32>(slots + 128 * other));
  return value;
}
