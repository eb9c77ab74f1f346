/** Writes OpenStreetMap PBF, in each of the ways that the format allows. */
import { deflateSync } from 'node:zlib';
import { PbfWriter } from 'pbf';
import type { OsmWay, RelationMember, Tags } from '../../src/main/formats/readers/osm/elements.ts';

/** Its place is in whole parts of a degree. */
export interface OsmNode {
  readonly id: number;
  readonly longitude: number;
  readonly latitude: number;
  readonly tags: Tags;
}

export interface OsmElements {
  readonly nodes?: readonly OsmNode[];
  readonly ways?: readonly OsmWay[];
  readonly relations?: readonly { readonly tags: Tags; readonly members: readonly RelationMember[] }[];
}

export interface PbfStyle {
  readonly dense?: boolean;
  /** Both in nanodegrees. */
  readonly granularity?: number;
  readonly offset?: number;
  /** The blob's field: 1 is raw, and 3 is zlib. */
  readonly packing?: number;
}

function message(write: (pbf: PbfWriter) => void): Uint8Array {
  const pbf = new PbfWriter();
  write(pbf);
  return pbf.finish();
}

const differences = (values: readonly number[]): number[] => values.map((value, i) => value - (i && values[i - 1]));

export function pbfFrame(type: string, content: Uint8Array, packing = 3): Buffer {
  const blob = message((pbf) => {
    pbf.writeVarintField(2, content.length);
    pbf.writeBytesField(packing, packing === 1 ? content : deflateSync(content));
  });
  const header = message((pbf) => {
    pbf.writeStringField(1, type);
    pbf.writeVarintField(3, blob.length);
  });
  return Buffer.concat([Buffer.of(0, 0, 0, header.length), header, blob]);
}

export function pbfHeader(...features: string[]): Buffer {
  const required = ['OsmSchema-V0.6', 'DenseNodes', ...features];
  return pbfFrame(
    'OSMHeader',
    message((pbf) => required.forEach((feature) => pbf.writeStringField(4, feature))),
  );
}

export function pbfBlock({ nodes = [], ways = [], relations = [] }: OsmElements, style: PbfStyle = {}): Buffer {
  const { dense = true, granularity = 100, offset = 0, packing } = style;
  const strings = new Map([['\0', 0]]);
  const code = (text: string): number => strings.get(text) ?? strings.set(text, strings.size).size - 1;
  const stored = (parts: number): number => Math.round((100 * parts - offset) / granularity);
  const group = <T>(field: number, items: readonly T[], write: (item: T, pbf: PbfWriter) => void): Uint8Array =>
    message((pbf) => items.forEach((item) => pbf.writeMessage(field, write, item)));
  const writeTags = (tags: Tags, pbf: PbfWriter): void => {
    pbf.writePackedVarint(2, [...tags.keys()].map(code));
    pbf.writePackedVarint(
      3,
      [...tags.keys()].map((key) => code(tags.get(key) ?? '')),
    );
  };
  const groups = [
    group(1, dense ? [] : nodes, ({ id, longitude, latitude, tags }, pbf) => {
      pbf.writeSVarintField(1, id);
      writeTags(tags, pbf);
      pbf.writeSVarintField(8, stored(latitude));
      pbf.writeSVarintField(9, stored(longitude));
    }),
    group(2, dense && nodes.length > 0 ? [nodes] : [], (all, pbf) => {
      pbf.writePackedSVarint(1, differences(all.map(({ id }) => id)));
      pbf.writePackedSVarint(8, differences(all.map(({ latitude }) => stored(latitude))));
      pbf.writePackedSVarint(9, differences(all.map(({ longitude }) => stored(longitude))));
      pbf.writePackedVarint(
        10,
        all.flatMap(({ tags }) => [...[...tags.keys()].flatMap((key) => [key, tags.get(key) ?? '']).map(code), 0]),
      );
    }),
    group(3, ways, (way, pbf) => {
      pbf.writeVarintField(1, way.id);
      writeTags(way.tags, pbf);
      pbf.writePackedSVarint(8, differences(way.nodes));
      pbf.writePackedSVarint(9, differences(way.latitudes.map(stored)));
      pbf.writePackedSVarint(10, differences(way.longitudes.map(stored)));
    }),
    group(4, relations, ({ tags, members }, pbf) => {
      writeTags(tags, pbf);
      pbf.writePackedVarint(
        8,
        members.map(({ role }) => code(role)),
      );
      pbf.writePackedSVarint(9, differences(members.map(({ id }) => id)));
      pbf.writePackedVarint(
        10,
        members.map(({ type }) => ['node', 'way', 'relation'].indexOf(type)),
      );
    }),
  ];
  const block = message((pbf) => {
    pbf.writeBytesField(
      1,
      message((table) => [...strings.keys()].forEach((text) => table.writeStringField(1, text))),
    );
    for (const bytes of groups) if (bytes.length > 0) pbf.writeBytesField(2, bytes);
    pbf.writeVarintField(17, granularity);
    pbf.writeVarintField(19, offset);
    pbf.writeVarintField(20, offset);
  });
  return pbfFrame('OSMData', block, packing);
}
