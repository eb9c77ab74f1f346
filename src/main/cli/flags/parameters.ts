/** The flag for each of a question's own parameters. */
import { InvalidArgumentError, Option } from 'commander';
import { defaultOf, flagOf, isOptional, numberInWords, type Parameter } from '../../../shared/questions.ts';
import { inMetres, integer, orQuantity, path } from './options.ts';

const PLACEHOLDERS: Readonly<Record<Parameter['type'], string>> = {
  target: 'id',
  count: 'n',
  choice: 'name',
  number: 'number',
  numbers: 'number...',
  text: 'name',
  texts: 'name...',
  file: 'file',
};

function numberThat(fits: (value: number) => boolean, expected: string, text: string): number {
  if (text.trim() !== '' && Number.isFinite(Number(text)) && fits(Number(text))) return Number(text);
  throw new InvalidArgumentError(`Give ${expected}.`);
}

function withParser(option: Option, parameter: Parameter): Option {
  const measured = (parse: (text: string) => number): ((text: string) => number | string) =>
    parameter.isDistance ? orQuantity(parse) : (text) => parse(parameter.inMetres ? inMetres(text) : text);
  switch (parameter.type) {
    case 'count':
      return option.argParser(integer(1, parameter.most));
    case 'choice':
      return option.choices(parameter.choices);
    case 'number':
      return option.argParser(
        measured((text) =>
          numberThat((value) => value >= parameter.least && value <= parameter.most, numberInWords(parameter), text),
        ),
      );
    case 'numbers':
      return option.argParser((text, earlier: readonly (number | string)[] = []) => [
        ...earlier,
        measured((word) => numberThat((value) => value > 0, 'numbers above 0, with spaces between them', word))(text),
      ]);
    case 'file':
      return option.argParser(path);
    default:
      return option;
  }
}

export function optionFor(name: string, parameter: Parameter): Option {
  const flags = `${parameter.short ? `-${parameter.short}, ` : ''}--${flagOf(name)} <${PLACEHOLDERS[parameter.type]}>`;
  const option = withParser(new Option(flags, parameter.help), parameter);
  const fallback = defaultOf(parameter);
  return fallback === undefined ? option.makeOptionMandatory(!isOptional(parameter)) : option.default(fallback);
}
