/** The nodes that roads pass through, numbered in the order of their ids. */
import { metresBetween } from '../../../../kernels/maps/geodesy.ts';
import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';
import { IdFinder, sortedIds } from './sorted-ids.ts';

const [PLACED, USED, JUNCTION, BARRIER, TURNING] = [1, 2, 4, 8, 16];

export class RoadNodes {
  readonly ids: Float64Array;
  /** The node of each id that it was made from. */
  readonly stops: Uint32Array;
  /** Longitude and latitude of each, in whole parts of a degree. */
  readonly places: Int32Array;
  private readonly flags: Uint8Array;
  private readonly finder: IdFinder;

  /** `stops` has the ids of one road's nodes after another's. A node that is there twice is a junction. */
  constructor(stops: Float64Array) {
    this.ids = sortedIds(stops);
    const finder = (this.finder = new IdFinder(this.ids));
    const flags = (this.flags = new Uint8Array(this.ids.length));
    this.places = new Int32Array(2 * flags.length);
    this.stops = new Uint32Array(stops.length);
    for (let stop = 0; stop < stops.length; stop++) {
      const node = (this.stops[stop] = finder.find(stops[stop]));
      flags[node] |= flags[node] & USED ? JUNCTION : USED;
    }
  }

  /** -1 for an id that no road has. */
  find(id: number): number {
    return this.finder.find(id);
  }

  /** A place that is not on the globe is none: that is how osmium writes one that it lacks. */
  place(node: number, longitude: number, latitude: number): void {
    if (!(Math.abs(longitude) <= 180 * PER_DEGREE && Math.abs(latitude) <= 90 * PER_DEGREE)) return;
    this.places[2 * node] = longitude;
    this.places[2 * node + 1] = latitude;
    this.flags[node] |= PLACED;
  }

  markJunction(node: number): void {
    this.flags[node] |= JUNCTION;
  }

  markBarrier(node: number): void {
    this.flags[node] |= BARRIER | JUNCTION;
  }

  markTurningPlace(node: number): void {
    this.flags[node] |= TURNING | JUNCTION;
  }

  isTurningPlace(node: number): boolean {
    return (this.flags[node] & TURNING) !== 0;
  }

  isPlaced(node: number): boolean {
    return (this.flags[node] & PLACED) !== 0;
  }

  isJunction(node: number): boolean {
    return (this.flags[node] & JUNCTION) !== 0;
  }

  isBarrier(node: number): boolean {
    return (this.flags[node] & BARRIER) !== 0;
  }

  longitude(node: number): number {
    return this.places[2 * node] / PER_DEGREE;
  }

  latitude(node: number): number {
    return this.places[2 * node + 1] / PER_DEGREE;
  }

  metres(from: number, to: number): number {
    return metresBetween(this.longitude(from), this.latitude(from), this.longitude(to), this.latitude(to));
  }
}
