/** Turns coordinates into longitude and latitude on WGS 84. */
import { eastward } from '../../../../kernels/maps/geodesy.ts';
import { BadFile, quote } from '../basics/messages.ts';
import { option } from '../../../system/job.ts';
import type { Notes } from '../network/notes.ts';
import { basename } from 'node:path';
import { type Conversion, conversionFrom } from './proj.ts';

const WGS_84 = /^(\+init=)?(epsg:)?(4326|4979)$|crs:?84h?$|^wgs ?84$/i;
const CODE = /^(?:(?:\+init=|urn:[^,]*:|https?:.*\/)?(?:epsg|esri)(?:[:/][\d.]*)?[:/ ])?(\d+)$/i;
/** The codes that Web Mercator had before 3857. */
const WEB_MERCATOR = /^(3785|900913|102100|102113)$/;
/** Any other text PROJ would take for a name, and match with whatever system is called most alike. */
const DEFINITION = /^(\w+\s*[[(]|\{|\+?proj=|urn:|https?:|\w+:\w+(\+\w+)?$)/i;
const NO_SYSTEM = /^(LOCAL_CS|ENGCRS|undefined)/i;
/** Datums on these ellipsoids lie within a metre or two of WGS 84, unless PROJ knows a shift. */
const MODERN = /GRS[_ ]?(19)?80|(?<!to)WGS[_ ]?(19)?84|CGCS2000/i;
/** Grids are used a little beyond their stated areas. In degrees. */
const MARGIN = 5;

/** The file whose coordinates are converted, and the option that states their system. */
interface Converting {
  readonly file: string;
  readonly notes: Pick<Notes, 'warn'>;
  readonly option: 'crs' | 'pointsCrs';
}

const wayOut = (job: Converting): string => `Give ${option(job.option)} with its EPSG code, such as EPSG:27700.`;

export const statesSystem = (crs: string | null | undefined): crs is string =>
  Boolean(crs?.trim()) && !NO_SYSTEM.test(crs?.trim() ?? '');

export type ToDegrees = (xy: number[], line: number) => void;

async function conversionOf(crs: string, job: Converting): Promise<(xy: number[]) => void> {
  const name = quote(/"([^"]*)"/.exec(crs)?.[1] ?? crs);
  const code = CODE.exec(crs)?.[1];
  const spellings =
    code === undefined ? [crs] : WEB_MERCATOR.test(code) ? ['EPSG:3857'] : [`EPSG:${code}`, `ESRI:${code}`];
  let found: Conversion | null = null;
  for (const spelling of spellings) if (DEFINITION.test(spelling)) found ??= await conversionFrom(spelling);
  if (!found)
    throw new BadFile(job.file, null, `the coordinate system ${name} is not known. ${wayOut(job)}`, job.option);
  const conversion = found;
  let checked = false;
  return (xy) => {
    conversion.convert(xy);
    if (checked || !Number.isFinite(xy[0])) return;
    checked = true;
    const [west, south, east, north] = conversion.area ?? [-180, -90, 180, 90];
    const width = (east - west + 360) % 360 || 360;
    if (
      Math.abs(eastward(west + width / 2, xy[0])) > width / 2 + MARGIN ||
      xy[1] < south - MARGIN ||
      xy[1] > north + MARGIN
    )
      job.notes.warn(
        `${basename(job.file)} lies far outside the area of ${name}, which is probably the wrong system. ${wayOut(job)}`,
      );
    else if (conversion.lacksShift && !MODERN.test(/ELLIPSOID\["[^"]*"/.exec(conversion.wkt)?.[0] ?? ''))
      job.notes.warn(
        `No shift from the datum of ${name} to WGS 84 is known here, so places may be off by some 100 metres. Convert the file to EPSG:4326 in a GIS that has the datum's grids.`,
      );
  };
}

/** Converts in place, and refuses what is not on Earth. With no system, the coordinates must be degrees already. */
export async function toDegrees(stated: string | null | undefined, job: Converting): Promise<ToDegrees> {
  const crs = statesSystem(stated) ? stated.trim() : '';
  const project = crs === '' || WGS_84.test(CODE.exec(crs)?.[1] ?? crs) ? null : await conversionOf(crs, job);
  const refuse = (x: number, y: number, line: number): never => {
    const swapped = Math.abs(x) <= 90 && Math.abs(y) <= 180;
    const zip = /\.shp$/i.test(job.file) && crs === '' ? ' Or zip the shapefile together with its .prj.' : '';
    const reason = swapped
      ? `${y} is no latitude, so longitude and latitude look swapped. Put the longitude first, as x.`
      : `${x}, ${y} is ${project ? 'outside the coordinate system that is stated' : 'no longitude and latitude'}, so the file is in another coordinate system. ${wayOut(job)}${zip}`;
    throw new BadFile(job.file, line, reason, job.option);
  };
  return (xy, line) => {
    const degrees = project ? [...xy] : xy;
    project?.(degrees);
    for (let at = 0; at < xy.length; at += 2) {
      const [lon, lat] = [degrees[at], degrees[at + 1]];
      // Maps of the Pacific count on past 180.
      if (!(Math.abs(lon) <= 360 && Math.abs(lat) <= 90)) refuse(xy[at], xy[at + 1], line);
      xy[at] = Math.abs(lon) > 180 ? eastward(0, lon) : lon;
      xy[at + 1] = lat;
    }
  };
}
