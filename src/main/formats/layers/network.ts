/** A network's edges as a layer. */
import { lineOf, type Geography } from '../../../kernels/maps/geography.ts';
import { edgeIndex, edgeTag, isWayBack } from '../../../kernels/graph/graph.ts';
import { arcsPerEdge, idOf, pointAt, type Network } from '../../../kernels/network/network.ts';
import { BadFile } from '../toolkit/basics/messages.ts';
import { lineThrough, orNull, type FieldKind, type Geometry, type OutLayer, type Value } from './layer.ts';
import { edgeText } from '../../../kernels/network/text-column.ts';

export type MapNetwork = Network & { readonly coordinates: Float64Array; readonly geography: Geography };

/** Only a map's coordinates are known to be longitude and latitude. */
export function requireMap(network: Network, file: string): MapNetwork {
  if (network.geography && network.coordinates) return network as MapNetwork;
  throw new BadFile(file, null, 'only a graph that was read from a map has places on the Earth to write. Choose .csv.');
}

/** A point is written where the user gave it, not where it stands on its edge. */
export function placeOnMap(map: MapNetwork, v: number): Geometry | null {
  const { lon, lat } = pointAt(map, v) ?? { lon: map.coordinates[2 * v], lat: map.coordinates[2 * v + 1] };
  return Number.isFinite(lon) ? { type: 'Point', coordinates: [lon, lat] } : null;
}

export type EdgeField = readonly [name: string, kind: FieldKind, value: (arc: number, tail: number) => Value];

/** Every edge once, in the order of its tail, with its own attributes and then `more`. */
export function edgeLayer(network: MapNetwork, more: readonly EdgeField[] = []): OutLayer {
  const { vertices, offsets, targets, edges, columns, texts = [] } = network;
  const ways = arcsPerEdge(network);
  const own = [
    ...texts.map((column): EdgeField => [column.name, 'text', (arc) => edgeText(column, edgeIndex(edges, arc))]),
    ...columns.map(({ name, values }): EdgeField => [name, 'number', (arc) => orNull(values[arc])]),
  ];
  const fields: EdgeField[] = [
    ['edge', 'count', (arc) => edgeIndex(edges, arc) + 1],
    ['from', 'text', (_, tail) => idOf(network, tail)],
    ['to', 'text', (arc) => idOf(network, targets[arc])],
    ['oneway', 'text', (arc) => (network.directed && ways[edgeIndex(edges, arc)] === 1 ? 'yes' : 'no')],
    ...own,
    ...more,
  ];
  return {
    name: 'edges',
    type: 'LineString',
    fields: fields.map((field) => [field[0], field[1], own.includes(field) ? 'input' : undefined]),
    *features() {
      for (let u = 0; u < vertices; u++) {
        for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
          if (isWayBack(edges, arc)) continue;
          const geometry = lineThrough(lineOf(network, edgeTag(edges, arc), u, targets[arc]));
          yield { geometry, values: fields.map(([, , value]) => value(arc, u)) };
        }
      }
    },
  };
}
