import { expect, test, vi } from 'vitest';
import { plan } from '../../src/kernels/auto.ts';
import { calibrate } from '../../src/kernels/calibrate.ts';
import { gridNetwork, randomNetwork } from '../../src/kernels/graph/generate.ts';
import { graphOf, weighed } from '../support/graphs.ts';
import { testHost } from '../support/host.ts';

const host = testHost();
const MANY = 1e7;
const sparse = weighed(gridNetwork(10, 1));
const dense = weighed(randomNetwork(100, 10, 1));
const cpu = { prepare: 0, solve: 10 };
const measured = (onSparse, onDense) => async () => ({ sparse: { gpu: onSparse, cpu }, dense: { gpu: onDense, cpu } });
const devices = ({ kernels }) => kernels.map(({ device }) => device);

test.each([
  ['negative weights', -1, MANY, /negative/],
  ['float64 weights', 1e-30, MANY, /float64/],
  ['wide weights', 2 ** 40, MANY, /more than 32 bits/],
  ['a small job', 1, 1, /too small/],
])('%s: the CPU is chosen without opening a GPU', async (_, weight, sources, reason) => {
  const graph = graphOf([[0, 1, weight]]);
  const calibration = vi.fn();
  const chosen = await plan(graph, sources, calibration);
  expect(devices(chosen)).toEqual(['cpu']);
  expect(chosen.kernels[0].declines(graph.facts)).toBeNull();
  expect(chosen.reason).toMatch(reason);
  expect(calibration).not.toHaveBeenCalled();
});

test('without hardware the CPU is chosen', async () => {
  const chosen = await plan(dense, MANY, async () => null);
  expect([devices(chosen), chosen.reason]).toEqual([['cpu'], 'there is no hardware GPU']);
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

test('calibration measures both devices on both kinds of graph', async () => {
  const speed = { prepare: expect.toSatisfy(Number.isFinite), solve: expect.toSatisfy(Number.isFinite) };
  const both = { gpu: speed, cpu: speed };
  expect(await calibrate(host, 2000)).toEqual({ sparse: both, dense: both });
});
