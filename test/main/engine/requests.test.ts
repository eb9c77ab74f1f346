import { expect, onTestFinished, test } from 'vitest';
import { Engine } from '../../../src/main/engine/engine.ts';
import { workbench } from './fixture.ts';

const { engine, ask, addTown, path } = workbench();

test.for<[string, unknown, string]>([
  ['no request', null, 'Invalid request'],
  ['an unknown method', { method: 'constructor', params: {} }, 'Invalid method'],
  ['an internal task', { method: 'run.execute', params: { run: 1 } }, 'Invalid method'],
  ['a missing field', { method: 'graph.search', params: { graph: 1 } }, 'Invalid text'],
  ['a wrong type', { method: 'run.cycle', params: { run: '1' } }, 'Invalid run'],
  ['an unknown field', { method: 'catalogue', params: { extra: 1 } }, 'extra'],
  ['an unbounded page', { method: 'run.sources', params: { run: 1, offset: 0, limit: 1e6 } }, 'Invalid limit'],
  ['an unknown graph', { method: 'graph.overview', params: { graph: 99 } }, 'no graph 99'],
  ['an unknown run', { method: 'run.cycle', params: { run: 99 } }, 'no run 99'],
])('%s is refused', async ([, request, words]) => {
  expect(await engine.handle(request)).toMatchObject({
    problem: {
      kind: 'refused',
      code: words.startsWith('no ') ? 'unknown-item' : 'invalid-option',
      message: expect.stringContaining(words) as string,
    },
  });
});

test('a run that is refused at the start does not enter the project', async () => {
  const graph = await addTown();
  await expect(ask('run.start', { graph, settings: { sources: { ids: ['mill 9'] } } })).rejects.toThrow(
    'Did you mean "Mill 9"',
  );
  await expect(ask('run.start', { graph, settings: { sources: 'all', kernel: 'fast' } })).rejects.toThrow('no kernel');
  expect((await ask('project.contents', {})).runs).toEqual([]);
});

test('creating a project never replaces one', async () => {
  await expect(ask('project.create', { out: path('test.surepath') })).rejects.toThrow('a project already');
});

test('a new engine has no project until it opens the last one', async () => {
  const next = new Engine();
  onTestFinished(() => next.close());
  await expect(next.request('project.contents', {})).rejects.toThrow('No project is open');
  expect(await next.request('project.open', {})).toMatchObject({ file: path('test.surepath') });
});
