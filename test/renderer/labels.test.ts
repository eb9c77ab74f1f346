import { expect, test } from 'vitest';
import { placeLabels } from '../../src/renderer/picture/labels.ts';

const page = { width: 100, height: 100 };
const label = (x, y) => ({ x, y, width: 20, height: 10, radius: 3 });
const places = (...given) => placeLabels(...given).map(({ x, y }) => [x, y]);

test('labels of one dot go above, below and beside it, and then are left out', () => {
  const five = Array.from({ length: 5 }, () => label(50, 50));
  expect(places(five, [], page)).toEqual([
    [50, 40],
    [50, 60],
    [65, 50],
    [35, 50],
  ]);
  expect(places(five, [], page, 1)).toEqual([[50, 40]]);
});

test('a label stays on the page, and off what is taken', () => {
  expect(places([label(50, 12), label(2, 50)], [], page)).toEqual([
    [50, 22],
    [17, 50],
  ]);
  expect(places([label(50, 50)], [{ x: 50, y: 40, width: 2, height: 2 }], page)).toEqual([[50, 60]]);
});
