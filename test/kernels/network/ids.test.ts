import { expect, test } from 'vitest';
import { idOf, labelOf, vertexOf } from '../../../src/kernels/network/network.ts';
import { TextIndex, textTable, TextTableBuilder } from '../../../src/kernels/network/text-table.ts';
import { networkOf } from '../../support/graphs.ts';

const named = (ids) => ({ ...networkOf([], { vertices: ids.length }), ids: textTable(ids.length, (i) => ids[i]) });

test('ids are text, kept exactly', () => {
  const ids = [
    '7',
    '007',
    '7.0',
    '9007199254740992',
    '9007199254740993',
    '',
    ' a',
    'a',
    'A',
    '東京',
    '🚇',
    '__proto__',
  ];
  const network = named(ids);
  expect(ids.map((_, v) => idOf(network, v))).toEqual(ids);
  expect(ids.map((id) => vertexOf(network, id))).toEqual([...ids.keys()]);
  expect(vertexOf(network, '07')).toBe(-1);
});

test('numbered vertices answer only to their plain number', () => {
  const network = { ...networkOf([], { vertices: 10 }), ids: 1 };
  expect([idOf(network, 0), vertexOf(network, '1'), vertexOf(network, '10')]).toEqual(['1', 0, 9]);
  for (const id of ['0', '11', '007', '7.0', '1e0', '+1', ' 1', '']) expect(vertexOf(network, id)).toBe(-1);
});

test('a vertex without a label has an empty one', () => {
  const network = networkOf([[0, 1]]);
  expect(labelOf(network, 1)).toBe('');
  expect(labelOf({ ...network, labels: textTable(2, (i) => `stop ${i}`) }, 1)).toBe('stop 1');
});

test('an index keeps up with a growing table', () => {
  const table = new TextTableBuilder();
  const index = new TextIndex(table);
  const ids = Array.from({ length: 20_000 }, (_, i) => Buffer.from(`vertex ${i}`));
  const find = (id) => index.find(id, 0, id.length);
  for (const id of ids) if (find(id) < 0) index.insert(table.addBytes(id, 0, id.length));
  expect(ids.every((id, i) => find(id) === i)).toBe(true);
});
