import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { plan } from '../../src/kernels/auto/auto.ts';
import { demandOf } from '../../src/kernels/auto/cpu-plan.ts';
import { CatchmentChecker } from '../../src/kernels/certificate/catchment.ts';
import { noWork } from '../../src/kernels/contract/work.ts';
import { deltaStepping } from '../../src/kernels/cpu/delta-stepping.ts';
import { gridNetwork } from '../../src/kernels/network/generate.ts';
import { localKernel } from '../../src/kernels/local/kernel.ts';
import { searchIn } from '../../src/kernels/local/search.ts';
import { recoverPath } from '../../src/kernels/paths/recover.ts';
import { Sweep } from '../../src/kernels/solve/sweep.ts';
import { noTimings } from '../../src/kernels/support/timings.ts';
import { dijkstra, graphOf, graphOfSample, samples, seeded, weighed, WEIGHTS } from '../support/graphs.ts';
import { testHost } from '../support/host.ts';
import { sparseOf } from '../../src/kernels/contract/sparse.ts';

const host = testHost();
const roads = weighed(gridNetwork(100, 1));
const some = (count, step) => Uint32Array.from({ length: count }, (_, i) => (i * step) % roads.vertices);
const within = (graph, source, cutoff) => dijkstra(graph, source).map((d) => (d <= cutoff ? d : Infinity));
/** About 200 vertices lie this near to the middle of the grid. */
const NEAR = dijkstra(roads, 5050).sort()[200];

async function sweep(graph, request, take, kernels = [localKernel]) {
  const solver = new Sweep(graph, kernels, host, request.sources.length);
  const work = noWork();
  const taken = [];
  for await (const row of solver.rows({ cutoff: Infinity, distances: true, work, timings: noTimings(), ...request }))
    taken.push(take(row, taken.length));
  await solver.dispose();
  return { taken, work, notices: solver.notices };
}

test.each(['small', 'huge', 'float'])('catchments and pairs with %s weights agree with the reference', (weights) =>
  fc.assert(
    fc.asyncProperty(samples(WEIGHTS[weights]), fc.nat(), async (sample, pick) => {
      const graph = graphOfSample(sample);
      const all = Uint32Array.from({ length: graph.vertices }, (_, v) => v);
      const cutoff = dijkstra(graph, 0)[pick % graph.vertices];
      await sweep(graph, { sources: all, cutoff }, (row) => {
        const expected = within(graph, row.source, cutoff);
        expect([[...row.read()], row.sparse]).toEqual([[...expected], sparseOf(expected)]);
      });
      const sources = Uint32Array.from([...all, ...all]);
      const targetSet = { targets: sources.map((_, i) => (i * i + pick) % graph.vertices), paired: true };
      const { taken } = await sweep(graph, { sources, cutoff, targetSet }, (row, i) => {
        const [expected, target] = [within(graph, sources[i], cutoff), targetSet.targets[i]];
        expect([row.read()[0], row.path(0)]).toEqual([
          expected[target],
          recoverPath(graph, expected, sources[i], target),
        ]);
      });
      expect(taken).toHaveLength(sources.length);
    }),
    seeded(40),
  ),
);

test('threads give the rows of delta-stepping, in order, and touch only what is reached', async () => {
  const request = { sources: some(4000, 37), cutoff: NEAR };
  const take = (row, i) => [row.source, row.summary, i % 97 ? null : (row.sparse ?? sparseOf(row.read()))];
  const { taken, work } = await sweep(roads, request, take);
  expect(taken).toEqual((await sweep(roads, request, take, [deltaStepping])).taken);
  expect(work.relaxed).toBeLessThan(4000 * 2000);
});

test('a batch whose sources reach far more than the probe saw loses no row', async () => {
  const graph = graphOf(Array.from({ length: 9999 }, (_, v) => [v, v + 1, 1]));
  // The probe tries only the odd positions, which hold the end of the line.
  const sources = Uint32Array.from({ length: 288 }, (_, i) => (i % 2 ? 9999 : i));
  const { taken } = await sweep(graph, { sources }, (row) => row.sparse.indexes.length);
  expect(taken).toEqual(Array.from(sources, (source) => 10_000 - source));
});

test('a matrix stops at its farthest target', async () => {
  const targetSet = { targets: Uint32Array.of(5051, 5049, 5051), paired: false };
  const { taken, work } = await sweep(roads, { sources: Uint32Array.of(5050), targetSet }, (row) => [...row.read()]);
  expect(taken).toEqual([Array.from(targetSet.targets, (v) => dijkstra(roads, 5050)[v])]);
  expect(work.relaxed).toBeLessThan(1000);
});

test.each([localKernel, deltaStepping])('$name solves each source of some pairs once, in any order', async (kernel) => {
  const relaxed = async (...list) => {
    const sources = Uint32Array.from(list);
    const targetSet = { targets: sources.map((v) => v + 500), paired: true };
    return (await sweep(roads, { sources, targetSet }, () => null, [kernel])).work.relaxed;
  };
  expect(await relaxed(3030, 5050, 3030, 5050, 3030)).toBe(await relaxed(3030, 5050));
});

describe('the certificate', () => {
  // 4 and 5 make a cycle of weight zero that nothing leads to.
  const edges = [
    [0, 1, 1],
    [1, 2, 1],
    [0, 2, 5],
    [2, 3, 4],
    [4, 5, 0],
    [5, 4, 0],
    [2, 6, 0],
  ];
  const checker = new CatchmentChecker(graphOf(edges));
  const check = (text, cutoff = 2, targets = null) => {
    const entries = text.split(' ').map((entry) => entry.split('@').map(Number));
    const vertices = Uint32Array.from(entries, ([v]) => v);
    const distances = Float64Array.from(entries, ([, d]) => d);
    return checker.check(0, { count: entries.length, vertices, distances }, cutoff, targets);
  };

  test.each([
    ['0@1 1@2', /source/],
    ['0@0 1@1', /number 3 is missed/],
    ['0@0 1@1 2@2', /number 7 is missed/],
    ['0@0 1@1 2@1 6@1', /no path to vertex number 3/],
    ['0@0 1@2', /number 2 has a shorter path/],
    ['0@0 1@1 2@2 6@2 3@6', /past the cutoff/],
    ['0@0 1@1 2@2 6@2 4@1 5@1', /no path to vertex number 5/],
    ['0@0 1@1 1@1 2@2 6@2', /twice/],
    ['0@0 1@1 2@2 6@2 99@2', /not in the graph/],
    ['0@0 1@NaN 2@2 6@2', /number 2/],
  ])('refuses %s, even after a sound list', (text, fault) => {
    expect(check('0@0 1@1 2@2 6@2')).toBeNull();
    expect(check(text)).toMatch(fault);
  });

  test('lets a search stop only when it has every target', () => {
    expect(check('0@0 1@1', Infinity, Uint32Array.of(1))).toBeNull();
    expect(check('0@0 1@1', Infinity, Uint32Array.of(1, 3))).toMatch(/missed/);
  });

  test('stands between a sabotaged search and the answer', async () => {
    const search = searchIn(roads);
    const run = search.run.bind(search);
    const spy = vi.spyOn(search, 'run').mockImplementation((...args) => (run(...args), void search.count--));
    const request = { sources: Uint32Array.of(5050), cutoff: NEAR };
    const { taken, notices } = await sweep(roads, request, (row) => [...row.read()], [localKernel, deltaStepping]);
    spy.mockRestore();
    expect(notices).toEqual([expect.stringMatching(/local gave way.*failed its certificate/)]);
    expect(taken).toEqual([[...within(roads, 5050, NEAR)]]);
  });
});

const pairs = (sources, targets) => ({ sources, targetSet: { targets, paired: true } });

test.each([
  ['small catchments', { sources: some(1000, 37), cutoff: NEAR }, 'local'],
  ['catchments that cover the graph', { sources: some(1000, 37), cutoff: 1e9 }, 'delta-stepping'],
  [
    'pairs of neighbours',
    pairs(
      some(3000, 3),
      some(3000, 3).map((v) => v + 1),
    ),
    'local',
  ],
  ['far pairs', pairs(some(3000, 3), some(3000, 7919)), 'phast'],
  ['as many pairs from ten sources', pairs(some(3000, 1000), some(3000, 7919)), 'delta-stepping'],
])('auto on %s', async (_, job, kernel) => {
  const { kernels } = await plan(roads, demandOf({ cutoff: Infinity, ...job }), host, async () => null);
  expect(kernels[0].name).toBe(kernel);
});
