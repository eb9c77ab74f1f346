import { describe, expect, onTestFinished, test } from 'vitest';
import { deltaStepping } from '../../src/kernels/cpu/delta-stepping.ts';
import { Cancelled, Declined } from '../../src/kernels/support/errors.ts';
import { nearFar } from '../../src/kernels/gpu/near-far.ts';
import { gridNetwork } from '../../src/kernels/network/generate.ts';
import { CertifiedSolver } from '../../src/kernels/solve/certified.ts';
import { openAnyGpu } from '../../src/main/engine/devices/open.ts';
import { dijkstra, graphOf, weighed } from '../support/graphs.ts';
import { certified, distancesOf, testHost, withShaderEdits } from '../support/host.ts';

const host = testHost();
const grid = weighed(gridNetwork(20, 1));
const query = { source: 210, cutoff: Infinity };

const solverOn = (graph, on) => new CertifiedSolver(graph, [nearFar, deltaStepping], on);

async function expectFallBack(solver, graph, why, source = query.source) {
  expect(distancesOf(await solver.solve({ ...query, source }))).toEqual(dijkstra(graph, source));
  expect(solver.kernel).toBe(deltaStepping);
  expect(solver.notices).toEqual([expect.stringMatching(/^near-far gave way to delta-stepping: .*[^.]\.$/)]);
  expect(solver.notices[0]).toMatch(why);
}

describe('a destroyed device gives way to the CPU', () => {
  async function ownDevice() {
    const gpu = await openAnyGpu();
    onTestFinished(() => gpu.close());
    return { own: { ...host, gpu: async () => gpu }, destroy: () => gpu.device.destroy() };
  }

  test('before the graph is uploaded', async () => {
    const { own, destroy } = await ownDevice();
    destroy();
    await expectFallBack(solverOn(grid, own), grid, /the GPU was lost/);
  });

  test('between two sources', async () => {
    const { own, destroy } = await ownDevice();
    const solver = solverOn(grid, own);
    await solver.solve(query);
    expect(solver.notices).toEqual([]);
    destroy();
    await expectFallBack(solver, grid, /the GPU was lost/);
  });

  test('in the middle of a solve', async () => {
    const { own, destroy } = await ownDevice();
    await expectFallBack(solverOn(grid, { ...own, checkpoint: destroy }), grid, /the GPU was lost/);
  });
});

test("a graph beyond the device's limits gives way to the CPU", async () => {
  const gpu = await host.gpu();
  const small = Object.create(gpu, { info: { value: { ...gpu.info, maxBufferBytes: 4096 } } });
  await expectFallBack(solverOn(grid, { ...host, gpu: async () => small }), grid, /needs a buffer of/);
});

test('a saturated distance is finished on the CPU, with no other kernel', async () => {
  const long = graphOf([
    [0, 1, 3e9],
    [1, 2, 3e9],
  ]);
  const solver = solverOn(long, host);
  expect([...distancesOf(await solver.solve({ source: 0, cutoff: Infinity })), solver.notices]).toEqual([
    0,
    3e9,
    6e9,
    [],
  ]);
  await solver.dispose();
});

test('a wrong result gives way to the CPU', async () => {
  const sabotage = { 'saturatingAdd(here, arc.weight)': 'here + 1u' };
  await withShaderEdits(host, sabotage, () => expectFallBack(solverOn(grid, host), grid, /failed its certificate/));
});

test('a cancelled solve does not go on to the next kernel', async () => {
  const checkpoint = () => {
    throw new Cancelled();
  };
  const solver = solverOn(grid, { ...host, checkpoint });
  await expect(solver.solve(query)).rejects.toThrow(Cancelled);
  expect(solver.notices).toEqual([]);
});

test('a kernel chosen by name declines without a GPU, and names one that can answer', async () => {
  const gpu = () => Promise.reject(new Declined('there is no GPU'));
  await expect(certified(nearFar, grid, { ...host, gpu })).rejects.toThrow(
    'The near-far kernel cannot answer: there is no GPU. Use the delta-stepping kernel, or auto.',
  );
});
