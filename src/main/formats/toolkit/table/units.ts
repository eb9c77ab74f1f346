/** Quantities that are written with their unit, such as `4 km`, and durations, such as `00:05:30`. */
import type { ImportOptions } from '../../../../shared/import-options.ts';
import { wordsOf } from '../basics/names.ts';
import { isLikelyWeight } from '../network/weight-choice.ts';
import { METRES, SECONDS } from '../../../../shared/units.ts';

type Sizes = Readonly<Record<string, number>>;

/** Each line starts with the symbol. */
const SPELLINGS = `ms msec millisecond milliseconds,s sec secs second seconds,min mins minute minutes minuten minutos
  ,h hr hrs hour hours std,d day days,mm,cm,m meter meters metre metres,km kms kilometer kilometers kilometre kilometres
  ,ft foot feet,yd yard yards,mi mile miles,nmi,EUR € euro euros,$,USD,GBP £,¥,JPY,CHF,INR ₹`;
const SYMBOLS = new Map(
  SPELLINGS.split(',').flatMap((line) => {
    const words = line.trim().split(' ');
    return words.map((word) => [word.toLowerCase(), words[0]] as const);
  }),
);
const CLOCK = /^(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?$/;
const TIME_OF_DAY = /depart|arriv|start|end|stamp|date|open|clos|creat|updat/;

type Term = readonly [amount: string, unit: string];
export type Clock = ImportOptions['clock'];

/** "1 h 30 min" has two terms. Null for other text, and for "5:30" while it is not known what that counts. */
function termsOf(text: string, clock: Clock): Term[] | null {
  if (text.length > 60) return null;
  const time = CLOCK.exec(text);
  if (time) {
    const [, days = '0', first, second, third = ''] = time;
    if (!third && !clock) return null;
    const amounts = third || clock === 'h:mm' ? [days, first, second, third || '0'] : [days, '0', first, second];
    return ['d', 'h', 'min', 's'].map((unit, i) => [amounts[i], unit]);
  }
  const plain = /^P(\d+D)?T\d/.test(text) ? text.replace(/[PT]/g, '').replace('M', 'min') : text;
  const parts = plain
    .replace(/^([€$£¥₹])\s*(.*)$/, '$2$1')
    .split(/([\p{L}\p{Sc}]+)\.?/u)
    .map((part) => part.trim());
  if (parts.length < 3 || parts.pop() !== '') return null;
  const terms: Term[] = [];
  for (let i = 0; i < parts.length; i += 2) {
    const unit = SYMBOLS.get(parts[i + 1].toLowerCase());
    if (!unit || !/^[-+\u2212]?[\d.,][\d.,\s'’]*$/.test(parts[i])) return null;
    terms.push([parts[i], unit]);
  }
  return terms;
}

export const isShortClock = (text: string): boolean => /^\d+:[0-5]\d$/.test(text);
export const isQuantity = (text: string): boolean => termsOf(text, 'h:mm') !== null;

export interface Measure {
  readonly unit: string;
  /** The numbers that the sample's cells hold, as they are written. */
  readonly amounts: readonly string[];
  /** The cell in `unit`, or NaN. */
  read(text: string, parse: (amount: string) => number): number;
}

/** A column in one unit keeps it. Several units of time become seconds, and several of length metres. */
export function measureOf(name: string, cells: readonly string[], clock: Clock): Measure | null {
  const filled = cells.filter(Boolean);
  const quantities = filled.map((text) => termsOf(text, clock)).filter((terms) => terms !== null);
  if (quantities.length === 0 || 2 * quantities.length < filled.length) return null;
  if (CLOCK.test(filled[0]) && wordsOf(name).some((word) => word.search(TIME_OF_DAY) === 0)) return null;
  const units = [...new Set(quantities.flat().map(([, unit]) => unit))];
  const sizes: Sizes = units.some((unit) => unit in SECONDS) ? { ...SECONDS, m: 60 } : METRES;
  const unit = units.length === 1 ? units[0] : sizes === METRES ? 'm' : 's';
  if (units.length > 1 && !units.every((each) => each in sizes)) return null;
  return {
    unit,
    amounts: filled.some((text) => CLOCK.test(text)) ? ['0.5'] : quantities.flat().map(([amount]) => amount),
    read(text, parse) {
      const terms = termsOf(text, clock);
      // Among several units, a bare number could be in any of them.
      if (!terms) return units.length === 1 || !/[1-9]/.test(text) ? parse(text) : NaN;
      if (terms.length === 1 && terms[0][1] === unit) return parse(terms[0][0]);
      const sum = terms.reduce((total, [amount, each]) => total + parse(amount) * sizes[each], 0);
      return Number((sum / sizes[unit]).toPrecision(15));
    },
  };
}

/** The unit in a name such as "Length (m)", "time_min" or "km". */
export function unitInName(name: string): string | undefined {
  const bracketed = /[([](?:in )?([^()[\]]{1,12})[)\]]$/.exec(name)?.[1];
  if (bracketed) return SYMBOLS.get(bracketed.toLowerCase());
  const words = wordsOf(name);
  const last = words.at(-1) ?? '';
  if (words.includes('per')) return undefined;
  // "cost_min" may be a minimum, and a lone "s" anything.
  if (last === 'min' || last === 'd') return last === 'min' && /time|dur|zeit/i.test(name) ? last : undefined;
  return last.length > 1 || (words.length > 1 && isLikelyWeight(name)) ? SYMBOLS.get(last) : undefined;
}
