/** The frame of a PBF file: a length, a header and a blob, over and over. Only one blob is held at a time. */
import { inflateSync } from 'node:zlib';
import { PbfReader } from 'pbf';
import { ProblemError } from '../../../../shared/problem.ts';
import { number } from '../../../../shared/words.ts';
import { MIB } from '../../toolkit/basics/limits.ts';
import { BadFile, counted } from '../../toolkit/basics/messages.ts';
import { Enough } from '../../toolkit/network/builder.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import { CUT_OFF } from '../../toolkit/text/fields.ts';

/** The format's own limits. */
const MAX_HEADER_BYTES = 64 * 1024;
const MAX_BLOB_BYTES = 32 * MIB;

const [RAW, RAW_SIZE, ZLIB] = [1, 2, 3];
const OTHER_PACKINGS: Readonly<Partial<Record<number, string>>> = { 4: 'lzma', 5: 'bzip2', 6: 'lz4', 7: 'zstd' };

export interface PackedBlob {
  readonly type: string;
  /** Where its frame starts in the file. */
  readonly offset: number;
  readonly bytes: Uint8Array;
}

/** The library reads on past a message's end, so a false length would cost time and memory without bound. */
export class MessageReader extends PbfReader {
  override readVarint(signed?: boolean): number {
    const value = super.readVarint(signed);
    if (this.pos > this.length) throw new Error('a number runs past the end');
    return value;
  }

  override nextField(): number {
    const field = super.nextField();
    if (this.pos > this.length || (field === 0 && this.pos < this.length)) throw new Error('a field is not whole');
    return field;
  }

  message(): MessageReader {
    return new MessageReader(this.readBytes());
  }
}

/** Runs a decoder, and blames the file for whatever it trips over. */
export function decoding<T>(file: string, offset: number, decode: () => T): T {
  try {
    return decode();
  } catch (error) {
    if (error instanceof ProblemError || error instanceof Enough) throw error;
    if (error instanceof RangeError && /allocation failed/.test(error.message)) throw error;
    throw new BadFile(file, null, `the block at byte ${number(offset)} is damaged. Download or copy the file again.`);
  }
}

function checkSize(file: string, offset: number, bytes: number, limit: number): void {
  if (bytes <= limit) return;
  const sizes = `${counted(bytes, 'byte')}, but the limit is ${number(limit)}`;
  throw new BadFile(file, null, `the block at byte ${number(offset)} declares ${sizes}. It is damaged, or is not PBF.`);
}

function readHeader(bytes: Buffer): { type: string; size: number } {
  const [header, pbf] = [{ type: '', size: -1 }, new MessageReader(bytes)];
  for (let field; (field = pbf.nextField());) {
    if (field === 1) header.type = pbf.readString();
    else if (field === 3) header.size = pbf.readVarint();
  }
  if (header.type === '' || header.size < 0) throw new Error('a header lacks its type or size');
  return header;
}

export async function* blobsOf(source: Source): AsyncGenerator<PackedBlob> {
  const { file } = source;
  const chunks = source.chunks()[Symbol.asyncIterator]();
  let held: Buffer = Buffer.alloc(0);
  let position = 0;

  async function holds(count: number): Promise<boolean> {
    const parts = [held];
    let length = held.length;
    while (length < count) {
      const next = await chunks.next();
      if (next.done) break;
      parts.push(next.value);
      length += next.value.length;
    }
    if (parts.length > 1) held = Buffer.concat(parts);
    return length >= count;
  }

  async function take(count: number, offset: number): Promise<Buffer> {
    if (!(await holds(count)))
      throw new BadFile(file, null, `the file ends inside the block at byte ${number(offset)}. ${CUT_OFF}`);
    const bytes = held.subarray(0, count);
    held = held.subarray(count);
    position += count;
    return bytes;
  }

  try {
    while (await holds(1)) {
      const offset = position;
      const length = (await take(4, offset)).readUInt32BE();
      checkSize(file, offset, length, MAX_HEADER_BYTES);
      const header = await take(length, offset);
      const { type, size } = decoding(file, offset, () => readHeader(header));
      checkSize(file, offset, size, MAX_BLOB_BYTES);
      yield { type, offset, bytes: await take(size, offset) };
    }
  } finally {
    await chunks.return?.();
  }
}

export function unpackBlob(file: string, { offset, bytes }: PackedBlob): Uint8Array {
  const pbf = new MessageReader(bytes);
  let [raw, packed, size]: [Uint8Array?, Uint8Array?, number?] = [];
  for (let field; (field = pbf.nextField());) {
    if (field === RAW) raw = pbf.readBytes();
    else if (field === ZLIB) packed = pbf.readBytes();
    else if (field === RAW_SIZE) checkSize(file, offset, (size = pbf.readVarint()), MAX_BLOB_BYTES);
    else if (OTHER_PACKINGS[field]) {
      const advice = 'Only zlib is read: write the file again with "osmium cat".';
      throw new BadFile(file, null, `its blocks are packed with ${OTHER_PACKINGS[field]}. ${advice}`);
    }
  }
  if (packed) raw = inflateSync(packed, { maxOutputLength: MAX_BLOB_BYTES, chunkSize: Math.max(1024, size ?? 0) + 1 });
  if (!raw || raw.length !== (size ?? raw.length)) throw new Error('a blob has another size than it declares');
  return raw;
}
