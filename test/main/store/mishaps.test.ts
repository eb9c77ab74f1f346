import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bytesOf } from '../../../src/main/store/arrays.ts';
import { withProject, type Project } from '../../../src/main/store/database.ts';
import { listGraphs, loadNetwork, saveGraph } from '../../../src/main/store/graphs.ts';
import { listRuns } from '../../../src/main/store/runs.ts';
import { childEnv, scratch } from '../../support/cli.ts';
import { randomImport, someRun } from './fixture.ts';

const place = scratch();
const earlier = randomImport(100);
const refusal = (words: string) => ({
  problem: { kind: 'refused', message: expect.stringContaining(words) as string },
});

async function saved(name: string): Promise<string> {
  await withProject(place.path(name), (project) => saveGraph(project, earlier), true);
  return place.path(name);
}

function expectOnlyEarlier(project: Project): void {
  expect(project.pragma('integrity_check', { simple: true })).toBe('ok');
  expect(listGraphs(project)).toHaveLength(1);
  expect(loadNetwork(project, 1)).toEqual(earlier.network);
}

test('a flipped byte in a chunk is refused', async () => {
  const file = await saved('flipped.surepath');
  const bytes = readFileSync(file);
  const at = bytes.indexOf(bytesOf(earlier.network.targets).subarray(0, 64));
  expect(at).toBeGreaterThan(0);
  bytes[at + 8] ^= 1;
  writeFileSync(file, bytes);
  await expect(withProject(file, (project) => loadNetwork(project, 1))).rejects.toMatchObject(
    refusal('"targets" of graph 1 fails its checksum'),
  );
});

test('a project that was cut off is refused', async () => {
  const file = await saved('short.surepath');
  truncateSync(file, statSync(file).size / 2);
  await expect(withProject(file, (project) => loadNetwork(project, 1))).rejects.toMatchObject(refusal('damaged'));
});

test('a kill in mid-save loses nothing saved before, and its run reads as interrupted', async () => {
  const file = await saved('killed.surepath');
  const { size } = statSync(file);
  const saver = join(import.meta.dirname, 'killed-saver.ts');
  const { stderr } = spawnSync(process.execPath, [saver, file], { env: childEnv(place), encoding: 'utf8' });
  expect(stderr).toBe('');
  expect(existsSync(`${file}-journal`)).toBe(true);
  expect(statSync(file).size).toBeGreaterThan(size);
  await withProject(file, (project) => {
    expectOnlyEarlier(project);
    someRun(project, 1);
    expect(listRuns(project).map(({ status }) => status)).toEqual(['interrupted', 'queued']);
  });
  expect(existsSync(`${file}-journal`)).toBe(false);
});

test('a full disk loses nothing saved before, and the save works once there is room', async () => {
  const file = await saved('full.surepath');
  const large = randomImport(20_000);
  const cramped = withProject(file, (project) => {
    project.pragma(`max_page_count = ${(project.pragma('page_count', { simple: true }) as number) + 20}`);
    saveGraph(project, large);
  });
  await expect(cramped).rejects.toMatchObject(refusal('the disk is full'));
  await withProject(file, expectOnlyEarlier);
  expect(await withProject(file, (project) => saveGraph(project, large))).toBe(2);
});
