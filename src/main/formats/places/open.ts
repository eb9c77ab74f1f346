/** Finds the rows of a file of places, in a table of any format, in a map file, or in a program's array. */
import { isAscii, isUtf8 } from 'node:buffer';
import { basename } from 'node:path';
import { splitPart } from '../../system/file-part.ts';
import { openTable } from '../readers/csv/open-table.ts';
import { isGeoJson, readGeoJson } from '../readers/geojson/features.ts';
import { isGeoPackage, readGeoPackage } from '../readers/geopackage/features.ts';
import { isKml, readKml, isGpx, readGpx } from '../readers/kml/features.ts';
import { parquet, openParquetTable } from '../readers/parquet/parquet.ts';
import { isShapefile, isCompanion, readShapefile } from '../readers/shapefile/features.ts';
import { filledSheets } from '../readers/xlsx/choose-sheet.ts';
import { sheetsOf, xlsx } from '../readers/xlsx/xlsx.ts';
import { ChoiceOfPart, quote, BadFile, listOf } from '../toolkit/basics/messages.ts';
import { findName } from '../toolkit/basics/names.ts';
import { Layer, type LayerJob, besideText } from '../toolkit/layer/layer.ts';
import { Notes } from '../toolkit/network/notes.ts';
import { type Source, openSource } from '../toolkit/source/bytes.ts';
import { markedEncoding } from '../toolkit/source/encoding.ts';
import { openingOf, openText, type Text } from '../toolkit/source/text.ts';
import { MAX_TITLE_ROWS } from '../toolkit/table/layout.ts';
import { type Table, NUMBER, TEXT, TableRow, type SampleRow } from '../toolkit/table/table.ts';
import { typedTable, type Scan } from '../toolkit/table/typed-table.ts';
import { findAxes } from './axes.ts';
import { isEsriJson, readEsriJson } from '../readers/esri-json/esri-json.ts';
import { isTopoJson, readTopoJson } from '../readers/topojson/topojson.ts';
import type { Role, PlaceJob, PlaceInput } from './job.ts';

export interface OpenedTable {
  readonly table: Table;
  readonly notes: Notes;
  readonly layer?: Layer | null;
  readonly crs?: string | null;
}

type Scanned = Iterable<readonly [line: number, cells: readonly (string | number | null | undefined)[]]>;

/** A feature with no values still counts, so it gets its line in a cell beyond the last column. */
async function tableOf(file: string, names: readonly string[], rows: () => Scanned): Promise<Table> {
  const scan: Scan = (filler) => {
    for (const [line, cells] of rows()) {
      cells.forEach((cell, i) => filler.put(i, String(cell ?? ''), typeof cell === 'number' ? NUMBER : TEXT));
      if (cells.every((cell) => (cell ?? '') === '')) filler.put(names.length, String(line));
      filler.end(line);
    }
    return Promise.resolve();
  };
  return typedTable(file, (filler, sampling) => Promise.try(scan, filler, sampling), names);
}

function layerReader(opening: string, source: Source): ((job: LayerJob) => Promise<Layer>) | null {
  if (isShapefile(source) || isCompanion(source) || source.extension === '.shp') return readShapefile;
  if (isGeoPackage(source) || source.extension === '.gpkg') return readGeoPackage;
  if (isEsriJson(opening)) return readEsriJson;
  if (isTopoJson(opening)) return readTopoJson;
  if (isKml(opening)) return readKml;
  if (isGpx(opening)) return readGpx;
  return isGeoJson(opening, source) ? readGeoJson : null;
}

async function chooseSheet(
  source: Source,
  part: string | undefined,
  role: Role,
  { context }: PlaceJob,
  notes: Notes,
): Promise<Table> {
  const sheets = await sheetsOf(source, context);
  const names = sheets.map(({ name }) => name);
  if (part !== undefined && source.member === null) {
    if (findName(names, part) < 0) throw new ChoiceOfPart(source.file, `no sheet is called ${quote(part)}`, names);
    return sheets[findName(names, part)].table();
  }
  const filled = await filledSheets(source.file, sheets);
  const having = (test: (cells: readonly string[]) => boolean): typeof filled =>
    filled.filter(({ table }) => table.sample.slice(0, MAX_TITLE_ROWS).some(({ cells }) => test(cells)));
  const likely =
    [having((cells) => role.isHeader(cells)), having((cells) => role.isData(cells))].find(({ length }) => length > 0) ??
    filled;
  // Released commands read the first sheet that has coordinates, so several of those are no refusal.
  if (likely.length > 1 && having((cells) => findAxes(cells).length > 0).length === 0)
    throw new ChoiceOfPart(
      source.file,
      `several sheets could hold the ${role.holds}`,
      likely.map(({ name }) => name),
    );
  const chosen = having((cells) => role.isHeader(cells) && findAxes(cells).length > 0).at(0) ?? likely[0];
  if (filled.length > 1)
    notes.warn(
      `The ${role.holds} are from the sheet ${quote(chosen.name)}. For another, write ${basename(source.file)}#SHEET.`,
    );
  return chosen.table;
}

/** One option serves all of a run's files, so it holds only for those that are not plainly in Unicode. */
function encodingFor({ head }: Source, { options }: PlaceJob): string | undefined {
  const start = head.subarray(0, head.lastIndexOf(0x0a) + 1 || head.length);
  return markedEncoding(head).encoding !== null || (isUtf8(start) && !isAscii(start)) ? undefined : options.encoding;
}

async function openFile(path: string, role: Role, job: PlaceJob): Promise<OpenedTable> {
  const { file, part } = splitPart(path);
  const { context, options } = job;
  const source = await openSource(file, context, { part });
  const notes = new Notes(source.file, options.skipBadRows ?? false);
  const [opening, encoding] = [await openingOf(source), encodingFor(source, job)];
  const read = layerReader(opening, source);
  if (read) {
    const layer = await read({
      source,
      options: { part, encoding },
      context,
      notes,
      wanted: role.wantsLines ? 'lines' : 'points',
      preview: false,
    });
    const { features, fields } = layer;
    const rows = (): Scanned =>
      features.entries().map(([i, { line }]) => [line, fields.map((field) => field.textOf(i))]);
    return {
      table: await tableOf(
        source.file,
        fields.map(({ name }) => name),
        rows,
      ),
      notes,
      layer,
      crs: layer.crs,
    };
  }
  if (xlsx.recognises(opening, source)) return { table: await chooseSheet(source, part, role, job, notes), notes };
  if (parquet.recognises(opening, source)) {
    const table = await openParquetTable(source, context, notes);
    return { table, notes, crs: table.crs };
  }
  if (part !== undefined && source.member === null)
    throw new BadFile(file, null, `it has no layers or sheets, so none is called ${quote(part)}.`);
  const text = await openText(source, { encoding }, notes.onEncoding);
  // In a bare list, a blank or a comma is part of a name.
  const isList = opening.split(/[\r\n]+/, 2).some((line) => job.isPlace(line));
  const table = isList ? await linesAsTable(text) : openTable(text);
  return { table, notes, crs: (await besideText(source, '.prj')) || null };
}

/** Each line is one cell, exactly as it is written. */
async function linesAsTable(text: Text): Promise<Table> {
  const lines = Buffer.concat(await Array.fromAsync(text.chunks(), (chunk) => Buffer.from(chunk)))
    .toString()
    .split(/\r\n?|\n/);
  const row = new TableRow();
  const forEach = (onRow: (row: TableRow) => void, most = Infinity): Promise<void> => {
    for (let i = 0; i < Math.min(lines.length, most); i++) {
      if (lines[i].trim() === '') continue;
      row.bytes = Buffer.from(lines[i]);
      [row.ends[0], row.count, row.line] = [row.bytes.length, 1, i + 1];
      onRow(row);
    }
    return Promise.resolve();
  };
  const sample: SampleRow[] = [];
  await forEach(() => sample.push(row.sample()), 2000);
  return { file: text.file, sample, continental: false, forEach };
}

export async function openTableOf(input: PlaceInput, role: Role, job: PlaceJob): Promise<OpenedTable> {
  if (typeof input !== 'string') {
    const names = [...new Set(input.rows.flatMap((row) => Object.keys(row)))];
    const rows = (): Scanned => input.rows.entries().map(([i, row]) => [i + 1, names.map((name) => row[name])]);
    return {
      table: await tableOf(input.name, names, rows),
      notes: new Notes(input.name, job.options.skipBadRows ?? false),
    };
  }
  try {
    return await openFile(input, role, job);
  } catch (error) {
    if (!(error instanceof ChoiceOfPart)) throw error;
    const candidates = error.problem.choice?.candidates ?? [];
    const example = `${basename(splitPart(input).file)}#${candidates[0]}`;
    throw new BadFile(
      error.file,
      null,
      `${error.question}. Name one of ${listOf(candidates)}, as in ${example}.`,
      error.problem.choice,
    );
  }
}
