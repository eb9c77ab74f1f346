/** Moves between decimals as people write them and the scaled integers that kernels add. */

/** The largest power of ten that a float64 holds exactly. */
export const MAX_SCALE = 22;

export const POWERS_OF_TEN: readonly number[] = Array.from({ length: MAX_SCALE + 1 }, (_, k) => Number(`1e${k}`));

/** `value` times 10^places, worked on its shortest decimal so that nothing is rounded twice. */
export function shift(value: number, places: number): number {
  if (places === 0 || !Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** How many digits the shortest decimal for `value` has after its point. */
export function decimalPlaces(value: number): number {
  const [digits, exponent] = Math.abs(value).toExponential().split('e');
  return Math.max(0, digits.replace('.', '').length - 1 - Number(exponent));
}

/** `value` in units of 10^-scale, to the nearest unit; halves go away from zero. */
export function toUnits(value: number, scale: number): number {
  const size = Math.abs(value);
  const product = size * POWERS_OF_TEN[scale];
  let units = Math.round(product);
  // The product is off by a few bits at most, which matters only near a half.
  if (0.5 - Math.abs(product - units) < product * 1e-15) units = Math.round(shift(size, scale));
  return value < 0 ? 0 - units : units;
}

/** The float64 nearest to a count of units. */
export const fromUnits = (units: number, scale: number): number => units / POWERS_OF_TEN[scale];

/** A count of units as a decimal, with every digit. */
export function formatUnits(units: number, scale: number): string {
  if (scale === 0) return String(units);
  // Another tool's distance may lie between two units, or be so large that it prints with an exponent.
  if (!Number.isInteger(units) || Math.abs(units) >= 1e21) return String(shift(units, -scale));
  // Up to 15 digits, the shortest decimal of the quotient is exactly these digits, and it is several times quicker.
  const size = Math.abs(units);
  if (size < 1e15 && scale <= MAX_SCALE && size >= POWERS_OF_TEN[scale] / 1e5) return String(fromUnits(units, scale));
  const digits = String(size).padStart(scale + 1, '0');
  const fraction = digits.slice(-scale).replace(/0+$/, '');
  return `${units < 0 ? '-' : ''}${digits.slice(0, -scale)}${fraction && '.'}${fraction}`;
}
