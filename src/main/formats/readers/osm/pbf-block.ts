/** The nodes, ways and relations in one block of a PBF file. Field numbers are those of osmformat.proto. */
import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';
import { NO_TAGS, type OsmWay, type Tags, type Visitor } from './elements.ts';
import { MessageReader } from './pbf-blobs.ts';

const [NODE, DENSE_NODES, WAY, RELATION] = [1, 2, 3, 4];
const MEMBER_TYPES = ['node', 'way', 'relation'];
const NANODEGREES = 1e9 / PER_DEGREE;

/** Turns differences into the values that they lead to, in place. */
function summed(values: number[]): number[] {
  for (let i = 1; i < values.length; i++) values[i] += values[i - 1];
  return values;
}

function requireAlike(...lists: readonly (readonly number[])[]): void {
  if (lists.some(({ length }) => length !== lists[0].length)) throw new Error('parallel lists differ in length');
}

export class PrimitiveBlock {
  hasNodes = false;
  private readonly groups: Uint8Array[] = [];
  private stringTable: MessageReader | undefined;
  private strings: string[] | undefined;
  private granularity = 100;
  private latitudeOffset = 0;
  private longitudeOffset = 0;

  /** The scale comes after the groups that it applies to, so they are only found here. */
  constructor(bytes: Uint8Array) {
    const pbf = new MessageReader(bytes);
    for (let field; (field = pbf.nextField());) {
      if (field === 1) this.stringTable = pbf.message();
      else if (field === 2) this.groups.push(pbf.readBytes());
      else if (field === 17) this.granularity = pbf.readVarint();
      else if (field === 19) this.latitudeOffset = pbf.readVarint(true);
      else if (field === 20) this.longitudeOffset = pbf.readVarint(true);
    }
  }

  visit({ node, way, relation }: Visitor): void {
    for (const group of this.groups) {
      const pbf = new MessageReader(group);
      for (let field; (field = pbf.nextField());) {
        this.hasNodes ||= field === NODE || field === DENSE_NODES;
        if (field === NODE && node) this.readNode(pbf.message(), node);
        else if (field === DENSE_NODES && node) this.readDenseNodes(pbf.message(), node);
        else if (field === WAY && way) way(this.readWay(pbf.message()));
        else if (field === RELATION && relation) this.readRelation(pbf.message(), relation);
      }
    }
  }

  private readonly longitude = (stored: number): number =>
    Math.round((this.longitudeOffset + this.granularity * stored) / NANODEGREES);

  private readonly latitude = (stored: number): number =>
    Math.round((this.latitudeOffset + this.granularity * stored) / NANODEGREES);

  private text(index: number): string {
    if (!this.strings) {
      this.strings = [];
      while (this.stringTable?.nextField()) this.strings.push(this.stringTable.readString());
    }
    if (!(index < this.strings.length)) throw new Error('a string is missing from the table');
    return this.strings[index];
  }

  private tags(keys: readonly number[], values: readonly number[]): Tags {
    requireAlike(keys, values);
    if (keys.length === 0) return NO_TAGS;
    const tags = new Map<string, string>();
    for (let i = 0; i < keys.length; i++) tags.set(this.text(keys[i]), this.text(values[i]));
    return tags;
  }

  private readNode(pbf: MessageReader, visit: Required<Visitor>['node']): void {
    const [keys, values]: number[][] = [[], []];
    let [id, latitude, longitude] = [0, NaN, NaN];
    for (let field; (field = pbf.nextField());) {
      if (field === 1) id = pbf.readSVarint();
      else if (field === 2) pbf.readPackedVarint(keys);
      else if (field === 3) pbf.readPackedVarint(values);
      else if (field === 8) latitude = pbf.readSVarint();
      else if (field === 9) longitude = pbf.readSVarint();
    }
    visit(id, this.longitude(longitude), this.latitude(latitude), this.tags(keys, values));
  }

  private readDenseNodes(pbf: MessageReader, visit: Required<Visitor>['node']): void {
    const [ids, latitudes, longitudes, pairs]: number[][] = [[], [], [], []];
    for (let field; (field = pbf.nextField());) {
      if (field === 1) pbf.readPackedSVarint(ids);
      else if (field === 8) pbf.readPackedSVarint(latitudes);
      else if (field === 9) pbf.readPackedSVarint(longitudes);
      else if (field === 10) pbf.readPackedVarint(pairs);
    }
    requireAlike(summed(ids), summed(latitudes), summed(longitudes));
    for (let i = 0, at = 0; i < ids.length; i++, at++) {
      let tags: Map<string, string> | undefined;
      // A 0 ends each node's keys and values.
      for (; at < pairs.length && pairs[at] !== 0; at += 2)
        (tags ??= new Map()).set(this.text(pairs[at]), this.text(pairs[at + 1]));
      visit(ids[i], this.longitude(longitudes[i]), this.latitude(latitudes[i]), tags ?? NO_TAGS);
    }
  }

  private readWay(pbf: MessageReader): OsmWay {
    const [keys, values, nodes, latitudes, longitudes]: number[][] = [[], [], [], [], []];
    let id = 0;
    for (let field; (field = pbf.nextField());) {
      if (field === 1) id = pbf.readVarint(true);
      else if (field === 2) pbf.readPackedVarint(keys);
      else if (field === 3) pbf.readPackedVarint(values);
      else if (field === 8) pbf.readPackedSVarint(nodes);
      else if (field === 9) pbf.readPackedSVarint(latitudes);
      else if (field === 10) pbf.readPackedSVarint(longitudes);
    }
    if (latitudes.length + longitudes.length > 0) requireAlike(nodes, latitudes, longitudes);
    return {
      id,
      tags: this.tags(keys, values),
      nodes: summed(nodes),
      longitudes: summed(longitudes).map(this.longitude),
      latitudes: summed(latitudes).map(this.latitude),
      line: 0,
    };
  }

  private readRelation(pbf: MessageReader, visit: Required<Visitor>['relation']): void {
    const [keys, values, roles, ids, types]: number[][] = [[], [], [], [], []];
    for (let field; (field = pbf.nextField());) {
      if (field === 2) pbf.readPackedVarint(keys);
      else if (field === 3) pbf.readPackedVarint(values);
      else if (field === 8) pbf.readPackedVarint(roles);
      else if (field === 9) pbf.readPackedSVarint(ids);
      else if (field === 10) pbf.readPackedVarint(types);
    }
    requireAlike(roles, ids, types);
    const members = summed(ids).map((id, i) => ({ type: MEMBER_TYPES[types[i]], id, role: this.text(roles[i]) }));
    visit(this.tags(keys, values), members);
  }
}
