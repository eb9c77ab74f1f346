import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkDistances } from '../../../src/kernels/certificate/distances.ts';
import { explainFault } from '../../../src/kernels/certificate/explain.ts';
import { bellmanFord, graphOf, graphOfSample, samples, seeded, tilted, WEIGHTS } from '../../support/graphs.ts';

const chain = graphOf(
  [
    [0, 1, 0.5],
    [1, 2, 1],
    [0, 2, 2],
  ],
  { vertices: 4 },
);

function verdict(graph, distances, cutoff = Infinity) {
  const d = Float64Array.from(distances);
  const fault = checkDistances(graph, 0, d, cutoff);
  return fault && explainFault(fault, graph, d, (v) => 'abcd'[v]);
}

test.each([
  ['a moved source', [1, 5, 15, Infinity], 'vertex a is at 0.1, but it is the source and must be at 0'],
  [
    'a longer path',
    [0, 5, 20, Infinity],
    'vertex c is at 2, but vertex b is at 0.5 and the arc b -> c of weight 1 reaches it at 1.5',
  ],
  ['a lost vertex', [0, 5, Infinity, Infinity], 'vertex c is unreachable, but vertex a is at 0'],
  ['a distance too short', [0, 5, 14, Infinity], 'vertex c is at 1.4, but no path from the source has that length'],
  ['a distance between two units', [0, 5, 12.5, Infinity], 'vertex c is at 1.25, but no path'],
  ['an invented path', [0, 5, 15, 7], 'vertex d is at 0.7, but no path'],
  ['a distance past 2^53', [0, 5, 15, 1e30], 'vertex d is at 1e+29, but no path'],
  ['NaN', [0, NaN, 15, Infinity], 'vertex b is at NaN, which is no possible distance'],
  ['minus infinity', [0, 5, 15, -Infinity], 'vertex d is at -Infinity, which is no possible distance'],
  ['too few distances', [0, 5, 15], 'no possible distance'],
  ['too many distances', [0, 5, 15, Infinity, 1], 'no possible distance'],
])('%s is caught and named', (_, distances, words) => {
  expect(verdict(chain, distances)).toContain(words);
});

test('a zero-weight cycle cannot vouch for itself', () => {
  const graph = graphOf([
    [0, 1, 9],
    [1, 2, 0],
    [2, 1, 0],
    [3, 3, 0],
  ]);
  expect(verdict(graph, [0, 9, 9, Infinity])).toBeNull();
  expect(verdict(graph, [0, 4, 4, Infinity])).toContain('vertex b is at 4, but no path');
  expect(verdict(graph, [0, 9, 9, 4])).toContain('vertex d is at 4, but no path');
});

test('nor can a cycle whose weights cancel, or round away', () => {
  expect(
    verdict(
      graphOf([
        [1, 2, 3],
        [2, 1, -3],
      ]),
      [0, 4, 7],
    ),
  ).toContain('no path');
  expect(
    verdict(
      graphOf([
        [1, 2, 1],
        [2, 1, 1],
      ]),
      [0, 2 ** 60, 2 ** 60],
    ),
  ).toContain('no path');
});

test('a cutoff spares only what lies past it', () => {
  expect(verdict(chain, [0, 5, Infinity, Infinity], 14)).toBeNull();
  expect(verdict(chain, [0, 5, Infinity, Infinity], 15)).toContain('vertex c is unreachable');
  expect(verdict(chain, [0, 5, 15, Infinity], 14)).toContain('no possible distance');
});

test('the true distances pass, and no others do', () => {
  const graphs = fc.oneof(samples(WEIGHTS.small, 6), samples(WEIGHTS.small, 6).map(tilted), samples(WEIGHTS.float, 6));
  const value = fc.oneof(fc.integer({ min: -3, max: 6 }), fc.constantFrom(Infinity, -Infinity, NaN, 0.5, 2 ** 53));
  const property = fc.property(graphs, fc.array(fc.nat(), { minLength: 1 }), value, (sample, places, wrong) => {
    const graph = graphOfSample(sample);
    const truth = bellmanFord(graph, 0);
    expect(checkDistances(graph, 0, truth)).toBeNull();
    const claim = truth.slice();
    for (const place of places) claim[place % graph.vertices] = wrong;
    expect(checkDistances(graph, 0, claim) === null).toBe(claim.every((d, v) => d === truth[v]));
  });
  fc.assert(property, seeded(1000));
});
