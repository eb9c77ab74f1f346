/** How each front end names an option in a message: as a flag, as a property, or by the title of its field. */
import { IMPORT_OPTIONS } from './import-options.ts';
import type { OptionFacts, OptionList } from './option.ts';
import { flagOf } from './questions.ts';
import { RUN_OPTIONS } from './run-options.ts';
import { capitalised } from './words.ts';

export type OptionValue = string | number | boolean;

type Wording = (name: string, value: OptionValue | undefined, facts: OptionFacts | undefined) => string;

const WORDINGS = {
  command(name, value, facts) {
    if (value === false) return `--${facts?.off?.flag ?? `no-${flagOf(name)}`}`;
    if (value === true || value === undefined) return `--${flagOf(name)}`;
    return `--${flagOf(name)} ${/^[\w:]+$/.test(String(value)) ? value : `"${value}"`}`;
  },
  library: (name, value) => (value === undefined ? `\`${name}\`` : `\`${name}: ${JSON.stringify(value)}\``),
  window(name, value, facts) {
    const label = facts?.label ?? capitalised(flagOf(name).replaceAll('-', ' '));
    const title = facts?.titles?.[String(value)] ?? (value === true ? undefined : value);
    return title === undefined ? `"${label}"` : `"${label}: ${title}"`;
  },
} as const satisfies Record<string, Wording>;

export type FrontEnd = keyof typeof WORDINGS;

const DECLARED: OptionList = { ...RUN_OPTIONS, ...IMPORT_OPTIONS };

export const optionInWords = (frontEnd: FrontEnd, name: string, value?: OptionValue): string =>
  WORDINGS[frontEnd](name, value, DECLARED[name]);
