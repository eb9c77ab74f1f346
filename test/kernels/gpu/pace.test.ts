import { expect, test } from 'vitest';
import { nextBatchSize } from '../../../src/kernels/gpu/pace.ts';

test('quick submits double, up to the most allowed', () => {
  expect(nextBatchSize(8, 0, 256)).toBe(16);
  expect(nextBatchSize(200, 1, 256)).toBe(256);
});

test('slow submits shrink, but never to nothing', () => {
  expect(nextBatchSize(64, 400, 256)).toBe(16);
  expect(nextBatchSize(1, 5000, 256)).toBe(1);
});
