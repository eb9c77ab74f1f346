/** Typed arrays over shared memory, which threads pass to each other without copying. */

interface ArrayType<T> {
  new (buffer: SharedArrayBuffer): T;
  readonly BYTES_PER_ELEMENT: number;
}

function shared<T>(Type: ArrayType<T>, length: number): T {
  return new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT));
}

export const sharedU8 = (length: number): Uint8Array => shared<Uint8Array>(Uint8Array, length);
export const sharedU32 = (length: number): Uint32Array => shared<Uint32Array>(Uint32Array, length);
export const sharedI32 = (length: number): Int32Array => shared<Int32Array>(Int32Array, length);
export const sharedF64 = (length: number): Float64Array => shared<Float64Array>(Float64Array, length);

export type NumberArray = Uint8Array | Uint32Array | Int32Array | Float64Array;

/** A zeroed shared array of the same type as `model`. */
export function sharedLike<T extends NumberArray>(model: T, length: number): T {
  return shared(model.constructor as ArrayType<T>, length);
}

/** A shared copy of `array`, cut or padded with zeros to `length`. */
export function resized<T extends NumberArray>(array: T, length: number): T {
  const copy = sharedLike(array, length);
  copyInto(copy, 0, array.subarray(0, Math.min(length, array.length)));
  return copy;
}

/** The same as `resized`, but it copies nothing if the array is long enough. Room that was never written takes no memory. */
export const fitted = <T extends NumberArray>(array: T, length: number): T =>
  length <= array.length ? (array.subarray(0, length) as T) : resized(array, length);

/** The shared array `picks.map(i => values[i])`. */
export function gather<T extends NumberArray>(values: T, picks: Uint32Array): T {
  const picked = sharedLike(values, picks.length);
  for (let i = 0; i < picks.length; i++) picked[i] = values[picks[i]];
  return picked;
}

/** `Buffer.copy` is a plain memmove, twice as fast on shared memory as a typed array's `set`. */
export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

/** The same as `into.set(values, at)`. */
export function copyInto(into: NumberArray, at: number, values: NumberArray): void {
  if (into.constructor === values.constructor) bytesOf(values).copy(bytesOf(into), at * into.BYTES_PER_ELEMENT);
  else into.set(values, at);
}
