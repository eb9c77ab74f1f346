/** Checks a question's own parameters against its descriptor. */
import { Refusal } from '../../../shared/problem.ts';
import {
  defaultOf,
  isOptional,
  numberInWords,
  type Parameter,
  type ParameterValue,
} from '../../../shared/questions.ts';
import type { QuestionChoice, RunSettings } from '../../../shared/runs.ts';
import { questionOf } from '../questions/list.ts';

function valueOf(name: string, parameter: Parameter, asked: ParameterValue | undefined): ParameterValue | undefined {
  const given = asked ?? defaultOf(parameter);
  if (given === undefined && isOptional(parameter)) return undefined;
  const invalid = (expected: string): Refusal =>
    new Refusal('invalid-option', `Invalid ${name}: expected ${expected}.`);
  switch (parameter.type) {
    case 'count':
      if (typeof given === 'number' && Number.isInteger(given) && given >= 1 && given <= parameter.most) return given;
      throw invalid(`a whole number from 1 to ${parameter.most}`);
    case 'number':
      if (typeof given === 'number' && given >= parameter.least && given <= parameter.most) return given;
      throw invalid(numberInWords(parameter));
    case 'numbers':
      if (
        typeof given === 'object' &&
        given.length > 0 &&
        given.every((value): value is number => typeof value === 'number' && value > 0)
      )
        return [...new Set(given)].sort((a, b) => a - b);
      throw invalid('one or more numbers above 0');
    case 'texts':
      if (typeof given === 'object' && given.length > 0 && given.every((value) => typeof value === 'string'))
        return given;
      throw invalid('one or more names');
    case 'choice':
      if (typeof given === 'string' && parameter.choices.includes(given)) return given;
      throw invalid(`one of ${parameter.choices.join(', ')}`);
    default:
      if (typeof given === 'string') return given;
      throw invalid(parameter.help);
  }
}

export function parametersOf(settings: RunSettings): [name: string, Parameter, value: ParameterValue | undefined][] {
  const { parameters } = questionOf(settings);
  const given: Partial<QuestionChoice> = settings.analysis ?? {};
  const stray = Object.keys(given).find((name) => name !== 'kind' && !Object.hasOwn(parameters, name));
  if (stray !== undefined) throw new Refusal('invalid-option', `${given.kind} takes no ${stray}. Leave it out.`);
  return Object.entries(parameters).map(([name, parameter]) => [
    name,
    parameter,
    valueOf(name, parameter, given[name]),
  ]);
}
