/** The nodes that roads pass through, numbered as they are met. */
import { metresBetween } from '../../../../kernels/maps/geodesy.ts';
import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';
import { resized, sharedI32, sharedU8 } from '../../../../kernels/graph/shared-arrays.ts';
import { IdIndex } from './id-index.ts';

const [PLACED, USED, JUNCTION, BARRIER, TURNING] = [1, 2, 4, 8, 16];

export class RoadNodes {
  readonly ids = new IdIndex();
  /** Longitude and latitude of each, in whole parts of a degree. */
  places = sharedI32(2048);
  private flags = sharedU8(1024);

  /** A node that is used twice is a junction. */
  use(id: number): number {
    const node = this.ids.intern(id);
    if (node === this.flags.length) {
      this.flags = resized(this.flags, 2 * node);
      this.places = resized(this.places, 4 * node);
    }
    this.flags[node] |= this.flags[node] & USED ? JUNCTION : USED;
    return node;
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
