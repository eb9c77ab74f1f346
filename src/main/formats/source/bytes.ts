/** A file as a stream of bytes, unpacked if it is gzip. */
import { createReadStream } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { basename, extname } from 'node:path';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { ReadContext } from '../format.ts';
import { LIMITS, MIB } from '../limits.ts';
import { BadFile, fromSystem } from '../messages.ts';

const HEAD_BYTES = 256 * 1024;
const CHUNK_BYTES = 256 * 1024;

export interface Source {
  readonly file: string;
  /** In lower case, with the dot, and without a last `.gz`. */
  readonly extension: string;
  /** The bytes on disk. */
  readonly size: number;
  readonly packed: boolean;
  /** The first bytes, unpacked. */
  readonly head: Buffer;
  /** Whether `head` is all there is. */
  readonly whole: boolean;
  /** Every byte from the start, with progress reported and cancellation checked between chunks. */
  chunks(): AsyncIterable<Buffer>;
}

export const withoutGz = (file: string): string => file.replace(/\.gz$/i, '');
export const extensionOf = (file: string): string => extname(withoutGz(basename(file))).toLowerCase();

export async function openSource(file: string, context: ReadContext): Promise<Source> {
  const { size, packed } = await inspect(file).catch((error: unknown) => {
    throw fromSystem(file, error);
  });
  const start: Buffer[] = [];
  let length = 0;
  for await (const chunk of readChunks(file, size, packed, () => {})) {
    start.push(chunk);
    if ((length += chunk.length) > HEAD_BYTES) break;
  }
  if (length === 0) throw new BadFile(file, null, 'the file is empty.');

  async function* chunks(): AsyncGenerator<Buffer> {
    let fraction = 0;
    for await (const chunk of readChunks(file, size, packed, (read) => (fraction = Math.min(1, read / size)))) {
      context.checkpoint();
      context.progress(fraction);
      yield chunk;
    }
  }
  const head = Buffer.concat(start).subarray(0, HEAD_BYTES);
  return { file, extension: extensionOf(file), size, packed, head, whole: length <= HEAD_BYTES, chunks };
}

async function inspect(file: string): Promise<{ size: number; packed: boolean }> {
  const stats = await stat(file);
  if (stats.isDirectory()) throw new BadFile(file, null, 'this is a folder. Name a file in it.');
  if (!stats.isFile()) throw new BadFile(file, null, 'this is a pipe or a device. Save its content as a file first.');
  const handle = await open(file);
  try {
    const { buffer } = await handle.read(Buffer.alloc(2), 0, 2, 0);
    return { size: stats.size, packed: buffer[0] === 0x1f && buffer[1] === 0x8b };
  } finally {
    await handle.close();
  }
}

async function* readChunks(
  file: string,
  size: number,
  packed: boolean,
  onRead: (bytes: number) => void,
): AsyncGenerator<Buffer> {
  const disk = createReadStream(file, { highWaterMark: CHUNK_BYTES });
  // The pipeline hands any error to its last stream, where the loop below meets it.
  const stream: Readable = packed ? pipeline(disk, createGunzip({ chunkSize: CHUNK_BYTES }), () => {}) : disk;
  try {
    for await (const chunk of packed ? withinExpansion(file, size, stream) : (stream as AsyncIterable<Buffer>)) {
      onRead(disk.bytesRead);
      yield chunk;
    }
  } catch (error) {
    const code = error instanceof Error && 'code' in error ? String(error.code) : '';
    if (!code.startsWith('Z_')) throw fromSystem(file, error);
    const state = code === 'Z_BUF_ERROR' ? 'cut off' : 'damaged';
    throw new BadFile(file, null, `the gzip archive is ${state}. Download or copy it again.`);
  }
}

/** Passes on what an archive of `size` bytes unpacks to, and refuses it once that is more than any graph would. */
export async function* withinExpansion(
  file: string,
  size: number,
  chunks: AsyncIterable<Buffer>,
): AsyncGenerator<Buffer> {
  const limit = Math.max(LIMITS.unpackedOnTrust, LIMITS.expansion * size);
  let total = 0;
  for await (const chunk of chunks) {
    if ((total += chunk.length) > limit) {
      const sizes = `${LIMITS.unpackedOnTrust / MIB} MiB and ${LIMITS.expansion} times its size`;
      throw new BadFile(file, null, `the archive unpacks to more than ${sizes}. If you trust it, unpack it first.`);
    }
    yield chunk;
  }
}
