import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkDistances } from '../../../src/kernels/certificate/distances.ts';
import { summarise } from '../../../src/kernels/contract/summary.ts';
import { noWork } from '../../../src/kernels/contract/work.ts';
import { RealBuckets } from '../../../src/kernels/cpu/real-buckets.ts';
import { WideBuckets } from '../../../src/kernels/cpu/wide-buckets.ts';
import { gridNetwork, randomNetwork, rmatNetwork } from '../../../src/kernels/network/generate.ts';
import { weigh } from '../../../src/kernels/graph/weigh.ts';
import { KERNELS } from '../../../src/kernels/kernels.ts';
import { acrossThreads } from '../../../src/kernels/solve/across-threads.ts';
import { Sweep } from '../../../src/kernels/solve/sweep.ts';
import { Cancelled } from '../../../src/kernels/support/errors.ts';
import { noTimings } from '../../../src/kernels/support/timings.ts';
import {
  bellmanFord,
  dijkstra,
  graphOf,
  graphOfSample,
  samples,
  seeded,
  tilted,
  weighed,
  WEIGHTS,
} from '../../support/graphs.ts';
import { testHost } from '../../support/host.ts';

const host = testHost();
const named = (name) => KERNELS.find((kernel) => kernel.name === name);
const sweepOf = (graph, names, on = host) => new Sweep(graph, names.map(named), on, graph.vertices);
const everySource = (graph, options = {}) => ({
  sources: new Uint32Array(graph.vertices).map((_, v) => v),
  cutoff: Infinity,
  distances: true,
  work: noWork(),
  timings: noTimings(),
  ...options,
});

async function expectAllPairs(graph, sweeper, options = {}) {
  const request = everySource(graph, options);
  let next = 0;
  for await (const { source, summary, read } of sweeper.rows(request)) {
    const all = graph.facts.min < 0 ? bellmanFord(graph, source) : dijkstra(graph, source);
    const reference = all.map((d) => (d <= request.cutoff ? d : Infinity));
    expect([source, summary]).toEqual([next++, summarise(reference, graph.facts)]);
    if (!request.distances) continue;
    expect(read().every((d, v) => d === reference[v])).toBe(true);
    expect([...read(Uint32Array.of(source, 0))]).toEqual([0, reference[0]]);
  }
  expect(next).toBe(graph.vertices);
  await sweeper.dispose();
}

describe.each(['lanes', 'phast', 'gpu-batch', 'gpu-phast', 'johnson'])('%s gives all pairs', (name) => {
  const holds = (arbitrary, options = {}) =>
    fc.assert(
      fc.asyncProperty(arbitrary.map(graphOfSample), (graph) => expectAllPairs(graph, sweepOf(graph, [name]), options)),
      seeded(name.startsWith('gpu') ? 8 : 25),
    );

  test('with zeros, loops and parallel arcs', () => holds(samples(WEIGHTS.small, 90)));
  test('in decimals', () => holds(samples(WEIGHTS.decimal, 90)));
  test('as summaries alone, with sums past 2^32', () =>
    holds(samples(fc.integer({ min: 1, max: 2e7 }), 90), { distances: false }));
  if (name === 'lanes' || name === 'phast') {
    test('in 17 digits', () => holds(samples(WEIGHTS.long, 60)));
    test('in 17 digits, within a cutoff', () => holds(samples(WEIGHTS.long, 60), { cutoff: 4e9 }));
  }
  if (name === 'lanes') test('in float64', () => holds(samples(fc.oneof(WEIGHTS.long, fc.constant(1e-6 / 3)), 60)));
  test('on a street grid', () => {
    const graph = weighed(gridNetwork(14, 3));
    return expectAllPairs(graph, sweepOf(graph, [name]));
  });
  if (name === 'johnson') test('with negative weights', () => holds(samples(WEIGHTS.small, 60).map(tilted)));
  else test('within a cutoff', () => holds(samples(WEIGHTS.ordinary, 90), { cutoff: 700 }));
});

test('bit-bfs gives all pairs on graphs with hubs and with long paths', async () => {
  const chain = graphOf(Array.from({ length: 99 }, (_, v) => [v, v + 1, 1000]));
  for (const graph of [weigh(rmatNetwork(7, 4, 1), null), weigh(gridNetwork(12, 1), null), chain]) {
    await expectAllPairs(graph, sweepOf(graph, ['bit-bfs']));
  }
});

/** Only the later sources are far from anything. */
const lateGiant = (weight) => graphOf(Array.from({ length: 99 }, (_, v) => [v + 1, v, v < 70 ? 1 : weight]));

test('lanes widen in mid-run when 16 bits saturate', () =>
  expectAllPairs(lateGiant(9000), sweepOf(lateGiant(9000), ['lanes'])));

test.each(['lanes', 'phast'])('%s widens to float64 in mid-run when 32 bits saturate', (name) =>
  expectAllPairs(lateGiant(2 ** 28), sweepOf(lateGiant(2 ** 28), [name])),
);

test('where float64 loses a weight the next kernel takes up the rest, with a notice', async () => {
  const sweep = sweepOf(lateGiant(2 ** 60), ['lanes', 'delta-stepping']);
  await expectAllPairs(lateGiant(2 ** 60), sweep);
  expect(sweep.notices).toEqual([expect.stringMatching(/lanes gave way to delta-stepping.*too small/)]);
});

test('buckets in and out of WebAssembly agree on hubs, and on distances far past their window', async () => {
  const network = rmatNetwork(12, 24, 1);
  const values = Float64Array.from(network.columns[0].values, (w, arc) => (w / 7) * 1e4 ** (arc % 5 === 0 ? 2 : 0));
  const graph = weigh(network, { name: 'w', lossy: false, values: values.map((w, arc) => (arc < 3000 ? 1e6 * w : w)) });
  for (const buckets of [new RealBuckets(graph, host), new WideBuckets(graph, host)]) {
    for (const source of [0, 5])
      expect(checkDistances(graph, source, (await buckets.solve({ source, cutoff: Infinity })).distances)).toBeNull();
  }
});

test.each([true, false])('one-source kernels spread over threads (distances: %s)', async (distances) => {
  const graph = weighed(randomNetwork(70, 3, 1));
  for (const name of ['delta-stepping', 'tarjan'])
    await expectAllPairs(graph, acrossThreads(named(name), graph, host), { distances });
});

test('johnson answers the sources that cannot reach a negative cycle, and then gives the cycle', async () => {
  const graph = graphOf([
    [0, 1, -1],
    [2, 3, -2],
    [3, 2, 1],
  ]);
  const rows = await Array.fromAsync(sweepOf(graph, ['johnson']).rows(everySource(graph)));
  expect(rows.map((row) => row.summary?.sum ?? 'cycle')).toEqual([-1, 0, 'cycle']);
});

test.each(['delta-stepping', 'tarjan', 'lanes', 'phast', 'gpu-batch', 'gpu-phast'])(
  '%s answers an aim, with its paths',
  async (name) => {
    const graph = weighed(gridNetwork(9, 1));
    const [sources, targets] = [Uint32Array.of(3, 3, 70, 3, 12), Uint32Array.of(80, 3, 0, 41, 41)];
    for (const paired of [false, true]) {
      const sweep = sweepOf(graph, [name]);
      let i = 0;
      for await (const { source, summary, read, path } of sweep.rows(
        everySource(graph, { sources, targetSet: { targets, paired } }),
      )) {
        const wanted = Float64Array.from(paired ? [targets[i]] : targets, (v) => dijkstra(graph, source)[v]);
        expect([source, [...read()], summary]).toEqual([sources[i++], [...wanted], summarise(wanted, graph.facts)]);
        expect(path(0).weights.reduce((sum, weight) => sum + weight, 0)).toBe(wanted[0]);
      }
      expect(i).toBe(5);
      await sweep.dispose();
    }
  },
);

test('a cancelled sweep stops, and the threads serve the next', async () => {
  const graph = weighed(randomNetwork(300, 3, 1));
  let checks = 0;
  const checkpoint = () => {
    if (++checks > 2) throw new Cancelled();
  };
  await expect(
    Array.fromAsync(sweepOf(graph, ['lanes'], { ...host, checkpoint }).rows(everySource(graph))),
  ).rejects.toThrow(Cancelled);
  await expectAllPairs(graph, sweepOf(graph, ['lanes']), { distances: false });
});
