import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isSearchSpaceOf } from '../../../src/kernels/certificate/hierarchy-query.ts';
import { checkHierarchy } from '../../../src/kernels/certificate/hierarchy.ts';
import { cpuHost } from '../../../src/kernels/contract/kernel.ts';
import { summarise } from '../../../src/kernels/contract/summary.ts';
import { noWork } from '../../../src/kernels/contract/work.ts';
import { gridNetwork, randomNetwork } from '../../../src/kernels/network/generate.ts';
import { draw, seededRandom } from '../../../src/kernels/graph/random.ts';
import { queryMemory } from '../../../src/kernels/hierarchy/query-memory.ts';
import { HierarchyQuery } from '../../../src/kernels/hierarchy/query.ts';
import { QuerySweeper } from '../../../src/kernels/hierarchy/query-sweeper.ts';
import { searchSpaceOf } from '../../../src/kernels/hierarchy/search-space.ts';
import { contract } from '../../../src/kernels/hierarchy/contract.ts';
import { certifiedHierarchy } from '../../../src/kernels/hierarchy/cached.ts';
import { noTimings } from '../../../src/kernels/support/timings.ts';
import { instantiate } from '../../../src/kernels/wasm/load.ts';
import { bytesOf } from '../../../src/main/store/arrays.ts';
import { dijkstra, graphOf, samples, seeded, weighed, WEIGHTS } from '../../support/graphs.ts';
import { NONE } from '../../../src/kernels/graph/graph.ts';

const host = { ...cpuHost(() => {}), threads: 2 };
const effort = () => ({ work: noWork(), timings: noTimings(), distances: true });
const LARGE = fc.constantFrom(0, 1, 2 ** 29, 2 ** 30, 2 ** 31 - 1, 2 ** 32, 1e12);
const graphs = (...weights) =>
  fc
    .tuple(fc.oneof(...weights.map((weight) => samples(weight, 40))), fc.boolean())
    .map(([{ vertices, edges }, twoWay]) => graphOf(edges, { vertices, twoWay }));

async function rowsOf(graph, hierarchy, sources, targetSet, cutoff = Infinity, on = host, coming = sources.length) {
  const sweeper = new QuerySweeper(graph, hierarchy, on, coming);
  const rows = [];
  for await (const { summary, read, path } of sweeper.rows({ ...effort(), sources, cutoff }, targetSet))
    rows.push({ summary, distances: [...read()], path: path(0) });
  await sweeper.dispose();
  return rows;
}

describe.each([
  ['zeros and ties', WEIGHTS.small],
  ['decimals', WEIGHTS.decimal],
  ['sums past 32 bits', LARGE],
])('with %s', (_, weight) => {
  const ends = fc.array(fc.tuple(fc.nat(), fc.nat()), { minLength: 1, maxLength: 40, size: 'max' });

  test('a hierarchy passes its certificate, and gives matrices, pairs and paths', () =>
    fc.assert(
      fc.asyncProperty(
        graphs(weight),
        ends,
        fc.boolean(),
        fc.constantFrom(Infinity, 3, 500),
        async (graph, picks, paired, cutoff) => {
          const hierarchy = await contract(graph, host);
          expect(await checkHierarchy(graph, hierarchy, host)).toBeNull();
          const [sources, targets] = [0, 1].map((end) => Uint32Array.from(picks, (pick) => pick[end] % graph.vertices));
          const rows = await rowsOf(graph, hierarchy, sources, { targets, paired }, cutoff);
          expect(rows).toHaveLength(sources.length);
          rows.forEach(({ summary, distances, path }, i) => {
            const d = dijkstra(graph, sources[i]).map((units) => (units <= cutoff ? units : Infinity));
            const wanted = Float64Array.from(paired ? [targets[i]] : targets, (v) => d[v]);
            expect([distances, summary]).toEqual([[...wanted], summarise(wanted, graph.facts)]);
            expect(path?.weights.reduce((sum, hop) => sum + hop, 0) ?? Infinity).toBe(wanted[0]);
          });
        },
      ),
      seeded(120),
    ));
});

test('threads build the same hierarchy as one, and answer the same', async () => {
  const graph = weighed(gridNetwork(200, 1));
  const hierarchy = await contract(graph, host);
  expect(
    Buffer.compare(
      bytesOf(hierarchy.rowOf),
      bytesOf(
        (
          await contract(
            graph,
            cpuHost(() => {}),
          )
        ).rowOf,
      ),
    ),
  ).toBe(0);
  expect(await checkHierarchy(graph, hierarchy, host)).toBeNull();
  const [sources, targets] = [1, 2].map((seed) => draw(seededRandom(seed), graph.vertices, 4500));
  const distances = async (coming) => {
    const sweeper = new QuerySweeper(graph, hierarchy, host, coming);
    const rows = sweeper.rows({ ...effort(), sources, cutoff: Infinity }, { targets, paired: true });
    return Array.fromAsync(rows, ({ read }) => read()[0]).finally(() => sweeper.dispose());
  };
  const alone = await distances(1);
  expect(alone[4499]).toBe(dijkstra(graph, sources[4499])[targets[4499]]);
  expect(await distances(1e9)).toEqual(alone);

  hierarchy.up.weights[0]++;
  expect(await checkHierarchy(graph, hierarchy, host)).toMatch(/no real path|lacks/);
});

test('a graph that is nothing like roads is declined', () =>
  expect(contract(weighed(randomNetwork(3000, 8, 1)), host)).rejects.toThrow('no useful hierarchy'));

/** The shortest path that climbs and then descends, by plain loops. */
function claimed({ rowOf, up, down }, source) {
  const d = new Array(rowOf.length).fill(Infinity);
  const arcsAt = ({ offsets, rows, weights }, row) =>
    Array.from(rows.subarray(offsets[row], offsets[row + 1]), (above, i) => [above, weights[offsets[row] + i]]);
  d[rowOf[source]] = 0;
  for (let row = d.length - 1; row >= 0; row--)
    for (const [above, weight] of arcsAt(up, row)) d[above] = Math.min(d[above], d[row] + weight);
  for (let row = 0; row < d.length; row++)
    for (const [above, weight] of arcsAt(down, row)) d[row] = Math.min(d[row], d[above] + weight);
  return Float64Array.from(rowOf, (row) => d[row]);
}

const SABOTAGE = {
  'a lighter arc': (upward, arc) => void upward.weights[arc]--,
  'a heavier arc': (upward, arc) => void upward.weights[arc]++,
  'an arc that leads elsewhere': (upward, arc, other) => void (upward.rows[arc] = other),
  'a missing arc'(upward, arc) {
    for (const name of ['rows', 'weights', 'middles']) upward[name] = upward[name].filter((_, i) => i !== arc);
    upward.offsets = upward.offsets.map((offset) => offset - (offset > arc));
  },
  'two vertices that trade rows': (_, arc, other, rowOf) =>
    void ([rowOf[other], rowOf[arc % rowOf.length]] = [rowOf[arc % rowOf.length], rowOf[other]]),
};

test.each(Object.entries(SABOTAGE))('a hierarchy with %s is accepted only if it is still right', async (_, damage) => {
  let refused = 0;
  const property = fc.asyncProperty(
    graphs(WEIGHTS.small, WEIGHTS.ordinary),
    fc.nat(),
    fc.nat(),
    async (graph, pick, other) => {
      const hierarchy = await contract(graph, host);
      const upward = pick % 2 ? hierarchy.up : hierarchy.down;
      if (upward.rows.length === 0) return;
      damage(upward, (pick >> 1) % upward.rows.length, other % graph.vertices, hierarchy.rowOf);
      if (await checkHierarchy(graph, hierarchy, host)) return void refused++;
      for (let v = 0; v < graph.vertices; v++) expect(claimed(hierarchy, v)).toEqual(dijkstra(graph, v));
    },
  );
  await fc.assert(property, seeded(300));
  expect(refused).toBeGreaterThan(100);
});

test('a shortcut through a row that is no vertex is refused', async () => {
  const graph = graphOf([
    [1, 0, 1],
    [1, 2, 1],
  ]);
  // Offsets past the last vertex make up a row 4, which has row 2's arcs and could vouch for a shortcut.
  const upward = (offsets, rows, weights, middles) => ({
    ...{ offsets: Uint32Array.from(offsets), rows: Uint32Array.from(rows) },
    ...{ weights: Int32Array.from(weights), middles: Uint32Array.from(middles) },
  });
  const up = upward([0, 0, 1, 3, 1, 3], [0, 0, 1], [2, 1, 1], [4, NONE, NONE]);
  const down = upward([0, 0, 0, 0, 0, 0], [], [], []);
  expect(await checkHierarchy(graph, { rowOf: Uint32Array.of(0, 2, 1), up, down }, host)).toBe(
    'its arrays differ in length',
  );
});

test('a valley with no shortcut is refused, though every arc is real', async () => {
  const graph = graphOf([
    [0, 2, 1],
    [2, 1, 1],
  ]);
  const upward = (above) => ({
    offsets: Uint32Array.of(0, 0, 0, 1),
    rows: Uint32Array.of(above),
    weights: Int32Array.of(1),
    middles: Uint32Array.of(NONE),
  });
  expect(await checkHierarchy(graph, { rowOf: Uint32Array.of(0, 1, 2), up: upward(1), down: upward(0) }, host)).toMatch(
    /no shortcut or witness/,
  );
});

describe.each([false, true])('a sabotaged search (float64 lanes: %s)', async (real) => {
  const graph = weighed(gridNetwork(12, 1));
  const hierarchy = await contract(graph, host);
  const [sources, targets] = [1, 2].map((seed) => draw(seededRandom(seed), graph.vertices, 8));

  /** Runs the real search, with `damage` after one of its steps. */
  function solve(step, paired, damage) {
    const memory = queryMemory(graph, hierarchy, paired ? null : searchSpaceOf(hierarchy, targets), real, 1);
    const code = instantiate('hierarchy-query', memory.memory);
    const words = (name) => new Uint32Array(memory.memory.buffer, memory.at[`0 ${name}`]);
    const cells = (name) => new (real ? Float64Array : Uint32Array)(memory.memory.buffer, memory.at[`0 ${name}`]);
    const spoilt = (...args) => (code[step](...args), damage(words, cells));
    return new HierarchyQuery(memory, 0, { ...code, [step]: spoilt }).solve({
      sources,
      targets: paired ? targets : null,
      cutoff: Infinity,
    });
  }

  test('passes when nothing is changed', () => expect(solve('searchUp', true, () => {}).summaries).toHaveLength(8));

  test.each([
    ['searchUp', false, 'starts late', (_, cells) => cells('up table')[0]++],
    ['searchUp', true, 'starts late at the target', (_, cells) => cells('down table')[0]++],
    ['searchUp', false, 'leaves a row out', (words) => words('up search')[3]--],
    ['searchUp', true, 'mistakes a row', (words) => words('up rows')[9]++],
    ['descend', false, 'is too short', (_, cells) => cells('table')[33]--],
    ['descend', false, 'is too long', (_, cells) => cells('table')[33]++],
  ])('%s (pairs: %s) fails if it %s', (step, paired, _, damage) =>
    expect(() => solve(step, paired, damage)).toThrow('failed its certificate'),
  );
});

test('a cone that lacks a target, an arc or a weight is refused', async () => {
  const graph = weighed(gridNetwork(12, 1));
  const hierarchy = await contract(graph, host);
  const targets = Uint32Array.of(3, 77);
  expect(isSearchSpaceOf(hierarchy, targets, searchSpaceOf(hierarchy, targets))).toBe(true);
  for (const name of ['places', 'offsets', 'above', 'weights', 'rows']) {
    const space = searchSpaceOf(hierarchy, targets);
    space[name][space[name].length - 1]--;
    expect(isSearchSpaceOf(hierarchy, targets, space), name).toBe(false);
  }
});

describe('a kept hierarchy', () => {
  const graph = weighed(gridNetwork(10, 1));
  function keeping(kept) {
    const phases = new Set();
    const cache = {
      has: (name) => kept.has(name),
      load: (name) => kept.get(name) ?? null,
      save: (name, arrays) => kept.set(name, arrays),
    };
    return certifiedHierarchy(graph, { ...host, cache, progress: (phase) => phases.add(phase.split(' ')[0]) }).then(
      (hierarchy) => {
        expect(claimed(hierarchy, 5)).toEqual(dijkstra(graph, 5));
        return [...phases];
      },
    );
  }

  test('is trusted only while its seal holds', async () => {
    const kept = new Map();
    expect(await keeping(kept)).toEqual(['Building', 'Certifying']);
    expect(await keeping(kept)).toEqual([]);
    kept.get('hierarchy 2')[4][7]--;
    expect(await keeping(kept)).toEqual(['Building', 'Certifying']);
  });

  test('of the first release is certified, or else built again', async () => {
    const { rowOf, up, down } = await contract(graph, host);
    const old = ({ offsets, rows, weights }) => [
      offsets,
      Uint32Array.from([...rows].flatMap((row, arc) => [row, weights[arc]])),
    ];
    const arrays = [rowOf, ...old(up), ...old(down)];
    expect(await keeping(new Map([['hierarchy 1', arrays]]))).toEqual(['Certifying']);
    arrays[2][1]--;
    expect(await keeping(new Map([['hierarchy 1', arrays]]))).toEqual(['Building', 'Certifying']);
  });
});
