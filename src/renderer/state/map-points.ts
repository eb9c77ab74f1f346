/** The user's points as the window holds them. */
import type { PointStanding } from '../../shared/places.ts';

export interface MapPoint extends PointStanding {
  /** What requests call it; two files may use the same ids. */
  readonly key: string;
}

export const keysOf = (points: readonly MapPoint[]): ReadonlySet<string> => new Set(points.map(({ key }) => key));

/** What is being drawn on the map: the longitude and latitude of each click so far. */
export interface Sketch {
  readonly makes: 'street' | 'area';
  readonly line: readonly number[];
}
