import { expect, it } from 'vitest';
import { readPlaceList } from '../../../../src/main/formats/index.ts';
import { refusal, save } from '../support/files.ts';
import { collection, feature, layerPath } from '../support/layers.ts';
import { jobWith } from './support.ts';

const list = (name, content, options = {}, value = undefined) =>
  readPlaceList(save(name, content), jobWith('a|b|x|y|7|Elm, north', options), { value });
const rounded = ({ places }) =>
  places.map(({ id, position }) => [id, ...position.map((degrees) => Number(degrees.toFixed(5)))]);

const KML =
  '<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><name>mill</name><Point><coordinates>14.25,50.5,0</coordinates></Point></Placemark></kml>';

it.each([
  ['id,lat,lon\na,50.5,14.25\n', 'a'],
  ['Schools\nLongitude;Latitude\n14,25;50,5\n', '1'],
  ['stop_lon\tstop_lat\tID\n14.25\t50.5\t007\n', '007'],
  ['GEOID,INTPTLAT,INTPTLON\n5,+50.5,+014.25\n', '1'],
  ['название;Широта;Долгота\nм;50,5;14,25\n', '1'],
  ['fid,POINT_X,POINT_Y\n4,14.25,50.5\nTotal,,\n', '4'],
  ['name,wkt\nx,POINT (14.25 50.5)\n', '1'],
  ['name,geom\nx,0101000020E61000000000000000802C400000000000404940\n', '1'],
  ['id,lat,lon\na,"50°30\'00""N",E 14°15.0\'\n', 'a'],
  ['id,where\na,"50.5, 14.25"\n', 'a'],
  ['id,lon_lat\na,14.25 50.5\n', 'a'],
  ['id,where\na,"14°15′E 50°30′N"\n', 'a'],
  ['id,Location 1\na,"1 Elm St\n(50.5, 14.25)"\n', 'a'],
  [collection([{ ...feature('Point', [14.25, 50.5]), id: 9 }]), '9'],
  [KML, '1'],
  [
    '<gpx version="1.1"><wpt lat="50.5" lon="14.25"/><trk><trkseg><trkpt lat="1" lon="1"/><trkpt lat="2" lon="2"/></trkseg></trk></gpx>',
    '1',
  ],
])('reads %j', async (content, id) => {
  expect(rounded(await list('p.txt', content))).toEqual([[id, 14.25, 50.5]]);
});

it.each([
  ['p.kml', KML, {}, 'mill'],
  ['p.csv', 'zone,u,v\n3,14.25,50.5\n', { xColumn: 'u', yColumn: 'v', idColumn: ['code', 'zone'] }, '3'],
  ['p.csv', 'mill,50.5,14.25\n', { xColumn: '3', yColumn: '2', idColumn: ['1'] }, 'mill'],
  ['p.csv', 'id,x,y\na,1586302.744,6533321.568\n', { pointsCrs: 'EPSG:3857' }, 'a'],
  ['p.csv', 'id,x,y\na,14.25,50.5\n', { pointsCrs: 'EPSG:25833' }, 'a'],
  ['p.csv', 'lon,lat\n,1\n14.25,50.5\n', { skipBadRows: true }, '2'],
  ['p.csv', 'id,lon,lat\nДом,14.25,50.5\n', { encoding: 'windows-1251' }, 'Дом'],
])('reads %s %j with %j', async (name, content, options, id) => {
  expect(rounded(await list(name, content, options))).toEqual([[id, 14.25, 50.5]]);
});

it.each([
  ['a\nb\n', 'a|b'],
  ['x\ny\n', 'x|y'],
  ['Elm, north\n\na\n', 'Elm, north|a'],
  ['id\n7.0\n', '7'],
  ['Haltestelle\n7\n', '7'],
  ['stations\na\n', 'a'],
  ['Depots\nsize,node\n5,b\n', 'b'],
])('takes %j for vertices', async (content, ids) => {
  expect((await list('ids.txt', content)).places.map(({ id }) => id).join('|')).toBe(ids);
});

it.each([
  ['id,lon,lat\na,1,2\na,3,4\n', /line 3: the id "a" is also that of line 2/],
  ['id,lon,lat\na,1,2\nb,3,\n', /line 3: "lat" is empty.*--skip-bad-rows/],
  ['id,lon,lat\na,1,5,2,5\n', /line 2: the row has 5 cells/],
  ['id,x,y\na,530000,180000\n', /line 2.*another coordinate system.*--points-crs/],
  ['id,lon,lat\na,35,139\n', /line 2.*swapped/],
  ['name,u,v\nmill,14.25123,50.51234\n', /p\.csv, line 1: no column is known.*--x-column/],
  ['a\nq\n', /p\.csv, line 2: It has no vertex "q"/],
  ['q\na\n', /p\.csv, line 1: "q" is no vertex.*--id-column q/],
  ['7x\n7\n', /p\.csv, line 1: "7x" is no vertex/],
  ['name,lon,lat\nmill,1,2\nTotal Fitness,,\n', /line 3: "lon" is empty/],
  [KML.slice(0, -20), /cut off/],
])('refuses %j', async (content, message) => {
  await expect(list('p.csv', content)).rejects.toThrow(message);
});

it('reads amounts with the decimal mark of the file, and asks where that is open', async () => {
  const amounts = async (content, options?) => (await list('j.csv', content, options, 'jobs')).amounts;
  expect(await amounts('lon;lat;jobs\n10,5;50,25;1.200\n10,5;50,25;35\n')).toEqual([1200, 35]);
  expect(await amounts('id,jobs\na,1.200\nb,0.5\nTotal,1.7\n')).toEqual([1.2, 0.5]);
  expect((await refusal(amounts('id,jobs\na,1.200\nb,35\n'))).message).toMatch(
    /line 2: "1.200" can be read in two ways/,
  );
  expect(await amounts('id,jobs\na,1.200\nb,35\n', { decimal: ',' })).toEqual([1200, 35]);
});

it('converts the points of a GeoPackage, and keeps their numbers', async () => {
  const read = await readPlaceList(layerPath('../formats/town.gpkg'), jobWith(''), { value: 'pupils' });
  expect(rounded(read)).toEqual([
    ['north', 14.001, 50.002],
    ['west', 14, 50],
  ]);
  expect(read.amounts).toEqual([120, 80]);
  await expect(readPlaceList(`${layerPath('../formats/town.gpkg')}#none`, jobWith(''))).rejects.toThrow(
    /as in town\.gpkg#/,
  );
});

it('puts a polygon at its centroid, or inside it where that is in a hole', async () => {
  const square = '(0 0, 6 0, 6 6, 0 6, 0 0)';
  const read = await list('p.csv', `wkt\n"POLYGON (${square})"\n"POLYGON (${square}, (1 1, 4 1, 4 5, 1 5, 1 1))"\n`);
  expect(rounded(read)).toEqual([
    ['1', 3, 3],
    ['2', 5, 3],
  ]);
  expect(read.warnings.join()).toContain('2 polygons stand at the centroid');
});

it.each([
  ['id,lon,lat\na,1,2\n', { xColumn: 'u', yColumn: 'v' }, 'no column "u" or "v", so its places are at "lon", "lat"'],
  ['name,lon,lat\nmill,1,2\nTotal,1,2\n', {}, 'last row may be a total'],
])('says what it assumed of %j', async (content, options, words) => {
  expect((await list('p.csv', content, options)).warnings.join()).toContain(words);
});
