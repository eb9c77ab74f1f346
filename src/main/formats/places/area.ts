/** An area that the user gives: a box, or the polygons of a file. */

import { isInside } from '../../../kernels/maps/polygons.ts';
import type { ImportOptions } from '../../../shared/import-options.ts';
import { extentOfLines } from '../../../shared/projection.ts';
import type { Area } from '../toolkit/contract/format.ts';
import { inBox } from '../toolkit/lines/area.ts';
import type { ReadContext } from '../toolkit/source/context.ts';
import { readShapes } from './shapes.ts';

export async function readArea(area: ImportOptions['area'], context: ReadContext): Promise<Area | undefined> {
  if (area === undefined || !('file' in area)) return area && { box: area, holds: inBox(area) };
  const { polygons: outlines } = await readShapes(
    area.file,
    { options: {}, context, isPlace: () => false },
    'polygons',
  );
  const tests = outlines.map((outline): Area['holds'] => {
    const near = inBox(extentOfLines(outline));
    return (lon, lat) => near(lon, lat) && isInside(outline, lon, lat);
  });

  return { box: extentOfLines(outlines.flat()), holds: (lon, lat) => tests.some((test) => test(lon, lat)) };
}
