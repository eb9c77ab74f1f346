/** Unicode can spell one text in several ways, as é is one character or e with an accent. These are all one text. */
import { TextIndex, TextTableBuilder, type TextTable } from './text-table.ts';

/** No character before U+0300, whose UTF-8 starts with this byte, is changed by composing. */
const FIRST_CHANGED = 0xcc;

/** The composed spelling (NFC), or null if that is how it is written. */
function composed(bytes: Uint8Array, start: number, end: number): Buffer | null {
  let at = start;
  while (at < end && bytes[at] < FIRST_CHANGED) at++;
  if (at === end) return null;
  const text = Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start).toString();
  const normal = text.normalize();
  return normal === text ? null : Buffer.from(normal);
}

/** Finds an entry by any of its spellings, and by its own first. The table keeps them as they were written. */
export class SpellingIndex {
  private readonly table: TextTable;
  private readonly written: TextIndex;
  /** The composed spellings of the entries that are written otherwise. */
  private readonly others = new TextTableBuilder();
  private readonly otherIndex = new TextIndex(this.others);
  private readonly otherEntries: number[] = [];

  constructor(table: TextTable, count = 0) {
    this.table = table;
    this.written = new TextIndex(table);
    for (let entry = 0; entry < count; entry++) this.insert(entry);
  }

  /** The entry that holds this text, or -1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    const entry = this.written.find(bytes, start, end);
    return entry >= 0 ? entry : this.findRespelled(bytes, start, end);
  }

  insert(entry: number): void {
    const { bytes, starts } = this.table;
    this.written.insert(entry);
    const normal = composed(bytes, starts[entry], starts[entry + 1]);
    if (!normal) return;
    this.otherIndex.insert(this.others.addBytes(normal, 0, normal.length));
    this.otherEntries.push(entry);
  }

  private findRespelled(bytes: Uint8Array, start: number, end: number): number {
    const normal = composed(bytes, start, end);
    if (!normal) return this.findOther(bytes, start, end);
    const entry = this.written.find(normal, 0, normal.length);
    return entry >= 0 ? entry : this.findOther(normal, 0, normal.length);
  }

  private findOther(bytes: Uint8Array, start: number, end: number): number {
    const other = this.others.count > 0 ? this.otherIndex.find(bytes, start, end) : -1;
    return other < 0 ? -1 : this.otherEntries[other];
  }
}
