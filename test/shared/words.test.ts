import { expect, test } from 'vitest';
import { distanceUnit, figure, measured } from '../../src/shared/words.ts';

test.each([
  [1241.0000000000002, '1,241'],
  [53.495000000000005, '53.495'],
  [1248129.43, '1,248,129.43'],
  [1248129.4312345, '1,248,129.43'],
  [1 / 23, '0.0434783'],
  [-2 / 3, '-0.666667'],
  [2 ** 53, '9,007,199,254,740,992'],
  [1e-30, '1e-30'],
])('%d reads as %s', (value, text) => expect(figure(value)).toBe(text));

test('a distance has a unit only where one is known', () => {
  const report = { units: { length: 'ft' } };
  const runs = [
    { weight: 'length' },
    { weight: 'seconds' },
    { weight: null },
    { weight: 'length', strength: true },
    { weight: 'constructor' },
  ];
  expect(runs.map((run) => measured(2, distanceUnit(run, report)))).toEqual(['2 ft', '2 s', '2 hops', '2', '2']);
});
