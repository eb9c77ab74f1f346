/** Where a user's points stand, what they are called, and what of theirs a result carries. */
import { describe, expect, test } from 'vitest';
import { previewFile } from '../../../src/main/formats/index.ts';
import { open } from '../../../src/main/library/index.ts';
import { terminal } from '../../support/cli.ts';

const { write, read, path, json, surepath } = terminal();

/** A block of streets from (10, 50) to (10.01, 50.005), and one more way from its first corner to (10.003, 50.0004). */
function block(tags: string, back = true) {
  const nodes = [
    [10, 50],
    [10.01, 50],
    [10.01, 50.005],
    [10, 50.005],
    [10.003, 50.0004],
  ];
  const way = (id, refs, own) =>
    `<way id="${id}">${refs.map((ref) => `<nd ref="${ref}"/>`).join('')}${own
      .split(' ')
      .map((tag) => `<tag k="${tag.split('=')[0]}" v="${tag.split('=')[1]}"/>`)
      .join('')}</way>`;
  const points = nodes.map(([lon, lat], i) => `<node id="${i + 1}" lon="${lon}" lat="${lat}"/>`).join('');
  return write(
    'block.osm',
    `<osm>${points}${way(1, [1, 2, 3, 4, 1], 'highway=residential')}${way(2, back ? [1, 5, 3] : [1, 5], tags)}</osm>`,
  );
}

describe('snapping', () => {
  const latitudeOf = async (file, lat, snapLimit = 500) => {
    const { points } = await (
      await open(file)
    ).ask('paths', { sources: [{ lon: 10.003, lat }], targets: ['1'], snapLimit });
    return Number(points[0].at[1].toFixed(4));
  };

  test.each([
    ['highway=service', true, 50.0004],
    ['highway=service tunnel=building_passage', true, 50.0004],
    ['highway=primary tunnel=yes', true, 50],
    ['highway=primary bridge=viaduct', true, 50],
    ['highway=motorway', true, 50],
    ['route=ferry motorcar=yes', true, 50],
    ['highway=service oneway=yes', false, 50],
  ])('beside %s, a point stands at the right latitude', async (tags, back, latitude) => {
    const file = block(tags, back);
    expect(await latitudeOf(file, 50.00032)).toBe(latitude);
    expect(await latitudeOf(file, 50.00032, 20)).toBe(50.0004);
    expect(await latitudeOf(file, 50.0004)).toBe(50.0004);
  });

  test('a matrix says how many pairs have no path, and why', async () => {
    const graph = await open(block('highway=service oneway=yes', false));
    const places = [
      { lon: 10.003, lat: 50.0004 },
      { lon: 10.008, lat: 50 },
    ];
    const { warnings } = await graph.ask('paths', { sources: places, targets: places });
    expect(warnings).toContain('No path joins 1 of the 4 pairs: for 1, one-way edges bar every way.');
  });
});

test('gaps count once at each end, in every question, and not between points at one address', async () => {
  const graph = await open(block('highway=footway'), { profile: 'foot' });
  const homes = [
    [10.002, 49.999],
    [10.002, 49.999],
    [10.002, 49.998],
    [9.999, 49.999],
    [10.0105, 50.003],
  ].map(([lon, lat], i) => ({ id: `h${i}`, lon, lat }));
  for (const [weight, cost] of [
    ['metres', 1],
    ['seconds', 0.72],
  ] as const) {
    const plain = await graph.ask('paths', { sources: homes, targets: homes, weight });
    const { distances } = await graph.ask('paths', { sources: homes, targets: homes, weight, addGaps: true });
    const gap = (i) => cost * plain.points[i].gap;
    distances.forEach((distance, cell) => {
      const [from, to] = [Math.floor(cell / 5), cell % 5];
      expect(distance).toBeCloseTo(from === to || from + to === 1 ? 0 : plain.distances[cell] + gap(from) + gap(to), 6);
    });
    const asked = { sources: ['h0'], points: homes, weight, addGaps: true };
    const nearest = await graph.ask('nearest', asked);
    expect(nearest.columns.distance).toEqual(distances.subarray(1, 5));
    const access = await graph.ask('access', { ...asked, opportunities: homes.slice(2), nearest: 3 });
    expect(access.columns.distance).toEqual(distances.slice(2, 5).sort());
    const demand = [
      { source: 'h0', target: 'h4', trips: 2 },
      { source: 'h0', target: 'h1', trips: 9 },
    ];
    const { report } = await graph.ask('flows', { points: homes, weight, addGaps: true, demand });
    expect(report.total).toBeCloseTo(2 * distances[4], 6);
    const routes = await graph.ask('routes', { source: 'h0', to: 'h4', points: homes, weight, addGaps: true });
    expect(routes.report.routes[0].distance).toBe(distances[4]);
  }
  await expect(graph.ask('paths', { sources: homes, weight: 'none', addGaps: true })).rejects.toThrow(
    /a length or a time/,
  );
});

test("a table's numbers are not matched to row numbers when a column could be meant", async () => {
  block('highway=service');
  write('zones.csv', 'zone,lon,lat\n3,10.002,50\n1,10.008,50\n2,10.005,50.005\n');
  write('trips.csv', 'origin,destination,trips\n3,1,10\n');
  const line = 'flows block.osm --weight metres --demand trips.csv --points-file zones.csv';
  expect((await surepath(line)).stderr).toMatch(/zones\.csv has no column "id".*--id-column zone/);
  expect((await json(`${line} --id-column zone`)).total).toBeCloseTo(4301.7, 0);
});

test('results carry kept columns as text that is safe, and zones their polygons', async () => {
  block('highway=service');
  const square = (x) => `"POLYGON ((${x} 49.999, ${x} 50.001, ${x + 0.002} 50.001, ${x + 0.002} 49.999, ${x} 49.999))"`;
  write('own.csv', `id,name,people,wkt\nw,=west,12,${square(10.001)}\ne,east,,${square(10.007)}\n`);
  const run = 'run block.osm --weight none --source @own.csv --targets @own.csv --keep-columns name people --out';
  await Promise.all([
    json(`${run} m.csv`),
    json(`${run} m.xlsx`),
    json('access block.osm --source @own.csv --opportunities own.csv --keep-columns all --out a.geojson'),
  ]);
  expect(read('m.csv').split('\n').slice(0, 2)).toEqual([
    'source,vertex,distance,source_name,source_people,vertex_name,vertex_people',
    "w,w,0,'=west,12,'=west,12",
  ]);
  const { table } = await previewFile(path('m.xlsx'), { weight: 'distance', fromColumn: 'source', toColumn: 'vertex' });
  expect(table.rows[0]).toEqual(['w', 'w', '0', '=west', '12', '=west', '12']);
  const [west] = JSON.parse(read('a.geojson')).features;
  expect(west.properties).toMatchObject({ source: 'w', value: 2, source_name: '=west', source_people: 12 });
  expect(west.geometry.coordinates[0][0][1].map((degrees) => degrees.toFixed(3))).toEqual(['10.003', '49.999']);
});

test.each([
  ['homes.csv', /write @homes\.csv/],
  ['@nowhere.csv', /Nor is there a file nowhere\.csv/],
  ['-23.55,-46.63', /write geo:-23\.55,-46\.63/],
  ['1 -23.55,-46.63', /write geo:-23\.55,-46\.63/],
])('--source %s says what was forgotten', async (words, message) => {
  block('highway=service');
  expect((await surepath(`run block.osm --source ${words}`)).stderr).toMatch(message);
});
