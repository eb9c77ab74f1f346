/** What QGIS would see: every export is read back by GDAL. */
import { spawnSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { terminal } from '../support/cli.ts';

const { json, path, write } = terminal();
copyFileSync(new URL('../fixtures/formats/triangle.osm', import.meta.url), path('town.osm'));
write('homes.csv', 'id,lon,lat\n"Ana\'s ""café""",11.0005,47.9998\nfar,12,48\n');

function gdal(tool, ...args) {
  const { status, stdout, stderr } = spawnSync(tool, args, { encoding: 'utf8' });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

const read = (file, layer) => JSON.parse(gdal('ogr2ogr', '-f', 'GeoJSON', '/vsistdout/', path(file), layer)).features;

describe.each(['geojson', 'gpkg'])('.%s', (ending) => {
  test('a path follows the bend of its street', async () => {
    const { results } = await json(`run town.osm --profile foot --source 1 --to 2 --out path.${ending}`);
    const [{ geometry, properties }] = read(`path.${ending}`, 'paths');
    expect(geometry).toEqual({
      type: 'LineString',
      coordinates: [
        [11, 48],
        [11.001, 47.9998],
        [11.002, 48],
      ],
    });
    expect(properties).toMatchObject({ source: '1', target: '2', distance: results[0].paths[0].distance });
    expect(gdal('ogrinfo', '-so', path(`path.${ending}`), 'paths')).toMatch(/EPSG",4326/);
  });

  test('points keep their ids and places, and an unreachable one has no distance', async () => {
    write('trips.csv', 'source,target\n2,"Ana\'s ""café"""\n2,far\n');
    await json(`run town.osm --profile foot --pairs trips.csv --points-file homes.csv --out rows.${ending}`);
    const rows = read(`rows.${ending}`, 'points').map(({ properties, geometry }) => [
      properties.vertex,
      properties.distance,
      geometry.coordinates,
    ]);
    expect(rows).toEqual([
      ['Ana\'s "café"', expect.any(Number), [11.0005, 47.9998]],
      ['far', null, [12, 48]],
    ]);
  });

  test('isochrones are valid, nested and of the area that they state, with a hole for the block', async () => {
    await json(`isochrones town.osm --profile foot --source 1 --bands 30 600 --buffer 10 --out areas.${ending}`);
    // At 48 degrees north, a degree is 74,625 m eastward and 111,190 m northward.
    const sql = `SELECT ST_IsValid(a.G) AS valid, ST_NumInteriorRing(ST_GeometryN(a.G, 1)) AS holes,
      ST_Covers(b.G, a.G) AS nested, ROUND(ST_Area(a.G) * 74625 * 111190 / a.area, 2) AS share
      FROM isochrones a, isochrones b WHERE b.band = 600 ORDER BY a.band`.replaceAll(
      '.G',
      ending === 'gpkg' ? '.geom' : '.geometry',
    );
    const found = gdal(
      'ogr2ogr',
      '-f',
      'GeoJSON',
      '/vsistdout/',
      path(`areas.${ending}`),
      '-dialect',
      'sqlite',
      '-sql',
      sql,
    );
    expect(JSON.parse(found).features.map(({ properties }) => properties)).toEqual([
      { valid: 1, holes: 0, nested: 1, share: 1 },
      { valid: 1, holes: 1, nested: 1, share: 1 },
    ]);
  });

  test('edges keep their names', async () => {
    await json(`import town.osm --out edges.${ending}`);
    expect(read(`edges.${ending}`, 'edges').map(({ properties }) => properties)).toContainEqual(
      expect.objectContaining({ name: 'Lindenstraße', oneway: 'no', from: '1', to: '2' }),
    );
  });
});

test('a GeoPackage holds the values on points and on edges, and the credit', async () => {
  await json('nearest town.osm --profile foot --source 1 --out nearest.gpkg');
  const distances = Object.fromEntries(
    read('nearest.gpkg', 'points').map(({ properties }) => [properties.vertex, properties.distance]),
  );
  const edges = read('nearest.gpkg', 'edges');
  expect(distances[1]).toBe(0);
  expect(edges).toHaveLength(2);
  for (const { properties: edge } of edges)
    expect([edge.from_distance, edge.to_distance]).toEqual([distances[edge.from], distances[edge.to]]);
  expect(gdal('ogrinfo', '-so', path('nearest.gpkg'), 'edges')).toContain('OpenStreetMap');
});

test('a GeoPackage that GDAL made keeps its layers, and one that GDAL indexed is replaced cleanly', async () => {
  const file = path('project.gpkg');
  const options = ['-oo', 'X_POSSIBLE_NAMES=lon', '-oo', 'Y_POSSIBLE_NAMES=lat', '-a_srs', 'EPSG:4326'];
  gdal('ogr2ogr', file, path('homes.csv'), '-nln', 'points', ...options);
  await json('nearest town.osm --profile foot --source 1 --out project.gpkg');
  gdal('ogrinfo', file, '-sql', "SELECT CreateSpatialIndex('edges', 'geom')");
  await json('nearest town.osm --profile foot --source 2 --out project.gpkg');
  expect(read('project.gpkg', 'points').map(({ properties }) => properties.id)).toEqual(['Ana\'s "café"', 'far']);
  expect(read('project.gpkg', 'points_2').map(({ properties }) => properties.source)).toContain('2');
  expect(gdal('ogrinfo', '-so', '-spat', '10', '47', '12', '49', file, 'edges')).toContain('Feature Count: 2');
});
