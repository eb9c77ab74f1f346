/** What a reader of places is given, and what it is to look for. */

import type { PLACE_OPTIONS, TEXT_OPTIONS } from '../../../shared/run-options.ts';
import type { RunSettings, GivenRows } from '../../../shared/runs.ts';
import type { ReadContext } from '../toolkit/source/context.ts';

type PlaceOptions = Pick<RunSettings, keyof typeof PLACE_OPTIONS | keyof typeof TEXT_OPTIONS>;

/** A path, perhaps with `#PART`; or the rows that a program gave in place of a file. */
export type PlaceInput = string | { readonly name: string; readonly rows: GivenRows };

export interface PlaceJob {
  readonly options: PlaceOptions;
  readonly context: ReadContext;
  /** Whether a text names a vertex, a point of the run, or a `geo:` address. */
  readonly isPlace: (text: string) => boolean;
  /** Whether a position is on the map or near it. */
  readonly isNear?: (lon: number, lat: number) => boolean;
}

/** What a role's table looks like. */
export interface Role {
  /** What its rows are, for messages. */
  readonly holds: string;
  /** Of a file's layers, one of lines is taken, and not one of points or polygons. */
  readonly wantsLines?: boolean;
  /** Whether these are names that its columns usually have. */
  isHeader(cells: readonly string[]): boolean;
  /** Whether this is a row of its data. */
  isData(cells: readonly string[]): boolean;
}
