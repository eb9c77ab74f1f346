import { beforeAll, expect, test } from 'vitest';
import type { Ordering } from '../../../src/shared/views.ts';
import { NEGATIVE_CYCLE } from '../../support/cli.ts';
import { idsOf, workbench } from './fixture.ts';

const { ask, add, addTown, solve, path, read } = workbench();
const PAGE = { offset: 0, limit: 100 };
let graph: number;
let from: { run: number; source: string };
beforeAll(async () => {
  graph = await addTown();
  from = { run: await solve(graph, 'a'), source: 'a' };
});

test('a source is summed up in the units of the file', async () => {
  const summary = { source: 'a', reached: 4, sum: 1.7, max: 1.3 };
  expect(await ask('run.sources', { run: from.run, ...PAGE })).toEqual({ total: 1, rows: [summary] });
  expect(await ask('run.source', from)).toMatchObject({ ...summary, range: [0, 1.3], farthest: { id: 'd' } });
});

test.for<[Partial<Ordering>, string]>([
  [{ by: 'value' }, 'a b c d z'],
  [{ by: 'value', descending: true }, 'd c b a z'],
  [{ by: 'id', descending: true }, 'z d c b a'],
  [{ by: 'label' }, 'c d z b a'],
  [{ by: 'value', descending: true, search: 'mill' }, 'b a'],
])('rows under %j are %s', async ([asked, ids]) => {
  const ordering: Ordering = { by: 'id', descending: false, search: '', ...asked };
  expect(idsOf((await ask('run.rows', { ...from, ...PAGE, ordering })).rows)).toBe(ids);
});

test('rows come in pages, with null for unreachable', async () => {
  const ordering: Ordering = { by: 'value', descending: false, search: '' };
  const page = await ask('run.rows', { ...from, ordering, offset: 3, limit: 10 });
  expect(page).toMatchObject({ total: 5, rows: [{ value: 1.3 }, { value: null }] });
});

test('a path is shown with its hops, and can be saved', async () => {
  const pair = { ...from, target: 'd' };
  const view = await ask('run.path', { ...pair, neighbours: false });
  expect(view).toMatchObject({ distance: 1.3, hops: 3 });
  expect(view.scene.nodes.map(({ role }) => role)).toEqual(['source', 'path', 'path', 'target']);
  expect(idsOf((await ask('run.path', { ...pair, neighbours: true })).scene.nodes)).toBe('a b c d z');
  expect(await ask('run.hops', { ...pair, offset: 2, limit: 5 })).toMatchObject({
    total: 4,
    rows: [
      { id: 'c', hop: 2, edge: 2, weight: 0.2, total: 0.3 },
      { id: 'd', hop: 3, edge: 4, weight: 1, total: 1.3 },
    ],
  });
  expect(await ask('path.save', pair)).toMatchObject({ name: 'Mill 10 → Dock', distance: 1.3, hops: 3 });
});

test('an unreachable target has no path to show or save', async () => {
  const pair = { ...from, target: 'z' };
  expect(await ask('run.path', { ...pair, neighbours: false })).toMatchObject({ distance: null, hops: 0 });
  expect(await ask('run.hops', { ...pair, ...PAGE })).toEqual({ total: 0, rows: [] });
  await expect(ask('path.save', pair)).rejects.toThrow('no path');
});

test('a long path is folded round its focus, and its pieces add up', async () => {
  const arcs = Array.from({ length: 1000 }, (_, i) => `a ${i + 1} ${i + 2} 2\n`).join('');
  const run = await solve(await add('chain.gr', `p sp 1001 1000\n${arcs}`), '1');
  const { scene } = await ask('run.path', { run, source: '1', target: '1001', focus: 500, neighbours: false });
  expect(scene.nodes.length).toBeLessThan(50);
  expect(scene.nodes.map(({ hop }) => hop)).toEqual(expect.arrayContaining([0, 499, 500, 501, 1000]));
  expect(scene.edges.filter(({ role }) => role === 'gap')).toHaveLength(2);
  expect(scene.edges.reduce((sum, { hops }) => sum + hops, 0)).toBe(1000);
  expect(scene.edges.reduce((sum, { weight }) => sum + weight, 0)).toBe(2000);
  expect(scene.omitted).toHaveLength(1);
});

test('the tree holds only arcs of shortest paths', async () => {
  expect((await ask('run.tree', from)).edges.map((edge) => edge.from + edge.to)).toEqual(['ab', 'bc', 'cd']);
});

test('a negative cycle is shown with the way to it', async () => {
  const run = await solve(await add('cycle.csv', NEGATIVE_CYCLE), 's');
  const { scene, hops } = await ask('run.cycle', { run });
  expect(hops.at(-1)).toMatchObject({ id: hops[0].id, hop: 2, total: -1 });
  expect(scene.edges.filter(({ role }) => role === 'cycle')).toHaveLength(2);
  expect(scene.nodes).toContainEqual(expect.objectContaining({ id: 's', role: 'source' }));
  await expect(ask('run.cycle', { run: from.run })).rejects.toThrow('no negative cycle');
  await expect(ask('run.source', { run, source: 's' })).rejects.toThrow('negative cycle');
});

test('comparing runs lists the largest differences first, or says why it cannot', async () => {
  const against = async (b: Promise<number>) => ask('run.compare', { a: from.run, b: await b });
  expect(await against(solve(graph, 'a', { kernel: 'tarjan' }))).toMatchObject({ compared: 5, differences: [] });
  const timed = await against(solve(graph, 'a', { weight: 'minutes' }));
  expect(timed).toMatchObject({ obstacle: null, further: 3, nearer: 0 });
  expect(timed.differences[0]).toMatchObject({ id: 'b', a: 0.1, b: 5 });
  expect((await against(solve(graph, 'b'))).obstacle).toContain('no source in common');
});

test('an estimate says which kernels apply', async () => {
  const cyclic = await add('cycle.csv', NEGATIVE_CYCLE);
  const { objections } = await ask('run.estimate', { graph: cyclic, settings: { sources: 'all' } });
  expect(objections.tarjan).toBeNull();
  expect(objections['near-far']).toContain('negative');
});

test('a run exports every distance', async () => {
  await ask('run.export', { run: from.run, out: path('out.csv') });
  expect(read('out.csv')).toBe('source,vertex,distance\na,a,0\na,b,0.1\na,c,0.3\na,d,1.3\na,z,\n');
});

test('a run too large to keep its distances still gives paths and exports', async () => {
  const ring = Array.from({ length: 300 }, (_, i) => `a ${i + 1} ${((i + 1) % 300) + 1} 1\n`).join('');
  const run = await solve(await add('ring.gr', `p sp 300 300\n${ring}`), '1', { sources: 'all' });
  expect(await ask('run.path', { run, source: '7', target: '6', neighbours: false })).toMatchObject({ distance: 299 });
  await ask('run.export', { run, out: path('ring.csv') });
  expect(read('ring.csv').endsWith('300,299,299\n300,300,0\n')).toBe(true);
});
