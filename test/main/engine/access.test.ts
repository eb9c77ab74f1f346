import { rmSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cpuHost } from '../../../src/kernels/contract/kernel.ts';
import { noWork } from '../../../src/kernels/contract/work.ts';
import { NONE } from '../../../src/kernels/graph/graph.ts';
import { idOf } from '../../../src/kernels/network/network.ts';
import { upTo } from '../../../src/kernels/graph/up-to.ts';
import { accessReducer, arrange } from '../../../src/kernels/access/reducer.ts';
import { ClusterSearch } from '../../../src/kernels/access/cluster-search.ts';
import { LocalSearch } from '../../../src/kernels/local/search.ts';
import { noTimings } from '../../../src/kernels/support/timings.ts';
import { tableOf } from '../../../src/main/engine/library/answers.ts';
import { settingsOf } from '../../../src/main/engine/library/options.ts';
import { resolveNew } from '../../../src/main/engine/runs/inputs.ts';
import { describeNetwork } from '../../../src/main/formats/index.ts';
import { networkOf, unitGrid, weighed } from '../../support/graphs.ts';
import { allowedDistances, restrictedSample } from '../../support/restricted.ts';
import { village } from '../../support/village.ts';
import { row, workbook } from '../formats/support/workbooks.ts';
import { workbench } from './fixture.ts';
import { withoutPoints } from '../../../src/kernels/places/query-graph.ts';

const { ask, add, addTown, solve, path, read, write } = workbench();
const context = { ...cpuHost(() => {}), progress() {}, announce() {}, changed() {}, project: () => '' };
const sum = (values) => values.reduce((a, b) => a + b, 0);

async function answer(network, options) {
  const imported = {
    name: 'g',
    network,
    origin: { copyOf: 'g' },
    report: describeNetwork(network, 'arrays', 'weight'),
  };
  const settings = settingsOf(network, 'access', { sources: 'all', ...options });
  return tableOf(await resolveNew(imported, settings, context), context);
}

/** Tenths at each vertex, some of them none, and a file that lists each in two halves. */
function scattered(network, seed) {
  const tenths = Array.from({ length: network.vertices }, (_, v) => 2 * ((v * 7 + seed) % 4));
  const rows = tenths.map((amount, v) => `${amount / 20},${idOf(network, v)}\n`).join('');
  return { tenths, opportunities: write('jobs.csv', `jobs,vertex\n${rows}${rows}`), value: 'jobs' };
}

test('totals, decays, the nearest and changes agree with every allowed walk', async () => {
  for (let seed = 1; seed <= 24; seed++) {
    const { network, ...rules } = restrictedSample(seed);
    const { tenths, ...file } = scattered(network, seed);
    const [cutoff, reverse] = [1 + (seed % 5), seed % 4 === 0];
    const rowsOf = (steps) =>
      allowedDistances({ ...rules, steps }).map((row, u, all) => (reverse ? all.map((other) => other[u]) : row));
    const totals = (rows, share = (_) => 1) =>
      rows.map((row) => sum(row.map((d, v) => (d <= cutoff ? tenths[v] * share(d) : 0))));
    const asked = (more = {}) => answer(network, { ...file, cutoff, reverse, ...more });
    const rows = rowsOf(rules.steps);
    const before = totals(rows);
    expect([...(await asked()).columns!.value]).toEqual(before.map((total) => total / 10));

    for (const [more, share] of [
      [{ decay: 'linear' }, (d) => 1 - d / cutoff],
      [{ decay: 'exponential', halfLife: 1.5 }, (d) => Math.exp((-Math.LN2 * d) / 1.5)],
      [{ decay: 'gaussian', halfLife: 1.5 }, (d) => Math.exp((-Math.LN2 * d * d) / 2.25)],
    ] as const) {
      const expected = totals(rows, share).map((total) => expect.closeTo(total / 10, 12));
      expect([...(await asked(more)).columns!.value]).toEqual(expected);
    }

    const nearest = rows.flatMap((row) => {
      const near = [...row.keys()].filter((v) => tenths[v] > 0 && row[v] <= cutoff).sort((a, b) => row[a] - row[b]);
      return [0, 1].map((rank) => [near[rank] ?? NONE, row[near[rank]] ?? Infinity]);
    });
    const { facility, distance } = (await asked({ nearest: 2 })).columns!;
    expect(Array.from(facility, (v, row) => [v, distance[row]])).toEqual(nearest);

    const closedRows = rowsOf(rules.steps.filter(({ from, to }) => from !== 1 && to !== 1));
    const least = (row) => Math.min(...row.filter((d, v) => tenths[v] > 0 && d <= cutoff));
    const moved = await asked({ nearest: 1, scenario: { closed: Uint32Array.of(1) } });
    const [old, now] = [rows.map(least), closedRows.map(least)];
    expect([[...moved.columns!.before], [...moved.columns!.distance]]).toEqual([old, now]);
    expect([...moved.columns!.change]).toEqual(now.map((d, v) => (d < Infinity ? d - old[v] : NaN)));
    expect(moved.report).toMatchObject({ gain: 0, lose: now.filter((d, v) => d > old[v]).length });

    const after = totals(closedRows);
    const { columns, report } = await asked({ scenario: { closed: Uint32Array.of(1) } });
    expect([...columns!.change]).toEqual(after.map((total, v) => (total - before[v]) / 10));
    expect(report).toMatchObject({ gain: 0, lose: after.filter((total, v) => total < before[v]).length });
  }
});

test('threads give what a count on the grid gives', async () => {
  const [side, cutoff] = [64, 11];
  const query = withoutPoints(weighed(unitGrid(side)));
  const job = { query, cutoff, amounts: new Float64Array(side * side).fill(1), decay: 'step', decayLength: 1 } as const;
  const { order, data } = arrange([job], upTo(side * side), () => {});
  const request = {
    query,
    data,
    sources: order,
    first: 0,
    batch: 1000,
    progress() {},
    work: noWork(),
    timings: noTimings(),
  };
  const batches = await Array.fromAsync(accessReducer.batches({ ...request, host: { ...context, threads: 2 } }));
  const values = new Float64Array(side * side);
  batches.flatMap(({ results }) => [...results]).forEach((total, i) => (values[order[i]] = total));
  const inColumn = (y, left) => (left < 0 ? 0 : Math.min(side - 1, y + left) - Math.max(0, y - left) + 1);
  const counted = (v) =>
    sum([...upTo(side)].map((x) => inColumn(Math.floor(v / side), cutoff - Math.abs(x - (v % side)))));
  expect([...values]).toEqual([...values.keys()].map(counted));
  // Neighbours share a search, in which a vertex is scanned again as the lanes of the others fall.
  expect(request.work.relaxed).toBeLessThanOrEqual(4 * 4 * sum(values));
});

test.each([{}, { nearest: 2 }])('a search that misses a vertex fails its certificate, with %j', async (more) => {
  const network = networkOf([[0, 1, 1]]);
  const { run } = LocalSearch.prototype;
  const spy = vi.spyOn(LocalSearch.prototype, 'run').mockImplementation(function (this: LocalSearch, ...given) {
    run.apply(this, given);
    this.count = 1;
  });
  onTestFinished(() => spy.mockRestore());
  await expect(answer(network, { ...scattered(network, 2), tenths: undefined, ...more })).rejects.toThrow('is missed');
});

test('a cluster that misses a vertex fails its certificate', async () => {
  const { run } = ClusterSearch.prototype;
  const spy = vi.spyOn(ClusterSearch.prototype, 'run').mockImplementation(function (this: ClusterSearch, ...given) {
    run.apply(this, given);
    return --this.rows >= 0;
  });
  onTestFinished(() => spy.mockRestore());
  const network = unitGrid(8);
  await expect(answer(network, { ...scattered(network, 2), tenths: undefined })).rejects.toThrow('is missed');
});

test('sources whose cluster is given up are solved one by one', async () => {
  const spy = vi.spyOn(ClusterSearch.prototype, 'run').mockReturnValue(false);
  onTestFinished(() => spy.mockRestore());
  const opportunities = write('corner.txt', '0\n');
  const { value } = (await answer(unitGrid(8), { opportunities, cutoff: 7 })).columns!;
  expect([...value]).toEqual([...upTo(64)].map((v) => Number((v % 8) + (v >> 3) <= 7)));
  expect(spy).toHaveBeenCalled();
});

test('vertices and their amounts may be in a workbook, under a title', async () => {
  const opportunities = write(
    'jobs.xlsx',
    workbook({ Jobs: row('Jobs by district') + row('jobs', 'Node ID') + row(2.5, 1) + row(4, 0) }),
  );
  const { columns } = await answer(networkOf([[0, 1, 1]]), { opportunities, value: 'jobs' });
  expect([...columns!.value]).toEqual([6.5, 2.5]);
});

test('a saved run shows who gains, without its file', async () => {
  const opportunities = write('list.txt', 'c\nd\nd\n');
  const scenario = { name: 'bridge', closed: [], edges: [{ from: 'c', to: 'd', weight: 0.25 }] };
  const analysis = { kind: 'access', opportunities };
  const run = await solve(await addTown(), 'a', { sources: { ids: ['a', 'z'] }, cutoff: 0.55, scenario, analysis });
  rmSync(opportunities);
  await ask('run.export', { run, out: path('gains.csv') });
  expect(read('gains.csv')).toBe('source,value,before,change\na,3,1,2\nz,0,0,0\n');
});

test('points stand along streets, and go by name', async () => {
  const graph = await add('village.osm', village(), { weight: 'metres' });
  const rows = ['Far,10.003,0,20', 'Near,10.001,0,100', 'Shut,10.0011,0,', 'Abroad,11,0,7'];
  const opportunities = write('schools.csv', `school,lon,lat,pupils\n${rows.join('\n')}\n`);
  const written = async (out, more, cutoff?) => {
    const analysis = { kind: 'access', opportunities, value: 'pupils', ...more };
    const points = [{ id: 'home', name: '1', lon: 10.0005, lat: 0 }];
    await ask('run.export', { run: await solve(graph, 'home', { analysis, cutoff, points }), out: path(out) });
    return read(out);
  };
  expect(await written('a.csv', {}, 270)).toBe('source,value\n1,100\n');
  expect(JSON.parse(await written('a.geojson', {}, 280)).features).toMatchObject([
    { properties: { source: '1', value: 120 } },
  ]);
  expect(await written('b.csv', { nearest: 3, name: 'school' })).toMatch(
    /^source,rank,facility,distance,value\n1,1,Near,55\.\d+,100\n1,2,Far,278\.\d+,20\n1,3,,,\n$/,
  );
});

test.each([
  ['id,jobs\n0,1\nq,2\n', {}, 'line 3: g has no vertex "q"'],
  ['id,jobs\n0,many\n', { value: 'jobs' }, '"many" in "jobs" is not a number'],
  ['id,jobs\n0,-9\n', { value: 'jobs' }, '"-9" in "jobs" is not a number of 0 or more'],
  ['id,jobs\n0,1\n', { value: 'work' }, 'no column "work" for --value. Its columns are: "id", "jobs"'],
  ['id,jobs\n', {}, 'lists no points and no vertices'],
  ['0\n', { decay: 'linear' }, 'needs --cutoff'],
  ['0\n', { decay: 'gaussian' }, 'needs --half-life'],
  ['0\n', { halfLife: 1 }, '--half-life needs --decay'],
  ['0\n', { nearest: 1.5 }, 'whole number'],
])('%j with %j is refused', async (text, more, message) => {
  await expect(answer(networkOf([[0, 1, 1]]), { opportunities: write('bad.csv', text), ...more })).rejects.toThrow(
    message,
  );
});
