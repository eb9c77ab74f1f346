/** The nodes, ways and relations in a block of a PBF file. Field numbers are those of osmformat.proto. */
import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';
import { NumberList } from '../../toolkit/basics/growing.ts';
import type { OsmWay, Tags, Visitor } from './elements.ts';
import { sumDifferences, Wire } from './wire.ts';

const [NODE, DENSE_NODES, WAY, RELATION] = [1, 2, 3, 4];
const MEMBER_TYPES = ['node', 'way', 'relation'];
const NANODEGREES = 1e9 / PER_DEGREE;
const NO_NUMBERS: readonly number[] = [];

/** Every element has its keys and values in the fields 2 and 3, and up to three more lists in 8, 9 and 10. */
const LISTS = Array.from({ length: 11 }, () => new NumberList());
const [, FIRST, KEYS, VALUES, , , , , EIGHTH, NINTH, TENTH] = LISTS;

function requireAlike(a: NumberList, b: NumberList, c = b): void {
  if (a.length !== b.length || b.length !== c.length) throw new Error('parallel lists differ in length');
}

function arrayOf({ values, length }: NumberList): number[] {
  const array: number[] = [];
  for (let i = 0; i < length; i++) array.push(values[i]);
  return array;
}

/** The tags of the element at hand. Most are asked for a key or two and then dropped, so none is copied. */
class BlockTags implements Tags {
  size = 0;
  private first = 0;
  /** Whether keys and values take turns in one list, as those of dense nodes do. */
  private isDense = false;
  private strings: readonly string[] | undefined;
  private readonly readStrings: () => string[];

  /** Many blocks are passed over, so their strings are read only once one is asked for. */
  constructor(readStrings: () => string[]) {
    this.readStrings = readStrings;
  }

  text(index: number): string {
    const strings = (this.strings ??= this.readStrings());
    if (!(index < strings.length)) throw new Error('a string is missing from the table');
    // A whole number indexes an array several times faster than a float64 does.
    return strings[index | 0];
  }

  listed(): this {
    requireAlike(KEYS, VALUES);
    this.size = KEYS.length;
    this.isDense = false;
    return this;
  }

  dense(first: number, end: number): this {
    this.first = first;
    this.size = (end - first) >> 1;
    this.isDense = true;
    return this;
  }

  get(key: string): string | undefined {
    for (let i = this.size - 1; i >= 0; i--) {
      const own = this.keyAt(i);
      if (own.length === key.length && own === key)
        return this.text(this.isDense ? TENTH.values[this.first + 2 * i + 1] : VALUES.values[i]);
    }
    return undefined;
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  *keys(): Generator<string, undefined> {
    for (let i = 0; i < this.size; i++) yield this.keyAt(i);
  }

  private keyAt(i: number): string {
    return this.text(this.isDense ? TENTH.values[this.first + 2 * i] : KEYS.values[i]);
  }
}

export class PrimitiveBlock {
  hasNodes = false;
  hasOthers = false;
  private readonly wire: Wire;
  /** Where each starts and ends. */
  private readonly groups: [number, number][] = [];
  private stringTable = [0, 0];
  private granularity = 100;
  private latitudeOffset = 0;
  private longitudeOffset = 0;
  private readonly bytes: Buffer;
  private readonly tags = new BlockTags(() => this.readStrings());

  /** The scale comes after the groups that it applies to, so they are only found here. */
  constructor({ buffer, byteOffset, length }: Uint8Array) {
    this.bytes = Buffer.from(buffer, byteOffset, length);
    const wire = (this.wire = new Wire(this.bytes));
    for (let field; (field = wire.field(length));) {
      if (field === 1) this.stringTable = [wire.at, wire.messageEnd()];
      if (field === 2) this.groups.push([wire.at, wire.messageEnd()]);
      if (field === 17) this.granularity = wire.unsigned();
      else if (field === 19) this.latitudeOffset = wire.signed();
      else if (field === 20) this.longitudeOffset = wire.signed();
      else wire.skip();
    }
  }

  /** An element's tags last only until the next element. */
  visit({ node, way, relation }: Visitor): void {
    const { wire } = this;
    for (const [start, end] of this.groups) {
      wire.at = start;
      for (let field; (field = wire.field(end));) {
        this.hasNodes ||= field === NODE || field === DENSE_NODES;
        this.hasOthers ||= field === WAY || field === RELATION;
        if (field === NODE && node) this.readNode(node);
        else if (field === DENSE_NODES && node) this.readDenseNodes(node);
        else if (field === WAY && way) way(this.readWay());
        else if (field === RELATION && relation) this.readRelation(relation);
        else wire.skip();
      }
    }
  }

  private longitude(stored: number): number {
    return Math.round((this.longitudeOffset + this.granularity * stored) / NANODEGREES);
  }

  private latitude(stored: number): number {
    return Math.round((this.latitudeOffset + this.granularity * stored) / NANODEGREES);
  }

  private readStrings(): string[] {
    const wire = new Wire(this.bytes);
    const strings: string[] = [];
    for (wire.at = this.stringTable[0]; wire.field(this.stringTable[1]);) strings.push(wire.text());
    return strings;
  }

  /** Reads an element into `LISTS`. Its first field is in two's complement if `hasSignedId`. */
  private readLists(hasSignedId = false): void {
    const { wire } = this;
    const end = wire.messageEnd();
    FIRST.length = KEYS.length = VALUES.length = EIGHTH.length = NINTH.length = TENTH.length = 0;
    for (let field; (field = wire.field(end));) {
      if (field === 1 && hasSignedId) FIRST.push(wire.signed());
      else if (field <= 3 || (field >= 8 && field <= 10)) wire.numbers(LISTS[field]);
      else wire.skip();
    }
  }

  private readNode(visit: Required<Visitor>['node']): void {
    this.readLists();
    const [id = 0, latitude = NaN, longitude = NaN] = [FIRST, EIGHTH, NINTH].map((list) => {
      sumDifferences(list);
      return list.used.at(0);
    });
    visit(id, this.longitude(longitude), this.latitude(latitude), this.tags.listed());
  }

  private readDenseNodes(visit: Required<Visitor>['node']): void {
    this.readLists();
    requireAlike(FIRST, EIGHTH, NINTH);
    for (const list of [FIRST, EIGHTH, NINTH]) sumDifferences(list);
    const [ids, latitudes, longitudes, pairs] = [FIRST.used, EIGHTH.used, NINTH.used, TENTH.used];
    for (let i = 0, at = 0; i < ids.length; i++, at++) {
      const first = at;
      // A 0 ends each node's keys and values.
      while (at + 1 < pairs.length && pairs[at] !== 0) at += 2;
      visit(ids[i], this.longitude(longitudes[i]), this.latitude(latitudes[i]), this.tags.dense(first, at));
    }
  }

  private readWay(): OsmWay {
    this.readLists(true);
    const isPlaced = NINTH.length + TENTH.length > 0;
    if (isPlaced) requireAlike(EIGHTH, NINTH, TENTH);
    sumDifferences(EIGHTH);
    sumDifferences(NINTH);
    sumDifferences(TENTH);
    return {
      id: FIRST.length > 0 ? FIRST.values[0] : 0,
      tags: this.tags.listed(),
      nodes: arrayOf(EIGHTH),
      longitudes: isPlaced ? arrayOf(TENTH).map((stored) => this.longitude(stored)) : NO_NUMBERS,
      latitudes: isPlaced ? arrayOf(NINTH).map((stored) => this.latitude(stored)) : NO_NUMBERS,
      line: 0,
    };
  }

  private readRelation(visit: Required<Visitor>['relation']): void {
    this.readLists();
    requireAlike(EIGHTH, NINTH, TENTH);
    sumDifferences(NINTH);
    const members = arrayOf(NINTH).map((id, i) => ({
      type: MEMBER_TYPES[TENTH.values[i]],
      id,
      role: this.tags.text(EIGHTH.values[i]),
    }));
    visit(this.tags.listed(), members);
  }
}
