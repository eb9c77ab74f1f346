/** Each test runs the shipped shader, then the same shader with the printed lines put in. */
import { expect, test } from 'vitest';
import { harish } from '../../../src/kernels/gpu/harish.ts';
import { graphOf } from '../../support/graphs.ts';
import { testHost, uncertified, withShaderEdits } from '../../support/host.ts';

const host = testHost();
const SUM = 'saturatingAdd(cost[u], arcs[i].weight)';
const long = graphOf([
  [0, 1, 3e9],
  [1, 2, 3e9],
]);

test('Algorithm 7: the arrays are reset between sources', async () => {
  const solve = () =>
    uncertified(
      harish,
      graphOf([
        [0, 1, 1],
        [0, 2, 1],
        [1, 2, 5],
      ]),
      host,
      [0, 1],
    );
  expect(await solve()).toEqual([Infinity, 0, 5]);

  // As printed, the arrays are made once, before source 0, and later sources set only their own entry.
  const start = 'let start =';
  const printed = { [start]: `if (params.source != 0u && v != params.source) { return; } ${start}` };
  expect(await withShaderEdits(host, printed, solve)).toEqual([0, 0, 1]);
});

test('Figure 3: cost + weight does not wrap', async () => {
  const solve = () => uncertified(harish, long, host);
  await expect(solve()).rejects.toThrow(/does not fit/);
  expect(await withShaderEdits(host, { [SUM]: 'cost[u] + arcs[i].weight' }, solve)).toEqual([0, 3e9, 6e9 - 2 ** 32]);
});

test('section 5.3: a long distance does not become "unreachable"', async () => {
  const solve = () => uncertified(harish, long, host);
  await expect(solve()).rejects.toThrow(/does not fit/);
  const printed = { [SUM]: 'select(cost[u] + arcs[i].weight, UNREACHED, cost[u] + arcs[i].weight < cost[u])' };
  expect(await withShaderEdits(host, printed, solve)).toEqual([0, 3e9, Infinity]);
});

test('the original kernel: weights are indexed by arc, not by target vertex', async () => {
  const solve = () =>
    uncertified(
      harish,
      graphOf([
        [0, 1, 1],
        [1, 2, 10],
        [2, 0, 100],
      ]),
      host,
    );
  expect(await solve()).toEqual([0, 1, 11]);
  const printed = { [SUM]: 'saturatingAdd(cost[u], arcs[arcs[i].head].weight)' };
  expect(await withShaderEdits(host, printed, solve)).toEqual([0, 10, 110]);
});
