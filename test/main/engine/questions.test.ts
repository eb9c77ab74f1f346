import { expect, test } from 'vitest';
import type { Job } from '../../../src/shared/contract.ts';
import { eventually, idsOf, workbench } from './fixture.ts';

const { ask, addTown, events, reaches, solve, path, read } = workbench();
const jobs = (): readonly Job[] => events.findLast((event) => event.type === 'jobs')?.jobs ?? [];
const edgesOf = ({ edges }) => edges.map(({ from, to }) => from + to).sort();

test.each(['closeness', 'betweenness'])('%s shows progress and can be cancelled', async (measure) => {
  const { id: graph } = await ask('graph.generate', { recipe: { shape: 'grid', vertices: 100_000 } });
  const run = await ask('run.start', {
    graph,
    settings: { sources: 'all', kernel: 'delta-stepping', analysis: { kind: 'centrality', measure } },
  });
  await eventually(() => expect(jobs()[0].progress?.fraction).toBeGreaterThan(0));
  await ask('job.cancel', { job: jobs()[0].id });
  await reaches(run, 'cancelled');
  await expect(ask('run.report', { run })).rejects.toThrow('has no answer');
  await eventually(() => expect(jobs()).toEqual([]));
});

test('a reverse run draws its path and its tree as they are travelled', async () => {
  const origin = { run: await solve(await addTown(), 'c', { reverse: true }), source: 'c' };
  expect(edgesOf((await ask('run.path', { ...origin, target: 'z', neighbours: false })).scene)).toEqual([
    'ab',
    'bc',
    'za',
  ]);
  expect(edgesOf(await ask('run.tree', origin))).toEqual(['ab', 'bc', 'dc', 'za']);
});

test('neighbouring regions differ in colour, and a vertex shows the path from its source', async () => {
  const run = await solve(await addTown(), 'a', { sources: { ids: ['z', 'c'] }, analysis: { kind: 'nearest' } });
  const { scene } = await ask('run.picture', { run });
  expect(new Set(scene.nodes.map(({ shade }) => shade)).size).toBe(2);
  expect(idsOf((await ask('run.picture', { run, focus: 'b' })).scene.nodes)).toBe('z a b');
});

test('a saved tree and a saved copy are exported as graphs', async () => {
  const graph = await addTown();
  await ask('run.export', { run: await solve(graph, 'b', { analysis: { kind: 'span' } }), out: path('tree.csv') });
  await ask('run.export', { run: await solve(graph, 'c', { analysis: { kind: 'copy' } }), out: path('copy.csv') });
  const ends = (name) =>
    read(name)
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.slice(0, 3));
  expect([ends('tree.csv'), ends('copy.csv')]).toEqual([
    ['b,c', 'c,d'],
    ['c,d', 'd,c'],
  ]);
});

test('a run keeps its scenario when the saved one is changed or deleted', async () => {
  const graph = await addTown();
  const first = await solve(graph, 'a', { scenario: { name: 'works', closed: ['b'], edges: [] } });
  const second = await solve(graph, 'a', { scenario: { name: 'works', closed: ['c'], edges: [] } });
  const { scenarios } = await ask('project.contents', {});
  expect(scenarios).toMatchObject([{ name: 'works', closed: ['c'] }]);
  await ask('item.delete', { item: { kind: 'scenario', id: scenarios[0].id } });
  expect((await ask('run.path', { run: first, source: 'a', target: 'c', neighbours: false })).distance).toBe(0.5);
  expect(await ask('run.compare', { a: first, b: second })).toMatchObject({ further: 2, nearer: 1 });
});

test.each([
  [{ kind: 'furthest' }, 'no question "furthest"'],
  [{ kind: 'routes', count: 2 }, 'Invalid to'],
  [{ kind: 'routes', to: 'd', count: 1001 }, 'Invalid count'],
  [{ kind: 'centrality', measure: 'degree' }, 'Invalid measure'],
  [{ kind: 'nearest', to: 'd' }, 'takes no to'],
])('%j is refused by its descriptor', async (analysis, message) => {
  const settings = { sources: { ids: ['a'] }, analysis };
  await expect(ask('run.start', { graph: await addTown(), settings })).rejects.toThrow(message);
});

test('the estimate says which kernels a measure can use', async () => {
  const graph = await addTown();
  const objections = async (analysis) =>
    (await ask('run.estimate', { graph, settings: { sources: 'all', analysis } })).objections;
  expect(await objections({ kind: 'centrality', measure: 'betweenness' })).toMatchObject({
    phast: null,
    'bit-bfs': expect.stringContaining('same positive weight'),
    'delta-stepping': null,
  });
});
