/** The workbench's requests leave the user's files alone, also when they are cancelled. */
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Cancelled } from '../../../src/kernels/support/errors.ts';
import { generate } from '../../../src/main/engine/graphs/samples.ts';
import { writeTable } from '../../../src/main/engine/file-writers/table.ts';
import { readNetwork, writeNetwork } from '../../../src/main/formats/index.ts';
import { asJob } from '../../../src/main/system/job.ts';
import { village } from '../../support/village.ts';
import { context } from '../formats/support/files.ts';
import { collection, feature } from '../formats/support/layers.ts';
import { workbench } from './fixture.ts';

const { ask, add, solve, write, read, path, folder } = workbench();

test('no export replaces a file that its graph or its run was made from', async () => {
  const files = {
    'roads.geojson': collection([
      feature('LineString', [
        [0, 0],
        [0.002, 0],
      ]),
    ]),
    'homes.geojson': collection([feature('Point', [0.001, 0])]),
    'jobs.csv': 'vertex\n2\n',
  };
  for (const [name, text] of Object.entries(files)) write(name, text);
  const graph = await add('roads.geojson', files['roads.geojson']);
  const placeFiles = [{ file: path('homes.geojson') }];
  const analysis = { kind: 'access', opportunities: path('jobs.csv') };
  const [paths, access] = [await solve(graph, '1', { placeFiles }), await solve(graph, '1', { analysis })];
  for (const [method, params] of [
    ['graph.export', { graph, out: path('roads.geojson') }],
    ['run.export', { run: paths, out: path('roads.geojson') }],
    ['run.export', { run: access, out: path('jobs.csv') }],
    ['path.export', { run: paths, source: '1', target: '2', out: path('homes.geojson') }],
    ['run.start', { graph, settings: { sources: 'all', analysis, out: path('jobs.csv') } }],
  ])
    await expect(ask(method, params), method).rejects.toThrow('would replace');
  for (const [name, text] of Object.entries(files)) expect(read(name)).toBe(text);
});

test.for(['graph.csv', 'graph.graphml.gz', 'graph.geojson', 'graph.gpkg', 'table.csv', 'table.json', 'table.parquet'])(
  'cancelled at any checkpoint, the export of %s leaves the old file and no other',
  async (name) => {
    const { network } = name.startsWith('graph')
      ? await readNetwork(write('town.osm', village()), {}, context)
      : generate({ shape: 'grid', vertices: 4 });
    const exportIt = () =>
      name.startsWith('graph')
        ? writeNetwork(network, null, path(name))
        : writeTable(path(name), { network, settings: {} }, { vertex: 'vertex' }, { vertex: new Uint32Array(10_000) });
    write(name, 'old');
    let cancelled = 0;
    for (; ; cancelled++) {
      let passed = 0;
      const checkpoint = () => {
        if (passed++ >= cancelled) throw new Cancelled();
      };
      const error = await asJob({ checkpoint, onTemporary() {} }, exportIt).then(
        () => null,
        (thrown) => thrown,
      );
      if (!error) break;
      expect(error).toBeInstanceOf(Cancelled);
      expect([read(name), readdirSync(folder).filter((file) => file.startsWith(name))]).toEqual(['old', [name]]);
    }
    expect(cancelled).toBeGreaterThan(1);
    expect(read(name)).not.toBe('old');
  },
);
