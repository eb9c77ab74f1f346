import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../../src/kernels/graph/random.ts';
import { sharedU32 } from '../../../src/kernels/graph/shared-arrays.ts';
import { weigh } from '../../../src/kernels/graph/weigh.ts';
import { metresBetween } from '../../../src/kernels/maps/geodesy.ts';
import { Snapper } from '../../../src/kernels/places/snap.ts';
import { assemble } from '../../../src/kernels/network/assemble.ts';
import { waysOf } from '../../../src/kernels/places/query-graph.ts';
import { resolveRun } from '../../../src/main/engine/runs/resolve.ts';
import { searchesOf } from '../../../src/main/engine/setup/setup.ts';
import { solveFrom } from '../../../src/main/engine/setup/solve-again.ts';
import { readNetwork } from '../../../src/main/formats/index.ts';
import { randomOsm } from '../../support/random-maps.ts';
import { context } from '../formats/support/files.ts';
import { workbench } from './fixture.ts';

const { ask, add, solve, path, read, write } = workbench();

const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);

// The questions are held to brute force in library/places.test.ts.
test.each(seeds(3))('on map %i, a dragged route has the distance and the reason of a run', async (seed) => {
  const random = seededRandom(seed);
  const graph = await add(`map${seed}.osm`, randomOsm(random));
  const places = [...seeds(6).map(() => `geo:${0.002 + 0.005 * random()},${0.002 + 0.007 * random()}`), '1', '2'];
  const input = { file: path(`map${seed}.osm`), options: {} };
  const { results } = await ask('file.run', { input, settings: { sources: { ids: places } }, to: places });
  for (const [i, from] of places.entries()) {
    for (const [j, to] of places.entries()) {
      const [{ distance, why }, found] = [results[i].paths[j], await ask('graph.route', { graph, from, to })];
      expect([found.distance, found.why, found.hops.at(-1)?.total ?? null]).toEqual([distance, why, distance]);
    }
  }
});

test('points leave the graph and its hierarchy as they are, and those at one address share their searches', async () => {
  const imported = { name: 'map', ...(await readNetwork(write('map.osm', randomOsm(seededRandom(9))), {}, context)) };
  const points = seeds(1500).map((i) => ({ id: `p${i}`, name: 'flat', lon: 0.003 + (i % 2) / 1e3, lat: 0.003 }));
  const ids = points.map(({ id }) => id);
  const setup = resolveRun(imported, { kernel: 'auto', points, sources: { ids }, targets: ids, targetsOnly: true });
  expect(setup.query.graph).toBe(resolveRun(imported, { kernel: 'auto', sources: 'all' }).query.graph);
  expect(setup.query.points.arriving.offsets).toHaveLength(3);
  expect(searchesOf(setup).sources.length).toBeLessThanOrEqual(4);
});

test('points on 15,000 identical lines keep a few ways, and take the lightest', async () => {
  const rows = seeds(15_000).map((i) => `a,b,${i === 9000 ? 10 : 20},"LINESTRING (0 0, 0.001 0)"\n`);
  const imported = {
    name: 'same',
    ...(await readNetwork(write('same.csv', `from,to,weight,wkt\n${rows.join('')}`), {}, context)),
  };
  const setup = resolveRun(imported, { kernel: 'auto', sources: { ids: ['geo:0,0.0002'] }, targets: ['geo:0,0.0007'] });
  expect(waysOf(setup.query, setup.sources[0])).toHaveLength(1);
  expect((await solveFrom(setup, setup.sources[0])).distanceTo(setup.targets[0]) / 10 ** setup.scale).toBe(5);
});

test.each([10, 180])('the nearest place on curved edges is that of brute force, at longitude %i', (middle) => {
  const random = seededRandom(middle);
  const place = () =>
    [((middle - 0.002 + 0.004 * random() + 180) % 360) - 180, 60 + 0.004 * random()].map(
      (x) => Math.round(x * 1e7) / 1e7,
    );
  const [stops, bends] = [21, 20].map((count) => seeds(count).map(place));
  const network = assemble({
    ...{ vertices: 21, ids: 0, labels: null, twoWay: true, columns: [], coordinates: Float64Array.from(stops.flat()) },
    from: Uint32Array.from(bends.keys()),
    to: sharedU32(20).map((_, i) => i + 1),
    geography: {
      starts: Uint32Array.from(stops.keys()),
      bends: Int32Array.from(bends.flat(), (x) => Math.round(x * 1e7)),
      credit: null,
    },
  });
  const line = stops.flatMap((stop, i) => (i < 20 ? [stop, bends[i]] : [stop])).map(([x, y]) => [(x + 360) % 360, y]);
  const dense = line
    .slice(1)
    .flatMap(([x, y], i) =>
      seeds(500).map((k) => [x + ((line[i][0] - x) * k) / 500, y + ((line[i][1] - y) * k) / 500]),
    );
  const snapper = new Snapper(network, weigh(network, null));
  for (const [lon, lat] of seeds(20).map(place)) {
    const least = Math.min(...dense.map(([x, y]) => metresBetween(lon, lat, x, y)));
    const { snapDistance: gap } = snapper.snap(lon, lat, 500);
    expect(least - gap).toBeGreaterThan(-0.03);
    expect(least - gap).toBeLessThan(0.5);
  }
});

describe('a street of three blocks, the last one way, and an island', () => {
  const EDGES = 'from,to,metres\n1,2,100\n2,1,100\n2,3,100\n3,2,100\n3,4,100\n8,9,100\n';
  const STOPS = 'id,lon,lat\n1,10.000,50\n2,10.001,50\n3,10.002,50\n4,10.003,50\n8,10.001,50.001\n9,10.002,50.001\n';
  const input = () => ({
    file: write('street.csv', EDGES),
    options: { directed: true, vertexFile: write('stops.csv', STOPS) },
  });
  const run = (settings, to = [], more = {}) => ask('file.run', { input: input(), settings, to, ...more });
  const from = (...ids) => ({ sources: { ids } });

  test('it says why a target is unreachable', async () => {
    const why = async (settings, to) => (await run(settings, to)).results[0].paths.map((found) => found.why);
    expect(await why(from('4'), ['1', '9', 'geo:40,10'])).toEqual(['one-ways', 'island', 'left out']);
    expect(await why({ ...from('1'), cutoff: 150 }, ['2', '3', '8'])).toEqual([undefined, 'cutoff', 'island']);
  });

  test('a GPU sweeps a hierarchy from a point', async () => {
    const { results } = await run({ ...from('geo:50,10.0005'), kernel: 'gpu-phast' }, ['geo:50,10.0025']);
    expect(results).toMatchObject([{ reached: 4, sum: 500, paths: [{ distance: 200 }] }]);
  });

  test('the main part goes before an island, within the limit', async () => {
    const near = await run(from('geo:50.001,10.0015'));
    expect(near.points[0].gap).toBeCloseTo(111.2, 1);
    expect(near.warnings.join()).toContain('on an island');
    expect((await run({ ...from('geo:50.001,10.0015'), snapLimit: 50 })).points[0]).toMatchObject({ edge: 6, gap: 0 });
  });

  test('a point that is too far, swapped or projected is named', async () => {
    const { results, warnings } = await run({ ...from('1', 'far'), points: [{ id: 'far', lon: 11, lat: 50 }] });
    expect(results.map(({ source }) => source)).toEqual(['1']);
    expect(warnings.join()).toContain('No edge is within 500 m of "far"');
    await expect(run(from('geo:10.001,50'))).rejects.toThrow('swapped');
    await expect(run(from('geo:120,50'))).rejects.toThrow('swapped');
    await expect(run(from('geo:5500000,570000'))).rejects.toThrow('another coordinate system');
    await expect(run(from('geo:50'))).rejects.toThrow('geo:LAT,LON');
  });

  test('points keep ids that they share with each other and with vertices, in a saved run too', async () => {
    const points = [
      { id: 'a', name: '1', lon: 10.00225, lat: 50 },
      { id: 'b', name: '1', lon: 10.00275, lat: 50 },
    ];
    const project = path('shared.surepath');
    await run({ ...from('a', '1'), targets: ['b'], points, out: path('shared.csv') }, [], { project });
    expect(read('shared.csv')).toBe('source,vertex,distance\n1,1,50\n1,1,275\n');
    const { results } = await ask('file.show', { file: project, run: 1, to: ['4', 'geo:50,10.0021'] });
    expect(results.map(({ paths }) => paths.map(({ distance }) => distance))).toEqual([
      [75, null],
      [300, 210],
    ]);
  });

  test('the workbench shows their paths, and routes with geometry', async () => {
    const graph = await add('street.csv', EDGES, input().options);
    const id = await solve(graph, '1', { points: [{ id: '1', lon: 10.0025, lat: 50 }] });
    const [{ source }] = (await ask('run.sources', { run: id, offset: 0, limit: 1 })).rows;
    expect(await ask('run.source', { run: id, source })).toMatchObject({ label: '1', reached: 1 });
    const view = (target) => ask('run.path', { run: id, source, target, neighbours: true });
    expect([(await view('4')).distance, (await view('1')).why]).toEqual([50, 'one-ways']);
    const route = await ask('graph.route', { graph, from: '2', to: 'geo:50,10.0025' });
    expect(route).toMatchObject({
      distance: 150,
      to: { point: { gap: 0 } },
      hops: [{ total: 0 }, { total: 100 }, { total: 150 }],
    });
    expect(route.line.map(([lon]) => lon.toFixed(4))).toEqual(['10.0010', '10.0020', '10.0025']);
    expect((await ask('graph.route', { graph, from: 'geo:50,10.0025', to: '2' })).why).toBe('one-ways');
    // No hierarchy takes a negative weight.
    const scenario = { name: 'downhill', closed: [], edges: [{ from: '3', to: '4', weight: -40 }] };
    const solved = await ask('graph.route', { graph, from: 'geo:50,10.0005', to: 'geo:50,10.0025', scenario });
    expect([solved.distance, solved.line.length]).toEqual([130, 4]);
  });
});
