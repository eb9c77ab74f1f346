/** Decides which edge attribute is the weight. */
import type { Column } from '../../../../kernels/graph/weigh.ts';
import type { Network } from '../../../../kernels/network/network.ts';
import { UNWEIGHTED } from '../../../../shared/imports.ts';
import { Refusal, type Choice } from '../../../../shared/problem.ts';
import { option } from '../../../system/job.ts';
import { BadFile, listOf, quote } from '../basics/messages.ts';
import { findName, plainName, wordSet, wordsOf } from '../basics/names.ts';

/** The name of a format's own unnamed weight. */
export const WEIGHT = 'weight';

const WEIGHT_NAMES = wordSet('weight weights edgeweight wt w wgt gewicht poids peso');
const MEASURES = wordSet(`weight cost costs length len distance dist time duration value km kilometers kilometres
  meters metres miles minutes mins seconds secs hours price fare latency delay impedance traveltime
  kosten lange laenge entfernung distanz dauer zeit cout longueur duree distancia costo coste tiempo`);
const NOT_MEASURES = wordSet(`id fid osmid key index idx unnamed no nr code line type kind class label name year date
  timestamp x y lat lon lng latitude longitude`);

/** Alone, these name a code. With another word they may be a measure, as in "relationship strength". */
const CODES = wordSet('relationship relation category group color colour mode status route layer');

export const isUnlikelyWeight = (name: string): boolean =>
  wordsOf(name).some((word) => NOT_MEASURES.has(word)) || CODES.has(plainName(name)) || plainName(name) === '';
export const isLikelyWeight = (name: string): boolean =>
  WEIGHT_NAMES.has(plainName(name)) || (wordsOf(name).some((word) => MEASURES.has(word)) && !isUnlikelyWeight(name));

export interface Attribute {
  readonly name: string;
  /** What is known of its values: mostly numbers, mostly other text, or none yet. */
  readonly holds: 'numbers' | 'words' | 'nothing';
}

export interface WeightChoice {
  readonly name: string | null;
  readonly warning?: string;
}

export const weightChoice = (names: readonly string[]): Choice => ({
  option: 'weight',
  candidates: [...names, UNWEIGHTED],
});

const saysUnweighted = (name: string): boolean => name.toLowerCase() === UNWEIGHTED;

function unknownWeight(wanted: string, names: readonly string[]): string {
  const offer = names.length > 0 ? `one of ${listOf(names)}, or ` : '';
  return `no numeric edge attribute is called ${quote(wanted)}. Give ${option('weight')} as ${offer}${UNWEIGHTED}.`;
}

export function chooseWeight(file: string, attributes: readonly Attribute[], wanted?: string): WeightChoice {
  const namesOf = (holds: Attribute['holds']): string[] =>
    attributes.filter((attribute) => attribute.holds === holds).map(({ name }) => name);
  const all = attributes.map(({ name }) => name);
  const numeric = namesOf('numbers');
  if (wanted !== undefined) {
    if (saysUnweighted(wanted)) return { name: null };
    const found = findName(all, wanted);
    if (found < 0) throw new BadFile(file, null, unknownWeight(wanted, numeric), weightChoice(numeric));
    return { name: all[found] };
  }

  const isNamed = (name: string): boolean => WEIGHT_NAMES.has(plainName(name));
  // A likely name over words is chosen too: its refusal is better than a run without weights.
  const likely = [
    [...numeric, ...namesOf('words')].filter(isNamed),
    numeric.filter(isLikelyWeight),
    namesOf('words').filter(isLikelyWeight),
    namesOf('nothing').filter(isLikelyWeight),
  ].find((names) => names.length > 0);
  if (likely?.length === 1) return { name: likely[0] };

  const possible = likely ?? numeric.filter((name) => !isUnlikelyWeight(name));
  if (possible.length === 1) {
    const advice = `Give ${option('weight', UNWEIGHTED)} to count every edge as 1.`;
    return { name: possible[0], warning: `The numbers in ${quote(possible[0])} are taken as the weights. ${advice}` };
  }
  if (possible.length > 1) {
    const reason = `the weight could be any of ${listOf(possible)}. Give ${option('weight')} as one of them, or ${UNWEIGHTED}.`;
    throw new BadFile(file, null, reason, weightChoice([...new Set([...possible, ...numeric])]));
  }
  if (numeric.length === 0) return { name: null };
  return { name: null, warning: `Every edge counts as 1. To weigh by ${listOf(numeric)}, give ${option('weight')}.` };
}

/** The column that the user means by `name`, or null for `UNWEIGHTED`. */
export function findColumn(network: Network, name: string): Column | null {
  if (saysUnweighted(name)) return null;
  const names = network.columns.map((column) => column.name);
  const found = findName(names, name);
  if (found < 0)
    throw new Refusal('unknown-attribute', `In this graph ${unknownWeight(name, names)}`, {
      choice: weightChoice(names),
    });
  return network.columns[found];
}

/** The columns to write, named so that a reader chooses `weight` again. */
export function withWeightFirst(columns: readonly Column[], weight: Column): Column[] {
  const others = columns.filter(({ name }) => name !== weight.name);
  const rivals = others.some(({ name }) => isLikelyWeight(name));
  if (weight.name === WEIGHT || (isLikelyWeight(weight.name) && !rivals)) return [weight, ...others];
  const renamed = [weight, ...others].map((column) =>
    plainName(column.name) === WEIGHT ? { ...column, name: `original ${column.name}` } : column,
  );
  return [{ ...weight, name: WEIGHT }, ...renamed];
}
