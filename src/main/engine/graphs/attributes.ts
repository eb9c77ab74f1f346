/** Edges by what their attributes say. */
import { edgeIndex } from '../../../kernels/graph/graph.ts';
import type { Column } from '../../../kernels/graph/weigh.ts';
import type { Network } from '../../../kernels/network/network.ts';
import { type TextColumn, STREET_NAME } from '../../../kernels/network/text-column.ts';
import { textAt } from '../../../kernels/network/text-table.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { Condition } from '../../../shared/scenarios.ts';
import { number } from '../../../shared/words.ts';
import { findName, listed } from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';

const [MOST_NAMED, MOST_OFFERED] = [20, 50];

const folded = (text: string): string => text.normalize().trim().toLowerCase();

function someOf(texts: readonly string[]): string {
  const more = texts.length > MOST_NAMED ? ` and ${number(texts.length - MOST_NAMED)} more` : '';
  const shown = texts.slice(0, MOST_NAMED).map((text) => JSON.stringify(text.slice(0, 60)));
  return shown.join(', ') + more;
}

/** For each code, its values: an edge that was merged from several streets has those of them all. */
function valuesByCode({ geography }: Network, { name, texts }: TextColumn): string[][] {
  return Array.from({ length: texts.starts.length - 1 }, (_, code) => {
    const text = textAt(texts, code);
    const parts = geography && name === STREET_NAME ? text.split(' / ') : listed(text);
    return code === 0 ? [] : parts;
  });
}

/** The values that hold `part`, the commonest first, after any that is just that. */
function valuesOf(network: Network, column: TextColumn, part = ''): string[] {
  const byCode = valuesByCode(network, column);
  const uses = new Uint32Array(byCode.length);
  for (const code of column.codes) uses[code]++;
  const wanted = folded(part);
  const counts = new Map<string, number>();
  byCode.forEach((values, code) => {
    for (const value of uses[code] > 0 ? values : []) {
      const key = folded(value);
      if (key.includes(wanted)) counts.set(value, key === wanted ? 2 ** 32 : (counts.get(value) ?? 0) + uses[code]);
    }
  });
  return [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value);
}

function textTest(network: Network, column: TextColumn, value: string): (arc: number) => boolean {
  const wanted = folded(value);
  const fits = valuesByCode(network, column).map(
    (values, code) => code > 0 && [textAt(column.texts, code), ...values].some((text) => folded(text) === wanted),
  );
  return (arc) => fits[column.codes[edgeIndex(network.edges, arc)]];
}

function numberTest({ values }: Column, value: string): (arc: number) => boolean {
  const wanted = value.trim() === '' ? NaN : Number(value);
  return (arc) => values[arc] === wanted;
}

function numbersOf({ values }: Column): string[] {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  return Array.from(
    sorted.filter((value, i) => value !== sorted[i - 1]),
    String,
  );
}

/** Sets `marks` to 1 for each arc that meets the condition, and refuses a condition that none meets. */
export function markArcsWhere({ network, name }: Imported, { attribute, value }: Condition, marks: Uint8Array): void {
  const all = [...(network.texts ?? []), ...network.columns];
  const names = all.map((column) => column.name);
  const place = findName(names, attribute);
  if (place < 0) {
    const known = names.length > 0 ? `They have ${someOf(names)}` : 'They have none';
    throw new Refusal('unknown-attribute', `The edges of ${name} have no attribute "${attribute}". ${known}.`);
  }
  const column = all[place];
  const meets = 'codes' in column ? textTest(network, column, value) : numberTest(column, value);
  let found = 0;
  for (let arc = 0; arc < marks.length; arc++) if (meets(arc)) found = marks[arc] = 1;
  if (found) return;
  const alike = 'codes' in column ? valuesOf(network, column, value) : [];
  const values = 'codes' in column ? valuesOf(network, column) : numbersOf(column);
  const known = values.length > 0 ? `Its values are ${someOf([...new Set([...alike, ...values])])}` : 'It is empty';
  throw new Refusal('unknown-attribute', `No edge of ${name} has "${value}" as its "${column.name}". ${known}.`);
}

/** The edges' text attributes, and some values of one of them. */
export function offerAttributes(network: Network, attribute = '', part = ''): { names: string[]; values: string[] } {
  const { texts = [] } = network;
  const column = texts.find(({ name }) => name === attribute);
  return {
    names: texts.map(({ name }) => name),
    values: column ? valuesOf(network, column, part).slice(0, MOST_OFFERED) : [],
  };
}
