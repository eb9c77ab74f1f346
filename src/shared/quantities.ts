/** Distances that a user gives with a unit, such as 15min, on their way into a run's settings. */

import type { ParameterList } from './questions.ts';
import { quantityIn } from './units.ts';

/** The names of a question's distances, and of the run's own. */
const distanceNames = (parameters: ParameterList): string[] => [
  'cutoff',
  ...Object.keys(parameters).filter((name) => parameters[name].isDistance),
];

/** Splits each such text into its number, which stays, and its unit. Other values are left for validation to judge. */
export function withUnitsApart<Given extends object>(
  given: Given,
  parameters: ParameterList,
): Given & { units?: Record<string, string[]> } {
  const units: Record<string, string[]> = {};
  const numbers = Object.entries(given).flatMap(([name, value]: [string, unknown]) => {
    const items = [value].flat();
    const read = items.map((item) => (typeof item === 'string' ? quantityIn(item) : null));
    if (!distanceNames(parameters).includes(name) || !read.some(Boolean)) return [];
    units[name] = read.map((quantity) => quantity?.unit ?? '');
    const amounts = read.map((quantity, i) => quantity?.amount ?? items[i]);
    return [[name, Array.isArray(value) ? amounts : amounts[0]] as const];
  });
  return numbers.length > 0 ? { ...given, ...Object.fromEntries(numbers), units } : given;
}
