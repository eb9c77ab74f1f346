/** Resolves the places that a run names and that are no vertices: its points, and `geo:` addresses. */
import type { SnappedLocation } from '../../../kernels/maps/geography.ts';
import type { Graph } from '../../../kernels/graph/graph.ts';
import {
  bareOf,
  baseOf,
  pointAt,
  withPoints,
  type Network,
  type SnappedPoint,
} from '../../../kernels/network/network.ts';
import { isLocated, Snapper, snapperOf } from '../../../kernels/places/snap.ts';
import { DEFAULT_SNAP_LIMIT, POINT_RULES, pointsInWords, type RunPoint } from '../../../shared/places.ts';
import type { Point } from '../../../shared/points.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import { number } from '../../../shared/words.ts';
import type { Imported } from '../../store/graphs.ts';
import { recentFor } from '../../system/recent.ts';
import { namesVertex } from '../graphs/vertex.ts';
import { hash } from 'node:crypto';
import type { Place } from '../../../kernels/graph/numbering.ts';
import { frontEnd, option } from '../../system/job.ts';

export const bareImport = (imported: Imported): Imported =>
  imported.network.points ? { ...imported, network: bareOf(imported.network) } : imported;

/** As the project keeps it: without a scenario's additions either. */
export const baseImport = (imported: Imported): Imported =>
  imported.network.additions ? { ...imported, network: baseOf(imported.network) } : bareImport(imported);

/** The point that a `geo:LAT,LON` address (RFC 5870) stands for; null for any other text, and for a vertex's name. */
export function geoPoint(imported: Imported, text: string): Point | null {
  if (!/^geo:/i.test(text) || namesVertex(imported)(text)) return null;
  const parts = /^geo:\s*([-+]?[\d.]+)\s*,\s*([-+]?[\d.]+)(?:,[-+]?[\d.]+)?((?:;[^;]+)*)$/i.exec(text);
  const [lat, lon] = [Number(parts?.[1]), Number(parts?.[2])];
  if (!parts || Number.isNaN(lat + lon))
    throw new Refusal(
      'invalid-point',
      `"${text}" is no place. Write geo:LAT,LON in degrees, such as geo:41.1496,-8.6110.`,
    );
  if (/;crs=(?!wgs84(;|$))/i.test(parts[3]))
    throw new Refusal('invalid-point', `"${text}" is in another coordinate system. Give degrees on WGS 84.`);
  return { id: text, lon, lat };
}

const SWAPPED = 'Longitude and latitude seem to be swapped';

/** Where points stand on a map. `forward` says which edges are passable. */
export class PointSnapper {
  readonly limit: number;
  private readonly snapper: Snapper;
  /** Points at one address are snapped once. A number is a far cheaper key than text, though two addresses may share one. */
  private readonly known = new Map<number, Omit<SnappedPoint, 'id' | 'key'>>();

  constructor({ network, name }: Imported, forward: Graph, limit = DEFAULT_SNAP_LIMIT, rules = POINT_RULES) {
    if (!isLocated(network))
      throw new Refusal(
        'not-a-map',
        `${name} has no longitudes and latitudes, so a point has no place on it. Name vertices by their ids.`,
      );
    this.snapper = snapperOf(network, forward, rules === 1 ? 'main part' : 'ordinary street');
    this.limit = limit;
  }

  snap({ id, name = id, lon, lat }: RunPoint): SnappedLocation | null {
    if (Math.abs(lon) <= 180 && Math.abs(lat) <= 90) {
      const key = lon + 360 * lat;
      let known = this.known.get(key);
      if (known?.lat !== lat || known.lon !== lon)
        this.known.set(key, (known = { lon, lat, snapped: this.snapper.snap(lon, lat, this.limit) }));
      return known.snapped;
    }
    throw new Refusal(
      'invalid-point',
      Math.abs(lat) <= 180 && Math.abs(lon) <= 90
        ? `Point "${name}" has the latitude ${lat}. ${SWAPPED}.`
        : `Point "${name}" is not in degrees, and seems to be in another coordinate system. Give longitude and latitude on WGS 84.`,
    );
  }

  requireSnapped(point: Point): SnappedLocation {
    const snapped = this.snap(point);
    if (!snapped) throw this.refusal([point]);
    return snapped;
  }

  refusal(points: readonly Point[]): Refusal {
    return new Refusal('point-too-far', this.tooFar(points), {
      place: points[0].id,
      option: 'snapLimit',
      limit: this.limit,
    });
  }

  /** Names points that are too far from every edge, and the likely cause. */
  tooFar(points: readonly Point[]): string {
    const { snapper, limit } = this;
    const reach = Math.max(limit, DEFAULT_SNAP_LIMIT);
    const swapped = points.some(
      ({ lon, lat }) => Math.abs(lon) <= 90 && snapper.snap(lat, lon, reach) && !snapper.snap(lon, lat, reach),
    );
    const remedy = swapped
      ? `${SWAPPED}: the other way round there is an edge nearby.${frontEnd() === 'window' ? '' : ' An address is geo:LAT,LON.'}`
      : `Check the place and its coordinate system, or raise ${option('snapLimit')}.`;
    return `No edge is within ${number(limit)} m of ${pointsInWords(points)}. ${remedy}`;
  }
}

/** The end of its edge that a point is nearer to. */
export const nearerEnd = ({ along, from, to }: SnappedLocation): number => (along <= 0.5 ? from : to);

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
  /** For each name, the keys of its points; and past the first of each name, the key at each address. */
  const [named, atAddress] = [new Map<string, string | string[]>(), new Map<string, string>()];
  const namesakesOf = (name: string): string[] => {
    const known = named.get(name) ?? [];
    return typeof known === 'string' ? [known] : known;
  };
  const isVertex = namesVertex(imported);
  const add = (point: RunPoint): void => {
    const { id, name = id, lon, lat } = point;
    const namesakes = namesakesOf(name);
    const first = namesakes.length > 0 ? points.get(namesakes[0]) : undefined;
    const address = first ? `${lon} ${lat} ${name}` : '';
    let key = first?.lon === lon && first.lat === lat ? first.id : atAddress.get(address);
    if (key === undefined) {
      key = name;
      // The earlier points of this name have taken all the lower numbers.
      for (let n = Math.max(1, namesakes.length); points.has(key) || isVertex(key); n++)
        key = `point:${name}${n > 1 ? `:${n}` : ''}`;
      const own: RunPoint = key === name ? { id: key, lon, lat } : { id: key, name, lon, lat };
      if (point.label) own.label = point.label;
      points.set(
        key,
        (point.columns ?? point.outline) ? { ...own, columns: point.columns, outline: point.outline } : own,
      );
      named.set(name, namesakes.push(key) > 1 ? namesakes : key);
      if (first) atAddress.set(address, key);
    } else if (point.columns) {
      // Two files list the same place, each with columns of its own.
      const known = points.get(key) ?? point;
      points.set(key, { ...known, columns: [...new Map([...point.columns, ...(known.columns ?? [])])] });
    }
    if ((keys.get(id) ?? key) !== key)
      throw new Refusal('ambiguous-place', `Two points have the id "${id}". Give each its own.`);
    keys.set(id, key);
  };
  given.forEach(add);
  for (const place of places) {
    const point = keys.has(place) ? null : geoPoint(imported, place);
    if (point) add(point);
  }
  const keyFor = (place: string): string => {
    const namesakes = keys.has(place) || isVertex(place) ? [] : namesakesOf(place);
    if (namesakes.length > 1)
      throw new Refusal(
        'ambiguous-place',
        `${namesakes.length} points have the id "${place}". Give the one that you mean as geo:LAT,LON.`,
      );
    return keys.get(place) ?? namesakes.at(0) ?? place;
  };
  return { points: [...points.values()], keyFor };
}

const placings = recentFor<Graph, Network>(2);

/** The network with these points, whose ids are from `listPoints`. */
export const placedNetwork = (
  imported: Imported,
  forward: Graph,
  { points = [], snapLimit, pointRules }: RunSettings,
): Network =>
  placings(forward).get(hash('sha256', JSON.stringify([points, snapLimit, pointRules])), () => {
    const pointSnapper = new PointSnapper(imported, forward, snapLimit, pointRules);
    const list = points.map((point) => {
      const { id: key, name: id = key, label, lon, lat } = point;
      return { id, key, label, lon, lat, snapped: pointSnapper.snap(point) };
    });
    return withPoints(imported.network, list);
  });

export const isLeftOut = (network: Network, place: Place): boolean => pointAt(network, place)?.snapped === null;
