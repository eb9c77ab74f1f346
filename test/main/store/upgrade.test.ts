/** Older projects are upgraded by their first save. */
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readNetwork } from '../../../src/main/formats/index.ts';
import { openProject, withProject } from '../../../src/main/store/database.ts';
import { listGraphs, loadNetwork, saveGraph } from '../../../src/main/store/graphs.ts';
import { MIGRATIONS } from '../../../src/main/store/migrations.ts';
import { formatOf } from '../../../src/main/store/recognise.ts';
import { scratch } from '../../support/cli.ts';
import { importOf, someRun } from './fixture.ts';
import { contentsOf } from '../../../src/main/store/contents.ts';
import { copyProject } from '../../../src/main/store/copy.ts';
import { saveLayer, loadLayer, listLayers } from '../../../src/main/store/layers.ts';

const FIXTURES = join(import.meta.dirname, '../../fixtures');
const RELEASED = join(FIXTURES, 'projects/format-1.surepath');
const { path } = scratch();
const quiet = { progress() {}, checkpoint() {}, findSiblings: false };
const { network } = await readNetwork(join(FIXTURES, 'formats/triangle.osm'), {}, quiet);

function released(name: string): string {
  copyFileSync(RELEASED, path(name));
  return path(name);
}

const networksIn = (project) => listGraphs(project).map(({ id }) => loadNetwork(project, id));
const isUntouched = (file: string): boolean => readFileSync(file).equals(readFileSync(RELEASED));

test('reading a format 1 project writes nothing, so it needs no right to write', async () => {
  const file = released('read.surepath');
  expect(await withProject(file, networksIn)).toHaveLength(4);
  expect(isUntouched(file)).toBe(true);
});

test('saving a map makes it format 4, which a reader of format 1 refuses', async () => {
  const file = released('map.surepath');
  const before = await withProject(file, networksIn);
  await withProject(file, (project) => saveGraph(project, importOf(network)));
  expect(await withProject(file, networksIn)).toEqual([...before, network]);
  expect(() => openProject(file, { migrations: MIGRATIONS.slice(0, 1) })).toThrow('format 4; this one reads up to 1');
});

test('so does saving a run, which may hold points, and a new project is format 4', async () => {
  await withProject(released('run.surepath'), (project) => someRun(project, 1));
  openProject(path('new.surepath'), { create: true }).close();
  expect([formatOf(path('run.surepath')), formatOf(path('new.surepath'))]).toEqual([4, 4]);
});

test('a failure at any statement of the first save leaves the format 1 project as it was', () => {
  const file = released('failing.surepath');
  let failures = 0;
  for (let saved = false; !saved;) {
    const project = openProject(file);
    let left = failures;
    for (const method of ['exec', 'prepare', 'pragma']) {
      const real = project[method].bind(project);
      project[method] = (...args) => {
        if (left-- === 0) throw new Error('injected');
        return real(...args);
      };
    }
    try {
      saved = saveGraph(project, importOf(network)) > 0;
    } catch (error) {
      expect([error.message, isUntouched(file)]).toEqual(['injected', true]);
      failures++;
    }
    project.close();
  }
  expect([failures > 10, formatOf(file)]).toEqual([true, 4]);
});

const LAYER = { ids: ['a'], positions: [1, 2], outlines: [], columns: [], nameColumn: null, streets: [] };

test('an older project has no layers until the first is saved, and then keeps all that it held', async () => {
  const file = released('layer.surepath');
  const { graphs, runs, layers } = await withProject(file, contentsOf);
  expect([layers, isUntouched(file)]).toEqual([[], true]);
  await withProject(file, (project) => saveLayer(project, 1, 'Homes', LAYER));
  expect(await withProject(file, contentsOf)).toMatchObject({ graphs, runs, layers: [{ name: 'Homes', count: 1 }] });
  expect(await withProject(file, (project) => loadLayer(project, 'Homes').content)).toEqual(LAYER);
  expect(() => openProject(file, { migrations: MIGRATIONS.slice(0, 3) })).toThrow('format 4; this one reads up to 3');
});

test('a copy of an older project replaces one that has layers', async () => {
  const target = released('target.surepath');
  await withProject(target, (project) => saveLayer(project, 1, 'Homes', LAYER));
  await withProject(released('older.surepath'), (project) => copyProject(project, target));
  expect(await withProject(target, (project) => [listGraphs(project).length, listLayers(project)])).toEqual([4, []]);
});
