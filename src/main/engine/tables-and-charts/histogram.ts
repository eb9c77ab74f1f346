import type { Histogram } from '../../../shared/views.ts';

const BINS = 32;

/** Bins of a round width over the finite values, each divided by `unit`. Whole values get whole bins. */
export function histogram(values: ArrayLike<number>, unit = 1): Histogram {
  let min = Infinity;
  let max = -Infinity;
  let whole = true;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
    whole &&= Number.isInteger(value);
  }
  if (min > max) return { edges: [0], counts: [] };
  const rough = Math.max((max - min) / BINS, whole ? 1 : Math.abs(max) * 1e-9 || 1e-9);
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = power * ([1, 2, 5].find((step) => step * power >= rough) ?? 10);
  const first = Math.floor(min / width);
  const counts = new Array<number>(Math.floor(max / width) - first + 1).fill(0);
  for (let i = 0; i < values.length; i++)
    if (Number.isFinite(values[i])) counts[Math.floor(values[i] / width) - first]++;
  const edges = Array.from({ length: counts.length + 1 }, (_, i) =>
    Number((((first + i) * width) / unit).toPrecision(14)),
  );
  return { edges, counts };
}
