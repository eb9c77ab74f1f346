/** Ids that differ as text, though a person would take them for one. */
import { textAt, type TextTable } from '../../../../kernels/network/text-table.ts';
import { option } from '../../../system/job.ts';
import { counted, quote } from '../basics/messages.ts';

const EXAMPLES = 3;
const [SPACE, PLUS, STOP, ZERO, NINE, UPPER_A, UPPER_Z, TILDE] = Buffer.from(' +.09AZ~');
const TO_LOWER = 0x20;

/** A whole number in plain digits, however pandas (2.0), R (1e+05) or a spreadsheet (1.00E+05, 007) wrote it. */
function plainNumber(text: string): string {
  const [, sign, whole, fraction = '', power = '0'] = /^(-?)(\d+)(?:\.(\d+))?(?:e\+(\d\d?))?$/.exec(text) ?? [];
  const places = Number(power);
  if (whole === undefined || /[1-9]/.test(fraction.slice(places))) return text;
  return sign + (whole + fraction.slice(0, places).padEnd(places, '0')).replace(/^0+(?=\d)/, '');
}

/** Each takes one kind of difference away, from what the one before it left. */
const DIFFERENCES: readonly (readonly [name: string, remove: (text: string) => string])[] = [
  ['a space', (text) => text.replace(/\s+/g, ' ').trim()],
  ['an invisible character', (text) => text.replace(/\p{Cf}/gu, '').trim()],
  [
    'the form of a character',
    (text) =>
      text
        .normalize('NFKC')
        .replace(/[‘’]/g, "'")
        .replace(/[‐-―−]/g, '-'),
  ],
  ['letter case', (text) => text.toLowerCase()],
  ['a full stop', (text) => text.replace(/(?<=[^.]) ?[.。]$/, '').trimEnd()],
  ['how the number is written', plainNumber],
];

/** The same for ids that look alike. */
export const likeness = (id: string): string => DIFFERENCES.reduce((text, [, remove]) => remove(text), id);

const [UNKNOWN, STEADY, UNSTEADY] = [0, 1, 2];
const steadiness = new Uint8Array(2 ** 16);

/** Whether the UTF-8 sequence at `at` is a letter that likeness leaves alone wherever it stands, as é and 駅 are. */
function isSteady(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] >= 0xf0) return false;
  const two = ((bytes[at] & 0x1f) << 6) | (bytes[at + 1] & 0x3f);
  const code = bytes[at] < 0xe0 ? two : ((two << 6) | (bytes[at + 2] & 0x3f)) & 0xffff;
  if (steadiness[code] === UNKNOWN) {
    const letter = String.fromCharCode(code);
    // Hangul's jamo are letters, but compose with their neighbours.
    steadiness[code] = /[^\P{L}\u1100-\u11ff]/u.test(letter) && likeness(letter) === letter ? STEADY : UNSTEADY;
  }
  return steadiness[code] === STEADY;
}

/** Whether the id's likeness is sure to be itself, with ASCII in lower case. Most ids are so, and need no string. */
function isPlain(bytes: Uint8Array, start: number, end: number): boolean {
  const first = bytes[start];
  const last = bytes[end - 1];
  const numeric = first <= NINE;
  if (first === SPACE || last === SPACE || last === STOP) return false;
  if ((first === ZERO && end - start > 1) || (first < ZERO && bytes[start + 1] === ZERO)) return false;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte >= ZERO && byte <= TILDE) continue;
    if (byte >= 0xc0 && !isSteady(bytes, at)) return false;
    if (byte < SPACE || (byte === SPACE && bytes[at + 1] === SPACE)) return false;
    if (numeric && (byte === PLUS || (byte === STOP && last === ZERO))) return false;
  }
  return true;
}

/** Plain ids cannot look alike unless some letter occurs in both cases. */
function mayLookAlike({ bytes, starts }: TextTable, count: number): boolean {
  for (let v = 0; v < count; v++) if (!isPlain(bytes, starts[v], starts[v + 1])) return true;
  const seen = new Uint8Array(256);
  for (let at = 0, end = starts[count]; at < end; at++) seen[bytes[at]] = 1;
  return seen.subarray(UPPER_A, UPPER_Z + 1).some((upper, i) => upper && seen[UPPER_A + TO_LOWER + i]);
}

export interface LookAlikes {
  /** For each vertex, its group. Groups are numbered in the order of their first vertices. */
  readonly groupOf: Uint32Array;
  /** For each group, the vertex whose id is tidiest, or else the first. */
  readonly leaders: Uint32Array;
}

function hashInLowerCase(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    hash = Math.imul(hash ^ (byte >= UPPER_A && byte <= UPPER_Z ? byte + TO_LOWER : byte), 0x01000193);
  }
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
}

/** Null if no two ids look alike. Only ids whose likenesses have one hash are compared as text. */
export function findLookAlikes(ids: TextTable, count: number): LookAlikes | null {
  if (!mayLookAlike(ids, count)) return null;
  const { bytes, starts } = ids;
  const likenessOf = (v: number): string => likeness(textAt(ids, v));
  const isTidy = (v: number): boolean => textAt(ids, v).toLowerCase() === likenessOf(v);
  const [groupOf, leaders] = [new Uint32Array(count), new Uint32Array(count)];
  const hashes = new Int32Array(count);
  const shift = Math.clz32(count) - 1;
  /** Open addressing, by a hash's top bits. A slot is a group plus one. */
  const slots = new Uint32Array(2 ** (32 - shift));
  const isOf = (v: number, hash: number, group: number): boolean =>
    hashes[group] === hash && likenessOf(v) === likenessOf(leaders[group]);
  let groups = 0;
  for (let v = 0; v < count; v++) {
    const key = isPlain(bytes, starts[v], starts[v + 1]) ? null : Buffer.from(likenessOf(v));
    const hash = key ? hashInLowerCase(key, 0, key.length) : hashInLowerCase(bytes, starts[v], starts[v + 1]);
    let slot = hash >>> shift;
    while (slots[slot] > 0 && !isOf(v, hash, slots[slot] - 1)) slot = (slot + 1) & (slots.length - 1);
    const isNew = slots[slot] === 0;
    if (isNew) slots[slot] = ++groups;
    const group = (groupOf[v] = slots[slot] - 1);
    hashes[group] = hash;
    if (isNew || (!isTidy(leaders[group]) && isTidy(v))) leaders[group] = v;
  }
  return groups < count ? { groupOf, leaders: leaders.subarray(0, groups) } : null;
}

function differenceOf(one: string, other: string): string {
  let pair = [one, other];
  const [name] = DIFFERENCES.find(([, remove]) => new Set((pair = pair.map(remove))).size === 1) ?? [''];
  return name;
}

export function lookAlikeWarning(ids: TextTable, { groupOf, leaders }: LookAlikes, merged: boolean): string {
  const examples: string[] = [];
  for (let v = 0; v < groupOf.length && examples.length < EXAMPLES; v++) {
    if (leaders[groupOf[v]] === v) continue;
    const [id, leader] = [textAt(ids, v), textAt(ids, leaders[groupOf[v]])];
    examples.push(`${quote(id)} ${merged ? 'into' : 'and'} ${quote(leader)} (${differenceOf(id, leader)})`);
  }
  const count = groupOf.length - leaders.length;
  const listed = examples.join(', ') + (count > EXAMPLES ? ', and more' : '');
  if (merged) return `${counted(count, 'id was', 'ids were')} merged: ${listed}.`;
  const found = counted(count, 'id looks like another, but is a vertex', 'ids look like others, but are vertices');
  return `${found} apart: ${listed}. To make them one, give ${option('mergeIds', true)}.`;
}
