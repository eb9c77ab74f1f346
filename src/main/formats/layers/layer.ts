/** Features to write as a map layer, on WGS 84. */
import { eastward } from '../../../kernels/maps/geodesy.ts';
import { type Renaming, renamingWarnings } from '../toolkit/basics/messages.ts';

export type Position = readonly [longitude: number, latitude: number];
export type FieldKind = 'text' | 'count' | 'number';
export type Value = string | number | null;

export type Geometry =
  | { readonly type: 'Point'; readonly coordinates: Position }
  | { readonly type: 'LineString'; readonly coordinates: readonly Position[] }
  | { readonly type: 'MultiPolygon'; readonly coordinates: readonly (readonly (readonly Position[])[])[] };

interface OutFeature {
  /** Null for what has no place, such as a path that does not exist. */
  readonly geometry: Geometry | null;
  /** One for each field. */
  readonly values: readonly Value[];
}

export interface OutLayer {
  readonly name: string;
  readonly type: Geometry['type'];
  /** A field that is copied from the user's file is `'input'`. It gives up its name to any that Surepath works out. */
  readonly fields: readonly (readonly [name: string, kind: FieldKind, origin?: 'input'])[];
  features(): Iterable<OutFeature>;
}

/** A line that crosses the date line runs on past 180 degrees, or it would be drawn round the world. */
export function lineThrough(positions: readonly Position[]): Geometry | null {
  if (!positions.every(([longitude]) => Number.isFinite(longitude))) return null;
  let [[last]] = positions;
  const coordinates = positions.map(([longitude, latitude]): Position => {
    last = Math.abs(longitude - last) > 180 ? last + eastward(last, longitude) : longitude;
    return [last, latitude];
  });
  return { type: 'LineString', coordinates: coordinates.length > 1 ? coordinates : [coordinates[0], coordinates[0]] };
}

/** The first of `name`, `name_2`, `name_3` and so on that is free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let n = 2; isTaken(free); n++) free = `${name}_${n}`;
  return free;
}

/**
 * A name for each field. GIS tools ignore letter case, so a field of the input gets a number if it would be taken for
 * a result, for an earlier field, or for one of the format's `reserved` names.
 */
export function fieldNames(
  { fields }: OutLayer,
  reserved: readonly string[] = [],
): { names: string[]; warnings: string[] } {
  const fold = (name: string): string => name.replaceAll('\0', '').toLowerCase();
  const used = new Set([...reserved, ...fields.flatMap(([name, , origin]) => (origin ? [] : fold(name)))]);
  const keeps = fields.map(([name, , origin]) => !origin || (!used.has(fold(name)) && Boolean(used.add(fold(name)))));
  const renamed: Renaming[] = [];
  const names = fields.map(([name], i) => {
    if (keeps[i]) return name;
    const free = freeName(name, (other) => used.has(fold(other)));
    used.add(fold(free));
    renamed.push([name, free]);
    return free;
  });
  return { names, warnings: renamingWarnings(renamed) };
}

export const orNull = (value: number): number | null => (Number.isFinite(value) ? value : null);
