/** Typed arrays in the project: little-endian, in chunks that each carry a CRC-32. */
import { crc32 } from 'node:zlib';
import { sharedF64, sharedI32, sharedU32, sharedU8, type NumberArray } from '../../kernels/graph/shared-arrays.ts';
import { Refusal } from '../../shared/problem.ts';
import { snapshot, type Project } from './database.ts';

const CHUNK_BYTES = 1 << 20;

const ALLOCATORS: Readonly<Partial<Record<string, (length: number) => NumberArray>>> = {
  Uint8Array: sharedU8,
  Uint32Array: sharedU32,
  Int32Array: sharedI32,
  Float64Array: sharedF64,
};

/** The row that an array belongs to, and is deleted with. */
export interface Owner {
  readonly kind: 'graph' | 'run';
  readonly id: number;
}

export const bytesOf = (array: NumberArray): Uint8Array =>
  new Uint8Array(array.buffer, array.byteOffset, array.byteLength);

export const allocate = (type: string, length: number): NumberArray | undefined => ALLOCATORS[type]?.(length);

export function deleteArray(project: Project, { kind, id }: Owner, name: string): void {
  project.prepare(`DELETE FROM arrays WHERE ${kind} = ? AND name = ?`).run(id, name);
}

/** Replaces any array of that name. Call it inside `save`. */
export function writeArray(project: Project, { kind, id }: Owner, name: string, array: NumberArray): void {
  deleteArray(project, { kind, id }, name);
  const { lastInsertRowid } = project
    .prepare(`INSERT INTO arrays (${kind}, name, type, length) VALUES (?, ?, ?, ?)`)
    .run(id, name, array.constructor.name, array.length);
  const insert = project.prepare('INSERT INTO chunks (array, position, crc32, data) VALUES (?, ?, ?, ?)');
  const bytes = bytesOf(array);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const chunk = bytes.subarray(at, at + CHUNK_BYTES);
    insert.run(lastInsertRowid, at, crc32(chunk), chunk);
  }
}

export const hasArray = (project: Project, { kind, id }: Owner, name: string): boolean =>
  project.prepare(`SELECT 1 FROM arrays WHERE ${kind} = ? AND name = ?`).get(id, name) !== undefined;

/** The array in shared memory, or null if there is none of that name. */
export const readArray = (project: Project, owner: Owner, name: string): NumberArray | null =>
  snapshot(project, () => readChunks(project, owner, name));

function readChunks(project: Project, { kind, id }: Owner, name: string): NumberArray | null {
  const head = project
    .prepare<[number, string], { id: number; type: string; length: number }>(
      `SELECT id, type, length FROM arrays WHERE ${kind} = ? AND name = ?`,
    )
    .get(id, name);
  if (!head) return null;
  const damaged = (): Refusal =>
    new Refusal(
      'project',
      `${project.name} is damaged: "${name}" of ${kind} ${id} fails its checksum. Restore it from a copy, or make that ${kind} again.`,
    );

  const array = allocate(head.type, head.length);
  if (!array) throw damaged();
  const bytes = bytesOf(array);
  const chunks = project.prepare<[number], { position: number; crc32: number; data: Buffer }>(
    'SELECT position, crc32, data FROM chunks WHERE array = ? ORDER BY position',
  );
  let at = 0;
  for (const chunk of chunks.iterate(head.id)) {
    if (chunk.position !== at || at + chunk.data.length > bytes.length || crc32(chunk.data) !== chunk.crc32)
      throw damaged();
    at += chunk.data.copy(bytes, at);
    // Freed now, its memory serves the next chunk; left to the collector, each chunk faults in new pages.
    (chunk.data.buffer as ArrayBuffer).transfer(0);
  }
  if (at !== bytes.length) throw damaged();
  return array;
}

/** Every array of a graph or a run, by name. */
export function readArrays(project: Project, owner: Owner): Record<string, NumberArray> {
  const names = project
    .prepare<[number], string>(`SELECT name FROM arrays WHERE ${owner.kind} = ?`)
    .pluck()
    .all(owner.id);
  return Object.fromEntries(names.map((name) => [name, readArray(project, owner, name) as NumberArray]));
}
