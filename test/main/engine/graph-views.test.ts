import { inflateSync } from 'node:zlib';
import { beforeAll, expect, test } from 'vitest';
import { WORLD } from '../../../src/shared/views.ts';
import { idsOf, workbench } from './fixture.ts';

const { ask, add, addTown, solve, path, read } = workbench();
let graph: number;
beforeAll(async () => void (graph = await addTown()));

test('search puts the exact id first, and finds labels in any case', async () => {
  expect(idsOf(await ask('graph.search', { graph, text: 'd' }))).toBe('d z');
  expect(idsOf(await ask('graph.search', { graph, text: ' MILL ' }))).toBe('a b');
  expect(await ask('graph.search', { graph, text: '%' })).toEqual([]);
});

test('resolve takes ids, and labels that only one vertex has', async () => {
  const { found, unknown } = await ask('graph.resolve', { graph, texts: ['z', 'Mill 9', 'Dock', 'nowhere'] });
  expect(idsOf(found)).toBe('z b');
  expect(unknown).toEqual(['Dock', 'nowhere']);
});

test('the overview counts components, degrees and the chosen weight', async () => {
  expect(await ask('graph.overview', { graph, weight: 'minutes' })).toMatchObject({
    weak: { count: 1, largest: 5 },
    strong: { count: 4, largest: 2 },
    degrees: { edges: [1, 2, 3], counts: [4, 1] },
    maxDegree: 2,
    weights: { edges: [1, 2, 3, 4, 5, 6], counts: [4, 0, 0, 0, 2] },
    arithmetic: 'exact',
  });
});

test('picking gives the nearest vertex, or else the best connected', async () => {
  expect((await ask('graph.extent', { graph })).map((side) => Math.abs(Math.round(side)))).toEqual([
    0,
    0,
    WORLD,
    WORLD,
  ]);
  expect((await ask('graph.pick', { graph, near: [WORLD, 0] })).id).toBe('c');
  expect((await ask('graph.pick', { graph })).id).toBe('a');
});

test('the map inks edges, leaves the rest blank, and is shaded only by a run', async () => {
  const viewport = { x: -1000, y: -1000, scale: 0.01, width: 120, height: 120 };
  const draw = async (shade?: { run: number; source: string }): Promise<Buffer> =>
    inflateSync(Buffer.from((await ask('graph.map', { graph, viewport, shade })).pixels, 'base64'));
  const [betweenAandB, betweenAandD] = [110 * 120 + 60, 60 * 120 + 10];
  const plain = await draw();
  expect([plain.length, plain[betweenAandB], plain[betweenAandD]]).toEqual([120 * 120, 15, 0]);
  const shaded = await draw({ run: await solve(graph, 'a'), source: 'a' });
  expect(shaded[betweenAandB]).toBe(0x1f);
});

test('a neighbourhood follows arcs both ways, and leaves out what is already shown', async () => {
  const scene = await ask('graph.around', { graph, vertices: ['a'], depth: 1 });
  expect(idsOf(scene.nodes)).toBe('a b c z');
  expect(scene.edges.map(({ from, to }) => from + to).sort()).toEqual(['ab', 'ac', 'bc', 'za']);
  expect(idsOf((await ask('graph.around', { graph, vertices: ['c'], depth: 1, known: ['a', 'b'] })).nodes)).toBe('c d');
});

test("a hub's neighbourhood is bounded, and says so", async () => {
  const star = await add('star.csv', `from,to\n${Array.from({ length: 500 }, (_, i) => `hub,v${i}\n`).join('')}`);
  const scene = await ask('graph.around', { graph: star, vertices: ['hub'], depth: 1 });
  expect(scene.nodes.length).toBeLessThan(100);
  expect(scene.omitted.join()).toContain(`${501 - scene.nodes.length} further edges`);
  await expect(ask('graph.extent', { graph: star })).rejects.toThrow('no coordinates');
});

test('an exported graph gives the same distances when it is read again', async () => {
  await ask('graph.export', { graph, out: path('whole.csv') });
  const input = { file: path('whole.csv'), options: { weight: 'km' } };
  expect(await ask('file.run', { input, settings: { sources: { ids: ['a'] } }, to: [] })).toMatchObject({
    graph: { vertices: 5, arcs: 6 },
    results: [{ reached: 4, sum: 1.7 }],
  });
});

test('an exported subgraph has only the edges among its vertices', async () => {
  await ask('graph.export', { graph, out: path('part.csv'), vertices: ['c', 'a', 'z', 'a'] });
  const rows = read('part.csv').trim().split('\n').slice(1);
  expect(rows.map((row) => row.split(',', 3).join()).sort()).toEqual(['a,c,0.5', 'z,a,1']);
});

test('an export never replaces the project', async () => {
  await expect(ask('graph.export', { graph, out: path('test.surepath') })).rejects.toThrow('would replace');
});
