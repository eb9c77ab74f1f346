import Sqlite from 'better-sqlite3';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { openProject, withProject } from '../../../src/main/store/database.ts';
import { listGraphs, saveGraph } from '../../../src/main/store/graphs.ts';
import { MIGRATIONS } from '../../../src/main/store/migrations.ts';
import { scratch } from '../../support/cli.ts';
import { randomImport } from './fixture.ts';

const { folder, path, write } = scratch();
const NEXT = [...MIGRATIONS, 'CREATE TABLE later (x INTEGER)'];
const BROKEN = 'CREATE TABLE half (x INTEGER); INSERT INTO nowhere VALUES (1)';

async function saved(name: string): Promise<string> {
  await withProject(path(name), (project) => saveGraph(project, randomImport(5)), true);
  return path(name);
}

function expectRefusedUntouched(file: string, message: string): void {
  const state = () => ({ bytes: readFileSync(file).toString('base64'), beside: readdirSync(folder) });
  const before = state();
  for (const create of [false, true]) expect(() => openProject(file, { create })).toThrow(message);
  expect(state()).toEqual(before);
}

test('an added migration upgrades a project and keeps what it holds', async () => {
  const project = openProject(await saved('old.surepath'), { migrations: NEXT });
  expect(project.pragma('user_version', { simple: true })).toBe(NEXT.length);
  expect(project.prepare('SELECT * FROM later').all()).toEqual([]);
  expect(listGraphs(project)).toHaveLength(1);
  project.close();
});

test('a failing migration leaves the old version', async () => {
  const file = await saved('kept.surepath');
  expect(() => openProject(file, { migrations: [...MIGRATIONS, BROKEN] })).toThrow('nowhere');
  await withProject(file, (project) => {
    expect(project.pragma('user_version', { simple: true })).toBe(MIGRATIONS.length);
    expect(project.pragma('table_info(half)')).toEqual([]);
    expect(listGraphs(project)).toHaveLength(1);
  });
});

test('a project whose creation was cut short can still be used', async () => {
  expect(() => openProject(path('cut.surepath'), { create: true, migrations: [BROKEN] })).toThrow('nowhere');
  expect(await withProject(await saved('cut.surepath'), listGraphs)).toHaveLength(1);
});

test('a newer project is refused untouched', () => {
  openProject(path('newer.surepath'), { create: true, migrations: NEXT }).close();
  expectRefusedUntouched(path('newer.surepath'), 'newer Surepath');
});

test.for(['DELETE', 'WAL'])("another program's SQLite file in %s mode is refused untouched", (mode) => {
  const file = path(`${mode}.surepath`);
  new Sqlite(file).exec(`PRAGMA journal_mode = ${mode}; CREATE TABLE graphs (x)`).close();
  expectRefusedUntouched(file, 'not a Surepath project');
});

test.for([1, 100])('a text file of %i lines is refused untouched', (lines) => {
  expectRefusedUntouched(write('text.surepath', 'a,b,1\n'.repeat(lines)), 'not a Surepath project');
});
