/** Results as map layers: vertices and points with their values, and paths along their streets. */
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { NONE } from '../../../kernels/graph/graph.ts';
import { bareOf, idOf, placeCount, type Network } from '../../../kernels/network/network.ts';
import { pathLine } from '../../../kernels/places/path-line.ts';
import type { ColumnKind, ColumnList } from '../../../shared/questions.ts';
import { costInWords } from '../../../shared/words.ts';
import {
  edgeLayer,
  lineThrough,
  orNull,
  placeOnMap,
  writeOnMap,
  type EdgeField,
  type MapNetwork,
  type OutLayer,
  type Value,
} from '../../formats/index.ts';
import type { FoundPath } from '../setup/paths.ts';
import type { Setup } from '../setup/setup.ts';
import type { Numbers, Table } from './table.ts';

const FIELD_KINDS = { vertex: 'text', count: 'count', number: 'number' } as const;

function valuesOf(network: Network, kind: ColumnKind, cells: Uint32Array | Numbers): (row: number) => Value {
  if ('units' in cells) return (row) => orNull(fromUnits(cells.units[row], cells.scale));
  return (row) => (kind === 'count' ? cells[row] : cells[row] === NONE ? null : idOf(network, cells[row]));
}

/** A point for each row of a table, at the vertex in its first column; and each edge, with the values at both its ends. */
export function tableLayers(map: MapNetwork, columns: ColumnList, table: Table): OutLayer[] {
  const streets = bareOf(map);
  const [key] = Object.keys(columns);
  const vertices = table[key] as Uint32Array;
  const fields = Object.entries(columns).map(([name, kind]) => ({
    name,
    kind: FIELD_KINDS[kind],
    at: valuesOf(map, kind, table[name]),
  }));
  const points: OutLayer = {
    name: 'points',
    type: 'Point',
    fields: fields.map(({ name, kind }) => [name, kind]),
    *features() {
      for (const [row, v] of vertices.entries())
        yield { geometry: placeOnMap(map, v), values: fields.map(({ at }) => at(row)) };
    },
  };
  const rowOf = new Uint32Array(placeCount(map)).fill(NONE);
  vertices.forEach((v, row) => (rowOf[v] = Math.min(rowOf[v], row)));
  const ends = fields
    .filter(({ name }) => name !== key)
    .flatMap(({ name, kind, at }): EdgeField[] => {
      const valueAt = (v: number): Value => (rowOf[v] === NONE ? null : at(rowOf[v]));
      return [
        [`from_${name}`, kind, (_, tail) => valueAt(tail)],
        [`to_${name}`, kind, (arc) => valueAt(streets.targets[arc])],
      ];
    });
  const listsStreets = vertices.some((v) => v < streets.vertices);
  return ends.length > 0 && listsStreets ? [points, edgeLayer(streets as MapNetwork, ends)] : [points];
}

/** `route` counts them from 1. */
export function pathLayer(setup: Setup, paths: readonly FoundPath[]): OutLayer {
  const { network, scale } = setup;
  return {
    name: 'paths',
    type: 'LineString',
    fields: [
      ['route', 'count'],
      ['source', 'text'],
      ['target', 'text'],
      ['distance', 'number'],
      ['weight', 'text'],
    ],
    *features() {
      for (const [i, { source, target, path, units }] of paths.entries()) {
        const distance = path && fromUnits(units, scale);
        const values = [
          i + 1,
          idOf(network, source),
          idOf(network, target),
          distance,
          costInWords({ ...setup.settings, weight: setup.weight }),
        ];
        yield { geometry: path && lineThrough(pathLine(setup, path)), values };
      }
    },
  };
}

export const writePaths = (file: string, setup: Setup, paths: readonly FoundPath[]): Promise<string[]> =>
  writeOnMap(file, setup.network, () => [pathLayer(setup, paths)]);
