/** Converts the distances that were given with units into the unit of the run's weight. */

import { UNWEIGHTED } from '../../../shared/imports.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings, QuestionChoice } from '../../../shared/runs.ts';
import { converted } from '../../../shared/units.ts';
import { distanceUnit } from '../../../shared/words.ts';
import { findColumn } from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';
import { option } from '../../system/job.ts';

export function inWeightUnit({ units, ...settings }: RunSettings, { network, report }: Imported): RunSettings {
  if (!units) return settings;
  const weight = findColumn(network, settings.weight ?? report.weight ?? UNWEIGHTED)?.name ?? null;
  const own = distanceUnit({ ...settings, weight }, report);
  const convert = (name: string, amount: number, position = 0): number => {
    const unit = Object.hasOwn(units, name) ? units[name][position] : '';
    const value = unit ? converted(amount, unit, own) : amount;
    if (!Number.isNaN(value)) return value;
    const fitting = report.weights.find((other) => converted(1, unit, distanceUnit({ weight: other }, report)) > 0);
    const remedy =
      fitting === undefined ? 'Give a plain number' : `Give ${option('weight', fitting)}, or a plain number`;
    const cause = own === null ? `the unit of "${weight}" is not known` : `distances here are in ${own}`;
    throw new Refusal('invalid-option', `${option(name)} is in ${unit}, but ${cause}. ${remedy}.`, { option: name });
  };
  const { cutoff, analysis } = settings;
  const parameters = Object.entries(analysis ?? {}).map(([name, value]) => [
    name,
    typeof value === 'string'
      ? value
      : typeof value === 'number'
        ? convert(name, value)
        : value.map((item, i) => (typeof item === 'string' ? item : convert(name, item, i))),
  ]);
  return {
    ...settings,
    ...(cutoff !== undefined && { cutoff: convert('cutoff', cutoff) }),
    ...(analysis && { analysis: Object.fromEntries(parameters) as QuestionChoice }),
  };
}
