import { expect, test, vi } from 'vitest';
import { plan as planFor } from '../../src/kernels/auto/auto.ts';
import { calibrate } from '../../src/kernels/auto/calibrate.ts';
import { gridNetwork, randomNetwork } from '../../src/kernels/network/generate.ts';
import { noWork } from '../../src/kernels/contract/work.ts';
import { deltaStepping } from '../../src/kernels/cpu/delta-stepping.ts';
import { phast } from '../../src/kernels/hierarchy/phast.ts';
import { Sweep } from '../../src/kernels/solve/sweep.ts';
import { noTimings } from '../../src/kernels/support/timings.ts';
import { arcsOf, graphOf, weighed } from '../support/graphs.ts';
import { testHost } from '../support/host.ts';
import { weigh } from '../../src/kernels/graph/weigh.ts';

const host = testHost();
const MANY = 1e7;
/** A cutoff keeps the lane kernels out, so that one-source kernels are compared. */
const plan = (graph, sources, calibration, cutoff = 1e15) => planFor(graph, { sources, cutoff }, host, calibration);
const sparse = weighed(gridNetwork(10, 1));
const dense = weighed(randomNetwork(100, 10, 1));
/** On two threads, 10 for each source. */
const speed = (costs) => ({ prepare: 0, solve: 0, fixedPrepareMs: 0, fixedSolveMs: 0, warmUpMs: 0, ...costs });
const cpu = speed({ solve: 20 });
const measured =
  (onSparse, onDense, openMs = 0) =>
  async () => ({
    openMs,
    calibration: async () => ({
      sparse: { gpu: speed(onSparse), cpu },
      dense: { gpu: speed(onDense), cpu },
      many: { gpu: speed(onDense), cpu },
    }),
  });
const devices = ({ kernels }) => kernels.map(({ device }) => device);

test.each([
  ['negative weights', -1, MANY, /negative/],
  ['a small job', 1, 1, /too small/],
])('%s: the CPU is chosen without opening a GPU', async (_, weight, sources, reason) => {
  const graph = graphOf([[0, 1, weight]]);
  const calibration = vi.fn();
  const chosen = await plan(graph, sources, calibration);
  expect(devices(chosen)).not.toContain('gpu');
  expect(chosen.kernels[0].declines(graph.facts)).toBeNull();
  expect(chosen.reason).toMatch(reason);
  expect(calibration).not.toHaveBeenCalled();
});

test('without hardware the CPU is chosen', async () => {
  const chosen = await plan(dense, MANY, async () => null);
  expect([devices(chosen), chosen.reason]).toEqual([['cpu'], expect.stringContaining('no hardware GPU')]);
});

test('the GPU goes first on the kind of graph where it measured faster, with the CPU behind it', async () => {
  const calibration = measured({ prepare: 0, solve: 40 }, { prepare: 0, solve: 2 });
  const [onSparse, onDense] = [await plan(sparse, MANY, calibration), await plan(dense, MANY, calibration)];
  expect([devices(onSparse), onSparse.reason]).toEqual([['cpu'], expect.stringContaining('CPU measured 4.0x')]);
  expect([devices(onDense), onDense.reason]).toEqual([['gpu', 'cpu'], expect.stringContaining('GPU measured 5.0x')]);
});

test('a slow upload pays off only over enough sources', async () => {
  const gpu = { prepare: 1e5, solve: 1 };
  expect(devices(await plan(dense, 5000, measured(gpu, gpu)))).toEqual(['cpu']);
  expect(devices(await plan(dense, MANY, measured(gpu, gpu)))).toEqual(['gpu', 'cpu']);
});

test.each([
  ['opening it', {}, 100],
  ['warming it up', { warmUpMs: 100 }, 0],
  ['a fixed cost of preparing', { fixedPrepareMs: 100 }, 0],
])('%s keeps a short job from a fast GPU', async (_, costs, openMs) => {
  const card = measured({}, { solve: 1, ...costs }, openMs);
  expect(devices(await plan(dense, 5000, card))).toEqual(['cpu']);
  expect(devices(await plan(dense, 50_000, card))).toEqual(['gpu', 'cpu']);
});

test('a fixed cost for each source pays off only on a large graph', async () => {
  const card = measured({}, { solve: 1, fixedSolveMs: 0.05 });
  expect(devices(await plan(dense, 5000, card))).toEqual(['cpu']);
  expect(devices(await plan(weighed(randomNetwork(2000, 10, 1)), 5000, card))).toEqual(['gpu', 'cpu']);
});

test.each([
  ['lanes', dense, {}, 'gpu-batch'],
  ['delta-stepping', dense, { cutoff: 1e15 }, 'near-far'],
  ['phast', weighed(gridNetwork(60, 1)), {}, 'gpu-phast'],
  ['phast', weighed(gridNetwork(60, 1)), { targetSet: { targets: Uint32Array.of(1), paired: false } }, undefined],
])('a long job on %s is raced where it has a rival, with no calibration', async (kernel, graph, more, rival) => {
  const calibration = vi.fn();
  const demand = { sources: MANY, cutoff: Infinity, raceable: true, ...more };
  const chosen = await planFor(graph, demand, host, async () => ({ openMs: 0, calibration }));
  expect([chosen.kernels[0].name, chosen.rival?.name, calibration.mock.calls]).toEqual([kernel, rival, []]);
  expect((await planFor(graph, demand, host, async () => null)).rival).toBeUndefined();
});

test('calibration measures both devices on each kind of job', async () => {
  const sound = expect.toSatisfy(
    (costs) => costs.solve > 0 && Object.values(costs).every((cost) => cost >= 0 && cost < Infinity),
  );
  const both = { gpu: sound, cpu: sound };
  expect(await calibrate(host, 2000)).toEqual({ sparse: both, dense: both, many: both });
});

const roads = weighed(gridNetwork(60, 1));

test.each([
  ['one source', dense, 1, 'delta-stepping'],
  ['many sources and few hops', dense, 100, 'lanes'],
  ['many sources and equal weights', weigh(randomNetwork(100, 10, 1), null), 100, 'bit-bfs'],
  ['too few sources to pay for a hierarchy', weighed(gridNetwork(200, 1)), 100, 'delta-stepping'],
  ['streets that are few enough for lanes', roads, 100, 'lanes'],
  ['many sources on roads', roads, 3000, 'phast'],
  ['many sources and negative weights', graphOf([[0, 1, -1]]), 100, 'johnson'],
])('%s', async (_, graph, sources, kernel) => {
  expect((await plan(graph, sources, async () => null, Infinity)).kernels[0].name).toBe(kernel);
});

test('a fast GPU takes many sources in batches, with the CPU behind it', async () => {
  const gpu = { prepare: 0, solve: 1 };
  const { kernels } = await plan(dense, MANY, measured(gpu, gpu), Infinity);
  expect(kernels.map(({ name }) => name)).toEqual(['gpu-batch', 'lanes', 'delta-stepping']);
});

test.each([
  ['streets on a grid', gridNetwork(40, 1), 0, 'phast'],
  ['streets in float64', gridNetwork(60, 1), 1e-30, 'delta-stepping'],
  ['short paths in float64', randomNetwork(100, 10, 1), 1e-30, 'lanes'],
])('many sources with long digits: %s', async (_, network, first, kernel) => {
  const values = Float64Array.from(network.columns[0].values, (weight, arc) => (arc === 0 ? first : weight / 7));
  const graph = weigh(network, { name: 'length', values, lossy: false });
  expect((await plan(graph, MANY, async () => null, Infinity)).kernels[0].name).toBe(kernel);
});

test('a social network with one long chain is not taken for roads, and a grid is', async () => {
  const tree = Array.from({ length: 2000 }, (_, v) => [v >> 2, v + 1]);
  const chain = Array.from({ length: 60 }, (_, v) => [2000 + v, 2001 + v]);
  const social = graphOf(
    [...tree, ...chain].flatMap(([u, v]) => [
      [u, v, 1],
      [v, u, 1],
    ]),
  );
  const best = async (graph) => (await plan(graph, 1000, async () => null, Infinity)).kernels[0].name;
  expect([await best(social), await best(weighed(gridNetwork(150, 1)))]).toEqual(['bit-bfs', 'phast']);
});

test('a hierarchy that would cost more than the job is given up early, unless it was asked for', async () => {
  const core = arcsOf(weighed(randomNetwork(1500, 2, 1)));
  const graph = graphOf([...core, ...Array.from({ length: 2000 }, (_, v) => [1499 + v, 1500 + v, 1])], {
    twoWay: true,
  });
  const solve = async (kernels) => {
    const progress = vi.fn();
    const sweep = new Sweep(graph, kernels, { ...host, progress }, 50);
    const request = { sources: Uint32Array.of(0), cutoff: Infinity, work: noWork(), timings: noTimings() };
    await Array.fromAsync(sweep.rows(request));
    return { kernel: sweep.kernel.name, notice: sweep.notices.join(), rounds: progress.mock.calls.length };
  };
  const [chosen, named] = [await solve([phast, deltaStepping]), await solve([phast])];
  expect(chosen).toMatchObject({ kernel: 'delta-stepping', notice: expect.stringContaining('would take longer') });
  expect(named.kernel).toBe('phast');
  expect(chosen.rounds).toBeLessThan(named.rounds / 5);
});
