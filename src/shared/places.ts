/** Points in a run: where each stands on the map, and routes between them. */
import { z } from 'zod';
import type { Point } from './points.ts';

/** Metres. */
export const DEFAULT_SNAP_LIMIT = 500;
/**
 * 1. A point's share of its edge is rounded to the weights' own unit.
 * 2. Its position is kept to a millionth of the edge, and it stands on an ordinary street that can be both reached and
 *    left, if there is one.
 */
export const POINT_RULES = 2;
const MOST_NAMED = 20;

/** The user's own columns for a place, to be copied into what is written. */
export const keptColumns = z.array(z.tuple([z.string(), z.string()]));
export type KeptColumns = z.infer<typeof keptColumns>;

export const runPoint = z.strictObject({
  /** What the settings call it. */
  id: z.string(),
  /** What outputs call it, where that differs: two files may both number their rows. */
  name: z.string().optional(),
  /** What people call it. */
  label: z.string().optional(),
  lon: z.number(),
  lat: z.number(),
  columns: keptColumns.optional(),
  /** A zone's rings, each the longitude and latitude of its corners in turn. */
  outline: z.array(z.array(z.number()).readonly()).readonly().optional(),
});

export type RunPoint = z.infer<typeof runPoint>;

/** All but the point itself is null for one that is left out. */
export interface PointStanding extends Point {
  /** Counted from 1 in the order of the file. */
  readonly edge: number | null;
  readonly at: readonly [lon: number, lat: number] | null;
  /** Metres from the point to there, which distances include only with `addGaps`. */
  readonly gap: number | null;
}

export const UNREACHABLE = {
  island: 'no open edges join the two, so one is on an island',
  'one-ways': 'one-way edges bar every way',
  restrictions: 'banned turns or zones bar every way',
  cutoff: 'it is beyond the cutoff',
  'left out': 'a point is too far from every edge',
} as const;

export type Unreachable = keyof typeof UNREACHABLE;

export function pointsInWords(points: readonly Pick<Point, 'id'>[], most = MOST_NAMED): string {
  const ids = points.slice(0, most).map(({ id }) => `"${id}"`);
  return ids.join(', ') + (points.length > ids.length ? ` and ${points.length - ids.length} more` : '');
}
