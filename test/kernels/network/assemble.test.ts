import fc from 'fast-check';
import { expect, test } from 'vitest';
import { reversed } from '../../../src/kernels/graph/derive.ts';
import { edgeIndex, isWayBack, tailOf } from '../../../src/kernels/graph/graph.ts';
import { arcsOf, graphOf, graphOfSample, networkOf, samples, seeded, WEIGHTS } from '../../support/graphs.ts';

const byTail = (arcs) => arcs.toSorted(([a], [b]) => a - b);
const forAnySample = (check) => fc.assert(fc.property(samples(WEIGHTS.small), check), seeded(200));

test('the arcs of a vertex keep the order of the list, and each knows its edge and its tail', () => {
  forAnySample((sample) => {
    const graph = graphOfSample(sample);
    const arcs = arcsOf(graph);
    expect(arcs).toEqual(byTail(sample.edges));
    expect(arcs.map((_, arc) => sample.edges[edgeIndex(graph.edges, arc)])).toEqual(arcs);
    expect(arcs.map((_, arc) => tailOf(graph, arc))).toEqual(arcs.map(([u]) => u));
  });
});

test('a two-way edge has an arc each way, and a loop has one', () => {
  const graph = graphOf(
    [
      [1, 0, 4],
      [1, 1, 2],
    ],
    { twoWay: true },
  );
  expect(arcsOf(graph)).toEqual([
    [0, 1, 4],
    [1, 0, 4],
    [1, 1, 2],
  ]);
  expect(Array.from(graph.targets, (_, arc) => isWayBack(graph.edges, arc))).toEqual([true, false, false]);
});

test('a graph with only some two-way edges is directed', () => {
  const edges = [
    [0, 1, 4],
    [1, 2, 5],
  ];
  const twoWay = Uint8Array.of(0, 1);
  expect(networkOf(edges, { twoWay })).toMatchObject({ directed: true, edgeCount: 2 });
  expect(arcsOf(graphOf(edges, { twoWay }))).toEqual([...edges, [2, 1, 5]]);
});

test.each([true, false])('every array is in shared memory (two-way: %s)', (twoWay) => {
  const { offsets, targets, weights, edges } = graphOf([[0, 1, 0.5]], { twoWay });
  for (const { buffer } of [offsets, targets, weights, edges ?? targets])
    expect(buffer).toBeInstanceOf(SharedArrayBuffer);
});

test('a reversal turns every arc round, and is built once', () => {
  forAnySample((sample) => {
    const graph = graphOfSample(sample);
    expect(arcsOf(reversed(graph))).toEqual(byTail(arcsOf(graph).map(([u, v, weight]) => [v, u, weight])));
    expect(reversed(graph)).toBe(reversed(graph));
  });
});
