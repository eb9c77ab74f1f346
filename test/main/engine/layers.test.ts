import { rmSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { roundClasses } from '../../../src/main/engine/questions/common/classes.ts';
import { Gateway } from '../../../src/main/host/gateway.ts';
import { FOOTBRIDGE, HOMES, SCHOOLS, TWO_BANKS } from '../../support/two-banks.ts';
import { workbench } from './fixture.ts';

const { ask, add, solve, write, path, engine } = workbench();
const viewport = { x: -2000, y: -2000, scale: 0.1, width: 1400, height: 1400 };
const layer = (name) => `${path('test.surepath')}#${name}`;
let graph;

async function addLayer(name, file, text) {
  const added = await ask('layer.add', { graph, name, file: write(file, text) });
  rmSync(path(file));
  return added;
}

beforeAll(async () => {
  graph = await add('banks.osm', TWO_BANKS, { profile: 'foot' });
  await addLayer('Homes', 'homes.geojson', HOMES);
  await addLayer('Schools', 'schools.csv', SCHOOLS);
  await addLayer('Bridge #1', 'bridge.geojson', FOOTBRIDGE);
});

const access = (more = {}, settings = {}) =>
  solve(graph, '@homes', {
    placeFiles: [{ file: layer('Homes'), word: '@homes' }],
    analysis: { kind: 'access', opportunities: layer('Schools'), population: 'people', ...more },
    cutoff: 900,
    ...settings,
  });
const withBridge = () => ({
  name: 'bridge',
  closed: [],
  edges: [],
  files: [{ file: layer('Bridge #1'), holds: 'addedStreets' as const }],
});

test('layers are listed with their shapes and columns, and need their files no more', async () => {
  const { layers } = await ask('project.contents', {});
  expect(layers.map(({ name, holds, count, nameColumn }) => [name, holds, count, nameColumn])).toEqual([
    ['Homes', 'zones', 3, 'name'],
    ['Schools', 'points', 1, 'name'],
    ['Bridge #1', 'lines', 1, 'name'],
  ]);
  expect(layers[1].columns.map(({ isNumber }) => isNumber)).toEqual([false, true, true]);
  expect(await ask('layer.rows', { layer: 2, offset: 0, limit: 5 })).toEqual({
    total: 1,
    rows: [['s1', 'Lane School', '300', '12.5']],
  });
});

test('a population weighs the summary, and the headline is in minutes', async () => {
  const run = await access({ value: 'seats' });
  expect((await ask('run.answer', { run })).lines.slice(0, 2)).toEqual([
    'On average, 76.9 of the 300 seats are within a 15-minute walk.',
    '26% of the 390 people have at least one within a 15-minute walk, and 290 have none.',
  ]);
  expect(await ask('run.report', { run })).toMatchObject({
    without: 2,
    mean: 30_000 / 390,
    people: { total: 390, without: 290 },
  });
});

test('a layer of lines is a plan, and only the zone that gains is filled', async () => {
  const run = await access({}, { scenario: withBridge() });
  expect(await ask('run.report', { run })).toMatchObject({
    gain: 1,
    people: { gain: 250, lose: 0 },
    top: [{ label: 'Eastside', value: 1 }],
  });
  const { filled, layers } = await ask('map.features', { graph, viewport, layers: [1, 2], shade: { run, source: '' } });
  expect([filled.map(({ shade }) => shade), layers.map(({ id }) => id)]).toEqual([[0, 1, 0], [2]]);
});

test('a run with a new street compares with one without, and its route can be moved', async () => {
  const [a, b] = [await solve(graph, '1'), await solve(graph, '1', { scenario: withBridge() })];
  expect(await ask('run.compare', { a, b })).toMatchObject({ obstacle: null, nearer: 2, further: 0 });
  const { scenario } = (await ask('project.contents', {})).runs.at(-1)!.settings;
  const { legs } = await ask('graph.route', { graph, scenario, from: '1', to: '4' });
  expect(legs?.map(({ street }) => street)).toEqual(['West Quay', 'Footbridge', 'East Quay']);
});

test('a layer of zones is a flood', async () => {
  await addLayer(
    'Flood',
    'flood.csv',
    'wkt\n"POLYGON((9.9985 -0.0005,9.9995 -0.0005,9.9995 0.0005,9.9985 0.0005,9.9985 -0.0005))"\n',
  );
  const scenario = { name: 'flood', closed: [], edges: [], files: [{ file: layer('Flood'), holds: 'closedWithin' }] };
  expect(await ask('run.report', { run: await access({}, { scenario }) })).toMatchObject({
    people: { gain: 0, lose: 100 },
  });
});

test('a layer that does not suit its role is refused by name', async () => {
  await expect(access({ value: 'name' })).rejects.toThrow(
    /"Schools" has no column "name" of numbers.*"seats", "teachers"/,
  );
  await expect(access({ opportunities: layer('Bridge #1') })).rejects.toThrow('holds lines');
  await expect(access({ opportunities: layer('Shops') })).rejects.toThrow(
    'has no layer "Shops". Its layers are: "Homes"',
  );
});

test('names stay apart, and a run outlives its layers', async () => {
  const { id, name } = await addLayer('Schools', 'again.csv', SCHOOLS);
  expect(name).toBe('Schools 2');
  await expect(ask('item.edit', { item: { kind: 'layer', id }, name: 'Homes' })).rejects.toThrow('Another layer');
  const run = await access({ opportunities: layer(name) });
  await ask('item.delete', { item: { kind: 'layer', id } });
  expect(await ask('run.report', { run })).toMatchObject({ opportunities: 1, people: { total: 390 } });
});

test("a window may name the open project's layers, and nothing beside it", async () => {
  const gateway = new Gateway({ project: engine.project, send: () => Promise.resolve({ result: null }) });
  const passes = async (file) =>
    'result' in (await gateway.send(JSON.stringify({ method: 'graph.columns', params: { graph, file } })));
  const files = [layer('Homes'), write('test.surepath#secret', 'x'), `${path('other.surepath')}#Homes`];
  expect(await Promise.all(files.map(passes))).toEqual([true, false, false]);
});

test('a base map has joined water, parks, railways above ground and the places nearby', async () => {
  await ask('map.addBase', { graph, file: path('banks.osm') });
  const { water, parks, railways, places, streets } = await ask('map.features', { graph, viewport, layers: [] });
  expect([water, parks].map((areas) => areas.map((rings) => rings.map(({ length }) => length / 2)))).toEqual([
    [[5]],
    [[4]],
  ]);
  expect([railways.length, places.map(({ name }) => name)]).toEqual([1, ['Overwater']]);
  expect(streets.find(({ name }) => name === 'Farm Road')?.angle).toBeCloseTo(0);
  const far = await ask('map.features', { graph, viewport: { ...viewport, scale: 0.01 }, layers: [] });
  expect(far.streets).toEqual([]);
  await expect(ask('map.addBase', { graph, file: write('s.csv', SCHOOLS) })).rejects.toThrow('no OpenStreetMap file');
});

test('a map is drawn before it is imported, and another graph is not', async () => {
  const preview = await ask('map.preview', { file: path('banks.osm'), options: {} });
  expect(preview?.frame.lon).toBeCloseTo(10.001, 6);
  expect(inflateSync(Buffer.from(preview!.pixels, 'base64')).some(Boolean)).toBe(true);
  expect(await ask('map.preview', { file: write('plain.csv', 'from,to\na,b\n'), options: {} })).toBeNull();
});

test('the preview of a layer of lines measures them in the system that is given', async () => {
  const file = write(
    'grid.csv',
    'WKT,name\n"LINESTRING (500000 0, 500100 0)",Elm\n"LINESTRING (500101 0, 500200 0)",Oak\n',
  );
  const { edges } = await ask('file.preview', { file, options: { crs: 'EPSG:32631', joinWithin: 1.5 } });
  expect(edges.map(({ weight }) => weight)).toContain(99.04);
});

test.for([
  [
    [0, 3, 62_960],
    ['1 to 10,000', '60,001 to 70,000'],
  ],
  [
    [0, 1, 3],
    ['1', '3'],
  ],
  [
    [0.4, 17.5],
    ['0 to 2.5', '15 to 17.5'],
  ],
  [
    [-7, 0, 3],
    ['-8 to -7', '3 to 4'],
  ],
] as const)('the classes of %j have round limits', ([values, ends]) => {
  const { key } = roundClasses(Float64Array.from(values));
  expect([key[0].label, key.at(-1)?.label]).toEqual(ends);
});

test('a run of very many points is listed without them, if that is asked', async () => {
  const rows = Array.from({ length: 16_000 }, (_, i) => `10.0000001,${i / 1.6e6}`);
  await addLayer('Many', 'many.csv', `lon,lat\n${rows.join('\n')}\n`);
  const run = await access(
    { population: undefined },
    {
      placeFiles: [{ file: layer('Many'), word: '@homes' }],
      analysis: { kind: 'access', opportunities: layer('Schools') },
    },
  );
  const pointsListed = async (brief) => (await ask('project.contents', { brief })).runs.at(-1)?.outcome?.points?.length;
  expect([await pointsListed(false), await pointsListed(true)]).toEqual([16_001, 0]);
  expect(await ask('run.report', { run })).toMatchObject({ sources: 16_000 });
});
