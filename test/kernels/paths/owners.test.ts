import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkOwners } from '../../../src/kernels/certificate/owners.ts';
import { withSuperSource } from '../../../src/kernels/graph/derive.ts';
import { NONE } from '../../../src/kernels/graph/graph.ts';
import { ownersOf } from '../../../src/kernels/paths/owners.ts';
import { bellmanFord, graphOf, graphOfSample, samples, seeded, tilted, WEIGHTS } from '../../support/graphs.ts';

const rootsAt = (vertices) => [...new Set(vertices)].map((vertex) => ({ vertex, weight: 0, remainder: 0 }));

test('each vertex gets a source that no other is nearer than', () => {
  const graphs = fc.oneof(samples(WEIGHTS.small), samples(WEIGHTS.small).map(tilted)).map(graphOfSample);
  const property = fc.property(graphs, fc.array(fc.nat(), { minLength: 1, maxLength: 4 }), (graph, picks) => {
    const sources = Uint32Array.from(picks, (pick) => pick % graph.vertices);
    const d = bellmanFord(withSuperSource(graph, sources), graph.vertices).slice(0, -1);
    const roots = rootsAt(sources);
    const owners = ownersOf(graph, roots, d);
    checkOwners(graph, roots, d, owners, Infinity);
    owners.forEach((owner, v) => {
      const least = Math.min(...[...sources].map((source) => bellmanFord(graph, source)[v]));
      expect([d[v], owner === NONE ? Infinity : bellmanFord(graph, roots[owner].vertex)[v]]).toEqual([least, least]);
    });
  });
  fc.assert(property, seeded(300));
});

test('a tie goes to the source listed first, and a wrong source fails the check', () => {
  const graph = graphOf([
    [0, 2, 1],
    [1, 2, 1],
    [0, 3, 1],
    [1, 3, 2],
  ]);
  const [roots, d] = [rootsAt([1, 0]), Float64Array.of(0, 0, 1, 1)];
  const owners = ownersOf(graph, roots, d);
  expect([...owners]).toEqual([1, 0, 0, 1]);
  expect(() => checkOwners(graph, roots, d, Uint32Array.of(1, 0, 0, 0), Infinity)).toThrow('number 4');
  expect(() => checkOwners(graph, roots, d, Uint32Array.of(1, 0, NONE, 1), Infinity)).toThrow('number 3');
  // With a remainder the first root is further from vertex 2 than the second is.
  expect(() => checkOwners(graph, roots.with(0, { ...roots[0], remainder: 1 }), d, owners, Infinity)).toThrow(
    'number 3',
  );
});
