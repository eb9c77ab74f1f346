import { expect, test } from 'vitest';
import { BROKEN, SHIPPED } from '../../proofs/explorer/cases.ts';
import { fairCycle } from '../../proofs/explorer/fair-cycles.ts';

// `npm run explore` adds three threads.
test.each(SHIPPED.filter(({ threads }) => threads === 2))(
  '$title: every schedule of two threads is right',
  ({ run }) => {
    const { fault, states } = run();
    expect(fault).toBeNull();
    expect(states).toBeGreaterThan(100);
  },
);

test.each(BROKEN)('$title is caught as $expected', ({ run, expected }) => {
  expect(run().fault).toMatchObject({ kind: expected, schedule: expect.any(Array) });
});

test('a spin counts only if no other thread can end it', () => {
  // Thread 0 spins in state 0 until thread 1 moves on; then it returns, or in the second system spins on.
  expect(fairCycle([0, 1, 2, -1, -1, -1], 2)).toBeNull();
  expect(fairCycle([0, 1, 1, -1], 2)).toEqual([1]);
});
