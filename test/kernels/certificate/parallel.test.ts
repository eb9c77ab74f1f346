import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkDistances } from '../../../src/kernels/certificate/distances.ts';
import { ParallelChecker } from '../../../src/kernels/certificate/parallel.ts';
import { randomNetwork } from '../../../src/kernels/network/generate.ts';
import { dijkstra, graphOfSample, samples, seeded, weighed, WEIGHTS } from '../../support/graphs.ts';

const WRONG = [
  (d: number) => d + 1,
  (d: number) => d - 1,
  (d: number) => d + 0.5,
  (d: number) => d + 2 ** 32,
  () => Infinity,
  () => -Infinity,
  () => NaN,
  () => 5,
];

test('accepts exactly what the plain checker accepts', async () => {
  const property = fc.asyncProperty(
    samples(WEIGHTS.ordinary),
    fc.nat(),
    fc.constantFrom(...WRONG),
    async (sample, pick, spoil) => {
      fc.pre(sample.edges.length > 0);
      const graph = graphOfSample(sample);
      const checker = new ParallelChecker(graph, 2, 1);
      const d = dijkstra(graph, 0);
      expect(await checker.accepts(0, d)).toBe(true);
      d[pick % d.length] = spoil(d[pick % d.length]);
      expect(await checker.accepts(0, d)).toBe(checkDistances(graph, 0, d) === null);
    },
  );
  await fc.assert(property, seeded(400));
});

test('catches an error at any vertex of a graph of many blocks, and names it', async () => {
  const graph = weighed(randomNetwork(3001, 3, 1));
  const checker = new ParallelChecker(graph, 3, 1);
  const d = dijkstra(graph, 0);
  expect(await checker.accepts(0, d)).toBe(true);
  for (let v = 0; v < d.length; v += 10) {
    const wrong = d.with(v, d[v] === Infinity ? 7 : d[v] + (v % 20 ? 1 : -1));
    expect(await checker.check(0, wrong, Infinity)).toEqual(checkDistances(graph, 0, wrong));
    expect(await checker.accepts(0, wrong)).toBe(false);
  }
});
