import fc from 'fast-check';
import { expect, test } from 'vitest';
import { KERNELS } from '../../../src/kernels/kernels.ts';
import { recoverPath } from '../../../src/kernels/paths/recover.ts';
import {
  arcsOf,
  bellmanFord,
  buildNetwork,
  graphOf,
  graphOfSample,
  samples,
  seeded,
  tilted,
  weighed,
  WEIGHTS,
} from '../../support/graphs.ts';
import { certified, distancesOf, testHost } from '../../support/host.ts';

const host = testHost();
const pathTo = (graph, target) => recoverPath(graph, bellmanFord(graph, 0), 0, target);

test('a zero-weight cycle is left, where the walk from costs alone circles it', () => {
  const graph = graphOf([
    [0, 3, 5],
    [3, 1, 0],
    [1, 2, 0],
    [2, 1, 0],
  ]);
  expect(pathTo(graph, 2).vertices).toEqual([0, 3, 1, 2]);

  const d = bellmanFord(graph, 0);
  const stepBack = (at) => arcsOf(graph).find(([u, v, weight]) => v === at && d[u] + weight === d[v])[0];
  expect(stepBack(stepBack(2))).toBe(2);
});

test('a dead end among the tight arcs is popped', () => {
  const graph = graphOf([
    [0, 3, 5],
    [3, 1, 0],
    [1, 2, 0],
    [2, 1, 0],
  ]);
  expect(pathTo(graph, 1).vertices).toEqual([0, 3, 1]);
});

test('of parallel edges the lightest is named, whichever way it was written', () => {
  const graph = graphOf(
    [
      [0, 1, 7],
      [1, 0, 3],
      [0, 1, 5],
    ],
    { twoWay: true },
  );
  expect(pathTo(graph, 1)).toEqual({ vertices: [0, 1], edges: [1], weights: [3] });
});

test('the lightest is named even when float64 rounds both away', () => {
  expect(
    pathTo(
      graphOf([
        [0, 1, 1e30],
        [1, 2, 2],
        [1, 2, 1],
      ]),
      2,
    ).edges,
  ).toEqual([0, 2]);
});

test('the source has a path of no hops, and an unreachable vertex has none', () => {
  const graph = graphOf([
    [0, 0, 0],
    [1, 0, 1],
  ]);
  expect(pathTo(graph, 0)).toEqual({ vertices: [0], edges: [], weights: [] });
  expect(pathTo(graph, 1)).toBeNull();
});

test('a million hops do not overflow the stack', () => {
  const hops = 1_000_000;
  const graph = weighed(buildNetwork(hops, (i) => [i, i + 1, 1], { twoWay: true }));
  const d = new Float64Array(hops + 1).map((_, v) => v);
  const { vertices } = recoverPath(graph, d, 0, hops);
  expect(vertices.length).toBe(hops + 1);
  expect(vertices.every((v, i) => v === i)).toBe(true);
});

test('every path is simple, is made of the edges that it names, and weighs its distance', () => {
  const graphs = fc.oneof(samples(WEIGHTS.small), samples(WEIGHTS.small).map(tilted), samples(WEIGHTS.float));
  const property = fc.property(graphs, (sample) => {
    const graph = graphOfSample(sample);
    const d = bellmanFord(graph, 0);
    for (const target of d.keys().filter((v) => d[v] < Infinity)) {
      const { vertices, edges, weights } = recoverPath(graph, d, 0, target);
      expect([vertices[0], vertices.at(-1), new Set(vertices).size]).toEqual([0, target, vertices.length]);
      expect(edges.map((edge) => sample.edges[edge].slice(0, 2))).toEqual(
        edges.map((_, i) => vertices.slice(i, i + 2)),
      );
      expect(weights.reduce((sum, weight) => sum + weight, 0)).toBe(d[target]);
    }
  });
  fc.assert(property, seeded(200));
});

test.each(KERNELS.filter(({ name }) => name !== 'bit-bfs'))(
  '$name gives the same path as the others among many ties',
  async (kernel) => {
    const graph = weighed(
      buildNetwork(300, (i) => [i % 100, (i * 7 + Math.floor(i / 100)) % 100, i % 2], { twoWay: true }),
    );
    const d = distancesOf(await certified(kernel, graph, host));
    for (const target of [13, 58, 99]) expect(recoverPath(graph, d, 0, target)).toEqual(pathTo(graph, target));
  },
);
