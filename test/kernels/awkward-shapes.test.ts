import { describe, expect, test } from 'vitest';
import { Cancelled } from '../../src/kernels/support/errors.ts';
import { gridNetwork, rmatNetwork } from '../../src/kernels/network/generate.ts';
import { KERNELS } from '../../src/kernels/kernels.ts';
import { CertifiedSolver } from '../../src/kernels/solve/certified.ts';
import { bellmanFord, buildNetwork, dijkstra, graphOf, suitedTo, weighed } from '../support/graphs.ts';
import { certified, distancesOf, testHost } from '../support/host.ts';

const host = testHost();

describe.each(KERNELS)('$name', (kernel) => {
  const solve = async (graph, source = 0) => distancesOf(await certified(kernel, graph, host, source));

  test('answers on a graph with no arcs', async () => {
    expect([...(await solve(graphOf([], { vertices: 3 }), 1))]).toEqual([Infinity, 0, Infinity]);
  });

  test('forgets each source before the next', async () => {
    const graph = suitedTo(kernel, weighed(gridNetwork(12, 1)));
    const solver = new CertifiedSolver(graph, [kernel], host);
    for (let source = 0; source < graph.vertices; source += 7) {
      const cutoff = source % 2 ? 2000 : Infinity;
      const reference = dijkstra(graph, source).map((d) => (d <= cutoff ? d : Infinity));
      expect(distancesOf(await solver.solve({ source, cutoff }))).toEqual(reference);
    }
    await solver.dispose();
  });

  test('relaxes every arc of a hub, each time that the hub falls', async () => {
    const degrees = [64, 65, 256, 257, 5000];
    const edges = degrees.flatMap((degree, i) => [
      [0, i + 1, 90 * i],
      [i, i + 1, 1],
      ...Array.from({ length: degree - 1 }, (_, leaf) => [i + 1, 6 + 300 * i + leaf, 1 + ((leaf * 31) % 97)]),
    ]);
    const graph = suitedTo(kernel, graphOf(edges));
    expect(await solve(graph)).toEqual(bellmanFord(graph, 0));
  });

  test('answers on a scale-free graph', async () => {
    const graph = suitedTo(kernel, weighed(rmatNetwork(11, 16, 1)));
    const source = graph.targets[0];
    expect(await solve(graph, source)).toEqual(bellmanFord(graph, source));
  });

  test('follows a path of many more hops than a submit has rounds', async () => {
    const graph = suitedTo(kernel, weighed(buildNetwork(600, (i) => [i + 1, i, i % 50 ? 1 : 1e6])));
    expect(await solve(graph, 600)).toEqual(dijkstra(graph, 600));
  });

  test('counts up to the last distance that fits in 32 bits', async () => {
    const graph = graphOf([
      [0, 1, 2 ** 31],
      [1, 2, 2 ** 31 - 3],
      [2, 1, 2 ** 31],
    ]);
    if (kernel.declines(graph.facts)) await expect(solve(graph)).rejects.toThrow('31 bits');
    else expect([...(await solve(graph))]).toEqual([0, 2 ** 31, 2 ** 32 - 3]);
  });

  test('stops at a checkpoint when cancelled', async () => {
    const checkpoint = () => {
      throw new Cancelled();
    };
    const graph = suitedTo(kernel, weighed(gridNetwork(30, 1)));
    await expect(certified(kernel, graph, { ...host, checkpoint })).rejects.toThrow(Cancelled);
  });
});
