import { expect, test } from 'vitest';
import { checkCycle, cycleWeight } from '../../../src/kernels/certificate/cycle.ts';
import { graphOf } from '../../support/graphs.ts';

const graph = graphOf([
  [0, 1, 1],
  [1, 2, 2],
  [2, 1, -3],
  [2, 1, -2],
  [3, 3, -1],
]);

test('a negative cycle with a path to it passes', () => {
  expect(checkCycle(graph, 0, { lead: [0], cycle: [1, 2] })).toBeNull();
  expect(checkCycle(graph, 3, { lead: [], cycle: [4] })).toBeNull();
});

test.each([
  ['a cycle of weight zero', [0], [1, 3], 'not negative'],
  ['no arcs', [0], [], 'not negative'],
  ['a path that does not close', [0, 1], [2], 'do not form a cycle'],
  ['arcs out of order', [0], [2, 1], 'do not form a cycle'],
  ['an arc that does not exist', [0], [1, 99], 'do not form a cycle'],
  ['an arc that is no whole number', [0], [1, 2.5], 'do not form a cycle'],
  ['a cycle out of reach', [], [4], 'do not form a cycle'],
  ['a lead that starts elsewhere', [1], [2, 1], 'no path leads'],
])('%s is caught', (_, lead, cycle, words) => {
  expect(checkCycle(graph, 0, { lead, cycle })).toContain(words);
});

test('the weight of a cycle is summed without rounding', () => {
  const weight = (...weights) =>
    cycleWeight(
      graphOf(
        weights.map((w) => [0, 0, w]),
        { lossy: true },
      ),
      [...weights.keys()],
    );
  expect(weight(0.1, 0.7, -0.8)).toBe(0);
  expect(weight(1e30, -1e-30, -1e30)).toBe(-1e-30);
});
