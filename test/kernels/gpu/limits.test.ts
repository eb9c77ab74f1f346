import { expect, test, vi } from 'vitest';
import { noWork } from '../../../src/kernels/contract/work.ts';
import { gpuBatch, MOST_PULLS, pullsOf } from '../../../src/kernels/gpu/batch.ts';
import { uploaded } from '../../../src/kernels/gpu/costs.ts';
import { nearFar } from '../../../src/kernels/gpu/near-far.ts';
import { submitLimit } from '../../../src/kernels/gpu/pace.ts';
import { gpuPhast } from '../../../src/kernels/gpu/phast.ts';
import { CHUNK_WORDS, GROUP } from '../../../src/kernels/gpu/program.ts';
import { shaderSource } from '../../../src/kernels/gpu/shaders.ts';
import { gridNetwork, randomNetwork } from '../../../src/kernels/network/generate.ts';
import { tails } from '../../../src/kernels/graph/graph.ts';
import { seededRandom } from '../../../src/kernels/graph/random.ts';
import { upTo } from '../../../src/kernels/graph/up-to.ts';
import { HierarchyQuery } from '../../../src/kernels/hierarchy/query.ts';
import { Sweep } from '../../../src/kernels/solve/sweep.ts';
import { noTimings } from '../../../src/kernels/support/timings.ts';
import { bytesOf } from '../../../src/main/store/arrays.ts';
import { bellmanFord, buildNetwork, weighed } from '../../support/graphs.ts';
import { certified, distancesOf, testHost } from '../../support/host.ts';

const host = testHost();

/** Many cheap rounds, and then all the heavy ones at once. */
function chainInto({ vertices, offsets, targets }, length) {
  const from = tails({ vertices, offsets, targets });
  const edge = (i) =>
    i < length ? [i, i + 1, 1] : [length + from[i - length], length + targets[i - length], 1 + (i % 97)];
  return weighed(buildNetwork(length + targets.length, edge));
}

test.each([
  ['near-far', nearFar, 1000],
  ['gpu-batch', gpuBatch, 3],
])('no submit of %s passes the limit, though the work is several times as much', async (_, kernel, length) => {
  const limit = submitLimit(await host.gpu());
  const { work } = await certified(kernel, chainInto(randomNetwork(limit / 4, 8, 1), length), host);
  expect(work.relaxed).toBeGreaterThan(1.9 * limit);
  expect(work.largestSubmit).toBeGreaterThan(limit / 4);
  expect(work.largestSubmit).toBeLessThanOrEqual(limit);
});

test('near-far counts a round by its slowest lane', async () => {
  // Each round has one vertex, whose 60 arcs one lane relaxes while the other 63 wait.
  const graph = weighed(buildNetwork(60 * 300, (i) => [Math.floor(i / 60), Math.floor(i / 60) + 1, 1]));
  const { work } = await certified(nearFar, graph, host);
  const allowance = submitLimit(await host.gpu()) / 2;
  expect(work.readbacks).toBeGreaterThan((64 * work.relaxed) / allowance);
});

test('near-far does the small rounds of a road network in few dispatches', async () => {
  const graph = weighed(gridNetwork(150, 1));
  const { work } = await certified(nearFar, graph, host, 5000);
  expect(work.rounds).toBeGreaterThan(150);
  expect(work.dispatches).toBeLessThan(work.rounds / 10);
  expect(work.relaxed).toBeLessThan(3 * graph.targets.length);
});

test('the pull sweeps make no atomics for each arc, and gpu-phast none at all', async () => {
  const graph = weighed(randomNetwork(400, 4, 1));
  const { work } = await certified(gpuBatch, graph, host);
  expect(work.atomics).toBeLessThanOrEqual(work.rounds * Math.ceil(graph.vertices / GROUP));
  expect(shaderSource(['one-word', 'pull', 'phast'])).not.toMatch(/atomic[A-Z<]/);
});

test("gpu-batch shares a hub's arcs among threads", async () => {
  const spokes = MOST_PULLS ** 2 + 70;
  const graph = weighed(buildNetwork(2 * spokes, (i) => (i < spokes ? [0, i + 2, 9000 - i] : [i - spokes + 2, 1, 1])));
  const { offsets } = pullsOf(graph);
  expect(Math.max(...offsets.subarray(1).map((end, row) => end - offsets[row]))).toBe(MOST_PULLS);
  expect(distancesOf(await certified(gpuBatch, graph, host))[1]).toBe(9000 - (spokes - 1) + 1);
});

test('a large array is sent in chunks, and arrives whole', async () => {
  const data = new Uint32Array(CHUNK_WORDS + 5).map((_, i) => i);
  const spy = vi.spyOn((await host.gpu()).device.queue, 'writeBuffer');
  const { program, made } = await uploaded(host, ['harish'], (opened) => opened.upload(data));
  expect(spy.mock.calls.map(([, , chunk]) => chunk.length)).toEqual([CHUNK_WORDS, 5]);
  spy.mockRestore();
  expect(Buffer.compare(bytesOf(await program.read(made)), bytesOf(data))).toBe(0);
  program.dispose();
});

test('two batches are under way before the first is certified', async () => {
  const graph = weighed(gridNetwork(10, 1));
  const work = noWork();
  const sweep = new Sweep(graph, [gpuPhast], host, 100);
  const rows = sweep.rows({ sources: upTo(100), cutoff: Infinity, distances: true, work, timings: noTimings() });
  const searches = vi.spyOn(HierarchyQuery.prototype, 'searchUpFrom');
  await rows.next();
  expect(searches.mock.calls.flatMap(([sources]) => [...sources]).slice(0, 64)).toEqual([...upTo(64)]);
  searches.mockRestore();
  expect(await Array.fromAsync(rows)).toHaveLength(99);
  await sweep.dispose();
});

test('two words add as float64 does', async () => {
  const random = seededRandom(7);
  const number = () => (random() < 0.1 ? 0 : (1 + Math.floor(random() * 2 ** 20) / 3) * 2 ** Math.floor(random() * 24));
  // Each path has two arcs, so each far end is at one rounded sum.
  const graph = weighed(
    buildNetwork(4000, (i) => [i < 2000 ? 0 : i - 1999, i + 1, i === 0 ? Math.PI / 1000 : number()], { lossy: true }),
  );
  expect(graph.facts.exact).toBe(false);
  expect(distancesOf(await certified(gpuBatch, graph, host))).toEqual(bellmanFord(graph, 0));
});
