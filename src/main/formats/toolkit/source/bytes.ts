/** A file as a stream of bytes, unpacked if it is gzip or a member of a zip archive. */
import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename, extname, posix } from 'node:path';
import { isProjectFile } from '../../../store/recognise.ts';
import { LIMITS, MIB } from '../basics/limits.ts';
import { BadFile, fromSystem, partOf } from '../basics/messages.ts';
import type { ReadContext } from './context.ts';
import { chooseMember, isDocument, vertexTableOf, withoutGz, type Member, type Wanted } from './members.ts';
import { inMemory, onDisk, readRange, type Stored } from './stored.ts';
import { inflate } from './unpack.ts';
import { isZip, openZip, type Zip } from './zip.ts';
import { noteInputs } from '../../../system/job.ts';
import { GEODATABASE } from './other-formats.ts';

export { withoutGz };

const HEAD_BYTES = 256 * 1024;

export interface Source {
  /** The path, and for a member of an archive a colon and its name. */
  readonly file: string;
  /** The name in its archive, with folders; null for a file of its own. */
  readonly member: string | null;
  /** In lower case, with the dot, and without a last `.gz`. */
  readonly extension: string;
  /** The bytes on disk. */
  readonly size: number;
  readonly packed: boolean;
  /** The first bytes, unpacked. */
  readonly head: Buffer;
  /** Whether `head` is all there is. */
  readonly whole: boolean;
  /** Every byte from the start, with progress reported, as `share` scales it, and cancellation checked between chunks. */
  chunks(share?: (fraction: number) => number): AsyncIterable<Buffer>;
  /** For formats that are not read from start to end. A packed file is unpacked into memory. */
  stored(): Promise<Stored>;
  /**
   * A companion in the same archive or, if the context allows, the same folder, plain or in gzip. Its name is
   * this file's with another extension, or what a function makes of this file's path without `.gz`.
   */
  readonly sibling: (rename: string | ((path: string) => string)) => Promise<Source | null>;
  /** The one vertex table in the same archive. */
  readonly vertexTable: () => Promise<Source | null>;
}

/** Where a source's bytes lie, before any gzip is undone. */
interface Origin extends Pick<Source, 'file' | 'member' | 'size' | 'sibling' | 'vertexTable'> {
  readonly disk: Stored | null;
  chunks(onRead: (fraction: number) => void): AsyncIterable<Buffer>;
}

export const extensionOf = (file: string): string => extname(withoutGz(basename(file))).toLowerCase();

export async function openSource(file: string, context: ReadContext, wanted: Wanted = {}): Promise<Source> {
  noteInputs([file]);
  const stats = await stat(file).catch((error: unknown) => {
    throw fromSystem(file, error);
  });
  if (stats.isDirectory())
    throw new BadFile(file, null, /\.gdb\W*$/i.test(file) ? GEODATABASE : 'this is a folder. Name a file in it.');
  if (!stats.isFile()) throw new BadFile(file, null, 'this is a pipe or a device. Save its content as a file first.');
  if (isProjectFile(file))
    throw new BadFile(file, null, 'this is a Surepath project. Open it as a project, or choose another file.');
  const disk = onDisk(file, stats.size);
  const zip = isZip(await readRange(disk, 0, 4)) ? await openZip(file, disk) : null;
  if (!zip || isDocument(zip.members)) return sourceOf(fileOrigin(file, disk, context), context);
  return sourceOf(memberOrigin(file, zip, chooseMember(file, zip.members, wanted), context), context);
}

const EMPTY = 'the file is empty.';

/** Catches the refusal of an empty file, for a caller to which that is no fault. */
export function nullIfEmpty(error: unknown): null {
  if (error instanceof BadFile && error.reason === EMPTY) return null;
  throw error;
}

/** Every byte at once, for a format whose records are found by an index. */
export async function wholeOf(source: Source): Promise<Buffer> {
  const stored = await source.stored();
  if (stored.size <= LIMITS.heldBytes) return readRange(stored, 0, stored.size);
  throw new BadFile(
    source.file,
    null,
    `the limit for this format is ${LIMITS.heldBytes / MIB} MiB. Export a part of it.`,
  );
}

const withoutProgress = (context: ReadContext): ReadContext => ({
  findSiblings: context.findSiblings,
  checkpoint: () => context.checkpoint(),
  progress: () => {},
});

function siblingNames(path: string, rename: Parameters<Source['sibling']>[0]): string[] {
  const plain = withoutGz(path);
  const name =
    typeof rename === 'string' ? plain.slice(0, plain.length - extname(plain).length) + rename : rename(plain);
  return name === plain ? [] : [name, `${name}.gz`];
}

function fileOrigin(file: string, disk: Stored, context: ReadContext): Origin {
  return {
    file,
    member: null,
    size: disk.size,
    disk,
    async *chunks(onRead) {
      let read = 0;
      for await (const chunk of disk.stream(0, disk.size)) {
        onRead((read += chunk.length) / disk.size);
        yield chunk;
      }
    },
    async sibling(rename) {
      const found = context.findSiblings && siblingNames(file, rename).find((name) => existsSync(name));
      return found ? await openSource(found, withoutProgress(context), { vertices: true }) : null;
    },
    vertexTable: () => Promise.resolve(null),
  };
}

function memberOrigin(file: string, zip: Zip, member: Member, context: ReadContext): Origin {
  const open = async (other: Member | undefined): Promise<Source | null> =>
    other && other !== member
      ? await sourceOf(memberOrigin(file, zip, other, context), withoutProgress(context))
      : null;
  return {
    file: partOf(file, posix.basename(member.name)),
    member: member.name,
    size: member.packedSize,
    disk: null,
    chunks: (onRead) => zip.chunks(member, onRead),
    sibling(rename) {
      const names = siblingNames(member.name, rename);
      return open(zip.members.find(({ name }) => names.includes(name)));
    },
    vertexTable: () => open(vertexTableOf(zip.members)),
  };
}

async function startOf(chunks: AsyncIterable<Buffer>): Promise<Buffer> {
  const start: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    start.push(chunk);
    if ((length += chunk.length) > HEAD_BYTES) break;
  }
  return Buffer.concat(start);
}

async function sourceOf(origin: Origin, context: ReadContext): Promise<Source> {
  const { file, member, size, sibling, vertexTable } = origin;
  const raw = await startOf(origin.chunks(() => {}));
  const gzip = raw[0] === 0x1f && raw[1] === 0x8b;
  const unpacked: Origin['chunks'] = (onRead) =>
    gzip ? inflate(file, 'gzip', size, origin.chunks(onRead)) : origin.chunks(onRead);
  const start = gzip ? await startOf(unpacked(() => {})) : raw;
  if (start.length === 0) throw new BadFile(file, null, EMPTY);

  async function* chunks(share = (fraction: number): number => fraction): AsyncGenerator<Buffer> {
    let fraction = 0;
    for await (const chunk of unpacked((read) => (fraction = read))) {
      context.checkpoint();
      context.progress(share(fraction));
      yield chunk;
    }
  }

  async function stored(): Promise<Stored> {
    if (origin.disk && !gzip) return origin.disk;
    const parts: Buffer[] = [];
    let length = 0;
    for await (const chunk of unpacked(() => {})) {
      context.checkpoint();
      parts.push(chunk);
      if ((length += chunk.length) <= LIMITS.heldBytes) continue;
      throw new BadFile(
        file,
        null,
        `the limit for this format in an archive is ${LIMITS.heldBytes / MIB} MiB. Unpack it.`,
      );
    }
    return inMemory(Buffer.concat(parts));
  }

  const extension = extensionOf(member ?? file);
  const [head, whole] = [start.subarray(0, HEAD_BYTES), start.length <= HEAD_BYTES];
  const packed = gzip || member !== null;
  return { file, member, extension, size, packed, head, whole, chunks, stored, sibling, vertexTable };
}
