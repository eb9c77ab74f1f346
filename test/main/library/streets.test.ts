/** Whole routes on tiny drawn maps, in minutes and kilometres. */
import { describe, expect, test } from 'vitest';
import { open } from '../../../src/main/library/index.ts';
import { scratch, terminal } from '../../support/cli.ts';
import { pbfBlock, pbfHeader } from '../../support/osm-pbf.ts';
import { elementsOf, tagsOf } from '../formats/support/drawn-map.ts';
import { collection, feature } from '../formats/support/layers.ts';

const { write } = scratch();
const pbfOf = (elements) => Buffer.concat([pbfHeader(), pbfBlock(elements)]);
const mapOf = (drawing, options = {}) => open(write('map.osm.pbf', pbfOf(elementsOf(drawing))), options);
const id = (letter) => letter.charCodeAt(0);

/** The same with and without the hierarchy, and searched from either end. */
async function route(graph, [from, to], more = {}) {
  const found = await Promise.all(
    [{}, { kernel: 'phast' }, { reverse: true }].map(async (options) => {
      const [source, target] = options.reverse ? [to, from] : [from, to];
      const { paths } = await graph.ask('paths', {
        sources: [id(source)],
        targets: [id(target)],
        paths: true,
        ...options,
        ...more,
      });
      return String.fromCharCode(...paths[0][0].vertices);
    }),
  );
  expect(new Set(found).size).toBe(1);
  return found[0];
}

describe('with a banned left turn, a car turns round', () => {
  const map = `
      n-----m
    a-b-c-d-e`;
  const turns = ['ab b nb: restriction=no_left_turn'];
  const ways = { ab: '', nb: '', bc: '', cd: '', de: '', emn: '' };

  test.each([
    ['not in mid-street', {}, 'abcden'],
    ['not where the limit differs each way', { ways: { ...ways, bc: 'maxspeed:forward=30' } }, 'abcden'],
    ['at a turning circle', { nodes: { c: 'highway=turning_circle' } }, 'abcbn'],
    ['at a dead end', { ways: { ab: '', nb: '', bc: '', cd: '' } }, 'abcdcbn'],
  ])('%s', async (_, changes, expected) => {
    expect(await route(await mapOf({ map, ways, turns, ...changes }), 'an')).toBe(expected);
  });

  test('where a scenario closes the street', async () => {
    const scenario = { edges: [{ from: id('d'), to: id('e'), weight: null }] };
    expect(await route(await mapOf({ map, ways, turns }), 'an', { scenario })).toBe('abcdcbn');
  });
});

describe('a road for destinations', () => {
  const drawing = {
    map: `
      x-y-z
      a-b-c
        p`,
    ways: { ab: 'access=destination', bc: 'motor_vehicle=customers', ax: '', xyz: '', zc: '', bp: 'highway=service' },
  };

  test.each([
    ['ac', 'abc'],
    ['xc', 'xzc'],
    ['xp', 'xabp'],
    ['pz', 'pbcz'],
  ])('leads from and to its own places: %s is %s', async (ends, expected) => {
    expect(await route(await mapOf(drawing), ends)).toBe(expected);
  });

  test('is no short cut, in a saved project too', async () => {
    const { json, write } = terminal();
    const ways = { ...drawing.ways, sa: '', ct: '' };
    write('map.osm.pbf', pbfOf(elementsOf({ map: '\n  x-y-z\ns-a-b-c-t\n    p', ways })));
    await json('import map.osm.pbf --project p.surepath');
    const { results } = await json(`run p.surepath --source ${id('s')} --to ${id('t')}`);
    expect(String.fromCharCode(...results[0].paths[0].vertices)).toBe('saxzct');
  });
});

test('walkers go round a square that is a multipolygon', async () => {
  const elements = elementsOf({ map: '\n  p-q\na-b-c-d', ways: { ab: '', cd: '', bpqcb: '' } });
  const ways = elements.ways.with(2, { ...elements.ways[2], tags: tagsOf('') });
  const relations = [
    { tags: tagsOf('type=multipolygon highway=pedestrian'), members: [{ type: 'way', id: 3, role: 'outer' }] },
  ];
  const file = write('square.osm.pbf', pbfOf({ ...elements, ways, relations }));
  expect(await route(await open(file, { profile: 'foot' }), 'ad')).toBe('abcd');
  expect(await route(await open(file), 'ad')).toBe('');
});

test('an area keeps the ways that have a node in it', async () => {
  const drawing = { map: 'a-b-c-d', ways: { ab: '', bc: '', cd: '' } };
  const file = write('area.csv', 'wkt\n"POLYGON ((0.0005 -1, 0.0015 -1, 0.0015 1, 0.0005 1, 0.0005 -1))"\n');
  expect((await mapOf(drawing, { area: [-1, -1, 0.0005, 1] })).edges).toBe(1);
  expect((await mapOf(drawing, { area: { file } })).edges).toBe(2);
  await expect(mapOf(drawing, { area: [5, 5, 6, 6] })).rejects.toThrow(/no street lies in the area/);
});

describe('the length of the fastest route', () => {
  const drawing = { map: '\nx---y\na---b-c', ways: { ab: 'maxspeed=5', axyb: 'maxspeed=100', bc: 'oneway=yes' } };
  const homes = [
    [0.0002, -0.002],
    [0.0007, -0.002],
    [0.0025, -0.002],
    [0.0028, -0.002],
    [0.001, -0.001],
  ].map(([lon, lat], i) => ({ id: `h${i}`, lon, lat }));

  test.each([{}, { reverse: true }, { addGaps: true }, { kernel: 'phast' }])(
    'totalling the weight itself gives the distance, with %j',
    async (more) => {
      const graph = await mapOf(drawing);
      const asked = { also: ['seconds', 'metres'], ...more };
      const { distances, also } = await graph.ask('paths', { sources: homes, targets: homes, ...asked });
      distances.forEach((distance, cell) =>
        distance < Infinity
          ? expect(also.seconds[cell]).toBeCloseTo(distance, 3)
          : expect(also.seconds[cell]).toBeNaN(),
      );
      const { columns } = await graph.ask('nearest', { sources: ['h0', 'h3'], points: homes, ...asked });
      columns.distance.forEach((distance, row) => expect(columns.seconds[row]).toBeCloseTo(distance, 3));
    },
  );

  test('is that of the path that is shown, and not the shortest', async () => {
    const graph = await mapOf(drawing);
    const { also, paths } = await graph.ask('paths', {
      sources: [id('a')],
      targets: [id('c')],
      also: ['metres'],
      paths: true,
    });
    expect(also.metres[0]).toBeCloseTo(3 * 111.32 + 2 * 110.57, 1);
    expect(paths[0][0].also).toEqual({ metres: also.metres[0] });
  });

  test('has the weights that a scenario sets', async () => {
    const graph = await mapOf(drawing);
    const [from, to] = ['a', 'b'].map((letter) => String(id(letter)));
    const scenario = { edges: [{ from, to, weight: 1 }] };
    const { also } = await graph.ask('paths', { sources: [from], targets: [to], also: ['seconds'], scenario });
    expect(also.seconds[0]).toBe(1);
  });

  test("is empty where a point's own edge has no value", async () => {
    const lines = [null, 4].map((toll, i) =>
      feature(
        'LineString',
        [
          [i / 1000, 0],
          [(i + 1) / 1000, 0],
        ],
        { toll },
      ),
    );
    const graph = await open(write('tolls.geojson', collection(lines)));
    const [free, near, end] = [0.0005, 0.0015, 0.002].map((lon, i) => ({ id: `p${i}`, lon, lat: 0 }));
    const { also } = await graph.ask('paths', { sources: [free, near], targets: [end], also: ['toll'] });
    expect([...also.toll]).toEqual([NaN, 2]);
  });

  test("a cutoff may have its own unit, if it is of the weight's kind", async () => {
    const graph = await mapOf(drawing);
    expect(await graph.ask('paths', { sources: [id('a')], cutoff: '1.5min' })).toMatchObject({ cutoff: 90, unit: 's' });
    const { report } = await graph.ask('isochrones', { sources: [id('a')], bands: ['0.1km', 50], weight: 'metres' });
    expect(report.isochrones.map(({ band }) => band)).toEqual([50, 100]);
    await expect(graph.ask('paths', { sources: [id('a')], cutoff: '2km' })).rejects.toThrow('`weight: "metres"`');
  });
});
