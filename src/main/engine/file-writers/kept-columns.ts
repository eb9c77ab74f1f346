/** The user's own columns of places, and the outlines of zones, as they are copied into results. */

import type { Place } from '../../../kernels/graph/numbering.ts';
import { polygonsOfRings } from '../../../kernels/maps/polygons.ts';
import { verticesCalled } from '../../../kernels/network/labels.ts';
import type { RunPoint, KeptColumns } from '../../../shared/places.ts';
import type { Value, OutLayer } from '../../formats/index.ts';
import type { Geometry } from '../../formats/layers/layer.ts';
import type { Setup } from '../setup/setup.ts';

export interface KeptColumn {
  readonly name: string;
  /** Which of the result's columns of places it describes, by its position among those that were given. */
  readonly of: number;
  readonly isNumber: boolean;
  /** Null where the place has no value. */
  text(place: Place): string | null;
}

type Kept = Pick<Setup, 'network' | 'settings'>;

/** Settings list a run's points in the order of its places. */
const runPointAt = ({ network, settings }: Kept, place: Place): RunPoint | undefined =>
  place >= network.vertices ? settings.points?.[place - network.vertices] : undefined;

/** A number that reads back the same, which a postcode with a 0 in front does not. */
const isPlainNumber = (text: string): boolean => /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(text);

/** For each of a result's columns of places, such as `source`, the kept columns that its places have, as `source_NAME`. */
export function keptColumnsOf(setup: Kept, columns: Readonly<Record<string, Iterable<Place> | null>>): KeptColumn[] {
  const { network, settings } = setup;
  if (!settings.keepColumns) return [];
  const ofVertices = new Map(settings.vertexColumns?.map(([id, kept]) => [verticesCalled(network, id)[0], kept]));
  const keptAt = (place: Place): KeptColumns => runPointAt(setup, place)?.columns ?? ofVertices.get(place) ?? [];
  return Object.entries(columns).flatMap(([column, places], of) => {
    const numeric = new Map<string, boolean>();
    for (const place of places ?? ofVertices.keys())
      for (const [name, text] of keptAt(place))
        numeric.set(name, (numeric.get(name) ?? true) && (text === '' || isPlainNumber(text)));
    return Array.from(numeric, ([name, isNumber]): KeptColumn => ({
      name: `${column}_${name}`,
      of,
      isNumber,
      text: (place) => keptAt(place).find(([other, text]) => other === name && text !== '')?.[1] ?? null,
    }));
  });
}

/** Those of a run of shortest paths. */
export const keptInRows = (setup: Setup): KeptColumn[] =>
  keptColumnsOf(setup, { source: setup.sources, vertex: setup.targets });

export function keptValue(column: KeptColumn, places: readonly Place[]): Value {
  const text = column.text(places[column.of]);
  return column.isNumber && text !== null ? Number(text) : text;
}

export const keptFields = (kept: readonly KeptColumn[]): OutLayer['fields'] =>
  kept.map(({ name, isNumber }) => [name, isNumber ? 'number' : 'text', 'input']);

export const hasOutlines = (setup: Kept, places: Iterable<Place>): boolean =>
  Iterator.from(places).some((place) => runPointAt(setup, place)?.outline);

/** A zone's polygons; null for any other place. */
export function outlineOf(setup: Kept, place: Place): Geometry | null {
  const rings = runPointAt(setup, place)?.outline;
  return rings ? { type: 'MultiPolygon', coordinates: polygonsOfRings(rings) } : null;
}
