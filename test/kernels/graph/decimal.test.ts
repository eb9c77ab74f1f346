import { expect, test } from 'vitest';
import { decimalPlaces, formatUnits, fromUnits, shift, toUnits } from '../../../src/kernels/graph/decimal.ts';

test('shifting a decimal does not round it', () => {
  expect([shift(1.005, 2), shift(57, -2), shift(Infinity, 3)]).toEqual([100.5, 0.57, Infinity]);
});

test('places are those of the shortest decimal', () => {
  expect([0, 1200, -0.25, 1.5e-7, 0.1 + 0.2].map(decimalPlaces)).toEqual([0, 0, 2, 8, 17]);
});

test('units round the decimal that was written, not its binary neighbour', () => {
  expect([toUnits(1.005, 2), toUnits(-1.005, 2), toUnits(0.57, 2), toUnits(-0.001, 2)]).toEqual([101, -101, 57, 0]);
  expect(fromUnits(3, 1)).toBe(0.3);
});

test.each([
  [0, 3, '0'],
  [1500, 3, '1.5'],
  [2000, 3, '2'],
  [-5, 3, '-0.005'],
  [2 ** 53 - 1, 2, '90071992547409.91'],
  [0.25, 0, '0.25'],
  [12.5, 1, '1.25'],
  [1e30, 1, '1e+29'],
  [Infinity, 2, 'Infinity'],
])('%d units at scale %d are written %s', (units, scale, text) => {
  expect(formatUnits(units, scale)).toBe(text);
});
