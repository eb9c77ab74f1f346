/** The vertices as they are read: numbered or named, with their labels and positions. */
import type { Network } from '../../../../kernels/network/network.ts';
import { resized, sharedF64, sharedU32 } from '../../../../kernels/graph/shared-arrays.ts';
import { SpellingIndex } from '../../../../kernels/network/spellings.ts';
import { textAt, TextTableBuilder, type TextTable } from '../../../../kernels/network/text-table.ts';
import { LIMITS } from '../basics/limits.ts';
import { BadFile, counted } from '../basics/messages.ts';
import type { LookAlikes } from './look-alikes.ts';

const [ZERO, NINE] = Buffer.from('09');
const SCRATCH = Buffer.alloc(64);

/** The number that an id of up to seven digits is the usual spelling of, or -1. */
function smallNumber(bytes: Uint8Array, start: number, end: number): number {
  if (end === start || end - start > 7 || (bytes[start] === ZERO && end - start > 1)) return -1;
  let number = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] < ZERO || bytes[at] > NINE) return -1;
    number = 10 * number + bytes[at] - ZERO;
  }
  return number;
}

export class VertexSet {
  count = 0;
  /** The id of vertex 0 when vertices are numbered. */
  private first: number | null = null;
  private ids = new TextTableBuilder();
  private index = new SpellingIndex(this.ids);
  /** So many of the last vertices are not in the index yet. */
  private unindexed = 0;
  /**
   * One more than the vertex of each `smallNumber` that was met. Near numbers share a cache line here, unlike in a
   * hash, so one that is new and fits here is left out of the index.
   */
  private byNumber: Int32Array = new Int32Array(0);
  /** Labels come in any order, so each vertex holds its label's entry plus one. */
  private readonly labels = new TextTableBuilder();
  private labelEntries = sharedU32(0);
  private coordinates = sharedF64(0);
  private readonly file: string;

  constructor(file: string) {
    this.file = file;
  }

  get numbered(): boolean {
    return this.first !== null;
  }

  /** Null when vertices are numbered. */
  get names(): TextTable | null {
    return this.numbered ? null : this.ids;
  }

  /** Gives the first `count` vertices other ids, which must all differ. */
  rename(count: number, idOf: (vertex: number) => string): void {
    const ids = new TextTableBuilder();
    for (let vertex = 0; vertex < count; vertex++) ids.add(idOf(vertex));
    this.ids = ids;
    this.index = new SpellingIndex(ids, count);
    this.unindexed = 0;
    this.byNumber = new Int32Array(0);
    this.count = count;
    this.first = null;
  }

  /** Each group becomes a vertex with its leader's id, and the first label and position that it has. */
  merge({ groupOf, leaders }: LookAlikes): void {
    const { labelEntries, coordinates } = this;
    this.rename(leaders.length, (group) => this.idOf(leaders[group]));
    this.labelEntries = sharedU32(leaders.length);
    this.forgetPlaces();
    for (let v = groupOf.length - 1; v >= 0; v--) {
      if (labelEntries[v] > 0) this.labelEntries[groupOf[v]] = labelEntries[v];
      if (Number.isFinite(coordinates[2 * v])) this.place(groupOf[v], coordinates[2 * v], coordinates[2 * v + 1]);
    }
  }

  numberFrom(first: number, count: number): void {
    this.first = first;
    this.count = count;
  }

  /** The vertex with this id, or -1. */
  find(bytes: Buffer, start: number, end: number): number {
    if (this.first === null) {
      const number = smallNumber(bytes, start, end);
      const direct = number >= 0 && number < this.byNumber.length ? this.byNumber[number] : 0;
      return direct > 0 ? direct - 1 : this.lookUp(bytes, start, end);
    }
    const id = bytes.toString('latin1', start, end);
    const vertex = /^\d+$/.test(id) ? Number(id) - this.first : -1;
    return vertex >= 0 && vertex < this.count ? vertex : -1;
  }

  /** The named vertex with this id, added if it is new. */
  intern(bytes: Uint8Array, start: number, end: number): number {
    const number = smallNumber(bytes, start, end);
    if (number < 0) return this.internHashed(bytes, start, end);
    if (number >= this.byNumber.length) {
      // Sparse numbers would waste it.
      if (number > 64 * this.count + 1024) return this.internHashed(bytes, start, end);
      this.byNumber = resized(this.byNumber, 4 * number + 1024);
    }
    return (this.byNumber[number] ||= this.internHashed(bytes, start, end, false) + 1) - 1;
  }

  internText(id: string): number {
    const bytes = Buffer.from(id);
    return this.intern(bytes, 0, bytes.length);
  }

  /** For a reader that knows which of its ASCII ids are new. They are indexed only if some id is then looked for. */
  addNew(id: string): number {
    this.requireRoom();
    this.unindexed++;
    this.ids.addBytes(SCRATCH, 0, SCRATCH.write(id, 'latin1'));
    return this.count++;
  }

  idOf(vertex: number): string {
    return this.first === null ? textAt(this.ids, vertex) : String(this.first + vertex);
  }

  label(vertex: number, text: string): void {
    if (text === '') return;
    if (vertex >= this.labelEntries.length) this.labelEntries = resized(this.labelEntries, this.room());
    this.labelEntries[vertex] = this.labels.add(text) + 1;
  }

  /** `y` grows upward. */
  place(vertex: number, x: number, y: number): void {
    if (2 * vertex >= this.coordinates.length) this.coordinates = this.coordinatesFor(this.room());
    this.coordinates[2 * vertex] = x;
    this.coordinates[2 * vertex + 1] = y;
  }

  forgetPlaces(): void {
    this.coordinates = sharedF64(0);
  }

  finish(): Pick<Network, 'vertices' | 'ids' | 'labels' | 'coordinates'> {
    return {
      vertices: this.count,
      ids: this.first ?? this.ids.finish(),
      labels: this.labels.count > 0 ? this.labelsInOrder() : null,
      coordinates: this.coordinates.length > 0 ? this.coordinatesFor(this.count) : null,
    };
  }

  private internHashed(bytes: Uint8Array, start: number, end: number, indexed = true): number {
    const known = this.lookUp(bytes, start, end);
    if (known >= 0) return known;
    this.requireRoom();
    const entry = this.ids.addBytes(bytes, start, end);
    if (indexed) this.index.insert(entry);
    return this.count++;
  }

  private lookUp(bytes: Uint8Array, start: number, end: number): number {
    for (; this.unindexed > 0; this.unindexed--) this.index.insert(this.count - this.unindexed);
    return this.index.find(bytes, start, end);
  }

  private requireRoom(): void {
    if (this.count === LIMITS.vertices)
      throw new BadFile(this.file, null, `the limit is ${counted(LIMITS.vertices, 'vertex', 'vertices')}.`);
  }

  private room(): number {
    return this.numbered || this.unindexed > 0 ? this.count : 2 * this.count;
  }

  private coordinatesFor(vertices: number): Float64Array {
    const { coordinates } = this;
    if (coordinates.length === 2 * vertices) return coordinates;
    return resized(coordinates, 2 * vertices).fill(NaN, coordinates.length);
  }

  private labelsInOrder(): TextTable {
    const { bytes, starts } = this.labels;
    const ordered = new TextTableBuilder();
    for (let vertex = 0; vertex < this.count; vertex++) {
      const entry = vertex < this.labelEntries.length ? this.labelEntries[vertex] : 0;
      ordered.addBytes(bytes, starts[Math.max(0, entry - 1)], starts[entry]);
    }
    return ordered.finish();
  }
}
