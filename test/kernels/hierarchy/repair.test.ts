import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { checkHierarchy } from '../../../src/kernels/certificate/hierarchy.ts';
import { checkRepair } from '../../../src/kernels/certificate/repair.ts';
import { cpuHost } from '../../../src/kernels/contract/kernel.ts';
import { certifiedHierarchy } from '../../../src/kernels/hierarchy/cached.ts';
import { contract } from '../../../src/kernels/hierarchy/contract.ts';
import { repaired } from '../../../src/kernels/hierarchy/repair.ts';
import { gridNetwork } from '../../../src/kernels/network/generate.ts';
import { arcsOf, graphOf, samples, seeded, weighed, WEIGHTS } from '../../support/graphs.ts';

const host = cpuHost(() => {});

/** A graph, and the same with some edges closed, weighed anew or added, and with more or fewer vertices. */
const changes = (weight) =>
  fc
    .record({
      sample: samples(weight, 30),
      twoWay: fc.boolean(),
      edits: fc.array(fc.tuple(fc.nat(), fc.option(weight, { freq: 2 })), { maxLength: 4 }),
      added: fc.array(fc.tuple(fc.nat(), fc.nat(), weight), { maxLength: 4 }),
      growth: fc.integer({ min: -2, max: 2 }),
    })
    .map(({ sample: { vertices, edges }, twoWay, edits, added, growth }) => {
      const count = Math.max(1, vertices + growth);
      const edited = new Map(edits.map(([i, weight]) => [i % edges.length, weight]));
      const after = edges
        .map(([u, v, weight], i) => [u, v, edited.has(i) ? edited.get(i) : weight])
        .filter(([u, v, weight]) => weight !== null && u < count && v < count)
        .concat(added.map(([u, v, weight]) => [u % count, v % count, weight]));
      return [graphOf(edges, { vertices, twoWay }), graphOf(after, { vertices: count, twoWay })];
    });

test.for([
  ['zeros and ties', WEIGHTS.small],
  ['ordinary weights', WEIGHTS.ordinary],
  ['sums past 32 bits', fc.constantFrom(0, 1, 2 ** 30, 2 ** 31 - 1, 1e12)],
])('with %s, a repair passes its own certificate and the full one', ([, weight]) =>
  fc.assert(
    fc.asyncProperty(changes(weight), async ([before, after]) => {
      const repair = repaired(before, await contract(before, host), after, host);
      expect(await checkRepair(after, repair, host)).toBeNull();
      expect(await checkHierarchy(after, repair.hierarchy, host)).toBeNull();
    }),
    seeded(300),
  ),
);

/** Without the arc at this place among those that go up. */
function withoutArc({ up, ...rest }, arc) {
  const [rows, weights, middles] = [up.rows, up.weights, up.middles].map((list) => list.filter((_, i) => i !== arc));
  return { ...rest, up: { offsets: up.offsets.map((at) => at - Number(at > arc)), rows, weights, middles } };
}

test('a repair that lacks an arc is refused whenever the full certificate refuses it, whatever its bounds', async () => {
  const before = weighed(gridNetwork(7, 5));
  const after = graphOf(arcsOf(before).filter(([u, v]) => u !== 24 && v !== 24));
  const repair = repaired(before, await contract(before, host), after, host);
  const far = repair.toLost.map(() => 2 ** 40);
  let refused = 0;
  for (const arc of repair.hierarchy.up.rows.keys()) {
    const hierarchy = withoutArc(repair.hierarchy, arc);
    const fault = await checkHierarchy(after, hierarchy, host);
    if (!fault) continue;
    refused += Number(fault.includes('witness'));
    const raised = repair.toLost.map((bound) => bound && 2 ** 40);
    for (const bounds of [{}, { toLost: far }, { fromLost: far }, { toLost: raised }])
      expect(await checkRepair(after, { ...repair, hierarchy, ...bounds }, host)).not.toBeNull();
  }
  expect(refused).toBeGreaterThan(5);
});

test('a scenario repairs the hierarchy that is kept, unless it changes most of the graph', async () => {
  const before = weighed(gridNetwork(60, 1));
  const kept = new Map();
  const cache = { has: (name) => kept.has(name), load: (name) => kept.get(name), save: kept.set.bind(kept) };
  await certifiedHierarchy(before, { ...host, cache });
  const isBuilt = async (edges) => {
    const [progress, graph] = [vi.fn(), graphOf(edges)];
    const own = { has: () => false, load: () => null, base: { graph: () => before, cache, changes: 1 } };
    expect(
      await checkHierarchy(graph, await certifiedHierarchy(graph, { ...host, cache: own, progress }), host),
    ).toBeNull();
    return progress.mock.calls.some(([phase]) => phase === 'Building the hierarchy');
  };
  expect(await isBuilt(arcsOf(before).filter(([u]) => u !== 1830))).toBe(false);
  expect(await isBuilt(arcsOf(before).map(([u, v, weight]) => [u, v, weight + 1]))).toBe(true);
});
