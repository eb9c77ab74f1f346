import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Imported } from '../../../../src/main/formats/toolkit/network/builder.ts';
import { readNetwork } from '../../../../src/main/formats/read.ts';
import { arcs, context, read, refusal } from '../support/files.ts';
import { collection, feature, layerFiles, layerPath, OSMNX } from '../support/layers.ts';
import { zipOf } from '../support/zips.ts';
import { edgeText } from '../../../../src/kernels/network/text-column.ts';

/** In thousandths of a degree. At the equator one is 111.32 m to the east and 110.57 m to the north. */
const line = (points: string, properties = {}) =>
  feature(
    'LineString',
    points.split(',').map((point) =>
      point
        .trim()
        .split(' ')
        .map((n, i) => Number(n) / (i < 2 ? 1000 : 1)),
    ),
    properties,
  );
const lines = (features: object[], options = {}, crs?: string) => read('a.geojson', collection(features, crs), options);
const notes = ({ report }: Imported) => report.warnings.join('\n');
const names = ({ network }: Imported) => network.texts?.map((column) => edgeText(column, 0));
const SHAPEFILE = layerFiles('streets.shp', 'streets.shx', 'streets.dbf', 'streets.prj', 'streets.cpg');
const TOWN = readFileSync(layerPath('../formats/town.gpkg'));
const without = (name: string) => Object.fromEntries(Object.entries(SHAPEFILE).filter(([key]) => key !== name));

describe('joining lines', () => {
  it('cuts them where they share a coordinate, and not where they only cross', async () => {
    const map = await lines([line('0 0, 1 0, 2 0, 3 0'), line('1 0, 1 1'), line('2.5 -1, 2.5 1')]);
    expect(arcs(map).filter((arc) => arc[0] < arc[2])).toEqual([
      '1>2:111.32',
      '2>3:222.64',
      '2>4:110.57',
      '5>6:221.15',
    ]);
    expect(map.report).toMatchObject({ weight: 'metres', directed: false, directionFrom: 'assumed' });
    expect([...map.network.geography!.bends]).toEqual([20_000, 0]);
    expect(notes(map)).toContain('1 island is not joined to the main part, with 1 of the 4 edges');
  });

  it('shares an amount among the edges of a line, and repeats a rate', async () => {
    const features = [line('0 0, 1 0, 3 0', { minutes: 1, speed: 50 }), line('1 0, 1 1', { minutes: 7, speed: 30 })];
    const map = await lines(features, { directed: true, weight: 'minutes' });
    expect(arcs(map)).toEqual(['1>2:0.333', '2>3:0.667', '2>4:7']);
    expect([...map.network.columns.find(({ name }) => name === 'speed')!.values]).toEqual([50, 50, 30]);
    expect((await refusal(lines([line('0 0, 1 0', { t: 'slow' })], { weight: 't' }))).message).toMatch(
      /line 2.*"slow"/,
    );
  });

  it.each([
    [[{ oneway: 'yes' }, { oneway: -1 }, { oneway: null }]],
    [[{ ONE_WAY: 'FT' }, { ONE_WAY: 'TF' }, {}]],
    [[{ other_tags: '"oneway"=>"yes"' }, { other_tags: '"lit"=>"no","oneway"=>"-1"' }, {}]],
    [
      [
        { cost: 1, reverse_cost: -1 },
        { cost: -1, reverse_cost: 1 },
        { cost: 1, reverse_cost: 2 },
      ],
    ],
  ])('follows %j', async (fields) => {
    const map = await lines(
      fields.map((own, i) => line(`${i} 0, ${i + 1} 0`, own)),
      { weight: 'none' },
    );
    expect(arcs(map)).toEqual(['1>2', '3>2', '3>4', '4>3']);
  });

  it('joins by from and to fields, whichever way a line is drawn, but not by house numbers', async () => {
    const map = await lines([line('0 0, 1 0', { u: 'a', v: 'b' }), line('2 0, 1 0', { u: 'b', v: 'c' })], {
      directed: true,
    });
    expect(arcs(map)).toEqual(['a>b:111.32', 'b>c:111.32']);
    expect([...map.network.coordinates!]).toEqual([0, 0, 0.001, 0, 0.002, 0]);
    const houses = await lines([
      line('0 0, 1 0', { from_no: 1, to_no: 9 }),
      line('1 0, 2 0', { from_no: 11, to_no: 19 }),
    ]);
    expect(houses.network.vertices).toBe(3);
  });

  it('keeps a bridge apart from what it crosses', async () => {
    const crossing = (height: number) => lines([line('0 0 0, 1 0 0, 2 0 0'), line(`1 -1 0, 1 0 ${height}, 1 1 0`)]);
    expect([(await crossing(0.2)).network.edgeCount, (await crossing(6)).network.edgeCount]).toEqual([4, 2]);
  });

  it('crosses the date line', async () => {
    const map = await lines([line('179999 0, 180000 0'), line('-180000 0, -179999 0'), line('180001 0, 179998 0')], {
      directed: true,
    });
    expect(arcs(map)).toEqual(['1>2:111.32', '2>3:111.32', '3>4:333.96']);
  });

  it('reports ends that nearly meet, and joins them on request', async () => {
    const features = [line('0 0, 2 0'), line('1 0.01, 1 1'), line('2.01 0, 3 0'), line('3.1 0, 4 0')];
    expect(notes(await lines(features))).toMatch(/3 loose ends lie within 2 m.*--join-within 2\.\n3 islands/);
    const joined = await lines(features, { joinWithin: 2 });
    expect(arcs(joined)).toEqual(expect.arrayContaining(['1>2:111.32', '2>3:111.32', '2>4:1.11', '3>6:1.11']));
    expect(notes(joined)).toMatch(/2 short edges were added.*\n1 island/);
  });

  it('joins all four ends of a crossing, and takes a short stub for no gap', async () => {
    const arms = ['-1 0, -0.005 0', '0 1, 0 0.005', '1 0, 0.005 0', '0 -1, 0 -0.005'].map((points) => line(points));
    expect(notes(await lines(arms, { joinWithin: 2 }))).not.toContain('island');
    expect(notes(await lines([line('0 0, 1 0, 2 0'), line('1 0, 1 0.01')]))).toBe('');
  });
});

describe('coordinate systems', () => {
  // The expected places are GDAL's.
  it.each([
    ['urn:ogc:def:crs:EPSG::2263', [1_000_000, 200_000], [-73.943185, 40.715616]],
    ['EPSG:27700', [530_000, 180_000], [-0.128354, 51.503991]],
    ['EPSG:28992', [120_000, 480_000], [4.874016, 52.306852]],
    ['EPSG:900913', [1_000_000, 6_000_000], [8.983153, 47.353705]],
  ])('reads %s', async (crs, [x, y], place) => {
    const { network } = await lines(
      [
        feature('LineString', [
          [x, y],
          [x + 100, y],
        ]),
      ],
      {},
      crs,
    );
    place.forEach((degrees, axis) => expect(network.coordinates![axis]).toBeCloseTo(degrees, 4));
  });

  it('refuses what cannot be placed, with a way out', async () => {
    const grid = [
      feature('LineString', [
        [500_000, 0],
        [500_100, 0],
      ]),
    ];
    expect((await refusal(lines(grid))).message).toMatch(/line 2.*another coordinate system. Give --crs/);
    expect((await refusal(lines(grid, {}, 'EPSG:1'))).message).toMatch(/"EPSG:1" is not known. Give --crs/);
    expect(arcs(await lines(grid, { crs: '32631', directed: true }, 'EPSG:1'))).toEqual(['1>2:100.04']);
    expect((await refusal(lines([line('35000 139000, 35001 139000')]))).message).toContain('swapped');
  });
});

describe('formats of lines', () => {
  it.each([
    ['a shapefile', () => readNetwork(layerPath('streets.shp'), {}, context)],
    ['a zipped shapefile', () => read('a.zip', zipOf(SHAPEFILE))],
    ['a GeoPackage', () => readNetwork(layerPath('../formats/town.gpkg'), {}, context)],
    ['a zipped GeoPackage', () => read('a.zip', zipOf({ 'town.gpkg': TOWN }), { part: 'streets' })],
  ])('reads %s as the GeoJSON that it was made from', async (_, open) => {
    const [map, original] = [await open(), await readNetwork(layerPath('../formats/streets.geojson'), {}, context)];
    expect(arcs(map)).toEqual(arcs(original));
    expect([map.network.edgeCount, map.network.targets.length, names(map)]).toEqual([4, 6, ['Žitná', 'primary']]);
  });

  it.each([
    [/streets.dbf.*cut off/, { ...SHAPEFILE, 'streets.dbf': SHAPEFILE['streets.dbf'].subarray(0, -9) }],
    [/streets.shp.*cut off/, { ...SHAPEFILE, 'streets.shp': SHAPEFILE['streets.shp'].subarray(0, -8) }],
    [/feature 1.*--crs.*\.prj/, without('streets.prj')],
    [/town.gpkg.*cut off/, { 'town.gpkg': TOWN.subarray(0, -512) }],
    [/cut off/, { 'a.geojson': collection([line('0 0, 1 0')]).slice(0, -2) }],
    [/has no lines/, { 'a.geojson': collection([feature('Point', [0, 0])]) }],
    [/line 2.*valid WKT/, { 'a.csv': 'wkt,n\n"LINESTRING (0 0, 1",1\n' }],
  ])('refuses with %s', async (message, files) => {
    expect((await refusal(read('a.zip', zipOf(files)))).message).toMatch(message);
  });

  it('reads a WKT column', async () => {
    const map = await read('a.csv', 'name,geom\nElm,"SRID=3857;LINESTRING M (0 0 5, 100 0 9)"\n');
    expect([arcs(map), names(map)]).toEqual([['1>2:100', '2>1:100'], ['Elm']]);
  });

  it('finds the separator beside WKT that has no quotes', async () => {
    const map = await read('a.csv', 'WKT;name\nLINESTRING (0 0,0.001 0,0.002 0);Elm\nLINESTRING (0 0,0 0.001);Oak\n');
    expect([map.network.edgeCount, names(map)]).toEqual([2, ['Elm']]);
  });

  it('keeps the rules of an edge table that also has WKT', async () => {
    const table = (x: number) => `from,to,cost,wkt\na,b,5,"LINESTRING (${x} 0, 0.001 0)"\n`;
    expect(arcs(await read('a.csv', table(0)))).toEqual(['a>b:5']);
    expect(arcs(await read('a.csv', table(0), { weight: 'metres' }))).toEqual(['a>b:111.32']);
    const unplaced = await read('a.csv', table(9000));
    expect([arcs(unplaced), unplaced.network.geography]).toEqual([['a>b:5'], undefined]);
    expect(notes(unplaced)).toContain('not read as a map');
  });

  it("keeps the names, curves and credit of OSMnx's GraphML", async () => {
    const map = await read('a.graphml', OSMNX);
    expect([arcs(map), names(map)]).toEqual([['7>8:9', '8>7:4'], ["Elm / King's"]]);
    expect([...map.network.geography!.bends]).toEqual([0, 10_000, 20_000, 10_000]);
    expect(map.network.geography!.credit).toContain('OpenStreetMap');
    expect(arcs(await read('a.graphml', OSMNX, { weight: 'metres' }))).toEqual(['7>8:443.79', '8>7:222.64']);
  });

  it("takes OSMnx's lengths for metres only if its lines bear that out", async () => {
    const measured = OSMNX.replace('>9<', '>444<').replace('>4<', '>222<');
    expect((await read('a.graphml', measured)).report.units).toEqual({ length: 'm' });
    expect((await read('a.graphml', OSMNX)).report.units).toBeUndefined();
  });
});
