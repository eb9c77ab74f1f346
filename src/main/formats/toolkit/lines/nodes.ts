/** The distinct places that lines pass through. Two coordinates are one if they agree to about a centimetre. */
import { metresBetween } from '../../../../kernels/maps/geodesy.ts';
import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';

/** One part of a feature. */
export interface Line {
  readonly feature: number;
  nodes: number[];
  /** It is not in the file, but closes a gap at an end of the feature. */
  readonly link?: boolean;
}

const HALF_TURN = 180 * PER_DEGREE;

export class Nodes {
  readonly lon: number[] = [];
  readonly lat: number[] = [];
  /** Open addressing: each slot is a longitude, a latitude and one more than their node. */
  private readonly slots: Int32Array;

  /** `most` is how many places `at` may be asked for. */
  constructor(most: number) {
    this.slots = new Int32Array(3 * Math.ceil(1.5 * most + 1));
  }

  get count(): number {
    return this.lon.length;
  }

  at(lon: number, lat: number): number {
    const { slots } = this;
    const [east, y] = [Math.round(lon * PER_DEGREE), Math.round(lat * PER_DEGREE)];
    const x = east === -HALF_TURN ? HALF_TURN : east;
    const hash = Math.imul(Math.imul(x, 0x9e3779b1) ^ y, 0x85ebca6b) >>> 0;
    let slot = 3 * Math.floor((hash / 2 ** 32) * (slots.length / 3));
    while (slots[slot + 2] > 0 && (slots[slot] !== x || slots[slot + 1] !== y)) slot = (slot + 3) % slots.length;
    if (slots[slot + 2] === 0) slots.set([x, y, this.add(lon, lat) + 1], slot);
    return slots[slot + 2] - 1;
  }

  /** A node of its own, whatever else is at that place. */
  add(lon: number, lat: number): number {
    this.lon.push(lon);
    return this.lat.push(lat) - 1;
  }

  xyOf(nodes: readonly number[]): number[] {
    const xy: number[] = [];
    for (const node of nodes) xy.push(this.lon[node], this.lat[node]);
    return xy;
  }

  metres(from: number, to: number): number {
    return metresBetween(this.lon[from], this.lat[from], this.lon[to], this.lat[to]);
  }
}

export const endsOf = ({ nodes }: Line): [number, number] => [nodes[0], nodes[nodes.length - 1]];

/** For each node, whether a line ends there or it is passed more than once. */
export function junctionsOf(lines: readonly Line[], { count }: Nodes): Uint8Array {
  const [seen, junctions] = [new Uint8Array(count), new Uint8Array(count)];
  for (const line of lines) {
    for (const node of line.nodes) {
      junctions[node] |= seen[node];
      seen[node] = 1;
    }
    for (const end of endsOf(line)) junctions[end] = 1;
  }
  return junctions;
}

/** A place as it is asked for on the command line. */
export const geoUri = (lon: number, lat: number): string => `geo:${Number(lat.toFixed(6))},${Number(lon.toFixed(6))}`;
