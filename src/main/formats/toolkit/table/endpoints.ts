/** Finds the two columns that hold an edge's ends. */
import type { ImportOptions } from '../../../../shared/import-options.ts';
import { option } from '../../../system/job.ts';
import { BadFile, listOf, quote } from '../basics/messages.ts';
import { findName, plainName, wordSet, wordsOf } from '../basics/names.ts';
import { isLikelyWeight } from '../network/weight-choice.ts';
import { cellsOf, countsFromZero, type Layout } from './layout.ts';
import { isNumber } from './numbers.ts';

export type Ends = readonly [from: number, to: number];

const FROM = wordSet('source src from origin orig start init begin von quelle origen origine depart');
const TO = wordSet('target tgt trg dst dest destination to end term sink nach ziel destino cible arrivee');
/** Names that mean an end only beside their partner. */
const PAIRS = [
  'u v',
  'i j',
  'tail head',
  'parent child',
  'sender receiver',
  'sender recipient',
  'fnode tnode',
  'subject object',
];
const SUFFIXES = ['1 2', 'a b', '0 1'];
const VERTEX_WORDS = /^(node|vertex)?(id)?$/;
const NOT_VERTICES = wordSet(
  'x y z lat lon lng long latitude longitude date year column col lane lanes speed capacity width elevation',
);
const PLACES = /node|vertex|id|station|stop|city|place|airport|junction|point|zone|name|user|gene|protein/;
const ROW_NUMBER = /^(id|edge|edgeid|link|linkid|index|key|no|nr|row|fid|unnamed\d*|column\d+|)$/;

const MOST_COMPARED = 12;

const isEndName = (name: string): boolean => FROM.has(name) || TO.has(name);

/** The pairs of columns whose names say that they are the ends: the surest kind that there is. */
export function namedEnds(names: readonly string[]): Ends[] {
  const words = names.map((name) => wordsOf(name.replace(/^(from|to|source|target)(?=node|vertex|id$)/i, '$1 ')));
  const pairs = (from: ReadonlySet<string>, to: ReadonlySet<string>, accepts: (stem: string[]) => boolean): Ends[] => {
    const stems = (side: ReadonlySet<string>): (string | null)[] =>
      words.map((all) => {
        const stem = all.filter((word) => !side.has(word));
        return stem.length === all.length - 1 && accepts(stem) ? stem.join('') : null;
      });
    const toStems = stems(to);
    return stems(from).flatMap((stem, a) =>
      stem === null ? [] : toStems.flatMap((other, b): Ends[] => (other === stem && a !== b ? [[a, b]] : [])),
    );
  };
  const listed = (list: readonly string[], accepts: (stem: string[]) => boolean): Ends[] =>
    list.map((pair) => pair.split(' ')).flatMap(([a, b]) => pairs(wordSet(a), wordSet(b), accepts));
  const bare = (stem: string[]): boolean => VERTEX_WORDS.test(stem.join(''));
  const thing = (stem: string[]): boolean =>
    stem.length > 0 && !stem.some((word) => NOT_VERTICES.has(word) || isLikelyWeight(word));

  const kinds = [
    pairs(wordSet('source from'), wordSet('target to'), (stem) => stem.length === 0),
    pairs(FROM, TO, bare),
    listed(PAIRS, bare),
    pairs(FROM, TO, (stem) => thing(stem) && stem.includes('id')),
    pairs(FROM, TO, thing),
    listed(SUFFIXES, thing),
  ];
  return kinds.find((found) => found.length > 0) ?? [];
}

export const countsUp = (cells: readonly string[]): boolean =>
  ['0', '1'].includes(cells[0]) && cells.every((cell, i) => cell === String(Number(cells[0]) + i));

/** The column without a name in which pandas and R number the rows. */
export const isIndexColumn = ({ names, headerLine, used, body }: Layout, column: number): boolean =>
  headerLine !== null &&
  used.length > 2 &&
  (column === used[0] ? /^(column \d+|unnamed: \d.*|x|\.{3}1)$/i : /^unnamed: 0/i).test(names[column]) &&
  cellsOf(body, column).every((cell) => /^\d+$/.test(cell));

/** Whether only their order tells what the columns are. */
export const isUnnamed = (layout: Layout): boolean =>
  layout.headerLine === null ||
  countsFromZero(layout.used.filter((column) => !isIndexColumn(layout, column)).map((column) => layout.names[column]));

/** Why the first two columns of a table with no header may not be the ends. */
export function doubtAboutFirstTwo({ used, body }: Layout): string | null {
  if (used.length < 3 || body.length < 2) return null;
  const [first, second, third] = used.slice(0, 3).map((column) => cellsOf(body, column));
  const shared = (some: readonly string[], others: readonly string[]): number => {
    const ids = new Set(others);
    return some.filter((id) => ids.has(id)).length / some.length;
  };
  const words = !third.some(isNumber);
  const numbers = used.length > 3 && body.length > 5 && shared(third, second) >= 0.5;
  if (countsUp(first) && (numbers || (words && !second.some(isNumber) && shared(third, second) > 0))) {
    return 'the first column may only number the rows';
  }
  const triples = words && shared(second, first) === 0 && shared(third, first) > 0 && third.every(Boolean);
  if (triples) return 'the third column names vertices of the first, and the second does not';
  // A line and its direction may stand before the two stations.
  const columns = used.slice(0, MOST_COMPARED).map((column) => cellsOf(body, column));
  const variety = (cells: readonly string[]): number => new Set(cells).size;
  const areEnds = (some: readonly string[], others: readonly string[]): boolean =>
    variety(some) > Math.min(variety(first), variety(second)) &&
    [...some, ...others].every((id) => id !== '' && !isNumber(id)) &&
    some.filter((id, row) => id === others[row]).length < some.length / 2 &&
    shared(some, others) >= 0.5;
  const later =
    shared(first, second) > 0 ? -1 : columns.findIndex((cells, i) => i > 1 && areEnds(columns[i - 1], cells));
  return later < 0
    ? null
    : `columns ${used[later - 1] + 1} and ${used[later] + 1} share their values, and the first two do not`;
}

export function chooseEnds(file: string, layout: Layout, options: ImportOptions, warn: (text: string) => void): Ends {
  const { names, used, headerLine, firstLine } = layout;
  const ask = (side: number, cause: string, columns: readonly number[]): never => {
    const candidates = [...new Set(columns)].map((column) => names[column]);
    const reason = `${cause}. Give ${option('fromColumn')} and ${option('toColumn')}, from ${listOf(candidates)}.`;
    throw new BadFile(file, headerLine ?? firstLine, reason, { option: ['fromColumn', 'toColumn'][side], candidates });
  };
  const given = [options.fromColumn, options.toColumn].map((wanted, side) => {
    if (wanted === undefined) return undefined;
    const column = findName(names, wanted) >= 0 ? findName(names, wanted) : Number(wanted) - 1;
    return column in names ? column : ask(side, `no column is called ${quote(wanted)}`, used);
  });
  const [from, to] = given;
  if (from !== undefined && to !== undefined) {
    return from === to ? ask(1, 'both ends are given the same column', used) : [from, to];
  }

  const open = from === undefined ? 0 : 1;
  const named = headerLine === null ? [] : namedEnds(names);
  const fitting = [...named, ...((from ?? to) === undefined ? [] : named.map(([a, b]): Ends => [b, a]))].filter(
    ([a, b]) => (from ?? a) === a && (to ?? b) === b,
  );
  const free = used.filter((column) => !given.includes(column));
  const couldBeEnd = (column: number): boolean =>
    !isLikelyWeight(names[column]) && !ROW_NUMBER.test(plainName(names[column]));
  if (fitting.length === 1) {
    const [a, b] = fitting[0];
    if ((from ?? to) !== undefined) return [a, b];
    // In a knowledge graph a relation runs from its head to its tail; an arc runs the other way.
    if (plainName(names[b]) === 'head' && b < a) {
      if (names.some((name) => /^(rel|predicate)/i.test(name))) return [b, a];
      return ask(0, 'edges could run from head to tail, or from tail to head', [b, a]);
    }
    const bySuffix = /^([1a0])$/.test(wordsOf(names[a]).at(-1) ?? '') && !PLACES.test(plainName(names[a]));
    const earlier = free.filter((column) => column < Math.min(a, b) && couldBeEnd(column));
    if (!bySuffix || earlier.length < 2) return [a, b];
    return ask(0, `the ends could be ${listOf([names[a], names[b]])}, or columns before them`, free);
  }
  if (fitting.length > 1) {
    return ask(open, 'several pairs of columns could be the ends', [...fitting.map((ends) => ends[open]), ...free]);
  }

  const fill = ([a, b]: readonly number[]): Ends => [from ?? a, to ?? (from === undefined ? b : a)];
  if (isUnnamed(layout)) {
    const ends = fill(free.filter((column) => !isIndexColumn(layout, column)));
    const doubt = free.length === used.length && headerLine === null ? doubtAboutFirstTwo(layout) : null;
    return doubt ? ask(0, doubt, free) : ends;
  }
  const weight = options.weight === undefined ? -1 : findName(names, options.weight);
  const possible = free.filter((column) => column !== weight && couldBeEnd(column));
  const needed = given.filter((column) => column === undefined).length;
  // One end named without the other means that a column is missing, or that the order is not the usual one.
  const halfNamed = needed === 2 && possible.some((column) => isEndName(plainName(names[column])));
  if (halfNamed || (possible.length !== needed && !(possible.length === 3 && used.length === 3))) {
    return ask(open, 'the header does not say which columns are the ends of an edge', free);
  }
  const ends = fill(possible);
  const taken = `Edges are taken to run from ${quote(names[ends[0]])} to ${quote(names[ends[1]])}.`;
  warn(`${taken} If they do not, give ${option('fromColumn')} and ${option('toColumn')}.`);
  return ends;
}
