/** Resolves the places that a run names and that are no vertices: its points, and `geo:` addresses. */
import type { Spot } from '../../../kernels/graph/geography.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import { pointAt, type Network } from '../../../kernels/graph/network.ts';
import { bareOf, networkWith } from '../../../kernels/graph/placed.ts';
import { isLocated, Snapper, snapperOf } from '../../../kernels/graph/snap.ts';
import { DEFAULT_SNAP_LIMIT, pointsInWords, type RunPoint } from '../../../shared/places.ts';
import type { Point } from '../../../shared/points.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import { number } from '../../../shared/words.ts';
import type { Imported } from '../../store/graphs.ts';
import { recentFor } from '../../system/recent.ts';
import { namesVertex } from '../graphs/vertex.ts';

export const bareImport = (imported: Imported): Imported =>
  imported.network.points ? { ...imported, network: bareOf(imported.network) } : imported;

/** The point that a `geo:LAT,LON` address (RFC 5870) stands for; null for any other text, and for a vertex's name. */
export function geoPoint(imported: Imported, text: string): Point | null {
  if (!/^geo:/i.test(text) || namesVertex(imported)(text)) return null;
  const parts = /^geo:\s*([-+]?[\d.]+)\s*,\s*([-+]?[\d.]+)(?:,[-+]?[\d.]+)?((?:;[^;]+)*)$/i.exec(text);
  const [lat, lon] = [Number(parts?.[1]), Number(parts?.[2])];
  if (!parts || Number.isNaN(lat + lon))
    throw new Refusal(`"${text}" is no place. Write geo:LAT,LON in degrees, such as geo:41.1496,-8.6110.`);
  if (/;crs=(?!wgs84(;|$))/i.test(parts[3]))
    throw new Refusal(`"${text}" is in another coordinate system. Give degrees on WGS 84.`);
  return { id: text, lon, lat };
}

const SWAPPED = 'Longitude and latitude seem to be swapped';

/** Where points stand on a map. `forward` says which edges are passable. */
export class Placer {
  readonly limit: number;
  private readonly snapper: Snapper;

  constructor({ network, name }: Imported, forward: Graph, limit = DEFAULT_SNAP_LIMIT) {
    if (!isLocated(network))
      throw new Refusal(
        `${name} has no longitudes and latitudes, so a point has no place on it. Name vertices by their ids.`,
      );
    this.snapper = snapperOf(network, forward);
    this.limit = limit;
  }

  spotOf({ id, name = id, lon, lat }: RunPoint): Spot | null {
    if (Math.abs(lon) <= 180 && Math.abs(lat) <= 90) return this.snapper.snap(lon, lat, this.limit);
    throw new Refusal(
      Math.abs(lat) <= 180 && Math.abs(lon) <= 90
        ? `Point "${name}" has the latitude ${lat}. ${SWAPPED}.`
        : `Point "${name}" is not in degrees, and seems to be in another coordinate system. Give longitude and latitude on WGS 84.`,
    );
  }

  requireSpot(point: Point): Spot {
    const spot = this.spotOf(point);
    if (!spot) throw new Refusal(this.tooFar([point]));
    return spot;
  }

  /** Names points that have no spot, and the likely cause. */
  tooFar(points: readonly Point[]): string {
    const { snapper, limit } = this;
    const reach = Math.max(limit, DEFAULT_SNAP_LIMIT);
    const swapped = points.some(
      ({ lon, lat }) => Math.abs(lon) <= 90 && snapper.snap(lat, lon, reach) && !snapper.snap(lon, lat, reach),
    );
    const remedy = swapped
      ? `${SWAPPED}: the other way round there is an edge nearby. An address is geo:LAT,LON.`
      : 'Check the place and its coordinate system, or raise --snap-limit.';
    return `No edge is within ${number(limit)} m of ${pointsInWords(points)}. ${remedy}`;
  }
}

/** The end of its edge that a point is nearer to. */
export const nearerEnd = ({ along, from, to }: Spot): number => (along <= 0.5 ? from : to);

/**
 * Lists the points among `places` in the settings, each under an id that no vertex or other point has, and gives what
 * to call each place from then on. In `places` a point's id goes before a vertex's, and its name after.
 */
export function listPoints(
  imported: Imported,
  given: readonly RunPoint[],
  places: readonly string[],
): { points: RunPoint[]; keyFor: (place: string) => string } {
  const keys = new Map<string, string>();
  const points = new Map<string, RunPoint>();
  const named = new Map<string, string[]>();
  const isVertex = namesVertex(imported);
  const add = ({ id, name = id, lon, lat }: RunPoint): void => {
    const namesakes = named.get(name) ?? [];
    const isHere = (key: string): boolean => points.get(key)?.lon === lon && points.get(key)?.lat === lat;
    let key = namesakes.find(isHere);
    if (key === undefined) {
      key = name;
      for (let n = 1; points.has(key) || isVertex(key); n++) key = `point:${name}${n > 1 ? `:${n}` : ''}`;
      points.set(key, { id: key, ...(key !== name && { name }), lon, lat });
      named.set(name, [...namesakes, key]);
    }
    if ((keys.get(id) ?? key) !== key) throw new Refusal(`Two points have the id "${id}". Give each its own.`);
    keys.set(id, key);
  };
  given.forEach(add);
  for (const place of places) {
    const point = keys.has(place) ? null : geoPoint(imported, place);
    if (point) add(point);
  }
  const keyFor = (place: string): string => {
    const namesakes = keys.has(place) || isVertex(place) ? [] : (named.get(place) ?? []);
    if (namesakes.length > 1)
      throw new Refusal(
        `${namesakes.length} points have the id "${place}". Give the one that you mean as geo:LAT,LON.`,
      );
    return keys.get(place) ?? namesakes.at(0) ?? place;
  };
  return { points: [...points.values()], keyFor };
}

const placings = recentFor<Graph, Network>(2);

/** The network with these points, whose ids are from `listPoints`. */
export const placedNetwork = (imported: Imported, forward: Graph, { points = [], snapLimit }: RunSettings): Network =>
  placings(forward).get(JSON.stringify([points, snapLimit]), () => {
    const placer = new Placer(imported, forward, snapLimit);
    const list = points.map((point) => {
      const { id: key, name: id = key, lon, lat } = point;
      return { id, key, lon, lat, spot: placer.spotOf(point) };
    });
    return networkWith(imported.network, list);
  });

export const isLeftOut = (network: Network, v: number): boolean => pointAt(network, v)?.spot === null;
