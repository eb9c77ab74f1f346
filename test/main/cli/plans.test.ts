import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../../../src/main/library/index.ts';
import { terminal } from '../../support/cli.ts';
import { FOOTBRIDGE, HOMES, SCHOOLS, TWO_BANKS } from '../../support/two-banks.ts';

const { surepath, json, write, path } = terminal();
write('banks.osm', TWO_BANKS);
write('homes.geojson', HOMES);
write('schools.csv', SCHOOLS);
write('bridge.geojson', FOOTBRIDGE);
write('ring.csv', 'from,to,weight\n1,2,5\n2,3,6\n3,1,1\n');

const WALK = 'banks.osm --profile foot';
const rowsOf = (file) => readFileSync(path(file), 'utf8').trim().split('\n');
const BRIDGE = { addedStreets: [{ line: [10, 0.002, 10.002, 0.002] }] };
/** Metres in a thousandth of a degree at the equator, eastward and northward, give or take the earth's shape. */
const STEP = 111;

test('a new edge shortens a path, and runs one way in a directed graph', async () => {
  await json('what-if ring.csv --directed --source 1 --add-edge 1 3 4 --out ring-out.csv');
  expect(rowsOf('ring-out.csv')).toContain('3,11,4,-7');
  expect(await json('what-if ring.csv --directed --source 1 --add-edge 3 2 1')).toMatchObject({ nearer: 0 });
});

test('a new street joins the old ones part of the way along them, at the pace of the map', async () => {
  const map = await open(path('banks.osm'), { profile: 'foot' });
  const across = async (options) =>
    (await map.ask('paths', { sources: ['1'], targets: ['4'], ...options })).distances[0];
  expect((await across({ weight: 'metres' })) / STEP).toBeCloseTo(22, 0);
  const metres = await across({ weight: 'metres', scenario: BRIDGE });
  expect(metres / STEP).toBeCloseTo(6, 1);
  expect(await across({ scenario: BRIDGE })).toBeCloseTo(0.72 * metres, 0);
  const oneWay = { addedStreets: [{ line: [10.002, 0.002, 10, 0.002], oneWay: true }] };
  expect(await across({ scenario: oneWay })).toBe(await across({}));
  const flood = [[10.0005, 0.009, 10.0015, 0.009, 10.0015, 0.011, 10.0005, 0.011]];
  expect(await across({ scenario: { closedWithin: [flood] } })).toBe(Infinity);
});

test.for([
  'run --source 1 --to 4',
  'nearest --source 1 --out nearest.geojson',
  'isochrones --source 1 --bands 5min --out isochrones.geojson',
  'routes --source 1 --to 4 -k 2 --out routes.geojson',
  'what-if --source @schools.csv --points-file homes.geojson',
  'centrality --measure edge-betweenness --out edges.geojson',
  'flows --demand trips.csv --out flows.geojson',
  'reach --source 1',
  'span --source 1 --out span.graphml',
  'copy --source 1 --out copy.graphml',
])('%s takes new streets, and is shown again from its project', async (line) => {
  write('trips.csv', 'source,target,trips\n1,4,7\n');
  const [command, ...flags] = line.split(' ');
  const project = `${command}.surepath`;
  const answer = await json(`${command} ${WALK} ${flags.join(' ')} --add-lines bridge.geojson --project ${project}`);
  expect(answer).toMatchObject({ certified: true, scenario: 'bridge.geojson opened', graph: { vertices: 8 } });
  expect(await json(`show ${project} 1`)).toMatchObject({ graph: { vertices: 8 } });
});

test('access adds up several columns within several cutoffs, as separate runs do', async () => {
  const asked = `access ${WALK} --source @homes.geojson --opportunities schools.csv --decay linear`;
  await json(`${asked} --values seats teachers --cutoffs 30min 900 --out all.csv`);
  const rows = rowsOf('all.csv');
  expect([rows[0], rows.length]).toEqual(['source,opportunity,cutoff,value', 13]);
  for (const [column, cutoff] of [
    ['seats', 900],
    ['teachers', 1800],
  ]) {
    await json(`${asked} --value ${column} --cutoff ${cutoff} --out one.csv`);
    const label = `,${column},${cutoff},`;
    expect(rows.filter((row) => row.includes(label)).map((row) => row.replace(label, ','))).toEqual(
      rowsOf('one.csv').slice(1),
    );
  }
});

test('the terminal says how many people gain, and a saved plan is used again by name', async () => {
  const asked =
    '--source @homes.geojson --opportunities schools.csv --cutoff 15min --population people --scenario bridge';
  const headline =
    'With the changes, 250 of the 390 people have more schools within a 15-minute walk, and none have fewer.';
  expect(
    (await surepath(`access ${WALK} ${asked} --add-lines bridge.geojson --project plan.surepath`)).stdout,
  ).toContain(headline);
  expect((await surepath(`access plan.surepath ${asked}`)).stdout).toContain(headline);
});

test("the generated town's layers are places on the command line", async () => {
  await json('generate town --project town.surepath');
  const asked =
    '--source @town.surepath#Homes --opportunities town.surepath#Schools --cutoff 15min --population people';
  expect(await json(`access town.surepath ${asked} --project town.surepath`)).toMatchObject({
    sources: 139,
    opportunities: 6,
    opportunity: 'schools',
  });
});

test.for([
  ['run ring.csv --source 1 --add-lines bridge.geojson', 'no longitudes and latitudes'],
  ['run ring.csv --source 1 --add-edge 1 9 2', 'no vertex "9"'],
  [`run ${WALK} --source 1 --add-lines homes.geojson`, 'holds no lines'],
  [`run ${WALK} --source 1 --close-within bridge.geojson`, 'holds no polygons'],
  [`access ${WALK} --source 1 --opportunities schools.csv --population people`, 'these sources come from none'],
  [
    `access ${WALK} --source @homes.geojson --opportunities schools.csv --population folk`,
    'no column "folk" for --population',
  ],
  [`access ${WALK} --source 1 --opportunities schools.csv -k 1 --cutoffs 5 6`, 'one column and one cutoff'],
])('%s is refused', async ([line, cause]) => {
  expect(await surepath(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
});
