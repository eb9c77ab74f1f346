/** Layers as a GeoPackage 1.3: a SQLite file with a table for each, and geometry as well-known binary. */
import type { Database } from 'better-sqlite3';
import { isSqliteError, sqlite } from '../../store/sqlite.ts';
import { fieldNames, freeName, orNull, type Geometry, type OutLayer, type Position } from './layer.ts';
import { existsSync, statSync } from 'node:fs';
import { requireNoProjectAt } from '../../store/recognise.ts';
import { cancellable, checkpoint, noteOutput } from '../../system/job.ts';
import { notWritten } from '../../system/problems.ts';
import { replaceFile } from '../toolkit/source/replace.ts';
import { BadFile, quote } from '../toolkit/basics/messages.ts';

const WGS_84 = 4326;
const WGS_84_DEFINITION =
  'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]';
const LOCK_WAIT_MS = 500;
const COLUMN_TYPES = { text: 'TEXT', count: 'INTEGER', number: 'REAL' } as const;
const WKB_TYPES = { Point: 1, LineString: 2, Polygon: 3, MultiPolygon: 6 } as const;

/** 0x47504b47 is "GPKG". */
const NEW_FILE = `
  PRAGMA application_id = ${0x47504b47};
  PRAGMA user_version = 10300;
  CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  INSERT INTO gpkg_spatial_ref_sys VALUES
    ('Undefined Cartesian', -1, 'NONE', -1, 'undefined', NULL),
    ('Undefined geographic', 0, 'NONE', 0, 'undefined', NULL),
    ('WGS 84', ${WGS_84}, 'EPSG', ${WGS_84}, '${WGS_84_DEFINITION}', NULL);
  CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE, description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));`;

/** A GeoPackage of tiles alone lacks this table. */
const GEOMETRY_COLUMNS = `
  CREATE TABLE IF NOT EXISTS gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));`;

/**
 * How SQLite remembers a table that `addLayer` made: with the first two columns bare and the others in quotes. GDAL,
 * QGIS and ArcGIS quote all or none. This is all that marks a layer as Surepath's, in the files of every release.
 */
const OWN_TABLE = /^CREATE TABLE "\w+" \(fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom [A-Z]+, "/;

/** The tables of the standard, its extensions and GDAL that may hold rows about a layer. */
const CATALOGUES = [
  'gpkg_extensions',
  'gpkg_data_columns',
  'gpkg_metadata_reference',
  'gpkg_ogr_contents',
  'gpkg_geometry_columns',
  'gpkg_contents',
];

const identifier = (name: string): string => `"${name.replaceAll('"', '""').replaceAll('\0', '')}"`;

function positionsOf({ type, coordinates }: Geometry): readonly Position[] {
  if (type === 'Point') return [coordinates];
  return type === 'LineString' ? coordinates : coordinates.flat(2);
}

/** The header says version 0, little-endian and no envelope. */
function blobOf(geometry: Geometry): Buffer {
  const { type, coordinates } = geometry;
  const parts = type === 'MultiPolygon' ? coordinates.length + coordinates.flat().length : 0;
  const blob = Buffer.alloc(17 + 9 * parts + 16 * positionsOf(geometry).length);
  let at = blob.writeInt32LE(WGS_84, blob.write('GP\x00\x01', 'latin1'));
  const begin = (kind: keyof typeof WKB_TYPES): void => {
    at = blob.writeUInt32LE(WKB_TYPES[kind], blob.writeUInt8(1, at));
  };
  const position = ([x, y]: Position): void => {
    at = blob.writeDoubleLE(y, blob.writeDoubleLE(x, at));
  };
  const list = <T>(items: readonly T[], write: (item: T) => void): void => {
    at = blob.writeUInt32LE(items.length, at);
    items.forEach(write);
  };
  begin(type);
  if (type === 'Point') position(coordinates);
  else if (type === 'LineString') list(coordinates, position);
  else {
    list(coordinates, (rings) => {
      begin('Polygon');
      list(rings, (ring) => list(ring, position));
    });
  }
  return blob.subarray(0, at);
}

/** The statement that made the table, view or index of this name, if there is one. */
const definitionOf = (database: Database, name: string): string | undefined =>
  database
    .prepare<[string], string>(`SELECT ifnull(sql, '') FROM sqlite_schema WHERE name = ? COLLATE NOCASE`)
    .pluck()
    .get(name);

/** Also drops the spatial index that a GIS may have added. The layer's style stays, for the layer that replaces it. */
function dropLayer(database: Database, name: string): void {
  for (const table of [name, `rtree_${name}_geom`]) database.exec(`DROP TABLE IF EXISTS ${identifier(table)}`);
  for (const catalogue of CATALOGUES.filter((table) => definitionOf(database, table) !== undefined))
    database.prepare(`DELETE FROM ${catalogue} WHERE table_name = ? COLLATE NOCASE`).run(name);
}

/** Replaces the layer of this name if Surepath wrote it, and takes another name if someone else did. */
function addLayer(database: Database, layer: OutLayer, credit: string | null): string[] {
  const isForeign = (other: string): boolean => {
    const definition = definitionOf(database, other);
    return definition !== undefined && !OWN_TABLE.test(definition);
  };
  const name = freeName(layer.name, isForeign);
  dropLayer(database, name);
  const [table, type] = [identifier(name), layer.type.toUpperCase()];
  const { names, warnings } = fieldNames(layer, ['fid', 'geom']);
  const columns = names.map((field, i) => `, ${identifier(field)} ${COLUMN_TYPES[layer.fields[i][1]]}`);
  database.exec(
    `CREATE TABLE ${table} (fid INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, geom ${type}${columns.join('')})`,
  );
  const insert = database.prepare(`INSERT INTO ${table} VALUES (NULL, ?${', ?'.repeat(columns.length)})`);
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { geometry, values } of cancellable(layer.features())) {
    insert.run(geometry && blobOf(geometry), ...values);
    for (const [x, y] of geometry ? positionsOf(geometry) : [])
      [west, south, east, north] = [Math.min(west, x), Math.min(south, y), Math.max(east, x), Math.max(north, y)];
  }
  // The identifier is only a title, and must be unique.
  const title = database.prepare('SELECT 1 FROM gpkg_contents WHERE identifier = ?').get(name) ? null : name;
  database
    .prepare(
      `INSERT INTO gpkg_contents (table_name, data_type, identifier, description, last_change, min_x, min_y, max_x, max_y, srs_id)
       VALUES (?, 'features', ?, ?, ?, ?, ?, ?, ?, ${WGS_84})`,
    )
    .run(name, title, credit ?? '', new Date().toISOString(), ...[west, south, east, north].map(orNull));
  database.prepare(`INSERT INTO gpkg_geometry_columns VALUES (?, 'geom', ?, ${WGS_84}, 0, 0)`).run(name, type);
  if (name === layer.name) return warnings;
  const moved = `The GeoPackage has a layer "${layer.name}" that Surepath did not write, so the result is in "${name}".`;
  return [moved, ...warnings];
}

/** Whether `file` is a GeoPackage to add to. Refuses a database that is something else, or that is in use. */
export function hasGeoPackage(file: string): boolean {
  requireNoProjectAt(file);
  // A GIS that has the file open keeps a log beside it, and would not see its layers change.
  if (existsSync(`${file}-wal`))
    throw new BadFile(file, null, 'it is open in another program. Close it there, or choose another name.');
  if (!statSync(file, { throwIfNoEntry: false })?.size) return false;
  let database: Database | undefined;
  try {
    database = new (sqlite())(file, { fileMustExist: true, timeout: LOCK_WAIT_MS });
    if (definitionOf(database, 'gpkg_contents') !== undefined) return true;
  } catch (error) {
    if (isSqliteError(error) && error.code === 'SQLITE_NOTADB') return false;
    throw notWritten(file, error);
  } finally {
    database?.close();
  }
  throw new BadFile(file, null, 'this database is no GeoPackage, and was left as it is. Choose another name.');
}

/** The other layers of an existing file stay. All the new ones are written in one transaction. Gives any warnings. */
export async function writeGeoPackage(
  file: string,
  layers: readonly OutLayer[],
  credit: string | null,
): Promise<string[]> {
  const warnings: string[] = [];
  const fill = (name: string, setUp: string): void => {
    const database = new (sqlite())(name, { timeout: LOCK_WAIT_MS });
    try {
      database.exec(`PRAGMA foreign_keys = OFF; ${setUp}`);
      const addAll = database.transaction(() => {
        database.exec(GEOMETRY_COLUMNS);
        for (const layer of layers) warnings.push(...addLayer(database, layer, credit));
        checkpoint();
      });
      addAll.immediate();
    } catch (error) {
      const explained = notWritten(file, error);
      // The file's own triggers and constraints can turn a layer down.
      throw isSqliteError(explained)
        ? new BadFile(file, null, `SQLite says ${quote(explained.message)}. Choose another name.`)
        : explained;
    } finally {
      database.close();
    }
  };
  noteOutput(file);
  if (hasGeoPackage(file)) fill(file, 'PRAGMA trusted_schema = OFF');
  else await replaceFile(file, (draft) => fill(draft, `PRAGMA journal_mode = MEMORY; ${NEW_FILE}`));
  return warnings;
}
