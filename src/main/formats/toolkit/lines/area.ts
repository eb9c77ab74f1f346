/** Reading only a part of a map. */

import { option } from '../../../system/job.ts';
import { BadFile } from '../basics/messages.ts';
import type { ReadJob, AreaTest } from '../contract/format.ts';

export const nothingInArea = (file: string): BadFile =>
  new BadFile(
    file,
    null,
    `no street lies in the area. Give ${option('area')} as west, south, east and north, in degrees.`,
    'area',
  );

/** Null if the whole map is wanted. */
export function areaTest({ area, builder }: ReadJob): AreaTest | null {
  if (area) builder.notes.reading.clipped = true;
  return area ?? null;
}
