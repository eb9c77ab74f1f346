import { expect, test } from 'vitest';
import { clusterChecker } from '../../../src/kernels/certificate/cluster.ts';
import { upTo } from '../../../src/kernels/graph/up-to.ts';
import { clusterMemories, ClusterSearch, lanesFor } from '../../../src/kernels/access/cluster-search.ts';
import { clustersOf } from '../../../src/kernels/access/clusters.ts';
import { networkOf, unitGrid, weighed } from '../../support/graphs.ts';

/** Loops, parallel arcs and cycles of weight 0; every third seed has weights that are lost in a sum. */
function sample(seed) {
  let state = seed;
  const below = (n) => (state = (state * 48271) % 2147483647) % n;
  const weights = seed % 3 ? [0, 0, 1, 2, 3, 7] : [0, 1e-200, 1 / 3, Math.PI, 2];
  const size = 17 + below(30);
  const edges = Array.from({ length: 2 * size }, (_, i) => [i % size, below(size), weights[below(weights.length)]]);
  const graph = weighed(networkOf(edges));
  const cutoff = seed % 4 ? below(9) * 10 ** graph.facts.scale : Infinity;
  const sources = Uint32Array.from({ length: 1 + below(lanesFor(graph.facts, cutoff).count) }, () => below(size));
  return { graph, sources, cutoff };
}

function bellmanFord({ vertices, offsets, targets, weights }, source, cutoff) {
  const distances = Array.from({ length: vertices }, (_, v) => (v === source ? 0 : Infinity));
  for (let round = 0; round < vertices; round++)
    for (let u = 0; u < vertices; u++)
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++)
        distances[targets[arc]] = Math.min(distances[targets[arc]], distances[u] + weights[arc]);
  return distances.map((d) => (d <= cutoff ? d : Infinity));
}

function searched(graph, sources, cutoff) {
  const amounts = Float64Array.from({ length: graph.vertices }, (_, v) => v % 5);
  const lanes = lanesFor(graph.facts, cutoff);
  const memory = clusterMemories(graph, amounts, lanes, 2)![1];
  const [search, check] = [new ClusterSearch(memory), clusterChecker(memory)];
  // What an earlier search left must not count.
  search.run(upTo(3).reverse());
  expect(check(upTo(3).reverse(), search.rows)).toBeNull();
  const finished = search.run(sources);
  return { search, lanes, finished, verdict: (rows = search.rows) => check(sources, rows) };
}

test('each lane has the distances from its source and their total, and is certified', () => {
  const kinds = new Set();
  for (let seed = 1; seed <= 120; seed++) {
    const { graph, sources, cutoff } = sample(seed);
    const { search, lanes, verdict } = searched(graph, sources, cutoff);
    kinds.add(lanes.real);
    sources.forEach((source, lane) => {
      const found = new Array(graph.vertices).fill(Infinity);
      for (let row = 0; row < search.rows; row++) {
        const distance = search.distances[lanes.count * row + lane];
        if (distance <= lanes.cutoff) found[search.vertices[row]] = distance;
      }
      expect(found).toEqual(bellmanFord(graph, source, cutoff));
      expect(search.totals()[lane]).toBe(found.reduce((sum, d, v) => sum + (d < Infinity ? v % 5 : 0), 0));
    });
    expect(verdict()).toBeNull();
  }
  expect(kinds.size).toBe(2);
});

test.each([2 ** 30 - 1, 2 ** 30, 2 ** 31])('no sum wraps at a cutoff of %d', (cutoff) => {
  const graph = weighed(
    networkOf([
      [0, 1, cutoff],
      [1, 2, cutoff],
      [2, 0, cutoff],
      [0, 2, 2 ** 32],
    ]),
  );
  const { search, verdict } = searched(graph, upTo(3), cutoff);
  expect([...search.totals().subarray(0, 3), verdict()]).toEqual([1, 3, 2, null]);
});

test('no cell within the cutoff can be changed, and no row dropped or repeated', () => {
  for (let seed = 1; seed <= 24; seed++) {
    const { graph, sources, cutoff } = sample(seed);
    const { search, lanes, verdict } = searched(graph, sources, cutoff);
    const passed: unknown[] = [];
    for (let cell = 0; cell < lanes.count * search.rows; cell++) {
      const right = search.distances[cell];
      const past = lanes.real ? [Infinity, NaN] : [lanes.cutoff + 1, 2 ** 31 - 1];
      for (const wrong of right <= lanes.cutoff ? [2 * right + 1, right / 2 - 1, ...past] : [0, lanes.cutoff]) {
        search.distances[cell] = wrong;
        if (search.distances[cell] !== right && verdict() === null) passed.push([seed, cell, wrong]);
      }
      search.distances[cell] = right;
    }
    expect(passed).toEqual([]);
    expect(verdict(search.rows - 1)).toContain('is missed');
    search.vertices[search.rows] = search.vertices[0];
    expect(verdict(search.rows + 1)).not.toBeNull();
  }
});

test('a search that costs more than its sources would alone is given up', () => {
  const graph = weighed(unitGrid(150));
  expect(searched(graph, Uint32Array.of(0, 1, 150), Infinity).finished).toBe(true);
  expect(searched(graph, Uint32Array.of(0, 149, 150 * 150 - 1), Infinity).finished).toBe(false);
});

test('a cycle of weight 0 cannot vouch for itself', () => {
  const graph = weighed(
    networkOf([
      [0, 1, 5],
      [1, 2, 0],
      [2, 1, 0],
    ]),
  );
  const { search, lanes, verdict } = searched(graph, Uint32Array.of(0), 9);
  search.distances[lanes.count] = search.distances[2 * lanes.count] = 3;
  expect(verdict()).toContain('wrong distance');
});

test('every source is in one cluster, and those far apart are alone', () => {
  const graph = weighed(unitGrid(40));
  const spread = { size: 16, cutoff: 8, reach: 145, checkpoint() {} };
  const sources = Uint32Array.of(...upTo(1600), 5, 5);
  const { order, sizes } = clustersOf(graph, sources, spread);
  expect(order.toSorted()).toEqual(upTo(sources.length));
  expect(sizes.reduce((a, b) => a + b)).toBe(sources.length);
  expect(sizes.length).toBeLessThan(sources.length / 10);
  expect([...clustersOf(graph, Uint32Array.of(0, 20, 39, 1599), spread).sizes]).toEqual([1, 1, 1, 1]);
});
