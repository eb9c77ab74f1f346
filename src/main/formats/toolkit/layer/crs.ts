/** Turns coordinates into longitude and latitude on WGS 84. */
import { createRequire } from 'node:module';
import type Proj4 from 'proj4';
import { eastward } from '../../../../kernels/maps/geodesy.ts';
import { BadFile, quote } from '../basics/messages.ts';
import { option } from '../../../system/job.ts';
import type { Notes } from '../network/notes.ts';

const load = createRequire(import.meta.url);

const WGS_84 = /^(\+init=)?(epsg:)?(4326|4979)$|crs:?84h?$|^wgs ?84$/i;
const CODE = /^(?:(?:\+init=|urn:.*:|https?:.*\/)?(?:epsg|esri)(?:[:/][\d.]*)?[:/ ])?(\d+)$/i;
const WEB_MERCATOR = /^(3857|3785|900913|102100|102113)$|Mercator_Auxiliary_Sphere|Pseudo[-_ ]Mercator/i;
const NO_SYSTEM = /^(LOCAL_CS|ENGCRS|undefined)/i;
/** Datums on these ellipsoids lie within a metre or two of WGS 84. */
const MODERN = /GRS[_ ]?(19)?80|(?<!to)WGS[_ ]?(19)?84|CGCS2000|EPSG:3857/i;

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

/** The EPSG codes of datums that proj4 does not shift, or shifts wrongly, under the names that a .prj gives them. */
const DATUM_CODES = new Map([
  ['D_Belge_1972', '4313'],
  ['D_Deutsches_Hauptdreiecksnetz', '4314'],
  ['D_NTF', '4275'],
]);
/** Those that it knows by a name instead of their code. */
const DATUM_NAMES = new Map([
  ['4277', 'osgb36'],
  ['4314', 'potsdam'],
]);

/** proj4's own shift to WGS 84. The index has some in the wrong units, and for others names grids that are not at hand. */
function shiftOf(proj4: typeof Proj4, code: string): string | undefined {
  const probes = [`EPSG_${code}`, DATUM_NAMES.get(code) ?? 'none'].map(
    (datum) => new proj4.Proj(`+proj=longlat +datum=${datum}`) as { datum_params?: readonly string[] },
  );
  return probes.find((probe) => probe.datum_params)?.datum_params?.join();
}

/** What proj4 can read for a name, a code, a WKT or a PROJ string. */
function definitionOf(proj4: typeof Proj4, crs: string): string {
  const code = CODE.exec(crs)?.[1];
  if (WEB_MERCATOR.test(code ?? crs)) return 'EPSG:3857';
  if (code === undefined) {
    const datum = DATUM_CODES.get(/DATUM\["([^"]*)"/.exec(crs)?.[1] ?? '');
    const shift = datum && !crs.includes('TOWGS84') && shiftOf(proj4, datum);
    return shift ? crs.replace(/SPHEROID\[[^\]]*\]/, `$&,TOWGS84[${shift}]`) : crs;
  }
  const entry = load(`epsg-index/s/${code}.json`) as { proj4: string | null; wkt: string };
  if (!entry.proj4) return entry.wkt;
  const shift = shiftOf(proj4, /"(\d+)"\]\],PROJECTION/.exec(entry.wkt)?.[1] ?? code);
  const gridless = entry.proj4.replace(/ \+nadgrids=\S+/, '');
  return shift && !MODERN.test(gridless) ? `${gridless.replace(/ \+towgs84=\S+/, '')} +towgs84=${shift}` : gridless;
}

function projection(crs: string, job: Converting): (xy: number[]) => number[] {
  const { file, notes } = job;
  const name = quote(/"([^"]*)"/.exec(crs)?.[1] ?? crs);
  try {
    const proj4 = load('proj4') as typeof Proj4;
    const definition = definitionOf(proj4, crs);
    const from = new proj4.Proj(definition);
    if (!MODERN.test(definition) && !('datum_params' in from.datum)) {
      notes.warn(`No shift from the datum of ${name} to WGS 84 is known, so places may be off by some 100 metres.`);
    }
    const converter = proj4(from, 'WGS84');
    return (xy) => converter.forward(xy);
  } catch {
    throw new BadFile(file, null, `the coordinate system ${name} is not known. ${wayOut(job)}`);
  }
}

/** Converts in place, and refuses what is not on Earth. With no system, the coordinates must be degrees already. */
export function toDegrees(stated: string | null | undefined, job: Converting): ToDegrees {
  const crs = statesSystem(stated) ? stated.trim() : '';
  const project = crs === '' || WGS_84.test(CODE.exec(crs)?.[1] ?? crs) ? null : projection(crs, job);
  const refuse = (x: number, y: number, line: number): never => {
    const swapped = Math.abs(x) <= 90 && Math.abs(y) <= 180;
    const zip = /\.shp$/i.test(job.file) && crs === '' ? ' Or zip the shapefile together with its .prj.' : '';
    const reason = swapped
      ? `${y} is no latitude, so longitude and latitude look swapped. Put the longitude first, as x.`
      : `${x}, ${y} is ${project ? 'outside the coordinate system that is stated' : 'no longitude and latitude'}, so the file is in another coordinate system. ${wayOut(job)}${zip}`;
    throw new BadFile(job.file, line, reason, job.option);
  };
  return (xy, line) => {
    for (let at = 0; at < xy.length; at += 2) {
      let [lon, lat] = [xy[at], xy[at + 1]];
      try {
        if (project) [lon, lat] = project([lon, lat]);
      } catch {
        lon = NaN;
      }
      // Maps of the Pacific count on past 180.
      if (!(Math.abs(lon) <= 360 && Math.abs(lat) <= 90)) refuse(xy[at], xy[at + 1], line);
      xy[at] = Math.abs(lon) > 180 ? eastward(0, lon) : lon;
      xy[at + 1] = lat;
    }
  };
}
