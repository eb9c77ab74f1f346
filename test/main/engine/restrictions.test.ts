import { describe, expect, test } from 'vitest';
import { searchedGraph } from '../../../src/kernels/restrictions/expand.ts';
import { idOf } from '../../../src/kernels/network/network.ts';
import { restrictionsOf } from '../../../src/kernels/restrictions/restrictions.ts';
import type { NumberArray } from '../../../src/kernels/graph/shared-arrays.ts';
import { subnetwork } from '../../../src/kernels/network/subnetwork.ts';
import { upTo } from '../../../src/kernels/graph/up-to.ts';
import { KERNELS } from '../../../src/kernels/kernels.ts';
import type { MatrixAnswer } from '../../../src/main/engine/library/answers.ts';
import type { PartSize } from '../../../src/main/engine/questions/common/part.ts';
import type { NearestReport } from '../../../src/main/engine/questions/nearest/question.ts';
import type { RoutesReport } from '../../../src/main/engine/questions/routes/question.ts';
import { describeNetwork } from '../../../src/main/formats/index.ts';
import { perform } from '../../../src/main/library/perform.ts';
import { graphFrom, graphInput } from '../../../src/main/queue/inputs.ts';
import { putTogether, takeApart } from '../../../src/main/store/network-parts.ts';
import { networkOf, weighed } from '../../support/graphs.ts';
import {
  allowedDistances,
  costOf,
  isAllowed,
  restrictedSample,
  shortestWalks,
  type Step,
} from '../../support/restricted.ts';
import { idsOf, workbench } from './fixture.ts';
import { startOf } from '../../../src/kernels/graph/copies.ts';

const { ask, add, solve, events, path, read, write } = workbench();
const seeds = (count) => Array.from({ length: count }, (_, i) => i + 1);
const sum = (values) => values.reduce((a, b) => a + b, 0);
const finite = (values) => values.filter(Number.isFinite);
const turned = (rows) => rows.map((_, v) => rows.map((row) => row[v]));
const importedOf = (network) => ({
  name: 'g',
  network,
  origin: { copyOf: 'g' },
  report: describeNetwork(network, 'arrays', 'weight'),
});

interface Answers {
  columns: Record<string, Float64Array>;
  report: RoutesReport & NearestReport & PartSize;
}

let key = 0;
const answer = ({ network }, question, options) =>
  perform('library.ask', {
    key: key++,
    imported: importedOf(network),
    question,
    options: { threads: 1, ...options },
  }) as Promise<MatrixAnswer & Answers>;

/** The steps of a reported path, which must be an allowed one. */
function walkOf(sample, { vertices, edges }) {
  expect(vertices).toHaveLength(edges.length + 1);
  const walk = edges.map((edge, i) =>
    sample.steps.find(({ tag, from, to }) => tag >> 1 === edge - 1 && from === +vertices[i] && to === +vertices[i + 1]),
  );
  expect(walk).not.toContain(undefined);
  expect(isAllowed(sample, walk)).toBe(true);
  return walk;
}

async function expectMatrix(sample, options) {
  const forward = allowedDistances(sample);
  const rows = (options.reverse ? turned(forward) : forward).map((row) =>
    row.map((d) => (d > (options.cutoff ?? Infinity) ? Infinity : d)),
  );
  const { distances, summaries } = await answer(sample, 'paths', { sources: 'all', ...options });
  expect([...distances]).toEqual(rows.flat());
  expect(summaries).toEqual(
    rows
      .map(finite)
      .map((row, v) => ({ source: String(v), reached: row.length, sum: sum(row), max: Math.max(...row) })),
  );
}

describe('against brute force', () => {
  test.each(KERNELS.map(({ name }) => name).filter((name) => name !== 'bit-bfs'))('distances on %s', async (kernel) => {
    for (const seed of seeds(6)) {
      const options = { kernel, reverse: seed > 3, cutoff: seed % 4 === 1 ? 3 : undefined };
      await expectMatrix(restrictedSample(seed, seed % 5 ? 1 : 0), options);
    }
  });

  test('negative weights', async () => {
    for (const seed of [1, 2, 5, 7]) {
      const plain = restrictedSample(seed);
      const tilt = (u, v) => 2 * (u - v);
      const steps = plain.steps.map((step) => ({ ...step, weight: step.weight + tilt(step.from, step.to) }));
      plain.network.columns[0].values.set(steps.map(({ weight }) => weight));
      const rows = allowedDistances(plain).map((row, u) => row.map((d, v) => d + tilt(u, v)));
      for (const kernel of ['tarjan', 'johnson'])
        expect([...(await answer(plain, 'paths', { sources: 'all', kernel })).distances]).toEqual(rows.flat());
    }
  });

  test('paths, forward and reverse', async () => {
    for (const seed of seeds(40)) {
      const [sample, reverse] = [restrictedSample(seed, seed % 5 ? 1 : 0), seed % 4 < 2];
      const d = allowedDistances(sample);
      const { paths } = await answer(sample, 'paths', {
        sources: 'all',
        targets: upTo(d.length),
        paths: true,
        reverse,
      });
      for (const [s, row] of paths.entries()) {
        for (const [t, found] of row.entries()) {
          const [from, to] = reverse ? [t, s] : [s, t];
          expect(found.distance ?? Infinity).toBe(d[from][to]);
          if (found.distance === null) continue;
          expect([+found.vertices[0], +found.vertices.at(-1), costOf(walkOf(sample, found))]).toEqual([
            from,
            to,
            d[from][to],
          ]);
        }
      }
    }
  });

  test('nearest and what-if', async () => {
    for (const seed of seeds(30)) {
      const [sample, reverse] = [restrictedSample(seed, seed % 5 ? 1 : 0), seed % 4 < 2];
      const rowsOf = (rules) => (reverse ? turned(allowedDistances(rules)) : allowedDistances(rules));
      const least = (rows) => rows[0].map((d, v) => Math.min(d, rows[1][v]));
      const [d, options] = [rowsOf(sample), { sources: [0, 1], reverse }];
      const { columns, report } = await answer(sample, 'nearest', options);
      expect([...columns.distance]).toEqual(least(d));
      expect(Array.from(columns.source, (owner: number, v) => d[owner]?.[v] ?? Infinity)).toEqual(least(d));
      expect(report.reached).toBe(finite(least(d)).length);

      const after = rowsOf({ ...sample, steps: sample.steps.filter(({ from, to }) => from !== 2 && to !== 2) });
      const changed = (await answer(sample, 'what-if', { ...options, scenario: { closed: [2] } })).columns;
      expect([[...changed.before], [...changed.after], changed.change.length]).toEqual([
        least(d),
        least(after),
        d.length,
      ]);
    }
  });

  test('routes and ties', async () => {
    for (const seed of seeds(60)) {
      const sample = restrictedSample(seed);
      const ties = shortestWalks(sample, 0)[3];
      const { report, columns } = await answer(sample, 'routes', { source: 0, to: 3, count: 6 });
      expect(report.ties).toEqual({
        count: String(ties.length),
        vertices: new Set(ties.flat().flatMap(({ from, to }) => [from, to])).size,
        arcs: new Set(ties.flat().filter(({ from, to }) => from !== to)).size,
      });
      for (const route of report.routes) expect(costOf(walkOf(sample, route))).toBe(route.distance);
      expect([...columns.vertex]).toEqual(report.routes.flatMap(({ vertices }) => vertices.map(Number)));

      const simple: Step[][] = [[]];
      for (const walk of simple) {
        const onward = sample.steps.filter(
          ({ from, to }) => from === (walk.at(-1)?.to ?? 0) && to !== 0 && walk.every((step) => step.to !== to),
        );
        simple.push(...onward.map((step) => [...walk, step]).filter((longer) => isAllowed(sample, longer)));
      }
      const limit = report.routes[5]?.distance ?? Infinity;
      const shorter = simple.filter((walk) => walk.at(-1)?.to === 3 && costOf(walk) < limit);
      expect(report.routes.map(({ vertices }) => vertices.join())).toEqual(
        expect.arrayContaining(shorter.map((walk) => [0, ...walk.map(({ to }) => to)].join())),
      );
    }
  });

  test('centralities', async () => {
    for (const seed of seeds(30)) {
      const sample = restrictedSample(seed);
      const [d, n] = [allowedDistances(sample), sample.vertices];
      const betweenness = d.map(() => 0);
      for (const walks of d.flatMap((_, source) => shortestWalks(sample, source)))
        for (const { from } of walks.flatMap((walk) => walk.slice(1)))
          betweenness[from] += 1 / walks.length / (n - 1) / (n - 2);
      const inward = turned(d).map((column) => finite(column).filter(Boolean));
      const expected = {
        betweenness,
        closeness: inward.map((to) => (to.length ? to.length ** 2 / sum(to) / (n - 1) : 0)),
        harmonic: inward.map((to) => sum(to.map((distance) => 1 / distance))),
        eccentricity: d.map((row) => Math.max(...row)),
      };
      for (const [measure, values] of Object.entries(expected)) {
        const { columns } = await answer(sample, 'centrality', { measure });
        expect([...columns.value], `${measure} ${seed}`).toEqual(values.map((value) => expect.closeTo(value, 10)));
      }
      const { columns } = await answer(sample, 'centrality', { measure: 'eccentricity', sources: [0, 1] });
      expect([...columns.value]).toEqual(d.map((row) => Math.max(row[0], row[1])));
    }
  });

  test('reach, span and copy', async () => {
    for (const seed of seeds(24)) {
      const sample = restrictedSample(seed);
      const d = allowedDistances(sample);
      const reached = (row) => [...upTo(d.length)].filter((v) => row[v] < Infinity);
      const kept = reached(d[0]);
      const arcs = sample.steps.filter(({ from, to }) => kept.includes(from) && kept.includes(to)).length;
      for (const question of ['reach', 'copy']) {
        const { columns, report } = await answer(sample, question, { source: 0 });
        expect([[...columns.vertex], report.arcs]).toEqual([kept, arcs]);
      }
      expect([...(await answer(sample, 'reach', { source: 0, reverse: true })).columns.vertex]).toEqual(
        reached(turned(d)[0]),
      );

      const { vertex, parent } = (await answer(sample, 'span', { source: 0 })).columns;
      expect([...vertex]).toEqual(kept);
      const joined = [0];
      for (const u of joined)
        joined.push(
          ...kept.filter((v, i) => parent[i] === u && sample.steps.some(({ from, to }) => from === u && to === v)),
        );
      expect(joined.sort()).toEqual(kept);
      expect(sample.zones.filter((zone) => zone !== 0 && parent.includes(zone))).toEqual([]);
    }
  });

  test('a part keeps its restrictions, in a project and on a queue too', async () => {
    for (const seed of seeds(18)) {
      const sample = restrictedSample(seed);
      const { shape, arrays } = takeApart(subnetwork(sample.network, upTo(sample.vertices).slice(1)));
      const network = putTogether(shape, (name) => arrays.get(name) as NumberArray);
      const rows = allowedDistances({ ...sample, steps: sample.steps.filter(({ from, to }) => from && to) });
      const expected = rows.slice(1).map((row) => row.slice(1));
      expect([...(await answer({ network }, 'paths', { sources: 'all' })).distances]).toEqual(expected.flat());

      const graph = graphFrom(graphInput(searchedGraph(network, weighed(network))));
      const job = {
        graph: String(seed),
        kernel: 'auto',
        sources: [startOf(graph, 0)],
        total: 1,
        columns: 'none',
        cutoff: null,
      };
      const { results } = await perform('batch.solve', { job, graph } as never);
      expect(results).toMatchObject([
        { summary: { reached: finite(expected[0]).length, sum: sum(finite(expected[0])) } },
      ]);
    }
  });
});

test('a negative cycle counts only if it is allowed, and is told in real vertices', async () => {
  const plain = networkOf([
    [0, 1, 1],
    [1, 2, 1],
    [2, 1, -3],
    [2, 3, 1],
  ]);
  const under = (zones, bans) => ({ network: { ...plain, restrictions: restrictionsOf(zones, bans) } });
  const sources = [idOf(plain, 0), idOf(plain, 3)];
  expect((await answer(under([0], [[4, 2]]), 'paths', { sources })).negativeCycle).toBeNull();
  for (const question of ['paths', 'nearest']) {
    const { negativeCycle } = await answer(under([0], [[2, 6]]), question, { sources });
    expect(negativeCycle).toMatchObject({ source: sources[0], weight: -2 });
    expect(new Set(negativeCycle?.vertices)).toEqual(new Set([idOf(plain, 1), idOf(plain, 2)]));
  }
});

describe('a TNTP network', () => {
  const links = ['1 4 1', '4 2 1', '2 5 1', '4 5 10', '5 3 1', '4 1 1'];
  const text = `<NUMBER OF NODES> 5\n<FIRST THRU NODE> 4\n<NUMBER OF LINKS> 6\n~ from to length ;\n${links.join(' ;\n')} ;\n`;
  const options = { weight: 'length' };
  const edgesOf = ({ edges }) => edges.map(({ from, to }) => from + to).sort();

  test('shows no hidden vertex in a saved run', async () => {
    const graph = await add('z.tntp', text, options);
    const origin = { run: await solve(graph, '1'), source: '1' };
    expect(await ask('run.source', origin)).toMatchObject({ reached: 5, sum: 26, farthest: { id: '3' } });
    expect(idsOf((await ask('run.path', { ...origin, target: '3', neighbours: false })).scene.nodes)).toBe('1 4 5 3');
    expect(edgesOf(await ask('run.tree', origin))).toEqual(['14', '42', '45', '53']);
    await ask('run.export', { run: origin.run, out: path('d.csv') });
    expect(read('d.csv').trim().split('\n').slice(1).sort()).toEqual(['1,1,0', '1,2,2', '1,3,12', '1,4,1', '1,5,11']);

    const pictures = [
      [{ kind: 'routes', to: '3' }, 'ties'],
      [{ kind: 'nearest' }, '3'],
      [{ kind: 'span' }, '3'],
    ] as const;
    for (const [analysis, focus] of pictures) {
      const run = await solve(graph, '1', { analysis });
      expect(edgesOf((await ask('run.picture', { run, focus })).scene)).toEqual(['14', '45', '53']);
    }
    const { rounds } = await ask('graph.steps', { graph, source: '1', kernel: 'harish' });
    expect(rounds.at(-1)).toEqual({ breaches: [null, null, null], costs: [0, 1, 2, 11, 12] });
  });

  test('says that an exported graph loses its zones', async () => {
    await ask('graph.export', { graph: await add('z.tntp', text, options), out: path('g.csv') });
    expect(events).toContainEqual({ type: 'announcement', text: expect.stringContaining('3 zones') });
    const converted = await ask('file.convert', { input: { file: write('z.tntp', text), options }, out: path('g.gr') });
    expect(converted.import.warnings).toEqual([expect.stringContaining('3 zones')]);
  });

  test('fails a table that passes through a zone', async () => {
    const check = (far) =>
      ask('file.check', {
        input: { file: write('z.tntp', text), options },
        source: '1',
        table: write('t.csv', `vertex,distance\n1,0\n4,1\n2,2\n5,${far}\n3,${far + 1}\n`),
      });
    expect(await check(11)).toMatchObject({ certified: true, reached: 5 });
    expect((await check(3)).fault).toMatch(/vertex 5 is at 3, .* at 11/);
  });
});
