/** A run's demand: read from its file into its settings, and from there resolved to vertices. */
import type { TripTable } from '../../../../kernels/flows/assign.ts';
import type { RunSettings } from '../../../../shared/runs.ts';
import type { Trip } from '../../../formats/index.ts';
import type { Imported } from '../../../store/graphs.ts';
import { requireVertex } from '../../graphs/vertex.ts';
import { PlaceReader, addressOf } from '../../setup/place-reader.ts';
import { geoPoint } from '../../setup/places.ts';
import type { Setup } from '../../setup/setup.ts';

/** As it is stored with a run: a row for each pair that has trips. `from` and `to` are positions in `places`. */
type DemandTable = Record<'from' | 'to' | 'trips', number[]> & { places: string[] };

export async function withDemand(settings: RunSettings, imported: Imported, reader: PlaceReader): Promise<RunSettings> {
  const data: DemandTable = { places: [], from: [], to: [], trips: [] };
  const positions = new Map<string, number>();
  const positionOf = (end: Trip['from']): number => {
    const place = typeof end === 'string' ? end : addressOf(end);
    if (!positions.has(place)) positions.set(place, data.places.push(place) - 1);
    return positions.get(place) ?? 0;
  };
  await reader.trips(reader.inputOf('demand'), true, ({ from, to, trips }) => {
    if (trips === 0) return;
    data.from.push(positionOf(from));
    data.to.push(positionOf(to));
    data.trips.push(trips);
  });
  const given = settings.points ?? [];
  const named = new Set(given.map(({ id, name = id }) => name));
  const points = [
    ...given,
    ...data.places.flatMap((place) => (named.has(place) ? [] : (geoPoint(imported, place) ?? []))),
  ];
  const ids = [...new Set(data.from)].map((at) => reader.keyOf(data.places[at]));
  return { ...settings, data, sources: { ids }, ...(points.length > 0 && { points }) };
}

/** A point's id goes before a vertex's. */
export function demandIn({ imported, network, settings }: Setup): TripTable {
  const { places, from, to, trips } = settings.data as DemandTable;
  const points = new Map(network.points?.list.map(({ id }, i) => [id, network.vertices + i]));
  const vertices = places.map((place) => points.get(place) ?? requireVertex(imported, place));
  return {
    origins: Uint32Array.from(from, (at) => vertices[at]),
    destinations: Uint32Array.from(to, (at) => vertices[at]),
    trips: Float64Array.from(trips),
  };
}
