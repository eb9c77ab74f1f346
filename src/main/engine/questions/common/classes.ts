/** Classes with round limits, for filling zones by their values. */

import { BANDS, type Range } from '../../../../shared/views.ts';
import { distanceUnit, number, readableUnit } from '../../../../shared/words.ts';
import { finiteRange } from '../../path-pictures/shades.ts';
import type { Setup } from '../../setup/setup.ts';
import type { VertexValues } from './question.ts';

/** The least round number that is at least `needed`. */
function roundStep(needed: number, isWhole = false): number {
  const power = 10 ** Math.floor(Math.log10(needed));
  return (
    [1, 2, 2.5, 5, 10]
      .map((round) => round * power)
      .find((step) => step >= needed && (!isWhole || Number.isInteger(step))) ?? needed
  );
}

/** On a map with points, widens a range of distances until its bands have round limits in the unit that it is shown in. */
export function roundRange({ network, settings, weight, imported }: Setup, [least, most]: Range): Range {
  if (!network.points || !(most > 0)) return [least, most];
  const { size } = readableUnit(distanceUnit({ ...settings, weight }, imported.report), most);
  const bands = least < 0 ? BANDS / 2 : BANDS;
  const limit = bands * size * roundStep(most / size / bands);
  return [least < 0 ? -limit : 0, limit];
}

export interface Classes extends Required<Pick<VertexValues, 'range' | 'key'>> {
  /** From 1 up. */
  readonly shadeOf: (value: number) => number;
}

/**
 * Equal classes from 0, each of which holds its upper limit. With a negative value, half of them lie below 0.
 */
export function roundClasses(values: Float64Array): Classes {
  const [least, most] = finiteRange(values);
  const below = values.some((value) => value < 0) ? BANDS / 2 : 0;
  const isWhole = values.every((value) => Number.isInteger(value) || value === Infinity);
  const needed = Math.max(isWhole ? 1 : 0, Math.max(-least, most) / (BANDS - below)) || 1;
  const step = roundStep(needed, isWhole);
  const shadeOf = (value: number): number =>
    Math.max(1, Math.min(BANDS, below + (value < 0 ? 1 + Math.floor(value / step) : Math.ceil(value / step))));
  const limit = (count: number): string => number(Number((count * step).toPrecision(12)));
  const labelOf = (shade: number): string => {
    const [from, to] = [shade - below - 1, shade - below];
    if (!isWhole) return `${limit(from)} to ${limit(to)}`;
    const [first, last] = from < 0 ? [from * step, to * step - 1] : [from * step + 1, to * step];
    return first === last ? number(first) : `${number(first)} to ${number(last)}`;
  };
  const used = new Set(values.filter((value) => value !== 0 && value !== Infinity).map(shadeOf));
  const shades = Array.from({ length: BANDS }, (_, i) => i + 1).filter(
    (shade) => shade >= Math.min(...used) && shade <= Math.max(...used),
  );
  return {
    range: [-below * step || 0, (BANDS - below) * step],
    key: shades.map((shade) => ({ shade, label: labelOf(shade) })),
    shadeOf,
  };
}
