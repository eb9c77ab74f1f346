import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Job } from '../../../src/shared/contract.ts';
import { eventually, workbench } from './fixture.ts';

const { ask, events, reaches, solve, path } = workbench();
const jobs = (): readonly Job[] => events.findLast((event) => event.type === 'jobs')?.jobs ?? [];

test('questions are answered while a job runs, and queued and running jobs can be cancelled', async () => {
  const { id: graph } = await ask('graph.generate', { recipe: { shape: 'grid', vertices: 100_000 } });
  // All pairs on this graph take far longer than the test, so the run is surely still going.
  const running = await ask('run.start', { graph, settings: { sources: 'all', kernel: 'delta-stepping' } });
  const queued = await ask('run.start', { graph, settings: { sources: { ids: ['1'] } } });
  const copy = ask('project.copy', { out: path('copy.surepath') }).catch((error: unknown) => error);
  await eventually(() => expect(jobs()[0].progress?.fraction).toBeGreaterThan(0));
  expect(jobs()).toMatchObject([{ run: running }, { run: queued, progress: null }, { run: null, progress: null }]);
  const [first, second, third] = jobs();

  expect((await ask('graph.search', { graph, text: '77' }))[0].id).toBe('77');

  await ask('job.cancel', { job: third.id });
  expect(await copy).toMatchObject({ problem: { kind: 'cancelled' } });
  expect(existsSync(path('copy.surepath'))).toBe(false);
  await ask('job.cancel', { job: second.id });
  expect(await reaches(queued, 'cancelled')).toMatchObject({ sourcesDone: 0 });
  await reaches(running, 'running');

  await ask('job.cancel', { job: first.id });
  const { sourcesDone, outcome } = await reaches(running, 'cancelled');
  expect(sourcesDone).toBeGreaterThan(0);
  expect(outcome).toBeNull();

  await solve(graph, '1');
  await eventually(() => expect(jobs()).toEqual([]));
});

test('cancelling a job that is gone does nothing', async () => {
  expect(await ask('job.cancel', { job: 999 })).toBeNull();
});

test('a run that its kernel declines is recorded as failed, with the reason', async () => {
  const { id: graph } = await ask('graph.generate', { recipe: { shape: 'negative-cycle' } });
  const run = await ask('run.start', { graph, settings: { sources: 'all', kernel: 'delta-stepping' } });
  expect((await reaches(run, 'failed')).problem?.message).toContain('negative weights');
});
