/** A map repeated side by side, with a motorway from each copy to the next. */
import { closeSync, openSync, writeSync } from 'node:fs';
import { PER_DEGREE } from '../../src/kernels/maps/geography.ts';
import type { OsmWay, RelationMember, Tags, Visitor } from '../../src/main/formats/readers/osm/elements.ts';
import { openSource } from '../../src/main/formats/toolkit/source/bytes.ts';
import { QUIET } from '../../src/main/formats/toolkit/source/context.ts';
import { pbfBlock, pbfHeader, type OsmElements, type OsmNode } from '../../test/support/osm-pbf.ts';
import { blobsOf } from '../../src/main/formats/readers/osm/pbf-blobs.ts';
import { visitBlob } from '../../src/main/formats/readers/osm/pbf.ts';

const BLOCK = 8000;
const COLUMNS = 10;
/** Above any id in OpenStreetMap. */
const ID_STEP = 2 ** 36;
const TILE_PARTS = PER_DEGREE;

const copyOf = (tags: Tags): Tags => new Map(tags.keys().map((key) => [key, tags.get(key) ?? '']));

/** `hub` is the node at which the copies are joined. */
export async function writeTiled(file: string, out: string, tiles: number, hub: number): Promise<void> {
  const nodes: OsmNode[] = [];
  const ways: OsmWay[] = [];
  const relations: { tags: Tags; members: readonly RelationMember[] }[] = [];
  const visitor: Visitor = {
    node: (id, longitude, latitude, tags) => nodes.push({ id, longitude, latitude, tags: copyOf(tags) }),
    way: (way) => ways.push({ ...way, tags: copyOf(way.tags) }),
    relation: (tags, members) => relations.push({ tags: copyOf(tags), members }),
  };
  for await (const blob of blobsOf(await openSource(file, QUIET))) visitBlob(file, blob, visitor);

  const descriptor = openSync(out, 'w');
  const write = <T>(items: readonly T[], moved: (block: T[], tile: number) => OsmElements): void => {
    for (let tile = 0; tile < tiles; tile++)
      for (let at = 0; at < items.length; at += BLOCK)
        writeSync(descriptor, pbfBlock(moved(items.slice(at, at + BLOCK), tile)));
  };
  const shifted = <T extends { id: number }>(item: T, tile: number): T => ({ ...item, id: item.id + tile * ID_STEP });
  writeSync(descriptor, pbfHeader());
  write(nodes, (block, tile) => ({
    nodes: block.map((node) => ({
      ...shifted(node, tile),
      longitude: node.longitude + TILE_PARTS * (tile % COLUMNS),
      latitude: node.latitude + TILE_PARTS * Math.floor(tile / COLUMNS),
    })),
  }));
  write(ways, (block, tile) => ({
    ways: block.map((way) => ({ ...shifted(way, tile), nodes: way.nodes.map((id) => id + tile * ID_STEP) })),
  }));
  const tags = new Map(Object.entries({ highway: 'motorway', oneway: 'no' }));
  const links = Array.from({ length: tiles - 1 }, (_, tile) => ({
    ...ways[0],
    id: tiles * ID_STEP + tile,
    tags,
    nodes: [hub + tile * ID_STEP, hub + (tile + 1) * ID_STEP],
  }));
  writeSync(descriptor, pbfBlock({ ways: links }));
  write(relations, (block, tile) => ({
    relations: block.map(({ tags, members }) => ({ tags, members: members.map((member) => shifted(member, tile)) })),
  }));
  closeSync(descriptor);
}
