/** Geometry as well-known binary: the ISO form, PostGIS's extended one, and a GeoPackage's, which has a header. */
import { MAX_DEPTH } from '../document/limits.ts';
import { BadGeometry, partFrom, unreadGeometry, type GeometryPart } from './layer.ts';

const [POINT, LINE, POLYGON, COLLECTION, COMPOUND_CURVE, MULTI_CURVE] = [1, 2, 3, 7, 9, 11];
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const EMPTY = 0x10;
const EXTENDED = { z: 0x80000000, m: 0x40000000, srid: 0x20000000, type: 0x0fffffff };

const damaged = (): BadGeometry => new BadGeometry('the geometry is damaged');

export function geoPackageParts(blob: unknown): GeometryPart[] {
  if (blob === null) return [];
  if (!Buffer.isBuffer(blob) || blob.length < 8 || blob.toString('latin1', 0, 2) !== 'GP') throw damaged();
  if (blob[3] & EMPTY) return [];
  return wkbParts(blob.subarray(8 + (ENVELOPE_BYTES.at((blob[3] >> 1) & 7) ?? blob.length)));
}

/** The coordinate system that extended WKB starts with, or null. */
export function wkbSystem(blob: Buffer): string | null {
  if (blob.length < 9) return null;
  const [code, srid] = [1, 5].map((at) => (blob[0] === 1 ? blob.readUInt32LE(at) : blob.readUInt32BE(at)));
  return code & EXTENDED.srid ? String(srid) : null;
}

export function wkbParts(blob: Buffer): GeometryPart[] {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  let next = 0;
  const take = (bytes: number): number => {
    if (next + bytes > blob.length) throw damaged();
    return (next += bytes) - bytes;
  };
  const parts: GeometryPart[] = [];

  const read = (depth: number): void => {
    if (depth > MAX_DEPTH) throw damaged();
    const little = blob[take(1)] === 1;
    const integer = (): number => view.getUint32(take(4), little);
    // The thousands say what follows x and y: 1 for z, 2 for m, 3 for both.
    const flagged = integer();
    const code = flagged & EXTENDED.type;
    if (flagged & EXTENDED.srid) take(4);
    const type = code % 1000;
    const extra = Math.floor(code / 1000) + (flagged & EXTENDED.z ? 1 : 0) + (flagged & EXTENDED.m ? 2 : 0);
    if (extra > 3) throw damaged();
    const size = 2 + Math.ceil(extra / 2);
    const readPart = (kind: GeometryPart['kind'], count: number): void => {
      const start = take(8 * size * count);
      const positions = Array.from({ length: count }, (_, i) =>
        Array.from({ length: size }, (_, axis) => view.getFloat64(start + 8 * (size * i + axis), little)),
      );
      parts.push(partFrom(kind, positions, extra % 2 === 1));
    };
    if (type === POINT) readPart('point', 1);
    else if (type === LINE) readPart('line', integer());
    else if (type === POLYGON) for (let rings = integer(); rings > 0; rings--) readPart('ring', integer());
    else if ((type > POLYGON && type <= COLLECTION) || type === COMPOUND_CURVE || type === MULTI_CURVE) {
      for (let members = integer(); members > 0; members--) read(depth + 1);
    } else throw unreadGeometry(type === 8 ? 'CircularString' : `type ${type}`);
  };
  read(0);
  return parts;
}
