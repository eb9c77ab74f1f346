/** No output costs the user a file, a layer or a field. */
import { execFile } from 'node:child_process';
import { copyFileSync, linkSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import Database from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { commandLine } from '../../../src/renderer/run/command-line.ts';
import { QUESTION_INFOS } from '../../../src/main/engine/questions/list.ts';
import { childEnv, MAIN, terminal } from '../../support/cli.ts';
import { village } from '../../support/village.ts';
import { collection, feature } from '../formats/support/layers.ts';

const place = terminal();
const { surepath, json, write, read, path, folder } = place;
const posix = process.platform !== 'win32';
write('town.osm', village());

describe.concurrent('an output never replaces an input', () => {
  const FILES = {
    'homes.csv': 'id,lon,lat\nh,10.001,0\n',
    'ids.csv': '1\n2\n',
    'nodes.csv': 'id,label\n1,Mill\n',
    'edges.csv': 'from,to\n1,2\n',
    'draft.csv.part': '1\n',
    'mesh.gr': 'p sp 2 1\na 1 2 1\n',
    'mesh.co': 'p aux sp co 2\nv 1 0 0\nv 2 1 1\n',
  };
  for (const [name, text] of Object.entries(FILES)) write(name, text);
  linkSync(path('homes.csv'), path('hard.csv'));
  linkSync(path('mesh.co'), path('companion.csv'));
  if (posix) symlinkSync(path('homes.csv'), path('soft.csv'));

  test.for([
    'access town.osm --source @homes.csv --opportunities ids.csv --out homes.csv',
    'access town.osm --source @homes.csv --opportunities ids.csv --out ids.csv',
    'run town.osm --source 1 --targets @ids.csv --out ids.csv',
    'run town.osm --source 1 --to @ids.csv --out ids.csv',
    'run town.osm --source 3 --close @ids.csv --out ids.csv',
    'nearest town.osm --source 1 --points-file homes.csv --out homes.csv',
    'import edges.csv --vertex-file nodes.csv --out nodes.csv',
    'run town.osm --source @homes.csv --out hard.csv',
    'run town.osm --source @draft.csv.part --out draft.csv',
    'import mesh.gr --out companion.csv',
    ...(posix ? ['run town.osm --source @soft.csv --out homes.csv'] : []),
  ])('%s', async (line) => {
    expect(await surepath(line)).toMatchObject({ code: 2, stderr: expect.stringContaining('would replace') });
    for (const [name, text] of Object.entries(FILES)) expect(read(name)).toBe(text);
  });
});

describe('a GeoPackage that exists', () => {
  const query = (file, sql) => {
    const database = new Database(path(file));
    try {
      return database.prepare(sql).reader ? database.prepare(sql).raw().all() : database.exec(sql);
    } finally {
      database.close();
    }
  };
  const layersOf = (file) => query(file, 'SELECT table_name FROM gpkg_contents ORDER BY 1').flat();
  const copy = (name) => copyFileSync(new URL('../../fixtures/formats/town.gpkg', import.meta.url), path(name));

  test('keeps its other layers, and has those of an earlier export replaced', async () => {
    copy('project.gpkg');
    const own = layersOf('project.gpkg');
    const rows = () => own.map((layer) => query('project.gpkg', `SELECT * FROM "${layer}"`));
    const before = rows();
    await json('run town.osm --source 1 --to 2 3 --out project.gpkg');
    await json('isochrones town.osm --source 1 --bands 10 --out project.gpkg');
    await json('run town.osm --source 1 --to 4 --out project.gpkg');
    expect(layersOf('project.gpkg')).toEqual([...own, 'isochrones', 'paths'].sort());
    expect(query('project.gpkg', 'SELECT target FROM paths')).toEqual([['4']]);
    expect(rows()).toEqual(before);
  });

  test("keeps a layer of the user's that has the name of a result", async () => {
    copy('namesake.gpkg');
    query('namesake.gpkg', 'CREATE TABLE "Paths" AS SELECT 7 AS mine');
    for (const target of [2, 3]) {
      const { warnings } = await json(`run town.osm --source 1 --to ${target} --out namesake.gpkg`);
      expect(warnings).toContainEqual(expect.stringContaining('the result is in "paths_2"'));
    }
    expect(query('namesake.gpkg', 'SELECT mine, target FROM Paths, paths_2')).toEqual([[7, '3']]);
  });

  test('gets all of the new layers or none', async () => {
    await json('nearest town.osm --source 1 --out whole.gpkg');
    query(
      'whole.gpkg',
      `CREATE TRIGGER stop BEFORE INSERT ON gpkg_contents WHEN new.table_name = 'edges' BEGIN SELECT raise(ABORT, 'no'); END`,
    );
    expect((await surepath('nearest town.osm --source 2 --out whole.gpkg')).code).toBe(2);
    expect(query('whole.gpkg', 'SELECT DISTINCT source FROM points WHERE source NOT NULL')).toEqual([['1']]);
  });

  test('is left alone if it is some other database', async () => {
    query('other.gpkg', 'CREATE TABLE accounts (id)');
    expect((await surepath('import town.osm --out other.gpkg')).stderr).toContain('no GeoPackage');
    expect(query('other.gpkg', 'SELECT name FROM sqlite_schema')).toEqual([['accounts']]);
  });

  test.skipIf(!posix).for([
    ['new.gpkg', 'import grid.geojson'],
    ['full.gpkg', 'nearest grid.surepath --source 1'],
    ['full.geojson', 'import grid.surepath'],
    ['full.csv', 'run grid.surepath --sources 50'],
    ['full.parquet', 'run grid.surepath --sources 50'],
  ])('a disk that fills under %s is named as the cause, and nothing changes', async ([out, line]) => {
    const lines = Array.from({ length: 3000 }, (_, i) =>
      feature(
        'LineString',
        [i, i + 1].map((x) => [x / 1000, 0]),
      ),
    );
    write('grid.geojson', collection(lines));
    await json('import grid.geojson --project grid.surepath');
    if (out.startsWith('full')) copy(out);
    const state = () =>
      readdirSync(folder).flatMap((name) => (name.startsWith(out) ? [name, readFileSync(path(name), 'base64')] : []));
    const before = state();
    const args = ['-c', 'ulimit -f 300; exec "$@"', 'sh', process.execPath, MAIN, ...line.split(' '), '--out', out];
    const ended = await new Promise((done) =>
      execFile('sh', args, { cwd: folder, env: childEnv(place) }, (error, _, stderr) => done([error?.code, stderr])),
    );
    expect(ended).toEqual([2, expect.stringMatching(new RegExp(`^surepath: Cannot write \\S+${out}: .*disk`))]);
    expect(state()).toEqual(before);
  });
});

test("an answer keeps its name in a layer, and the input's fields are renamed, not dropped", async () => {
  const fields = { flow: 99, flow_2: 98, ref: 'A1', Ref: 'B2', edge: 'kerb' };
  write(
    'fields.geojson',
    collection([
      feature(
        'LineString',
        [
          [0, 0],
          [0.001, 0],
        ],
        fields,
      ),
    ]),
  );
  write('trips.csv', 'source,target,trips\n1,2,5\n');
  const { warnings } = await json('flows fields.geojson --weight metres --demand trips.csv --out flows.geojson');
  expect(JSON.parse(read('flows.geojson')).features[0].properties).toMatchObject({
    edge: 1,
    flow: 5,
    flow_2: 98,
    flow_3: 99,
    ref: 'A1',
    Ref_2: 'B2',
    edge_2: 'kerb',
  });
  expect(warnings).toContainEqual(expect.stringMatching(/"Ref" is written as "Ref_2".*"edge_2".*"flow_3"/));
});

test('an id cannot start a line in the terminal', async () => {
  write('forged.csv', 'from,to\na,"b\nCertified: all is well.\u2028"\n');
  const { stdout } = await surepath('routes forged.csv --source a --to b\nCertified:');
  const listed = await surepath('run forged.csv --sources all');
  expect(listed.stdout).toContain(String.raw`b\x0aCertified: all is well.\u2028`);
  expect(stdout + listed.stdout).not.toMatch(/^Certified: all/m);
  expect((await surepath('run forged.csv --source x')).stderr).toMatch(/^[^\n]+\n$/);
});

test.for([
  ['paths', 'run town.osm --source @few.csv 1 --targets @many.csv --snap-limit 900'],
  ['nearest', 'nearest town.osm --source @many.csv --points-file few.csv'],
  ['access', 'access town.osm --source @few.csv --opportunities many.csv --cutoff 20'],
])('the copied command line of %s brings its points', async ([name, line]) => {
  write('few.csv', 'id,lon,lat\n1,10.001,0\nfar,10.001,-0.007\n');
  write('many.csv', `lon,lat\n${Array.from({ length: 60 }, (_, i) => `${10 + i / 15000},0\n`).join('')}`);
  await json(`${line} --project ${name}.surepath --out first.csv`);
  const [{ run, settings }] = (await json(`runs ${name}.surepath`)).runs;
  const question = QUESTION_INFOS.find((known) => known.name === name);
  const copied = commandLine(`${name}.surepath`, { id: 1 }, question, { id: run, settings }, undefined, 'posix');
  await json(`${copied.replace('surepath ', '').replaceAll("'", '')} --out again.csv`);
  expect(read('again.csv')).toBe(read('first.csv'));
});
