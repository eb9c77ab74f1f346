import fc from 'fast-check';
import { expect, test } from 'vitest';
import { strongComponents, weakComponents } from '../../../src/kernels/graph/components.ts';
import { buildNetwork, dijkstra, graphOf, samples, seeded, WEIGHTS } from '../../support/graphs.ts';

test.each([
  ['strong', strongComponents, false],
  ['weak', weakComponents, true],
])('vertices share a %s component when each reaches the other', (_, components, twoWay) => {
  const property = fc.property(samples(WEIGHTS.small), ({ vertices, edges }) => {
    const { count, of } = components(graphOf(edges, { vertices }));
    const walked = graphOf(edges, { vertices, twoWay });
    const d = Array.from(of, (_, v) => dijkstra(walked, v));
    const pairs = (holds) => d.map((_, u) => d.map((_, v) => holds(u, v)));
    expect(pairs((u, v) => of[u] === of[v])).toEqual(pairs((u, v) => d[u][v] + d[v][u] < Infinity));
    expect(new Set(of)).toEqual(new Set(Array(count).keys()));
  });
  fc.assert(property, seeded(200));
});

test('a long ring needs no recursion, and falls apart without one arc', () => {
  const size = 200_000;
  const ring = buildNetwork(size, (i) => [i, (i + 1) % size]);
  expect(strongComponents(ring).count).toBe(1);
  expect(strongComponents(ring, (arc) => arc !== 5).count).toBe(size);
  expect(weakComponents(ring).count).toBe(1);
});
