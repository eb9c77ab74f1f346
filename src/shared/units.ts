/** The units of time and length that a weight may be known to have. */

/** In km/h, for the way between a point and its street, and for whoever pushes a bicycle. */
export const WALKING = 5;

/** In seconds and in metres. */
const SIZES: Readonly<Record<'time' | 'length', Readonly<Partial<Record<string, number>>>>> = {
  time: { ms: 0.001, s: 1, min: 60, h: 3600, d: 86_400 },
  length: { mm: 0.001, cm: 0.01, m: 1, km: 1000, ft: 0.3048, yd: 0.9144, mi: 1609.344 },
};

const sizeOf = (kind: keyof typeof SIZES, unit: string | null): number =>
  (unit !== null && Object.hasOwn(SIZES[kind], unit) ? SIZES[kind][unit] : undefined) ?? NaN;

/** What a metre on foot costs in this unit; NaN if that is no time or length. */
export const costOfMetre = (unit: string | null): number =>
  1 / sizeOf('length', unit) || 3.6 / WALKING / sizeOf('time', unit);
