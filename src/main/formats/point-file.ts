/** Reads a file of points: a table, GeoJSON, a shapefile or a GeoPackage. */
import type { Point } from '../../shared/points.ts';
import { openTable } from './readers/csv/open-table.ts';
import { isGeoJson, readGeoJson } from './readers/geojson/features.ts';
import { isGeoPackage, readGeoPackage } from './readers/geopackage/features.ts';
import { isCompanion, isShapefile, readShapefile } from './readers/shapefile/features.ts';
import { sheetsOf, xlsx } from './readers/xlsx/xlsx.ts';
import { BadFile, counted, lineWord, quote } from './toolkit/basics/messages.ts';
import { toDegrees } from './toolkit/layer/crs.ts';
import { numbersIn } from './toolkit/layer/field-numbers.ts';
import { innerPoint } from './toolkit/layer/inner-point.ts';
import { Layer, type LayerJob } from './toolkit/layer/layer.ts';
import { findAxes, pointLayer } from './toolkit/layer/table-layer.ts';
import { nullIfEmpty, openSource } from './toolkit/source/bytes.ts';
import type { ReadContext } from './toolkit/source/context.ts';
import { openingOf, openText } from './toolkit/source/text.ts';
import { MAX_TITLE_ROWS } from './toolkit/table/layout.ts';

export interface PointFile {
  readonly points: Point[];
  /** Each numeric field, with a value for each point; NaN where it has none. */
  readonly values: ReadonlyMap<string, Float64Array>;
  /** For each other field, the first value that is no number. */
  readonly words: ReadonlyMap<string, { readonly line: number; readonly text: string }>;
  readonly warnings: string[];
}

/** A workbook that is sound, but lists no points. */
export class NoCoordinates extends BadFile {}

/** Null if the file is text with no coordinates, such as a list of ids. */
export async function readPointLayer(
  file: string,
  context: ReadContext,
): Promise<{ layer: Layer; points: Point[]; warnings: string[] } | null> {
  const source = await openSource(file, context).catch(nullIfEmpty);
  if (!source) return null;
  const notes = pointNotes(source.file);
  const job: LayerJob = { source, options: {}, context, notes, wanted: 'points', preview: false };
  const layer = await layerOf(job).catch((error: unknown) => {
    if (!(error instanceof BadFile) || error.problem.choice?.option !== 'encoding') throw error;
    throw new BadFile(error.file, error.line, 'the text is not UTF-8. Save it as UTF-8.');
  });
  return layer && { layer, points: pointsOf(layer, job), warnings: notes.warnings };
}

/** As `readPointLayer`, with its fields as numbers. */
export async function readPoints(file: string, context: ReadContext): Promise<PointFile | null> {
  const read = await readPointLayer(file, context);
  if (!read) return null;
  const { layer, points, warnings } = read;
  const [values, words] = [new Map<string, Float64Array>(), new Map<string, { line: number; text: string }>()];
  for (const field of layer.fields) {
    const numbers = numbersIn(field);
    const first = numbers.words.size > 0 ? points.findIndex((_, i) => numbers.words.has(field.textOf(i))) : -1;
    if (first >= 0) words.set(field.name, { line: layer.features[first].line, text: field.textOf(first) });
    else
      values.set(
        field.name,
        Float64Array.from(points, (_, i) => numbers.values[field.codeOf(i)]),
      );
  }
  return { points, values, words, warnings };
}

/** No option applies to a file of points, so none is advised. */
export function pointNotes(file: string): LayerJob['notes'] & { warnings: string[] } {
  const warnings: string[] = [];
  const warn = (sentence: string): void => void (warnings.includes(sentence) || warnings.push(sentence));
  return {
    warnings,
    warn,
    badRow(line, cause) {
      throw new BadFile(file, line, `${cause}.`);
    },
    onEncoding(encoding, guessed) {
      if (guessed) warn(`The points are not in UTF-8, and were read as ${encoding}.`);
    },
  };
}

async function layerOf(job: LayerJob): Promise<Layer | null> {
  const { source, context, notes } = job;
  const opening = await openingOf(source);
  if (isShapefile(source) || isCompanion(source) || source.extension === '.shp') return readShapefile(job);
  if (isGeoPackage(source) || source.extension === '.gpkg') return readGeoPackage(job);
  if (isGeoJson(opening, source)) return readGeoJson(job);
  if (xlsx.recognises(opening, source)) {
    for (const sheet of await sheetsOf(source, context)) {
      const layer = sheet.hidden ? null : await pointLayer(await sheet.table(), job);
      if (layer) return layer;
    }
    throw new NoCoordinates(source.file, null, 'no sheet has coordinates. Call their columns "lon" and "lat".');
  }
  // A list of ids need not be a sound table, so it is not opened as one.
  const lines = opening.split(/[\r\n]+/, MAX_TITLE_ROWS);
  const hasPlaces = (line: string): boolean =>
    [/[,;\t|]/, /\s/].some((mark) => findAxes(line.split(mark))) || /(point|polygon)[ zm]*\(/i.test(line);
  if (opening !== '' && !lines.some(hasPlaces)) return null;
  return pointLayer(openTable(await openText(source, {}, notes.onEncoding)), job);
}

function pointsOf(layer: Layer, job: LayerJob): Point[] {
  const { file, features } = layer;
  if (features.length === 0) throw new BadFile(file, null, 'the file has no points.');
  const convert = toDegrees(layer.crs, job);
  const ids = layer.find(['id']);
  const lines = new Map<string, number>();
  let polygons = 0;
  const points = features.map(({ line, parts }, i): Point => {
    const refuse = (reason: string): never => {
      throw new BadFile(file, line, reason);
    };
    const id = ids && ids.texts.length > 1 ? ids.textOf(i) : String(i + 1);
    if (id === '') refuse(`point ${i + 1} has no id. Give each one, or remove the column to number them.`);
    if (lines.has(id))
      refuse(`the id ${quote(id)} is also that of ${lineWord(file)} ${lines.get(id)}. Give each point its own.`);
    lines.set(id, line);
    if (parts.length === 0) refuse(`the point ${quote(id)} has no coordinates.`);
    const isPolygon = parts.every(({ kind }) => kind === 'ring');
    if (!isPolygon && (parts.length > 1 || parts[0].xy.length > 2)) {
      refuse(`${quote(id)} is a line or several points. Give one point or polygon for each place.`);
    }
    for (const { xy } of parts) convert(xy, line);
    if (isPolygon) polygons++;
    const [lon, lat] = isPolygon ? innerPoint(parts) : parts[0].xy;
    return { id, lon, lat };
  });
  if (polygons > 0) {
    job.notes.warn(
      `${counted(polygons, 'polygon stands', 'polygons stand')} at the centroid, or at a point inside where that lies outside.`,
    );
  }
  return points;
}
