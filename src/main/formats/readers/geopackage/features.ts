/** One layer of a GeoPackage, which is an SQLite database. */
import type { Database } from 'better-sqlite3';
import { statSync } from 'node:fs';
import { openImmutable } from '../../../store/recognise.ts';
import { isSqliteError, sqlite } from '../../../store/sqlite.ts';
import { BadFile, ChoiceOfPart, quote } from '../../toolkit/basics/messages.ts';
import { findName } from '../../toolkit/basics/names.ts';
import { Layer, type LayerJob } from '../../toolkit/layer/layer.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import { readRange } from '../../toolkit/source/stored.ts';
import { CUT_OFF } from '../../toolkit/text/fields.ts';
import { LIMITS } from '../../toolkit/basics/limits.ts';
import { geoPackageParts } from '../../toolkit/layer/wkb.ts';

interface Listed {
  readonly name: string;
  readonly geometry: string;
  readonly type: string;
  readonly crs: string | null;
}

/** Views are left out, since a query that a file brings may never end. A code goes before a definition, which may lack its datum's shift. */
const LAYERS = `
  SELECT m.name, CAST(g.column_name AS TEXT) AS geometry, ifnull(upper(g.geometry_type_name), '') AS type,
    CASE WHEN g.srs_id <= 0 THEN NULL
      WHEN upper(s.organization) = 'EPSG' THEN 'EPSG:' || s.organization_coordsys_id
      ELSE CAST(s.definition AS TEXT) END AS crs
  FROM gpkg_geometry_columns g
  JOIN sqlite_schema m ON m.name = g.table_name COLLATE NOCASE AND m.type = 'table'
  LEFT JOIN gpkg_spatial_ref_sys s ON s.srs_id = g.srs_id
  ORDER BY m.name`;
const OWN_VIEWS = `SELECT 1 FROM sqlite_schema WHERE type = 'view' AND lower(name) IN ('gpkg_geometry_columns', 'gpkg_spatial_ref_sys')`;
/** The types of layer to choose from, the likeliest first. */
const PREFERRED = { lines: [/LINE|CURVE$/, /GEOMETRY/], points: [/POINT/, /POLYGON/, /GEOMETRY/] };

export const isGeoPackage = ({ head }: Source): boolean =>
  head.toString('latin1', 0, 16) === 'SQLite format 3\0' && head.toString('latin1', 68, 70) === 'GP';

/** `openSource` has refused a project by now. Nothing is written, in the file or beside it. */
async function open(source: Source): Promise<Database> {
  const { file, head } = source;
  const stored = await source.stored();
  const pageBytes = head.length < 100 ? Infinity : head.readUInt16BE(16);
  if (stored.size % (pageBytes === 1 ? 65_536 : pageBytes) !== 0 || pageBytes * head.readUInt32BE(28) > stored.size) {
    throw new BadFile(file, null, `this is not a whole GeoPackage. ${CUT_OFF}`);
  }
  // SQLite opens no bytes in memory that are marked as having a log.
  if (source.packed) return new (sqlite())((await readRange(stored, 0, stored.size)).fill(1, 18, 20));
  if (statSync(`${file}-wal`, { throwIfNoEntry: false })?.size) {
    throw new BadFile(
      file,
      null,
      'its latest changes are still in the -wal file. Close it in the program that edits it.',
    );
  }
  if (statSync(`${file}-journal`, { throwIfNoEntry: false })?.size) {
    throw new BadFile(file, null, 'it is being changed, or was left half changed. Open it in a GIS, which mends that.');
  }
  try {
    return openImmutable(file);
  } catch (error) {
    // SQLite takes no URIs in a program that opened a database before it loaded this one.
    if (!isSqliteError(error)) throw error;
    return new (sqlite())(file, { readonly: true });
  }
}

function chooseLayer(layers: readonly Listed[], { source, options, wanted, notes }: LayerJob): Listed {
  const { file, member } = source;
  if (layers.length === 0) throw new BadFile(file, null, 'the GeoPackage has no table of features.');
  const prefix = member === null ? '' : `${member}/`;
  const likely = PREFERRED[wanted].map((type) => layers.filter((layer) => type.test(layer.type)));
  const possible = likely.find(({ length }) => length > 0) ?? layers;
  const ask = (cause: string): never => {
    const candidates = possible.map(({ name }) => prefix + name);
    throw new ChoiceOfPart(file, cause, candidates);
  };
  const { part } = options;
  if (part === undefined || (member !== null && `/${member}`.toLowerCase().endsWith(`/${part.toLowerCase()}`))) {
    if (possible.length > 1) ask(`several layers could hold the ${wanted}`);
    if (layers.length > 1) notes.warn(`The ${wanted} are from the layer ${quote(possible[0].name)}.`);
    return possible[0];
  }
  const name = part.startsWith(prefix) ? part.slice(prefix.length) : part;
  const found = findName(
    layers.map((layer) => layer.name),
    name,
  );
  return found < 0 ? ask(`no layer is called ${quote(name)}`) : layers[found];
}

const asText = (value: unknown): string =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint' ? String(value) : '';

function readFeatures(database: Database, layer: Layer, job: LayerJob): void {
  database.pragma('trusted_schema = OFF');
  const layers = database.prepare(OWN_VIEWS).get() ? [] : database.prepare<[], Listed>(LAYERS).all();
  const { name, geometry, crs } = chooseLayer(layers, job);
  layer.crs = crs;
  const table = `"${name.replaceAll('"', '""')}"`;
  if (!job.preview && database.prepare(`SELECT 1 FROM ${table} LIMIT 1 OFFSET ${LIMITS.features}`).get())
    layer.requireRoom({ features: Infinity });
  const select = database.prepare<[], unknown[]>(`SELECT * FROM ${table}`);
  const columns = select.columns();
  const shape = columns.findIndex((column) => column.name.toLowerCase() === asText(geometry).toLowerCase());
  if (shape < 0) throw new BadFile(layer.file, null, `the layer ${quote(name)} lacks its column of geometry.`);
  let line = 0;
  for (const row of select.raw().safeIntegers().iterate()) {
    const values = columns.map(({ name, type }, i) => {
      const text = type === 'BOOLEAN' && row[i] !== null ? String(row[i] !== 0n) : asText(row[i]);
      return [name, text] as const;
    });
    layer.add(++line, () => geoPackageParts(row[shape]), values.toSpliced(shape, 1));
  }
}

export async function readGeoPackage(job: LayerJob): Promise<Layer> {
  const layer = new Layer(job);
  try {
    const database = await open(job.source);
    return await layer.fill(() => readFeatures(database, layer, job)).finally(() => database.close());
  } catch (error) {
    if (!isSqliteError(error)) throw error;
    throw new BadFile(layer.file, null, `the GeoPackage is damaged: SQLite says ${quote(error.message)}.`);
  }
}
