/** Columns that say which way an edge runs: by a word, or by a second cost for the way back. */
import { option } from '../../../system/job.ts';
import { BadFile, counted, listOf, quote } from '../basics/messages.ts';
import { plainName, wordSet, wordsOf } from '../basics/names.ts';
import type { ReadJob } from '../contract/format.ts';
import { NetworkBuilder } from '../network/builder.ts';
import { isLikelyWeight } from '../network/weight-choice.ts';
import { cellsOf, type Layout } from './layout.ts';

export type Way = 'forward' | 'backward' | 'both' | 'closed';

export interface DirectionColumn {
  readonly cell: number;
  /** By `plainWord`. */
  readonly ways: ReadonlyMap<string, Way>;
  /** It describes a street, which some tables list once and others once for each way. */
  readonly ofStreets: boolean;
}

export const plainWord = (text: string): string =>
  text
    .toLowerCase()
    .normalize('NFKD')
    .replace(/\p{M}|\s|_|(?<=\p{L})-|(?<=\d)\.0+$/gu, '');

function waysOf(words: Partial<Record<Way, string>>): Map<string, Way> {
  const entries = Object.entries(words) as [Way, string][];
  return new Map(entries.flatMap(([way, list]) => list.split(' ').map((word) => [plainWord(word), way] as const)));
}

const YES = 'yes true 1 y ja oui si sim wahr vrai';
const NO = 'no false 0 n nein non nao falsch faux';
/** Starts with the empty word. */
const UNSAID = ' null na nan none unknown';
const TYPES = waysOf({
  forward: 'directed orienté dirigé gerichtet dirigido dirigida direcionado orientato 有向 ориентированное',
  both: `undirected mutual nondirected nonorienté nondirigé ungerichtet nodirigido nodirigida nãodirecionado nãodirigido nonorientato 无向 無向 неориентированное`,
});
const HEADINGS = new Map([
  ...TYPES,
  ...waysOf({
    forward: 'forward forwards fwd oneway unidirectional uni single ft ab indirection with positive fromto -> --> > →',
    backward:
      'backward backwards bwd reverse reversed tf ba inoppositedirection opposite against negative tofrom <- <-- < ←',
    both: 'both bothways bothdirections twoway tw bidirectional bi double <-> <--> <> ↔',
    closed: 'closed',
  }),
]);
const ONE_WAY = new Map([
  ...HEADINGS,
  ...waysOf({ forward: YES, backward: '-1', both: `${NO} 2 b reversible alternating ${UNSAID}` }),
]);
const TWO_WAY = new Map([...HEADINGS, ...waysOf({ forward: NO, both: YES })]);
const DIRECTED = new Map([...TYPES, ...waysOf({ forward: YES, both: NO })]);
/** Codes of GIS programs. They mean other things elsewhere, so one of the `proof` words must be there. */
const CODES = [
  { proof: ['b'], ways: waysOf({ forward: 'f', backward: 't', both: 'b' }) },
  { proof: ['ft', 'tf'], ways: waysOf({ closed: 'n', both: `b nv ${UNSAID}` }) },
  { proof: ['-1'], ways: waysOf({ forward: '1', backward: '-1', both: '0' }) },
];
const NAMED: readonly (readonly [RegExp, ReadonlyMap<string, Way>])[] = [
  [/^(is)?directed$/, DIRECTED],
  [/^(is)?(oneway|unidirectional|einbahn(stra(ss|ß)e)?|sensunique|sentidounico)(street|flag|yn)?$/, ONE_WAY],
  [/^(is)?(bidirectional|bidirected|bidir|twoway|bothways|undirected)$/, TWO_WAY],
  [
    /^(travel|traffic|traf|oneway|flow|link|edge)?(direction|directionality|dir|richtung|sens|sentido)(oftravel|travel|offlow)?$/,
    HEADINGS,
  ],
];
const ABOUT_DIRECTION = /^(un|non?|in|bi)\w*(dire[ck]|dirig|orient)|^dire[ck]t(e|io)|orient|gericht|skierow|向|ориент/;

export const namesDirection = (name: string): boolean => NAMED.some(([pattern]) => pattern.test(plainName(name)));

/** With `--directed` or `--undirected` a column is only compared with the flag, so it need not be understood. */
export function findDirection(
  file: string,
  { names, body, headerLine }: Layout,
  cells: readonly number[],
  { options, builder }: ReadJob,
): DirectionColumn | null {
  for (const cell of cells) {
    const name = plainName(names[cell]);
    const written = cellsOf(body, cell).filter(Boolean);
    const distinct = [...new Set(written)];
    const named = NAMED.find(([pattern]) => pattern.test(name))?.[1];
    if (written.length === 0 && named !== ONE_WAY) continue;
    if (!named && distinct.length > 12) continue;
    const words = distinct.map(plainWord);
    const coded = named === ONE_WAY || named === HEADINGS ? CODES : [];
    const proven = coded.filter(({ proof }) => proof.some((word) => words.includes(word)));
    const ways = new Map([...(named ?? TYPES), ...proven.flatMap((code) => [...code.ways])]);
    const known = written.filter((word) => ways.has(plainWord(word))).length;
    const column = { cell, ways, ofStreets: named !== undefined && named !== DIRECTED };
    if (2 * known >= written.length) return column;

    const values = `the column ${quote(names[cell])} holds ${listOf(distinct.slice(0, 4))}`;
    const isCode = words.every((word) => /^([0-3tf]|true|false|yes|no)$/.test(word));
    const isType = name === 'type' && words.every((word) => ABOUT_DIRECTION.test(word));
    if (isType || (named && (named !== HEADINGS || isCode))) {
      if (options.directed !== undefined) return column;
      const reason = `${values}, which does not tell which way edges run. Give ${option('directed', true)} or ${option('directed', false)}, or call the column "oneway" and fill it with yes, no or -1.`;
      throw new BadFile(file, headerLine, reason, { option: 'directed', candidates: ['true', 'false'] });
    }
    const likeGephi = names[cell] === 'Type' && names.includes('Source') && distinct.length <= 2;
    if ((named || likeGephi) && options.directed === undefined) {
      builder.notes.warn(
        `No direction is read from the table: ${values}. If edges run both ways, give ${option('directed', false)}.`,
      );
    }
  }
  return null;
}

/** osm2po and pgRouting's tutorials close a way with a cost of a million or the like. */
export const isProhibitive = (cost: number): boolean => cost >= 999_999 && /^(10+|9+)$/.test(String(cost));

const BACK = wordSet('reverse rev backward back bwd tf ba');
const FORTH = wordSet('forward fwd ft ab');

/** For each column such as pgRouting's `cost`, the one that holds it for the way back, such as `reverse_cost`. */
export function findWaysBack(names: readonly string[], cells: readonly number[]): Map<number, number> {
  const words = (cell: number): string[] => wordsOf(names[cell].replace(/^r(?:ev|everse)?(?=cost)/i, 'reverse '));
  const stem = (cell: number, side: ReadonlySet<string>): string =>
    words(cell)
      .filter((word) => !side.has(word))
      .join(' ');
  const backs = cells.filter((cell) => words(cell).some((word) => BACK.has(word)) && isLikelyWeight(stem(cell, BACK)));
  return new Map(
    backs.flatMap((back) => {
      const forth = cells.find((cell) => !backs.includes(cell) && stem(cell, FORTH) === stem(back, BACK));
      return forth === undefined ? [] : [[forth, back] as const];
    }),
  );
}

/** The rows that call themselves two-way. Only the whole table shows whether their ways back have rows too. */
export class TwoWayRows {
  /** The edge, its first vertex and its second, for each. */
  private readonly rows: number[] = [];

  add(edge: number, from: number, to: number): void {
    this.rows.push(edge, from, to);
  }

  settle(builder: NetworkBuilder, column: string): void {
    const { rows } = this;
    const { count } = builder.vertices;
    const keys = new Float64Array(rows.length / 3).map((_, i) => rows[3 * i + 1] * count + rows[3 * i + 2]).sort();
    const isListed = (key: number): boolean => {
      let low = 0;
      for (let high = keys.length - 1; low < high;) {
        const middle = (low + high) >>> 1;
        if (keys[middle] < key) low = middle + 1;
        else high = middle;
      }
      return keys[low] === key;
    };
    let [paired, single] = [0, 0];
    const hasWayBack = new Uint8Array(keys.length).map((_, i) => {
      const [from, to] = [rows[3 * i + 1], rows[3 * i + 2]];
      if (from === to) return 1;
      const listed = isListed(to * count + from);
      if (listed) paired++;
      else single++;
      return Number(listed);
    });
    const listsBoth = paired > 2 * single;
    hasWayBack.forEach((has, i) => {
      if (!listsBoth || !has) builder.markTwoWay(rows[3 * i]);
    });
    if (!listsBoth) return;
    const rest = single > 0 ? `, but for ${counted(single, 'row')} with no way back` : '';
    builder.notes.warn(`Edges that ${quote(column)} calls two-way are listed both ways, so a row runs one way${rest}.`);
  }
}
