/**
 * Many strings as UTF-8 in one shared array, and a hash index over them.
 * A `Map` stops at 2^24 entries, cannot be shared among threads, and costs an object a string.
 */
import { fitted, resized, sharedU32, sharedU8 } from '../graph/shared-arrays.ts';

/** String `i` is `bytes[starts[i]]` up to `bytes[starts[i + 1]]`. */
export interface TextTable {
  readonly bytes: Uint8Array;
  readonly starts: Uint32Array;
}

const MAX_BYTES = 2 ** 32 - 1;

export function textAt({ bytes, starts }: TextTable, i: number): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset + starts[i], starts[i + 1] - starts[i]).toString();
}

export class TextTableBuilder implements TextTable {
  bytes = sharedU8(1024);
  starts = sharedU32(256);
  count = 0;

  addBytes(source: Uint8Array, start: number, end: number): number {
    let at = this.starts[this.count];
    const needed = at + end - start;
    if (needed > MAX_BYTES) throw new RangeError('the ids or labels take more than 4 GB');
    if (needed > this.bytes.length) this.bytes = resized(this.bytes, Math.min(2 * needed, MAX_BYTES));
    if (this.count + 2 > this.starts.length) this.starts = resized(this.starts, 2 * this.starts.length);
    const { bytes } = this;
    for (let i = start; i < end; i++) bytes[at++] = source[i];
    this.starts[this.count + 1] = at;
    return this.count++;
  }

  add(text: string): number {
    const bytes = Buffer.from(text);
    return this.addBytes(bytes, 0, bytes.length);
  }

  finish(): TextTable {
    return { bytes: fitted(this.bytes, this.starts[this.count]), starts: fitted(this.starts, this.count + 1) };
  }
}

export function textTable(count: number, text: (i: number) => string): TextTable {
  const builder = new TextTableBuilder();
  for (let i = 0; i < count; i++) builder.add(text(i));
  return builder.finish();
}

/** The table with these strings after its own. */
export function withTexts(table: TextTable, texts: readonly string[]): TextTable {
  const [more, count] = [textTable(texts.length, (i) => texts[i]), table.starts.length - 1];
  const [bytes, starts] = [
    resized(table.bytes, table.bytes.length + more.bytes.length),
    resized(table.starts, count + 1 + texts.length),
  ];
  bytes.set(more.bytes, starts[count]);
  starts.set(
    more.starts.map((start) => start + starts[count]),
    count,
  );
  return { bytes, starts };
}

function hash(bytes: Uint8Array, start: number, end: number): number {
  let h = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) h = Math.imul(h ^ bytes[i], 0x01000193);
  h = Math.imul(h ^ (h >>> 15), 0x2c1b3c6d);
  return h ^ (h >>> 13);
}

/** Open addressing. A slot is a hash beside its entry's number plus one, so a probe is one cache miss. */
export class TextIndex {
  private slots = new Int32Array(2048);
  private size = 0;
  private readonly table: TextTable;

  constructor(table: TextTable, count = 0) {
    this.table = table;
    for (let i = 0; i < count; i++) this.insert(i);
  }

  /** The entry that holds these bytes, or -1. */
  find(source: Uint8Array, start: number, end: number): number {
    const { slots } = this;
    const { bytes, starts } = this.table;
    const mask = slots.length - 2;
    const h = hash(source, start, end);
    for (let slot = (h << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== h) continue;
      const entry = slots[slot + 1] - 1;
      let at = starts[entry];
      if (starts[entry + 1] - at !== end - start) continue;
      let i = start;
      while (i < end && source[i] === bytes[at++]) i++;
      if (i === end) return entry;
    }
    return -1;
  }

  insert(entry: number): void {
    if (++this.size * 3 > this.slots.length) {
      const old = this.slots;
      this.slots = new Int32Array(2 * old.length);
      for (let slot = 0; slot < old.length; slot += 2) if (old[slot + 1] !== 0) this.place(old[slot], old[slot + 1]);
    }
    const { bytes, starts } = this.table;
    this.place(hash(bytes, starts[entry], starts[entry + 1]), entry + 1);
  }

  private place(h: number, value: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let slot = (h << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = h;
    slots[slot + 1] = value;
  }
}
