import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { readArrays } from '../../../src/main/store/arrays.ts';
import { withProject } from '../../../src/main/store/database.ts';
import { listRuns } from '../../../src/main/store/runs.ts';
import { childEnv, MAIN, terminal } from '../../support/cli.ts';

const place = terminal();
const { json, read, path } = place;

beforeAll(() => json('generate random --vertices 60000 --degree 5 --out g.gr'));

// Each is slow enough to be stopped midway.
test.each([
  ['betweenness', '--sources 1500'],
  ['harmonic', '--sources 300 --kernel tarjan'],
])('a killed run of %s resumes to the same values', async (measure, flags) => {
  const run = `centrality g.gr --measure ${measure} ${flags} --out`;
  const project = `${measure}.surepath`;
  const saved = async () => (existsSync(path(project)) ? await withProject(path(project), listRuns, true) : []).at(0);
  const line = `${run} parts.json --threads 1 --project ${project}`;
  const child = spawn(process.execPath, [MAIN, ...line.split(' ')], {
    cwd: place.folder,
    env: childEnv(place),
  });
  const ended = once(child, 'exit');
  await expect
    .poll(async () => (await saved())?.sourcesDone ?? 0, { timeout: 60_000, interval: 20 })
    .toBeGreaterThan(0);
  child.kill('SIGKILL');
  await ended;
  const { status, sourcesDone, sourceCount } = await saved();
  expect([status, sourcesDone < sourceCount]).toEqual(['interrupted', true]);

  const [resumed, whole] = await Promise.all([json(`resume ${project}`), json(`${run} whole.json`)]);
  expect(resumed.warnings.join()).toContain(`resumed after ${sourcesDone} sources`);
  expect(resumed.top).toEqual(whole.top);
  expect(read('parts.json')).toBe(read('whole.json'));
  expect(await withProject(path(project), (opened) => Object.keys(readArrays(opened, { kind: 'run', id: 1 })))).toEqual(
    ['values'],
  );
});
