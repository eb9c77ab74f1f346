/** What a report says of a value for each source, in one pass each, as the sources may be a whole country's. */
const TOP = 10;

/** Of the finite values. `none` counts those that equal `nothing`. With `weights`, each counts so many times. */
export function spreadOf(
  values: Float64Array,
  nothing: number,
  weights: Float64Array | null = null,
): Record<'count' | 'sum' | 'min' | 'max' | 'none', number> {
  let [count, sum, min, max, none] = [0, 0, Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    const weight = weights ? weights[i] : 1;
    if (values[i] === nothing) none += weight;
    if (values[i] === Infinity) continue;
    count += weight;
    sum += weight * values[i];
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
  }
  return { count, sum, min, max, none };
}

/** The positions of the values of largest size, other than `nothing`. Of equal ones the first comes first. */
export function largestOf(values: Float64Array, nothing: number): number[] {
  const top: number[] = [];
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (values[i] === nothing || (top.length === TOP && size <= Math.abs(values[top[TOP - 1]]))) continue;
    top.splice(top.findLastIndex((other) => Math.abs(values[other]) >= size) + 1, 0, i);
    top.length = Math.min(top.length, TOP);
  }
  return top;
}
