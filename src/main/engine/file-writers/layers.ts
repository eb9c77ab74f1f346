/** Results as map layers: vertices and points with their values, and paths along their streets. */
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { NONE } from '../../../kernels/graph/graph.ts';
import type { Place } from '../../../kernels/graph/numbering.ts';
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
import type { Geometry } from '../../formats/layers/layer.ts';
import { alsoNames } from '../setup/also.ts';
import type { FoundPath } from '../setup/paths.ts';
import type { Setup } from '../setup/setup.ts';
import { keptColumnsOf, keptFields, keptValue, hasOutlines, outlineOf } from './kept-columns.ts';
import { FIELD_KINDS, placeColumns, type Table } from './table.ts';

function valuesOf(network: Network, kind: ColumnKind, cells: Table[string]): (row: number) => Value {
  if ('units' in cells) return (row) => orNull(fromUnits(cells.units[row], cells.scale));
  if (kind !== 'vertex' || !(cells instanceof Uint32Array)) return (row) => cells[row];
  return (row) => (cells[row] === NONE ? null : idOf(network, cells[row]));
}

/**
 * A point for each row of a table, at the place in its first column. Before them come the polygons of any zones, and
 * after them each edge, with the values at both its ends.
 */
export function tableLayers(setup: Setup, map: MapNetwork, columns: ColumnList, table: Table): OutLayer[] {
  const streets = bareOf(map);
  const [key] = Object.keys(columns);
  const vertices = table[key] as Uint32Array;
  const fields = Object.entries(columns).map(([name, kind]) => ({
    name,
    kind: FIELD_KINDS[kind],
    at: valuesOf(map, kind, table[name]),
  }));
  const places = placeColumns(columns, table);
  const [kept, lists] = [keptColumnsOf(setup, places), Object.values(places)];
  const rowLayer = (name: string, type: OutLayer['type'], shapeOf: (place: Place) => Geometry | null): OutLayer => ({
    name,
    type,
    fields: [...fields.map(({ name, kind }) => [name, kind] as const), ...keptFields(kept)],
    *features() {
      for (const [row, v] of vertices.entries()) {
        const own = kept.map((column) =>
          keptValue(
            column,
            lists.map((list) => list[row]),
          ),
        );
        yield { geometry: shapeOf(v), values: [...fields.map(({ at }) => at(row)), ...own] };
      }
    },
  });
  const rows = [
    ...(hasOutlines(setup, vertices) ? [rowLayer('zones', 'MultiPolygon', (place) => outlineOf(setup, place))] : []),
    rowLayer('points', 'Point', (place) => placeOnMap(map, place)),
  ];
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
  return ends.length > 0 && listsStreets ? [...rows, edgeLayer(streets as MapNetwork, ends)] : rows;
}

/** `route` counts them from 1. */
export function pathLayer(setup: Setup, paths: readonly FoundPath[]): OutLayer {
  const { network, scale } = setup;
  const kept = keptColumnsOf(setup, {
    source: paths.map(({ source }) => source),
    target: paths.map(({ target }) => target),
  });
  return {
    name: 'paths',
    type: 'LineString',
    fields: [
      ['route', 'count'],
      ['source', 'text'],
      ['target', 'text'],
      ['distance', 'number'],
      ['weight', 'text'],
      ...alsoNames(setup).map((name) => [name, 'number'] as const),
      ...keptFields(kept),
    ],
    *features() {
      for (const [i, { source, target, path, units, also = [] }] of paths.entries()) {
        const distance = path && fromUnits(units, scale);
        const values = [
          i + 1,
          idOf(network, source),
          idOf(network, target),
          distance,
          costInWords({ ...setup.settings, weight: setup.weight }),
          ...also.map(orNull),
          ...kept.map((column) => keptValue(column, [source, target])),
        ];
        yield { geometry: path && lineThrough(pathLine(setup, path)), values };
      }
    },
  };
}

export const writePaths = (file: string, setup: Setup, paths: readonly FoundPath[]): Promise<string[]> =>
  writeOnMap(file, setup.network, () => [pathLayer(setup, paths)]);
