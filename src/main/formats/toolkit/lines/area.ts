/** Reading only a part of a map. */

import type { Extent } from '../../../../shared/views.ts';
import { option } from '../../../system/job.ts';
import { BadFile } from '../basics/messages.ts';
import type { Area, ReadJob } from '../contract/format.ts';

export const nothingInArea = (file: string): BadFile =>
  new BadFile(
    file,
    null,
    `no street lies in the area. Give ${option('area')} as west, south, east and north, in degrees.`,
    'area',
  );

/** A box whose west is beyond its east crosses the date line. */
export const inBox =
  ([west, south, east, north]: Extent): Area['holds'] =>
  (lon, lat) =>
    lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east);

/** Null if the whole map is wanted. */
export function wantedArea({ area, builder }: ReadJob): Area | null {
  if (area) builder.notes.reading.clipped = true;
  return area ?? null;
}
