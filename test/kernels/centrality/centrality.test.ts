import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableOfOne } from '../../../src/kernels/contract/tables.ts';
import { tarjan } from '../../../src/kernels/cpu/tarjan.ts';
import { upTo } from '../../../src/kernels/graph/up-to.ts';
import { phast } from '../../../src/kernels/hierarchy/phast.ts';
import { bitBfs, lanes } from '../../../src/kernels/lanes/kernels.ts';
import { localKernel } from '../../../src/kernels/local/kernel.ts';
import { gridNetwork } from '../../../src/kernels/network/generate.ts';
import { betweenness, edgeBetweenness } from '../../../src/kernels/centrality/betweenness.ts';
import {
  closeness,
  eccentricity,
  harmonic,
  sampledCloseness,
  sampledEccentricity,
} from '../../../src/kernels/centrality/by-distance.ts';
import { Dependencies } from '../../../src/kernels/centrality/dependencies.ts';
import { cpuHost } from '../../../src/kernels/contract/kernel.ts';
import { noWork } from '../../../src/kernels/contract/work.ts';
import { deltaStepping } from '../../../src/kernels/cpu/delta-stepping.ts';
import { reversed } from '../../../src/kernels/graph/derive.ts';
import { Sweep } from '../../../src/kernels/solve/sweep.ts';
import { mergeTotals } from '../../../src/kernels/places/reducer.ts';
import { noTimings } from '../../../src/kernels/support/timings.ts';
import {
  allSimplePaths,
  arcsOf,
  dijkstra,
  graphOf,
  graphOfSample,
  samples,
  seeded,
  unitGrid,
  weighed,
  WEIGHTS,
} from '../../support/graphs.ts';
import { withoutPoints } from '../../../src/kernels/places/query-graph.ts';
import { edgeTag } from '../../../src/kernels/graph/graph.ts';
import { startOf } from '../../../src/kernels/graph/copies.ts';
import { restrictionsOf } from '../../../src/kernels/restrictions/restrictions.ts';
import { searchedGraph } from '../../../src/kernels/restrictions/expand.ts';

const host = { ...cpuHost(() => {}), threads: 2 };
const effort = () => ({ work: noWork(), timings: noTimings() });
const range = (count) => Array.from({ length: count }, (_, i) => i);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const near = (values) => values.map((value) => (value === Infinity ? value : expect.closeTo(value, 9)));

const SAMPLED = new Map([
  [closeness, sampledCloseness],
  [eccentricity, sampledEccentricity],
]);

async function measured(exact, graph, picked = range(graph.vertices), threads = 2, kernels = [deltaStepping]) {
  const sources = Uint32Array.from(picked);
  const { reducer, reverse, values } = (sources.length < graph.vertices && SAMPLED.get(exact)) || exact;
  const [query, own] = [withoutPoints(reverse ? reversed(graph) : graph), { ...host, threads }];
  const solver = new Sweep(query.graph, kernels, own, 1);
  const totals = new Float64Array(reducer.totals.length(query));
  const batch = Math.ceil(sources.length / 3);
  const request = { ...effort(), query, solver, host: own, sources, first: 0, batch, cutoff: Infinity, name: String };
  for await (const part of reducer.batches({ ...request, data: { slice: 40 }, progress() {} }))
    mergeTotals(reducer.totals.merge, totals, part.totals);
  return [...values(totals, { vertices: graph.vertices, sources, scale: graph.facts.scale })];
}

const graphs = fc.oneof(samples(WEIGHTS.small, 7), samples(WEIGHTS.decimal, 7)).map(graphOfSample);

test('closeness, harmonic centrality and eccentricity meet their definitions, exact and sampled', () =>
  fc.assert(
    fc.asyncProperty(graphs, fc.nat(3), async (graph, leftOut) => {
      const all = range(graph.vertices);
      const sources = all.slice(Math.min(leftOut, all.length - 1));
      const d = all.map((u) => dijkstra(graph, u).map((units) => units / 10 ** graph.facts.scale));
      const into = (v) => sources.filter((u) => u !== v).map((u) => d[u][v]);
      const close = (v, finite = into(v).filter(Number.isFinite)) =>
        sum(finite) ? finite.length ** 2 / sum(finite) / into(v).length : 0;
      const harmony = (v) =>
        (sum(into(v).map((distance) => distance && 1 / distance)) * (all.length - 1)) / (into(v).length || 1);
      expect(await measured(closeness, graph, sources)).toEqual(near(all.map((v) => close(v))));
      expect(await measured(harmonic, graph, sources)).toEqual(near(all.map(harmony)));
      expect(await measured(eccentricity, graph, sources)).toEqual(
        near(all.map((v) => Math.max(...sources.map((u) => d[v][u])))),
      );
    }),
    seeded(200),
  ));

test('betweenness is that of brute force, or is refused for a zero cycle', async () => {
  let answered = 0;
  const property = fc.asyncProperty(graphs, async (graph) => {
    const all = range(graph.vertices);
    const expected = all.map(() => 0);
    for (const [s, t] of all.flatMap((s) => all.map((t) => [s, t]))) {
      const tied = allSimplePaths(graph, s, t).filter(({ length }, _, [best]) => length === best.length);
      for (const v of tied.flatMap(({ vertices }) => vertices.slice(1, -1)))
        expected[v] += 1 / tied.length / (all.length - 1) / (all.length - 2);
    }
    const values = await measured(betweenness, graph).catch((error) => error);
    if (values instanceof Error)
      expect([values.message, graph.facts.min]).toEqual([expect.stringContaining('cycle of weight zero'), 0]);
    else expect(values).toEqual(near(expected));
    answered += Array.isArray(values) && graph.facts.min === 0;
  });
  await fc.assert(property, seeded(400));
  expect(answered).toBeGreaterThan(80);
});

test('the refusal names a vertex on the zero cycle', async () => {
  await expect(
    measured(
      betweenness,
      graphOf([
        [0, 2, 1],
        [2, 3, 0],
        [3, 2, 0],
        [3, 1, 1],
      ]),
    ),
  ).rejects.toThrow(/vertex [23]:/);
});

test('0.1 + 0.2 ties with 0.3', async () => {
  expect(
    await measured(
      betweenness,
      graphOf([
        [0, 1, 0.1],
        [1, 2, 0.2],
        [0, 2, 0.3],
      ]),
    ),
  ).toEqual([0, 0.25, 0]);
});

// With unit weights, betweenness adds up to the number of inner vertices over all shortest paths.
test('path counts do not overflow on a 60 by 60 grid', async () => {
  const values = await measured(betweenness, weighed(unitGrid(60)));
  expect(sum(values)).toBeCloseTo((3600 * (40 - 1)) / 3598, 8);
  expect(await measured(betweenness, weighed(unitGrid(60)), undefined, 1)).toEqual(values);
  expect(values[61]).toBeCloseTo(values[3599 - 61], 12);
});

test('nor past the range of float64, on a 700 by 700 grid', () => {
  const graph = weighed(unitGrid(700));
  const d = new Float64Array(graph.vertices).map((_, v) => (v % 700) + Math.floor(v / 700));
  const dependencies = new Dependencies(graph, 'vertices');
  expect(dependencies.add(tableOfOne(0, d, upTo(d.length)), () => {})).toBe(true);
  const totals = dependencies.finish();
  expect(sum(totals) / (sum(d) - (graph.vertices - 1))).toBeCloseTo(1, 10);
});

// Distances outgrow 16 bits, and then 31, so the lanes widen in the middle of a run.
test.for([
  ['ties and islands', (w) => w % 3 || 1, [lanes, phast, tarjan, localKernel]],
  ['equal weights', () => 1, [bitBfs]],
  ['long distances', (w) => 9000 + w, [lanes]],
  ['very long distances', (w) => 2 ** 29 + w, [lanes, phast]],
])('every kernel and any number of threads give the same bits, with %s', async ([, weightOf, kernels]) => {
  const arcs = arcsOf(weighed(gridNetwork(14, 1))).map(([u, v, w]) => [u + 70, v + 70, weightOf(w)]);
  const graph = graphOf(arcs.filter((_, i) => i % 7));
  const sources = range(graph.vertices - 1);
  for (const measure of [betweenness, edgeBetweenness, closeness, harmonic, eccentricity]) {
    const expected = await measured(measure, graph, sources, 1);
    expect(expected.some((value) => value > 0)).toBe(true);
    for (const kernel of kernels) expect(await measured(measure, graph, sources, 3, [kernel])).toEqual(expected);
  }
});

test('a cycle of weight zero is refused though a ban stops a walk from going round it again', async () => {
  const plain = graphOf([
    [0, 1, 1],
    [1, 2, 0],
    [2, 3, 0],
    [3, 1, 0],
    [1, 4, 1],
  ]);
  const tagOf = (from, to) => edgeTag(plain.edges, plain.targets.indexOf(to, plain.offsets[from]));
  const restrictions = restrictionsOf([], [[tagOf(3, 1), tagOf(1, 2)]]);
  const graph = searchedGraph({ restrictions }, plain);
  const [totals, source] = [new Dependencies(graph, 'vertices'), startOf(graph, 0)];
  expect(totals.add(tableOfOne(source, dijkstra(graph, source), upTo(graph.vertices)), () => {})).toBe(false);
  expect([1, 2, 3].map((vertex) => ({ vertex }))).toContainEqual(totals.finish());
});
