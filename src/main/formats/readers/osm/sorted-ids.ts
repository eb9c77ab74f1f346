/** A set of ids as one sorted list, which threads can share. An id's number is its place in the list. */
import { copyInto, sharedF64 } from '../../../../kernels/graph/shared-arrays.ts';
import { release } from '../../toolkit/basics/growing.ts';

/** The different ones among `ids`, in order. */
export function sortedIds(ids: Float64Array): Float64Array {
  const sorted = ids.slice().sort();
  let count = 0;
  for (let i = 0; i < sorted.length; i++)
    if (count === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  const shared = sharedF64(count);
  copyInto(shared, 0, sorted.subarray(0, count));
  release(sorted);
  return shared;
}

export class IdFinder {
  private readonly ids: Float64Array;
  private last = 0;

  constructor(ids: Float64Array) {
    this.ids = ids;
  }

  /** -1 for an id that is not there. The next id is mostly near the last, so the search spreads out from that. */
  find(id: number): number {
    const { ids } = this;
    // In the end, all before `low` are less than the id, and none from `high` on is.
    let low = this.last;
    let high = low;
    for (let step = 1; low > 0 && ids[low - 1] >= id; step *= 4) low = Math.max(0, (high = low - 1) - step);
    for (let step = 1; high < ids.length && ids[high] < id; step *= 4)
      high = Math.min(ids.length, (low = high + 1) + step);
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (ids[middle] < id) low = middle + 1;
      else high = middle;
    }
    this.last = low;
    return low < ids.length && ids[low] === id ? low : -1;
  }
}
