/** Reads protocol buffers without allocating. A block has millions of numbers, and a country billions. */
import type { NumberList } from '../../toolkit/basics/growing.ts';

const [VARINT, FIXED_64, BYTES, FIXED_32] = [0, 1, 2, 5];

const unzigzag = (value: number): number =>
  value < 2 ** 31 ? (value >> 1) ^ -(value & 1) : value % 2 ? -(value + 1) / 2 : value / 2;

export class Wire {
  at = 0;
  /** The kind of value that the last field has, and for bytes where they end. */
  private kind = 0;
  private fieldEnd = 0;
  private readonly bytes: Buffer;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  /** The number of the next field of a message that ends at `end`, or 0 at its end. The field must then be read or skipped. */
  field(end: number): number {
    if (this.at >= end) {
      if (this.at > end) throw new Error('a field runs past the end');
      return 0;
    }
    const tag = this.unsigned();
    this.kind = tag & 7;
    if (this.kind === BYTES) this.fieldEnd = this.unsigned() + this.at;
    if (tag < 8 || tag >= 2 ** 32 || (this.kind === BYTES && this.fieldEnd > end))
      throw new Error('a field is not whole');
    return tag >>> 3;
  }

  /** Where the field ends, which must be a message. */
  messageEnd(): number {
    if (this.kind !== BYTES) throw new Error('a field is no message');
    return this.fieldEnd;
  }

  skip(): void {
    if (this.kind === VARINT) this.unsigned();
    else if (this.kind === FIXED_64 || this.kind === FIXED_32) this.at += this.kind === FIXED_64 ? 8 : 4;
    else this.at = this.messageEnd();
  }

  /** Exact up to 2^53. Past the end of the bytes it gives nonsense, and the next `field` throws. */
  unsigned(): number {
    const { bytes } = this;
    let byte = bytes[this.at++];
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = bytes[this.at++];
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  /** In two's complement, where a negative number takes all ten bytes. */
  signed(): number {
    const start = this.at;
    const value = this.unsigned();
    if (this.at - start < 10) return value;
    let inverted = 0;
    for (let at = start + 7; at >= start; at--) inverted = 0x80 * inverted + (~this.bytes[at] & 0x7f);
    return -inverted - 1;
  }

  /** Adds the field's numbers to a list. It may be packed, or hold one. */
  numbers(into: NumberList): void {
    if (this.kind !== BYTES) return into.push(this.unsigned());
    const { bytes, fieldEnd } = this;
    into.reserve(fieldEnd - this.at);
    const { values } = into;
    let count = into.length;
    while (this.at < fieldEnd) values[count++] = bytes[this.at] < 0x80 ? bytes[this.at++] : this.unsigned();
    into.length = count;
  }

  text(): string {
    const start = this.at;
    return this.bytes.toString('utf8', start, (this.at = this.messageEnd()));
  }
}

/** Turns zigzag differences into the values that they lead to, in place. */
export function sumDifferences({ values, length }: NumberList): void {
  for (let i = 0, sum = 0; i < length; i++) values[i] = sum += unzigzag(values[i]);
}
