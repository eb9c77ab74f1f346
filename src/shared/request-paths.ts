/** Finds the files that a request names. */
import { PATH_KEYS } from './contract.ts';

export type Use = keyof typeof PATH_KEYS;

export interface NamedPath {
  readonly key: string;
  readonly use: Use;
  /** Text, in a request that has been validated. */
  readonly path: unknown;
}

const USE_OF_KEY = new Map<string, Use>([
  ...PATH_KEYS.read.map((key) => [key, 'read'] as const),
  ...PATH_KEYS.write.map((key) => [key, 'write'] as const),
]);

/** `value` is a request's parameters, or a part of them such as a run's settings. */
export function pathsIn(value: unknown, found: NamedPath[] = []): NamedPath[] {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return found;
  if (Array.isArray(value)) for (const item of value) pathsIn(item, found);
  else {
    for (const [key, inner] of Object.entries(value)) {
      const use = USE_OF_KEY.get(key);
      if (!use) pathsIn(inner, found);
      else if (inner !== undefined) found.push({ key, use, path: inner });
    }
  }
  return found;
}

/** The files that `value` names to be read. */
export const inputsIn = (value: unknown): string[] =>
  pathsIn(value).flatMap(({ use, path }) => (use === 'read' && typeof path === 'string' ? path : []));
