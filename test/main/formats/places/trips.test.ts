import { expect, it } from 'vitest';
import { readTrips } from '../../../../src/main/formats/index.ts';
import { save } from '../support/files.ts';
import { jobWith } from './support.ts';

async function trips(content, amounts) {
  const found = [];
  const onTrip = ({ from, to, trips }) => found.push([from, to, trips]);
  const warnings = await readTrips(save('t.csv', content), { ...jobWith('1|2|3'), amounts, onTrip });
  return { found, warnings: warnings.join() };
}

it.each([
  'trips,o_zone,d_zone\n2,1,3\n',
  'Morning peak\n\nDestination;Origin;Trips\n3;1;2\nTotal;;2\n',
  ',h_geocode,w_geocode,count\n0,1,3,2\n',
  '1,3,2\n',
])('pairs and demand read %j alike', async (content) => {
  expect((await trips(content, false)).found).toEqual([['1', '3', 1]]);
  expect((await trips(content, true)).found).toEqual([['1', '3', 2]]);
});

it('says which columns it took, where their names do not', async () => {
  const { found, warnings } = await trips('people,here,there\n50,1,3\n', true);
  expect(found).toEqual([['1', '3', 50]]);
  expect(warnings).toMatch(/from "here" to "there".*taken from "people"/);
});

it('leaves out the totals of a matrix', async () => {
  const { found, warnings } = await trips('Peak\n,1,3,Total\n1,0,2,2\nTotal,0,2,2\n', true);
  expect(found).toEqual([['1', '3', 2]]);
  expect(warnings).toMatch(/"Total" is a total.*line 4 is a total/);
});

it.each([
  'dest_lat,dest_lon,origin_lat,origin_lon\n4,3,2,1\n',
  'pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude,fare\n1,2,3,4,9.5\n',
  'x1,y1,x2,y2\n1,2,3,4\n',
  'from,to\n"2.0, 1.0","4.0, 3.0"\n',
])('reads the coordinates of %j', async (content) => {
  expect((await trips(content, true)).found).toEqual([[{ lon: 1, lat: 2 }, { lon: 3, lat: 4 }, 1]]);
});

it('does not take a column of row numbers for the origins', async () => {
  const rows = ['1,2', '2,3', '3,1', '1,3', '2,1', '3,2'].map((pair, i) => `${i + 1},${pair},5\n`);
  await expect(trips(rows.join(''), false)).rejects.toThrow(/may only number the rows/);
});
