/** Layers: files of places or lines that a project keeps with a map, and what is drawn of them and of its base map. */

import type { PointStanding } from './places.ts';

export interface LayerFacts {
  readonly holds: 'points' | 'zones' | 'lines';
  readonly count: number;
  readonly columns: readonly { readonly name: string; readonly isNumber: boolean }[];
  /** The column that labels its places. */
  readonly nameColumn: string | null;
}

export interface LayerInfo extends LayerFacts {
  readonly id: number;
  readonly graph: number;
  /** No other layer of the project has it. */
  readonly name: string;
  readonly notes: string;
  readonly shown: boolean;
}

export interface LayerPreview extends LayerFacts {
  readonly warnings: readonly string[];
  /** The places that are farthest from a street. */
  readonly gaps: readonly PointStanding[];
  /** False if no place is near a street. */
  readonly isOnMap: boolean;
}

/** A layer stands wherever a file of places does, as `PROJECT#NAME`. */
export const layerPath = (project: string, { name }: Pick<LayerInfo, 'name'>): string => `${project}#${name}`;

/** The layer's name, or else the file's. */
export const placesName = (path: string): string =>
  /\.surepath#(.+)$/s.exec(path)?.[1] ?? path.slice(path.search(/[^\\/]*$/));

/** x and y of each position in turn. */
export type Line = readonly number[];

/** The outline and the holes of an area. */
export type Rings = readonly Line[];

export interface BaseMap {
  readonly water: readonly Rings[];
  readonly parks: readonly Rings[];
  /** Rivers, canals and shores. */
  readonly waterways: readonly Line[];
  readonly railways: readonly Line[];
  /** The most important first. Rank 0 is a city, 1 a town, 2 a suburb or village, and 3 anything smaller. */
  readonly places: readonly { readonly name: string; readonly at: Line; readonly rank: number }[];
}

/** What a view of a map shows besides its streets, in the picture's units. */
export interface MapFeatures extends BaseMap {
  /** The most important first. An angle is in degrees, clockwise from level. */
  readonly streets: readonly { readonly name: string; readonly at: Line; readonly angle: number }[];
  readonly layers: readonly {
    readonly id: number;
    readonly dots: Line;
    readonly zones: readonly Rings[];
    readonly lines: readonly Line[];
  }[];
  /** The zones of an answer, with their colours from 1 up, or 0 for plain. */
  readonly filled: readonly { readonly shade: number; readonly rings: Rings }[];
}
