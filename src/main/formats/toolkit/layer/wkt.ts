/** Geometry as well-known text, also with PostGIS's SRID in front; or as well-known binary in hexadecimal. */
import { quote } from '../basics/messages.ts';
import { BadGeometry, partFrom, unreadGeometry, type GeometryPart } from './layer.ts';
import { wkbParts, wkbSystem } from './wkb.ts';

const OPENING = /^\s*(?:SRID=(\d+);\s*)?([a-z]+?)\s*(ZM|Z|M)?\s*(?=\(|EMPTY\s*$)/i;
const KINDS = new Map<string, GeometryPart['kind']>([
  ['POINT', 'point'],
  ['LINESTRING', 'line'],
  ['POLYGON', 'ring'],
]);
/** With its innermost lists as #, what follows the type. */
const NESTING = /^(#|\((#|\(#(,#)*\))(,(#|\(#(,#)*\)))*\))$/;
const LIST = /\(([^()]*)\)/g;

const kindOf = (type: string): GeometryPart['kind'] | undefined => KINDS.get(type.toUpperCase().replace(/^MULTI/, ''));

/** The byte order and the type, in either order of bytes, and then at least one position. */
const HEXADECIMAL = /^(?:0x|\\x)?((?:01[\da-f]{2}0[037b]00[02468ace]0|00[02468ace]0000[037b][\da-f]{2})[\da-f]{32,})$/i;

const binaryOf = (text: string): Buffer | null => {
  const digits = HEXADECIMAL.exec(text)?.[1];
  return digits === undefined ? null : Buffer.from(digits, 'hex');
};

/** What a text holds, if it starts as WKT does, or is WKB. */
export function wktKind(text: string): GeometryPart['kind'] | undefined {
  const binary = binaryOf(text);
  try {
    return binary ? wkbParts(binary).at(0)?.kind : kindOf(OPENING.exec(text)?.[2] ?? '');
  } catch (error) {
    if (error instanceof BadGeometry) return undefined;
    throw error;
  }
}

export function wktSystem(text: string): string | null {
  const binary = binaryOf(text.slice(0, 50));
  return binary ? wkbSystem(binary) : (OPENING.exec(text)?.[1] ?? null);
}

export function wktParts(text: string): GeometryPart[] {
  if (text.trim() === '') return [];
  const binary = binaryOf(text);
  if (binary) return wkbParts(binary);
  const bad = (): BadGeometry => new BadGeometry(`${quote(text)} is not whole, valid WKT`);
  const opening = OPENING.exec(text);
  if (!opening) throw bad();
  const kind = kindOf(opening[2]);
  if (!kind) throw unreadGeometry(opening[2]);
  const body = text.slice(opening[0].length);
  if (!body.startsWith('(')) return [];
  if (!NESTING.test(body.replace(LIST, '#').replace(/\s/g, ''))) throw bad();
  return Array.from(body.matchAll(LIST), ([, list]) => {
    const positions = list.split(',').map((position) => position.trim().split(/\s+/).map(Number));
    const size = positions[0].length;
    if (size < 2 || size > 4 || positions.some(({ length }) => length !== size)) throw bad();
    return partFrom(kind, positions, size > 2 && opening.at(3)?.toUpperCase() !== 'M');
  });
}
