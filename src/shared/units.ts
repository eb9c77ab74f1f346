/** The units of time and length that a weight may be known to have. */

/** In km/h, for the way between a point and its street, and for whoever pushes a bicycle. */
export const WALKING = 5;

export const SECONDS = { ms: 0.001, s: 1, min: 60, h: 3600, d: 86_400 };
export const METRES = { mm: 0.001, cm: 0.01, m: 1, km: 1000, ft: 0.3048, yd: 0.9144, mi: 1609.344, nmi: 1852 };
const SIZES: Readonly<Record<'time' | 'length', Readonly<Partial<Record<string, number>>>>> = {
  time: SECONDS,
  length: METRES,
};

const sizeOf = (kind: keyof typeof SIZES, unit: string | null): number =>
  (unit !== null && Object.hasOwn(SIZES[kind], unit) ? SIZES[kind][unit] : undefined) ?? NaN;

/** A number with a unit, such as 15min or 2km. */
export type Quantity = `${number}${'s' | 'min' | 'h' | 'm' | 'km' | 'ft' | 'mi'}`;

/** Null if the text is no such thing. */
export function quantityIn(text: string): { amount: number; unit: string } | null {
  const [, amount, unit] = /^\s*(\d+\.?\d*|\.\d+)\s*([a-z]+)\s*$/.exec(text) ?? [];
  return sizeOf('time', unit) || sizeOf('length', unit) ? { amount: Number(amount), unit } : null;
}

/** NaN unless both units are of time, or both of length. */
export function converted(amount: number, from: string, to: string | null): number {
  const ratio = sizeOf('time', from) / sizeOf('time', to) || sizeOf('length', from) / sizeOf('length', to);
  return Number((amount * ratio).toPrecision(14));
}

/** What a metre on foot costs in this unit; NaN if that is no time or length. */
export const costOfMetre = (unit: string | null): number =>
  1 / sizeOf('length', unit) || 3.6 / WALKING / sizeOf('time', unit);
