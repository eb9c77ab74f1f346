/** Values as bands of colour. */
import { bandOf } from '../../../shared/views.ts';
import { recentFor } from '../../system/recent.ts';

const cache = recentFor<Float64Array, Uint8Array>(1);

export function finiteRange(values: Float64Array): [least: number, most: number] {
  let least = 0;
  let most = 0;
  for (const value of values) {
    if (value < least) least = value;
    if (value > most && value !== Infinity) most = value;
  }
  return [least, most];
}

/** Of the first `count` values. */
export function bands(all: Float64Array, cutoff = Infinity, count = all.length): Uint8Array {
  return cache(all).get('', () => {
    const values = all.subarray(0, count);
    const [least, most] = finiteRange(values);
    const range = [least, cutoff === Infinity ? most : cutoff] as const;
    return new Uint8Array(values.length).map((_, v) => (values[v] === Infinity ? 0 : 1 + bandOf(values[v], range)));
  });
}
