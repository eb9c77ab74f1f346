import { expect, test } from 'vitest';
import { checkCopy, checkReach, checkSpan } from '../../../src/kernels/certificate/structures.ts';
import { NONE } from '../../../src/kernels/graph/graph.ts';
import { networkOf } from '../../support/graphs.ts';

// Arcs are numbered as listed. Nothing reaches 3.
const REACHABLE = [
  [0, 1, 1],
  [0, 2, 2],
  [1, 2, 3],
  [2, 0, 4],
  [2, 1, 5],
];
const network = networkOf([...REACHABLE, [3, 0, 6]]);

test('right results pass', () => {
  expect(() => checkReach(network, 0, Uint32Array.of(1, 1, 1, 0))).not.toThrow();
  expect(() => checkSpan(network, 0, Uint32Array.of(NONE, 4, 1, NONE))).not.toThrow();
  expect(() => checkCopy(network, 0, networkOf(REACHABLE))).not.toThrow();
});

test.each([
  [[1, 0, 1, 0], 'number 2 is reachable but not marked'],
  [[1, 1, 1, 1], 'number 4 is marked but not reachable'],
])('the marks %j fail', (marks, fault) => {
  expect(() => checkReach(network, 0, Uint32Array.from(marks))).toThrow(fault);
});

test.each([
  ['a missing vertex', [NONE, 0, NONE, NONE]],
  ['a cycle apart from the root', [NONE, 4, 2, NONE]],
  ['an arc that leads elsewhere', [NONE, 0, 0, NONE]],
  ['an arc into the root', [3, 0, 1, NONE]],
  ['an unreachable vertex', [NONE, 0, 1, 5]],
])('a tree with %s fails', (_, arcs) => {
  expect(() => checkSpan(network, 0, Uint32Array.from(arcs))).toThrow('The tree failed');
});

test.each([
  ['a shared vertex copied twice', networkOf(REACHABLE.with(2, [1, 3, 3])), 'the copy has 4'],
  ['a cycle cut', networkOf(REACHABLE.slice(0, 4)), 'another number of arcs'],
  ['an arc astray', networkOf(REACHABLE.with(2, [1, 0, 3])), 'leads elsewhere'],
  ['a changed weight', networkOf(REACHABLE.with(2, [1, 2, 9])), 'another value'],
  ['other ids', { ...networkOf(REACHABLE), ids: 1 }, 'another id'],
])('a copy with %s fails', (_, copy, fault) => {
  expect(() => checkCopy(network, 0, copy)).toThrow(fault);
});
