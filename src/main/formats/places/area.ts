/** An area that the user gives: a box, or the polygons of a file. */

import { isInside } from '../../../kernels/maps/polygons.ts';
import type { ImportOptions } from '../../../shared/import-options.ts';
import { extentOfLines } from '../../../shared/projection.ts';
import { BadFile } from '../toolkit/basics/messages.ts';
import type { AreaTest } from '../toolkit/contract/format.ts';
import type { ReadContext } from '../toolkit/source/context.ts';
import { readPlaceList } from './place-list.ts';

/** A box whose west is beyond its east crosses the date line. */
const inBox =
  ([west, south, east, north]: readonly number[]): AreaTest =>
  (lon, lat) =>
    lat >= south && lat <= north && (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east);

export async function readArea(area: ImportOptions['area'], context: ReadContext): Promise<AreaTest | undefined> {
  if (area === undefined || !('file' in area)) return area && inBox(area);
  const job = { options: { idColumn: ['none'] }, context, isPlace: () => false, requirePlace() {} };
  const { places } = await readPlaceList(area.file, job, { onlyPoints: true });
  const tests = places.flatMap(({ outline }): AreaTest[] => {
    const near = outline && inBox(extentOfLines(outline));
    return near ? [(lon, lat) => near(lon, lat) && isInside(outline, lon, lat)] : [];
  });
  if (tests.length === 0) throw new BadFile(area.file, null, 'it holds no polygon, so it is no area.');
  return (lon, lat) => tests.some((test) => test(lon, lat));
}
