import { describe, expect, test } from 'vitest';
import { gridNetwork, randomNetwork, rmatNetwork } from '../../../src/kernels/network/generate.ts';
import { draw, seededRandom } from '../../../src/kernels/graph/random.ts';
import { arcsOf, weighed } from '../../support/graphs.ts';

const degrees = ({ offsets }) => Array.from(offsets.subarray(1), (end, u) => end - offsets[u]);

describe.each([
  ['random', (seed) => randomNetwork(256, 4, seed)],
  ['grid', (seed) => gridNetwork(16, seed)],
  ['rmat', (seed) => rmatNetwork(8, 4, seed)],
])('%s', (_, generate) => {
  const arcs = (seed) => arcsOf(weighed(generate(seed)));

  test('depends on its seed and nothing else', () => {
    expect(arcs(1)).toEqual(arcs(1));
    expect(arcs(1)).not.toEqual(arcs(2));
  });

  test('joins its own vertices with weights from 1 to 1000', () => {
    expect(generate(1).vertices).toBe(256);
    expect(arcs(1).filter(([, v, weight]) => v >= 256 || weight < 1 || weight > 1000)).toEqual([]);
  });
});

test('every vertex of a random graph has the degree asked for', () => {
  expect(new Set(degrees(randomNetwork(500, 7, 1)))).toEqual(new Set([7]));
});

test('a grid joins neighbours, and misses about 15% of its streets', () => {
  const grid = gridNetwork(50, 1);
  const apart = (u, v, axis) => Math.abs(grid.coordinates[2 * u + axis] - grid.coordinates[2 * v + axis]);
  expect(arcsOf(weighed(grid)).every(([u, v]) => apart(u, v, 0) + apart(u, v, 1) === 1)).toBe(true);
  expect(grid.directed).toBe(false);
  expect(grid.edgeCount / (2 * 50 * 49)).toBeCloseTo(0.85, 1);
});

test('R-MAT has hubs', () => {
  expect(Math.max(...degrees(rmatNetwork(12, 8, 1)))).toBeGreaterThan(50 * 8);
});

test('a draw never repeats a number', () => {
  expect([...draw(seededRandom(1), 50, 50).sort()]).toEqual([...Array(50).keys()]);
  expect(new Set(draw(seededRandom(1), 50, 20)).size).toBe(20);
});
