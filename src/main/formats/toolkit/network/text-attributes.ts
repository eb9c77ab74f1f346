/** The text attributes of the edges, or of the vertices, as they are read. One that would pass a limit is left out whole. */
import type { TextColumn } from '../../../../kernels/network/text-column.ts';
import { LIMITS } from '../basics/limits.ts';
import { listOf } from '../basics/messages.ts';
import { TextColumnBuilder } from './map-builder.ts';

/** Well-known text, and well-known binary in hexadecimal. */
const GEOMETRY = /^(SRID=\d+;)?(MULTI)?(POINT|LINESTRING|POLYGON) ?[ZM]* ?\(|^0[01][\dA-F]{40,}$/i;

export class TextAttributes {
  /** Null for one that is left out. */
  private readonly columns = new Map<string, TextColumnBuilder | null>();
  private readonly tooLarge: string[] = [];
  private kept = 0;
  private bytes = 0;

  has(name: string): boolean {
    return Boolean(this.columns.get(name));
  }

  /** Whether it is still worth making strings of this attribute's values. */
  takes(name: string): boolean {
    return this.columns.get(name) !== null;
  }

  set(name: string, item: number, text: string): void {
    if (text === '') return;
    let column = this.columns.get(name);
    if (column === undefined) this.columns.set(name, (column = this.open(name, text)));
    if (!column) return;
    const before = column.bytes;
    column.set(item, text);
    this.bytes += column.bytes - before;
    if (this.bytes > LIMITS.textBytes) this.dropLargest();
  }

  /** Where vertices are merged, each group takes the first value that it has. */
  merge(groupOf: ArrayLike<number>): void {
    for (const column of this.columns.values()) column?.merge(groupOf);
  }

  finish(count: number, what: string, warn: (sentence: string) => void): TextColumn[] {
    while (this.kept * 4 * count > LIMITS.textBytes) this.dropLargest();
    if (this.tooLarge.length > 0) warn(`The ${what} have more text than is kept. Left out: ${listOf(this.tooLarge)}.`);
    return [...this.columns.values()].flatMap((column) => column?.finish(count) ?? []);
  }

  private open(name: string, first: string): TextColumnBuilder | null {
    if (GEOMETRY.test(first.slice(0, 100))) return null;
    if (this.kept === LIMITS.textColumns) {
      this.tooLarge.push(name);
      return null;
    }
    this.kept++;
    return new TextColumnBuilder(name);
  }

  private dropLargest(): void {
    const [largest] = [...this.columns.values()].filter((column) => column !== null).sort((a, b) => b.bytes - a.bytes);
    this.columns.set(largest.name, null);
    this.tooLarge.push(largest.name);
    this.bytes -= largest.bytes;
    this.kept--;
  }
}
