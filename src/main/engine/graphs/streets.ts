/** A map's streets by name: finding them, and naming a vertex after them. */
import { lineOf } from '../../../kernels/maps/geography.ts';
import { edgeIndex, edgeTag, tailOf } from '../../../kernels/graph/graph.ts';
import { idOf, type Network } from '../../../kernels/network/network.ts';
import { textAt } from '../../../kernels/network/text-table.ts';
import { projected } from '../../../shared/projection.ts';
import { searchable, type Suggestion, type VertexRef } from '../../../shared/views.ts';
import { recentFor } from '../../system/recent.ts';
import { refOf } from './search.ts';
import { frameOf } from './frame.ts';
import { titleOf } from './vertex.ts';
import { type TextColumn, STREET_NAME, edgeText } from '../../../kernels/network/text-column.ts';

const SUGGESTIONS = 12;
const MOST_PIECES = 5000;
/** In degrees, about half a kilometre. */
const APART = 0.005;
const ROUND = [-1, 0, 1].flatMap((dx) => [-1, 0, 1].map((dy) => [dx, dy]));

interface Street {
  readonly name: string;
  readonly key: string;
  readonly arcs: number[];
}

const cache = recentFor<Network, Street[]>(1);

export const namesOf = ({ geography, texts }: Network): TextColumn | undefined =>
  geography && texts?.find(({ name }) => name === STREET_NAME);

/** Those with the most edges first. */
function streetsOf(network: Network): Street[] {
  const names = namesOf(network);
  if (!names) return [];
  return cache(network).get('', () => {
    const streets = new Map<number, Street>();
    const seen = new Uint8Array(network.edgeCount);
    for (let arc = 0; arc < network.targets.length; arc++) {
      const edge = edgeIndex(network.edges, arc);
      const code = names.codes[edge];
      if (code === 0 || seen[edge]) continue;
      seen[edge] = 1;
      const known = streets.get(code);
      if (known) known.arcs.push(arc);
      else {
        const name = textAt(names.texts, code);
        streets.set(code, { name, key: searchable(name), arcs: [arc] });
      }
    }
    return [...streets.values()].sort((a, b) => b.arcs.length - a.arcs.length);
  });
}

/** Towns share street names, so a name's edges are parted where they lie apart. The largest part is first. */
function partsOf(network: Network, { arcs }: Street): number[][] {
  const { coordinates, targets } = network;
  const cellOf = (v: number): number[] => [0, 1].map((axis) => Math.floor((coordinates?.[2 * v + axis] ?? 0) / APART));
  const ends = (arc: number): number[][] => [tailOf(network, arc), targets[arc]].map(cellOf);
  const cells = Map.groupBy(
    arcs.flatMap((arc) => ends(arc).map((cell) => ({ arc, cell }))),
    ({ cell }) => cell.join(),
  );
  const left = new Set(arcs);
  const parts: number[][] = [];
  for (const first of left) {
    const part = [first];
    left.delete(first);
    for (const arc of part) {
      for (const key of ends(arc).flatMap(([x, y]) => ROUND.map(([dx, dy]) => `${x + dx},${y + dy}`))) {
        for (const near of cells.get(key) ?? []) if (left.delete(near.arc)) part.push(near.arc);
        cells.delete(key);
      }
    }
    parts.push(part);
  }
  return parts.sort((a, b) => b.length - a.length);
}

/** The names of the edges that leave `v`. */
function streetsAt(network: Network, v: number): string[] {
  const names = namesOf(network);
  const streets = new Set<string>();
  for (let arc = network.offsets[v]; names && arc < network.offsets[v + 1]; arc++)
    streets.add(edgeText(names, edgeIndex(network.edges, arc)));
  streets.delete('');
  return [...streets];
}

const middleOf = (network: Network, part: readonly number[]): string =>
  idOf(network, network.targets[part[part.length >> 1]]);

/** Streets whose name holds every word of the text, each as a vertex that is on it. */
export function findStreets(network: Network, text: string): Suggestion[] {
  const wanted = searchable(text);
  const words = wanted.split(/\s+/);
  const found = streetsOf(network).filter(({ key }) => words.every((word) => key.includes(word)));
  const exact = found.filter(({ key }) => key === wanted);
  return [...new Set([...exact, ...found.slice(0, SUGGESTIONS)])]
    .flatMap((street) => partsOf(network, street).map((part, _, all) => ({ street, part, shared: all.length > 1 })))
    .sort((a, b) => +exact.includes(b.street) - +exact.includes(a.street) || b.part.length - a.part.length)
    .slice(0, SUGGESTIONS)
    .map(({ street: { name }, part, shared }) => {
      const crossing =
        shared &&
        part
          .values()
          .flatMap((arc) => streetsAt(network, network.targets[arc]))
          .find((other) => other !== name);
      return { id: middleOf(network, part), label: name, ...(crossing && { note: `at ${crossing}` }) };
    });
}

/** The course in the picture of each edge of a street that `findStreets` gave. */
export function streetLines(network: Network, name: string, vertex: string): number[][] {
  const { coordinates, geography, edges, targets } = network;
  const frame = frameOf(network);
  const street = streetsOf(network).find((known) => known.name === name);
  const arcs = street && partsOf(network, street).find((part) => middleOf(network, part) === vertex);
  if (!frame || !coordinates || !arcs) return [];
  return arcs
    .slice(0, MOST_PIECES)
    .map((arc) =>
      projected(frame, lineOf({ coordinates, geography }, edgeTag(edges, arc), tailOf(network, arc), targets[arc])),
    );
}

export const streetOf = (network: Network, v: number): string => streetsAt(network, v).slice(0, 2).join(' / ');

/** Whether a street that leaves a vertex has the text in its name. */
export function streetMatcher(network: Network, text: string): (v: number) => boolean {
  const { offsets, edges } = network;
  const [names, wanted] = [namesOf(network), searchable(text)];
  const known: Partial<boolean[]> = [];
  return (v) => {
    for (let arc = offsets[v]; names && arc < offsets[v + 1]; arc++) {
      const code = names.codes[edgeIndex(edges, arc)];
      if ((known[code] ??= searchable(textAt(names.texts, code)).includes(wanted))) return true;
    }
    return false;
  };
}

/** A map's vertex has only a number, so it is labelled with the streets that leave it. */
export function placeRef(network: Network, v: number): VertexRef {
  const { id, label } = refOf(network, v);
  return { id, label: label || streetOf(network, v) };
}

/** As `titleOf`, with a map's streets before the id. */
export const placeTitle = (network: Network, v: number): string => placeRef(network, v).label || titleOf(network, v);
