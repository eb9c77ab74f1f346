/**
 * A value as bytes that any Node can read: a header, JSON, then the raw little-endian bytes of its typed arrays.
 * What JSON lacks (typed arrays, NaN, the infinities, -0, bigints, undefined) stands in it as `{ "$": [kind, ...] }`.
 */
import { Refusal } from '../../shared/problem.ts';

const MAGIC = 'SPQM';
const FORMAT = 1;
/** The magic, the format, and the length of the JSON. */
const HEADER_BYTES = 12;
/** The first byte of whatever `v8.serialize` writes. */
const V8_MARK = 0xff;

const ARRAY_TYPES = [
  ...[Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array],
  ...[Float16Array, Float32Array, Float64Array, BigInt64Array, BigUint64Array],
];

type Tag =
  | readonly ['number' | 'bigint', text: string]
  | readonly ['undefined']
  | readonly ['array', type: string, at: number, bytes: number]
  /** An object that has a `$` of its own. */
  | readonly ['object', fields: object];

const tagged = (...tag: Tag): object => ({ $: tag });

const mapFields = (object: object, change: (value: unknown) => unknown): object =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** Throws on what would not come back as it went, such as a Map. */
export function encode(value: unknown): Buffer {
  const arrays: Uint8Array[] = [];
  let at = 0;

  function pack(part: unknown): unknown {
    if (part === null || typeof part === 'string' || typeof part === 'boolean') return part;
    if (part === undefined) return tagged('undefined');
    if (typeof part === 'bigint') return tagged('bigint', String(part));
    if (Object.is(part, -0)) return tagged('number', '-0');
    if (typeof part === 'number') return Number.isFinite(part) ? part : tagged('number', String(part));
    if (Array.isArray(part)) return Array.from(part, pack);
    if (typeof part === 'object' && [Object.prototype, null].includes(Object.getPrototypeOf(part) as object | null)) {
      const fields = mapFields(part, pack);
      return '$' in fields ? tagged('object', fields) : fields;
    }
    const type = ARRAY_TYPES.find((Type) => part instanceof Type);
    if (!type || !ArrayBuffer.isView(part)) throw new TypeError(`A message cannot hold a ${part.constructor.name}.`);
    arrays.push(new Uint8Array(part.buffer, part.byteOffset, part.byteLength));
    at += part.byteLength;
    return tagged('array', type.name, at - part.byteLength, part.byteLength);
  }

  const json = Buffer.from(JSON.stringify(pack(value)));
  const header = Buffer.alloc(HEADER_BYTES, MAGIC);
  header.writeUInt32LE(FORMAT, 4);
  header.writeUInt32LE(json.length, 8);
  return Buffer.concat([header, json, ...arrays]);
}

const damaged = (): Refusal =>
  new Refusal('queue', 'A message on the queue is damaged, or was not written by Surepath.');

const mismatch = (format: string): Refusal =>
  new Refusal(
    'queue',
    `A message on the queue is from another version of Surepath: it has ${format}, and this version reads format ${FORMAT}. Install the same version on every machine.`,
  );

export function decode(message: Buffer): unknown {
  if (message[0] === V8_MARK) throw mismatch("the first release's format");
  if (message.length < HEADER_BYTES || message.toString('latin1', 0, 4) !== MAGIC) throw damaged();
  if (message.readUInt32LE(4) !== FORMAT) throw mismatch(`format ${message.readUInt32LE(4)}`);
  const end = HEADER_BYTES + message.readUInt32LE(8);
  if (end > message.length) throw damaged();

  function unpack(part: unknown): unknown {
    if (part === null || typeof part !== 'object') return part;
    if (Array.isArray(part)) return part.map(unpack);
    if (!('$' in part)) return mapFields(part, unpack);
    const tag = part.$ as Tag;
    switch (tag[0]) {
      case 'number':
        return Number(tag[1]);
      case 'bigint':
        return BigInt(tag[1]);
      case 'undefined':
        return undefined;
      case 'object':
        return mapFields(tag[1], unpack);
      case 'array': {
        const [, type, at, length] = tag;
        const Type = ARRAY_TYPES.find(({ name }) => name === type);
        const bytes = message.subarray(end + at, end + at + length);
        if (!Type || bytes.length !== length || length % Type.BYTES_PER_ELEMENT) throw damaged();
        // A copy, because the bytes may lie at any alignment.
        return new Type(new Uint8Array(bytes).buffer);
      }
      default:
        throw damaged();
    }
  }

  try {
    return unpack(JSON.parse(message.toString('utf8', HEADER_BYTES, end)));
  } catch (error) {
    throw error instanceof SyntaxError ? damaged() : error;
  }
}
