/** Finds the nearest place on a map's edges. */
import type Flatbush from 'flatbush';
import { createRequire } from 'node:module';
import { eastward, metresBetween, metresPerDegree } from '../maps/geodesy.ts';
import {
  EDGE_KINDS,
  lineOf,
  vertexAt,
  type EdgeKind,
  type Geography,
  type Position,
  type SnappedLocation,
} from '../maps/geography.ts';
import { edgeIndex, isWayBack, type Graph } from '../graph/graph.ts';
import { lengthsAlong, nearestOn } from '../maps/polyline.ts';
import type { Network } from '../network/network.ts';
import { type Preference, edgeKinds } from './edge-kinds.ts';

/**
 * A point within so many metres of an edge is plainly on it, and stays there whatever its kind. Buildings stand over
 * tunnels and beside driveways, so there it must be all but exactly on the line.
 */
const PLAINLY_ON: Readonly<Record<EdgeKind, number>> = {
  street: Infinity,
  motorway: 5,
  ferry: 5,
  bridge: 5,
  tunnel: 0.25,
  stub: 0.25,
  island: -1,
};
/** Where no street is within the limit, the nearest edge of the first of these groups that has one will do. */
const FALLBACKS: readonly (readonly EdgeKind[])[] = [['motorway', 'ferry', 'bridge', 'tunnel'], ['stub'], ['island']];
const FIRST_RADIUS = 30;
/** A place within so many metres of an edge's end is at that vertex. */
const AT_VERTEX = 0.02;
/** Degrees that surely hold that much. */
const NEARBY = 1e-5;

interface Shapes {
  readonly edgeCount: number;
  readonly coordinates: Float64Array | null;
  readonly geography?: Geography;
}

type Located = Shapes & { readonly coordinates: Float64Array };

/** Whether its coordinates can be longitudes and latitudes. */
export const isLocated = <T extends Shapes>(network: T): network is T & Located =>
  network.coordinates !== null &&
  (network.geography !== undefined || !network.coordinates.some((value, i) => Math.abs(value) > (i & 1 ? 90 : 180)));

export class Snapper {
  private readonly network: Located;
  /** For each item of the index: its edge, that edge's ends, and its kind. */
  private readonly items: Uint32Array;
  private readonly index: Flatbush | null = null;

  /** Over the edges that are passable in `forward`. */
  constructor(network: Network & Located, forward: Graph, preference: Preference) {
    const { vertices, offsets, targets, edges } = forward;
    const { coordinates, edgeCount, geography } = network;
    const kinds = edgeKinds(network, forward, preference);
    const seen = new Uint8Array(edgeCount);
    const items = new Uint32Array(4 * edgeCount);
    let count = 0;
    for (let u = 0; u < vertices; u++) {
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const [v, edge] = [targets[arc], edgeIndex(edges, arc)];
        const sum = coordinates[2 * u] + coordinates[2 * u + 1] + coordinates[2 * v] + coordinates[2 * v + 1];
        if (seen[edge] || Number.isNaN(sum)) continue;
        seen[edge] = 1;
        const back = isWayBack(edges, arc);
        items.set([edge, back ? v : u, back ? u : v, kinds[edge]], 4 * count++);
      }
    }
    this.network = network;
    this.items = items;
    if (count === 0) return;

    const Index = (createRequire(import.meta.url)('flatbush') as { default: typeof Flatbush }).default;
    this.index = new Index(count);
    for (let i = 0; i < count; i++) {
      const line = lineOf({ coordinates, geography }, 2 * items[4 * i], items[4 * i + 1], items[4 * i + 2]);
      let [left, bottom, right, top, x] = [Infinity, Infinity, -Infinity, -Infinity, line[0][0]];
      for (const [lon, lat] of line) {
        // Past the date line a box goes on beyond 180 degrees.
        x += eastward(x, lon);
        left = Math.min(left, x);
        right = Math.max(right, x);
        bottom = Math.min(bottom, lat);
        top = Math.max(top, lat);
      }
      this.index.add(left, bottom, right, top);
    }
    this.index.finish();
  }

  /** The nearest place within `limit` metres on the best kind of edge that there is, or null. */
  snap(lon: number, lat: number, limit: number): SnappedLocation | null {
    const [east, north] = metresPerDegree(lat);
    for (let radius = Math.min(limit, FIRST_RADIUS); ; radius = Math.min(limit, 4 * radius)) {
      const [wide, high] = [Math.min(180, radius / east), radius / north];
      const best = new Map<EdgeKind, { item: number; gap: number; kind: EdgeKind }>();
      for (const x of [lon, lon - 360, lon + 360]) {
        for (const item of this.index?.search(x - wide, lat - high, x + wide, lat + high) ?? []) {
          const { gap } = nearestOn(this.lineOf(item), lon, lat);
          const kind = EDGE_KINDS[this.items[4 * item + 3]];
          if (gap <= radius && gap < (best.get(kind)?.gap ?? Infinity)) best.set(kind, { item, gap, kind });
        }
      }
      const nearest = [...best.values()].sort(
        (a, b) => a.gap - b.gap || Number(b.kind === 'street') - Number(a.kind === 'street'),
      );
      const fallbacks =
        radius < limit ? [] : FALLBACKS.flatMap((group) => nearest.filter(({ kind }) => group.includes(kind)));
      const chosen = nearest.find(({ kind, gap }) => gap <= PLAINLY_ON[kind]) ?? fallbacks.at(0);
      if (!chosen && radius >= limit) return null;
      if (!chosen) continue;
      const [snapped, [{ kind, gap }]] = [this.withTwins(chosen.item, lon, lat), nearest];
      return kind !== 'street' && gap < chosen.gap ? { ...snapped, passedOver: kind } : snapped;
    }
  }

  private lineOf(item: number): Position[] {
    const { items } = this;
    return lineOf(this.network, 2 * items[4 * item], items[4 * item + 1], items[4 * item + 2]);
  }

  private joins(item: number, { from, to }: SnappedLocation): boolean {
    const [first, last] = [this.items[4 * item + 1], this.items[4 * item + 2]];
    return (first === from && last === to) || (first === to && last === from);
  }

  private withTwins(item: number, lon: number, lat: number): SnappedLocation {
    const snapped = this.locationOn(item, lon, lat);
    if (vertexAt(snapped) >= 0) return snapped;
    const [x, y] = snapped.at;
    const twins = [x, x - 360, x + 360]
      .flatMap((east) => this.index?.search(east - NEARBY, y - NEARBY, east + NEARBY, y + NEARBY) ?? [])
      .filter((other) => other !== item && this.joins(other, snapped))
      .map((other) => this.locationOn(other, x, y))
      .filter((other) => other.snapDistance < AT_VERTEX && vertexAt(other) < 0);
    return twins.length > 0 ? { ...snapped, twins } : snapped;
  }

  private locationOn(item: number, lon: number, lat: number): SnappedLocation {
    const [edge, from, to] = this.items.subarray(4 * item, 4 * item + 3);
    const line = this.lineOf(item);
    const { piece, at } = nearestOn(line, lon, lat);
    const lengths = lengthsAlong(line);
    const [before, whole] = [lengths[piece] + metresBetween(...line[piece], ...at), lengths[line.length - 1]];
    const along = before < AT_VERTEX ? 0 : whole - before < AT_VERTEX ? 1 : before / whole;
    const place = along === 0 ? line[0] : along === 1 ? line[line.length - 1] : at;
    return { edge, from, to, along, at: place, snapDistance: metresBetween(lon, lat, ...place) };
  }
}

const snappers = new WeakMap<Graph, Partial<Record<Preference, Snapper>>>();

/** It is built once and lives as long as `forward`. */
export function snapperOf(
  network: Network & Located,
  forward: Graph,
  preference: Preference = 'ordinary street',
): Snapper {
  const known = snappers.get(forward) ?? {};
  snappers.set(forward, known);
  return (known[preference] ??= new Snapper(network, forward, preference));
}
