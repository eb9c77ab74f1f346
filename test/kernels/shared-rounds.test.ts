/** Delta-stepping with its rounds shared among threads, most often more of them than there are cores. */
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { checkDistances } from '../../src/kernels/certificate/distances.ts';
import { cpuHost } from '../../src/kernels/contract/kernel.ts';
import { NarrowBuckets } from '../../src/kernels/cpu/narrow-buckets.ts';
import { gridNetwork, randomNetwork, rmatNetwork } from '../../src/kernels/network/generate.ts';
import { Cancelled } from '../../src/kernels/support/errors.ts';
import { buildNetwork, dijkstra, graphOfSample, samples, seeded, weighed, WEIGHTS } from '../support/graphs.ts';

const ALWAYS = { arcsAThread: 1, wideArcs: 0, trialMs: Infinity };

async function bucketsFor(graph, threads, sharing = ALWAYS, checkpoint = () => {}) {
  const buckets = new NarrowBuckets(graph, { ...cpuHost(checkpoint), threads }, sharing);
  onTestFinished(() => buckets.dispose());
  await buckets.ready;
  return buckets;
}

test('agrees with Dijkstra on small graphs, with and without a cutoff', async () => {
  let shared = 0;
  const graphs = fc.oneof(samples(WEIGHTS.small, 24), samples(WEIGHTS.ordinary, 24)).map(graphOfSample);
  const cutoffs = fc.constantFrom(Infinity, 4, 900);
  const property = fc.asyncProperty(graphs, fc.integer({ min: 2, max: 5 }), cutoffs, async (graph, threads, cutoff) => {
    const buckets = await bucketsFor(graph, threads);
    const { distances } = await buckets.solve({ source: 0, cutoff });
    expect([...distances]).toEqual([...dijkstra(graph, 0).map((d) => (d > cutoff ? Infinity : d))]);
    shared += buckets.sharedRounds;
  });
  await fc.assert(property, seeded(60));
  expect(shared).toBeGreaterThan(60);
});

const LARGE = {
  random: () => randomNetwork(30_000, 10, 1),
  'a few hubs': () => rmatNetwork(15, 16, 2),
  'one hub that fills every box': () => buildNetwork(200_001, (i) => (i ? [1, i + 1, 1 + (i % 7)] : [0, 1, 1])),
  'weights far beyond the window': () =>
    buildNetwork(40_000, (i) => [i >> 3, (i * 7919 + 1) % 5000, i % 8 ? 1 + (i % 3) : 50_000_000]),
};

test.for(Object.keys(LARGE).flatMap((shape) => [2, 16].map((threads) => [shape, threads])))(
  'passes the certificate on %s with %i threads',
  async ([shape, threads]) => {
    const graph = weighed(LARGE[shape]());
    const buckets = await bucketsFor(graph, threads);
    for (const source of [0, 1]) {
      const { distances, work } = await buckets.solve({ source, cutoff: Infinity });
      expect(checkDistances(graph, source, distances, Infinity)).toBeNull();
      expect(work.relaxed).toBeGreaterThanOrEqual(distances.filter(Number.isFinite).length - 1);
    }
    expect(buckets.sharedRounds).toBeGreaterThan(0);
  },
);

test('threads that measure slower hand their buckets back', async () => {
  const graph = weighed(gridNetwork(150, 3));
  const buckets = await bucketsFor(graph, 8, { arcsAThread: 1, wideArcs: 16, trialMs: 0 }, () => {
    // Shared rounds are made slow, whatever the machine.
    if (buckets.sharedRounds !== seen) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    seen = buckets.sharedRounds;
  });
  let seen = 0;
  const { distances, work } = await buckets.solve({ source: 0, cutoff: Infinity });
  expect(checkDistances(graph, 0, distances, Infinity)).toBeNull();
  expect(buckets.sharedRounds).toBeGreaterThan(0);
  expect(buckets.sharedRounds).toBeLessThan(work.rounds / 4);
});

test('narrow rounds are never shared', async () => {
  const buckets = await bucketsFor(weighed(gridNetwork(150, 3)), 4, { ...ALWAYS, wideArcs: 8192 });
  await buckets.solve({ source: 0, cutoff: Infinity });
  expect(buckets.sharedRounds).toBe(0);
});

test('a distance past 32 bits stops every thread', async () => {
  const buckets = await bucketsFor(weighed(buildNetwork(9, (i) => [i, i + 1, 2 ** 30])), 3);
  expect(await buckets.solve({ source: 0, cutoff: Infinity })).toBeNull();
  expect(buckets.sharedRounds).toBeGreaterThan(0);
});

test('cancelling frees the threads that wait at a barrier', async () => {
  const graph = weighed(randomNetwork(5000, 10, 1));
  const buckets = await bucketsFor(graph, 4, ALWAYS, () => {
    if (buckets.sharedRounds > 3) throw new Cancelled();
  });
  await expect(buckets.solve({ source: 0, cutoff: Infinity })).rejects.toThrow(Cancelled);
  const { distances } = await (await bucketsFor(graph, 4)).solve({ source: 0, cutoff: Infinity });
  expect(checkDistances(graph, 0, distances, Infinity)).toBeNull();
});
