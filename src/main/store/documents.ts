/** Data of a graph that is no array of numbers. It is kept as one all the same: JSON, deflated, and so with a checksum. */
import { deflateSync, inflateSync } from 'node:zlib';

import { hash } from 'node:crypto';
import { Recent } from '../system/recent.ts';
import { writeArray, readArray, bytesOf } from './arrays.ts';
import type { Project } from './database.ts';

const parsed = new Recent<unknown>(12);

/** Call it inside `save`. */
export function writeDocument(project: Project, graph: number, name: string, value: unknown): void {
  writeArray(
    project,
    { kind: 'graph', id: graph },
    name,
    new Uint8Array(deflateSync(JSON.stringify(value), { level: 1 })),
  );
}

/** Null if there is none of that name. The last few stay parsed, and are known by their bytes. */
export function readDocument(project: Project, graph: number, name: string): unknown {
  const array = readArray(project, { kind: 'graph', id: graph }, name);
  const bytes = array && bytesOf(array);
  return bytes && parsed.get(hash('sha1', bytes), () => JSON.parse(inflateSync(bytes).toString()));
}
