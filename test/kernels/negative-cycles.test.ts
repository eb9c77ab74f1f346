import { describe, expect, test } from 'vitest';
import { cycleWeight } from '../../src/kernels/certificate/cycle.ts';
import { tarjan } from '../../src/kernels/cpu/tarjan.ts';
import { randomNetwork } from '../../src/kernels/network/generate.ts';
import { KERNELS } from '../../src/kernels/kernels.ts';
import { arcsOf, graphOf, weighed } from '../support/graphs.ts';
import { certified, distancesOf, testHost } from '../support/host.ts';

const host = testHost();
const { facts } = graphOf([[0, 1, -1]]);

describe.each(KERNELS.filter((kernel) => !kernel.declines(facts)))('$name', (kernel) => {
  test('returns a cycle on a large graph in far fewer than V rounds', async () => {
    const cycle = [
      [7, 8, 500],
      [8, 9, 500],
      [9, 7, -1001],
    ];
    const graph = graphOf([...arcsOf(weighed(randomNetwork(20_000, 4, 1))), [0, 7, 5000], ...cycle]);
    const { witness, work } = await certified(kernel, graph, host);
    expect(cycleWeight(graph, witness.cycle)).toBeLessThan(0);
    expect(work.rounds).toBeLessThan(100);
  });

  test('returns a negative loop', async () => {
    const { witness } = await certified(
      kernel,
      graphOf([
        [0, 1, 5],
        [1, 1, -1],
      ]),
      host,
    );
    expect(witness).toEqual({ lead: [0], cycle: [1] });
  });

  test('takes a two-way negative edge for a cycle', async () => {
    const { witness } = await certified(kernel, graphOf([[0, 1, -1]], { twoWay: true }), host);
    expect(witness.cycle).toHaveLength(2);
  });

  test('ignores a cycle that the source cannot reach', async () => {
    const graph = graphOf([
      [0, 1, 5],
      [2, 3, -1],
      [3, 2, -1],
      [3, 1, -9],
    ]);
    expect([...distancesOf(await certified(kernel, graph, host))]).toEqual([0, 5, Infinity, Infinity]);
  });

  test('does not take 0.1, 0.7, -0.8 for a negative cycle', async () => {
    expect(0.1 + 0.7 - 0.8).toBeLessThan(0);
    const graph = graphOf([
      [0, 1, 0.1],
      [1, 2, 0.7],
      [2, 0, -0.8],
    ]);
    expect([...distancesOf(await certified(kernel, graph, host))]).toEqual([0, 1, 8]);
  });

  test('refuses a cutoff', async () => {
    await expect(certified(kernel, graphOf([[0, 1, -1]]), host, 0, 5)).rejects.toThrow(/cutoff needs weights/);
  });
});

describe('in float64', () => {
  const cycle = (last) =>
    graphOf(
      [
        [0, 1, 0.1],
        [1, 2, 0.7],
        [2, 0, last],
      ],
      { lossy: true },
    );

  test('a cycle that is clearly negative is returned', async () => {
    expect((await certified(tarjan, cycle(-0.9), host)).witness.cycle).toHaveLength(3);
  });

  test('a cycle that only rounding makes negative is declined', async () => {
    await expect(certified(tarjan, cycle(-0.8), host)).rejects.toMatchObject({
      message: expect.stringContaining('too near zero'),
      remedy: 'round',
    });
  });
});
