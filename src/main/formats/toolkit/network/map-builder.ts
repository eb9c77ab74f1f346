/** Collects the shapes and texts of a map's edges. Both are given in the order of the edges. */
import type { Geography } from '../../../../kernels/maps/geography.ts';
import { fitted, resized, sharedI32, sharedU32 } from '../../../../kernels/graph/shared-arrays.ts';
import { textTable } from '../../../../kernels/network/text-table.ts';
import type { TextColumn } from '../../../../kernels/network/text-column.ts';

export class ShapeBuilder {
  credit: string | null = null;
  private starts: Uint32Array;
  private bends: Int32Array;
  private edges = 0;
  private size = 0;

  /** It starts with room for so many edges, and as many bends. */
  constructor(room = 0) {
    this.starts = sharedU32(room + 1024);
    this.bends = sharedI32(2 * room + 1024);
  }

  /** Adds a point between the ends of `edge`, in whole parts of a degree. */
  addBend(edge: number, longitude: number, latitude: number): void {
    this.closeBefore(edge);
    if (2 * this.size === this.bends.length) this.bends = resized(this.bends, 2 * Math.ceil(1.5 * this.size));
    this.bends[2 * this.size] = longitude;
    this.bends[2 * this.size++ + 1] = latitude;
  }

  finish(edgeCount: number): Geography {
    this.closeBefore(edgeCount);
    return {
      starts: fitted(this.starts, edgeCount + 1),
      bends: fitted(this.bends, 2 * this.size),
      credit: this.credit,
    };
  }

  private closeBefore(edge: number): void {
    if (edge >= this.starts.length) this.starts = resized(this.starts, Math.ceil(1.5 * edge));
    while (this.edges < edge) this.starts[++this.edges] = this.size;
  }
}

/** What a string and its entry in a map take, beside the characters. */
const ENTRY_BYTES = 80;

export class TextColumnBuilder {
  readonly name: string;
  /** About how much memory it holds. */
  bytes = 0;
  private readonly known = new Map([['', 0]]);
  private codes: Uint32Array;

  /** It starts with room for so many edges. */
  constructor(name: string, room = 0) {
    this.codes = sharedU32(room);
    this.name = name;
  }

  set(edge: number, text: string): void {
    if (edge >= this.codes.length) {
      const length = Math.ceil(1.5 * edge) + 1024;
      this.bytes += 4 * (length - this.codes.length);
      this.codes = resized(this.codes, length);
    }
    let code = this.known.get(text);
    if (code === undefined) {
      // A slice would keep alive the whole block of the file that it was cut from.
      const copy = Buffer.from(text).toString();
      this.known.set(copy, (code = this.known.get(copy) ?? this.known.size));
      this.bytes += ENTRY_BYTES + 2 * text.length;
    }
    this.codes[edge] = code;
  }

  merge(groupOf: ArrayLike<number>): void {
    const merged = sharedU32(groupOf.length);
    this.codes.subarray(0, groupOf.length).forEach((code, item) => (merged[groupOf[item]] ||= code));
    this.codes = merged;
  }

  finish(edgeCount: number): TextColumn {
    const texts = [...this.known.keys()];
    return { name: this.name, codes: fitted(this.codes, edgeCount), texts: textTable(texts.length, (i) => texts[i]) };
  }
}
