/** Tiny maps, drawn as text. A letter is a node, whose id is its character code; letters are 0.001° apart. */
import { edgeTag } from '../../../../src/kernels/graph/graph.ts';
import { vertexOf } from '../../../../src/kernels/network/network.ts';
import { bansOf } from '../../../../src/kernels/restrictions/restrictions.ts';
import type { RelationMember, Tags } from '../../../../src/main/formats/readers/osm/elements.ts';
import type { Imported } from '../../../../src/main/formats/toolkit/network/builder.ts';
import type { ImportOptions } from '../../../../src/shared/import-options.ts';
import { pbfBlock, pbfHeader, type OsmElements } from '../../../support/osm-pbf.ts';
import { read } from './files.ts';

/** `highway=primary name=Elm`, with `~` for a space. */
export const tagsOf = (text = ''): Tags =>
  new Map(Array.from(text.matchAll(/(\S+?)=(\S+)/g), ([, key, value]) => [key, value.replaceAll('~', ' ')]));

export interface Drawing {
  readonly map: string;
  /** By its nodes. A way is residential unless it says otherwise, or is a route. */
  readonly ways: Readonly<Record<string, string>>;
  readonly nodes?: Readonly<Record<string, string>>;
  /** `FROM VIA... TO: tags`. */
  readonly turns?: readonly string[];
}

const idOfLetter = (letter: string): number => letter.charCodeAt(0);

export function elementsOf({ map, ways, nodes = {}, turns = [] }: Drawing): Required<OsmElements> {
  const names = Object.keys(ways);
  const member = (name: string, i: number, all: string[]): RelationMember => ({
    type: name.length === 1 ? 'node' : 'way',
    id: name.length === 1 ? idOfLetter(name) : names.indexOf(name) + 1,
    role: i === 0 ? 'from' : i === all.length - 1 ? 'to' : 'via',
  });
  return {
    nodes: map.split('\n').flatMap((row, y) =>
      Array.from(row.matchAll(/\w/g), ({ 0: letter, index }) => ({
        id: idOfLetter(letter),
        longitude: 5000 * index,
        latitude: -10_000 * y,
        tags: tagsOf(nodes[letter]),
      })),
    ),
    ways: names.map((name, i) => ({
      id: i + 1,
      nodes: Array.from(name, idOfLetter),
      tags: tagsOf(`${ways[name].includes('route=') ? '' : 'highway=residential'} ${ways[name]}`),
      longitudes: [],
      latitudes: [],
      line: 0,
    })),
    relations: turns.map((turn) => {
      const [members, tags] = turn.split(': ');
      return { tags: tagsOf(`type=restriction ${tags}`), members: members.split(' ').map(member) };
    }),
  };
}

export const readDrawing = (drawing: Drawing, options: ImportOptions = {}): Promise<Imported> =>
  read('drawn.osm.pbf', Buffer.concat([pbfHeader(), pbfBlock(elementsOf(drawing))]), options);

/** Whether the vertices with these letters may be travelled in this order. */
export function allows({ network }: Imported, letters: string): boolean {
  const { offsets, targets, edges, restrictions } = network;
  const stops = Array.from(letters, (letter) => vertexOf(network, String(idOfLetter(letter))));
  const tags = stops.slice(1).map((v, i) => {
    const arc = stops[i] < 0 ? -1 : targets.indexOf(v, offsets[stops[i]]);
    return arc >= 0 && arc < offsets[stops[i] + 1] ? edgeTag(edges, arc) : -1;
  });
  const banned = restrictions && bansOf(restrictions).some((ban) => `,${tags.join()},`.includes(`,${ban.join()},`));
  return !tags.includes(-1) && !banned && !stops.slice(1, -1).some((v) => restrictions?.zones.includes(v));
}
