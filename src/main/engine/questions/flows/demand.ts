/** A run's demand: read from its file into its settings, and from there resolved to vertices. */
import type { Host } from '../../../../kernels/contract/kernel.ts';
import type { TripTable } from '../../../../kernels/flows/assign.ts';
import { Refusal } from '../../../../shared/problem.ts';
import type { RunSettings } from '../../../../shared/runs.ts';
import { readDemand, type DemandTable } from '../../../formats/index.ts';
import type { Imported } from '../../../store/graphs.ts';
import { quietly } from '../../graphs/open.ts';
import { requireVertex } from '../../graphs/vertex.ts';
import { geoPoint } from '../../setup/places.ts';
import type { Setup } from '../../setup/setup.ts';

export async function withDemand(settings: RunSettings, imported: Imported, host: Host): Promise<RunSettings> {
  const given = settings.points ?? [];
  const named = Map.groupBy(given, ({ id, name = id }) => name);
  const check = (place: string): string | null => {
    const namesakes = named.get(place)?.length ?? 0;
    if (namesakes > 1) return `${namesakes} points have the id "${place}". Give each its own.`;
    try {
      if (namesakes === 0 && !geoPoint(imported, place)) requireVertex(imported, place);
      return null;
    } catch (error) {
      if (error instanceof Refusal) return error.message;
      throw error;
    }
  };
  const data = await readDemand(String(settings.analysis?.demand), check, quietly(host));
  const points = [
    ...given,
    ...data.places.flatMap((place) => (named.has(place) ? [] : (geoPoint(imported, place) ?? []))),
  ];
  const ids = [...new Set(data.from)].map((at) => named.get(data.places[at])?.[0].id ?? data.places[at]);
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
