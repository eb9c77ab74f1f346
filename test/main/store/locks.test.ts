/** While this process is in mid-save, nothing else that it does may let another process in. */
import { execFileSync } from 'node:child_process';
import { linkSync, symlinkSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { placeList } from '../../../src/main/cli/flags/options.ts';
import { openProject, withProject } from '../../../src/main/store/database.ts';
import { saveGraph } from '../../../src/main/store/graphs.ts';
import { formatOf } from '../../../src/main/store/recognise.ts';
import { workbench } from '../engine/fixture.ts';
import { randomImport } from './fixture.ts';

const { ask, addTown, solve, path, write } = workbench();
const file = path('held #1 %20é.surepath');
const node = (script, ...args) => execFileSync(process.execPath, ['-e', script, ...args], { encoding: 'utf8' });

beforeAll(async () => {
  await withProject(file, (project) => saveGraph(project, randomImport(5)), true);
  await solve(await addTown(), 'a');
  for (const name of ['hard.csv', 'roads.co', 'out.csv.part', 'out.parquet.part']) linkSync(file, path(name));
});

describe('a save keeps its lock', () => {
  const TAKE_LOCK = `try { new (require('better-sqlite3'))(process.argv[1], { timeout: 0 }).exec('BEGIN IMMEDIATE') }
    catch (error) { process.stdout.write(error.code) }`;
  let saving;
  beforeAll(() => void (saving = openProject(file)));
  afterAll(() => saving.close());
  beforeEach(() => void saving.exec('BEGIN IMMEDIATE'));
  afterEach(() => {
    const answer = node(TAKE_LOCK, file);
    saving.exec('ROLLBACK');
    expect(answer).toBe('SQLITE_BUSY');
  });

  test('while the project is listed, or refused as a new one', async () => {
    expect((await ask('file.contents', { file })).graphs).toHaveLength(1);
    await expect(ask('project.create', { out: file })).rejects.toThrow('is a project already');
  });

  test.for([
    ['imported through a hard link', () => ask('graph.import', { file: path('hard.csv'), options: {} })],
    [
      'named as a vertex table',
      () => ask('graph.import', { file: path('town.csv'), options: { weight: 'km', vertexFile: file } }),
    ],
    ['checked as a table', () => ask('file.check', { input: { file, options: {} }, table: file, source: '1' })],
    ['named as a list of ids', async () => placeList(`@${file}`)],
    ['the target of a graph', () => ask('graph.export', { graph: 1, out: path('hard.csv') })],
    ['the target of distances', () => ask('run.export', { run: 1, out: path('hard.csv') })],
    ['in the place of a partial output', () => ask('run.export', { run: 1, out: path('out.csv') })],
    ['in the place of a Parquet draft', () => ask('run.export', { run: 1, out: path('out.parquet') })],
  ])('while the project is %s', async ([, misuse]) => {
    await expect(misuse()).rejects.toThrow(/is a (Surepath )?project/);
  });

  test('while it is previewed, or found as a companion', async () => {
    expect((await ask('file.preview', { file, options: {} })).problem.message).toContain('is a Surepath project');
    const { report } = await ask('graph.import', { file: write('roads.gr', 'p sp 2 1\na 1 2 1\n'), options: {} });
    expect(report.warnings.join()).toContain('is a Surepath project');
  });

  test.skipIf(process.platform === 'win32')('while it is imported through a symbolic link', async () => {
    symlinkSync(file, path('soft.csv'));
    await expect(ask('graph.import', { file: path('soft.csv'), options: {} })).rejects.toThrow('is a Surepath project');
  });
});

test('a project is recognised without waiting for its lock', () => {
  const project = openProject(file).exec('BEGIN EXCLUSIVE');
  expect(formatOf(file)).toBe(project.pragma('user_version', { simple: true }));
  project.close();
});

test('files are told apart in a program that used SQLite first', () => {
  const script = `process.env.SQLITE_USE_URI = '0'; new (require('better-sqlite3'))().close();
    const { isProjectFile } = require('./src/main/store/recognise.ts');
    process.stdout.write(process.argv.slice(1).map(isProjectFile).join())`;
  expect(node(script, file, path('town.csv'))).toBe('true,false');
});

test('a commit is synced in full', async () => {
  const settings = (project) => ['synchronous', 'fullfsync'].map((name) => project.pragma(name, { simple: true }));
  expect(await withProject(file, settings)).toEqual([3, 1]);
});
