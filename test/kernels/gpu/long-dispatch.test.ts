import { expect, test } from 'vitest';
import { GROUP, ROW } from '../../../src/kernels/gpu/program.ts';
import { KERNELS } from '../../../src/kernels/kernels.ts';
import { buildNetwork, weighed } from '../../support/graphs.ts';
import { certified, distancesOf, testHost } from '../../support/host.ts';

const host = testHost();

// Every spoke leads on to a vertex of its own, so one frontier passes a row and no thread can be spared.
const SPOKES = ROW * GROUP + 1000;
const graph = weighed(buildNetwork(2 * SPOKES, (i) => [Math.max(0, i + 1 - SPOKES), i + 1, 1]));

test.each(KERNELS.filter(({ device }) => device === 'gpu'))(
  '$name answers when a dispatch passes one row of workgroups',
  async (kernel) => {
    const distances = distancesOf(await certified(kernel, graph, host));
    expect(distances.findIndex((d, v) => d !== Math.ceil(v / SPOKES))).toBe(-1);
  },
);
