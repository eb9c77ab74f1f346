/** Geometry as well-known text, also with PostGIS's SRID in front. */
import { quote } from '../basics/messages.ts';
import { BadGeometry, partFrom, unreadGeometry, type GeometryPart } from './layer.ts';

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

/** What a text holds, if it starts as WKT does. */
export const wktKind = (text: string): GeometryPart['kind'] | undefined => kindOf(OPENING.exec(text)?.[2] ?? '');

export const wktSystem = (text: string): string | null => OPENING.exec(text)?.[1] ?? null;

export function wktParts(text: string): GeometryPart[] {
  if (text.trim() === '') return [];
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
