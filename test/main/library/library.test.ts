import { expect, test } from 'vitest';
import { gridNetwork } from '../../../src/kernels/network/generate.ts';
import { QUESTION_INFOS } from '../../../src/main/engine/questions/list.ts';
import { describeNetwork } from '../../../src/main/formats/index.ts';
import { fromArrays, NONE, open } from '../../../src/main/library/index.ts';
import { withProject } from '../../../src/main/store/database.ts';
import { saveGraph } from '../../../src/main/store/graphs.ts';
import { isOptional } from '../../../src/shared/questions.ts';
import { scratch } from '../../support/cli.ts';

const { path, write } = scratch();
const edges = { from: [1, 0, 0], to: [2, 1, 2], weights: [0.2, 0.1, 0.5], vertices: 4 };
const graph = await fromArrays(edges);
const map = await open(write('map.csv', 'from,to,weight,wkt\n0,1,1,"LINESTRING (0 0, 0.001 0)"\n'));
const refusal = (message) => ({ kind: 'refused', message: expect.stringContaining(message) });

const FILES = {
  demand: write('demand.csv', 'source,target,trips\n0,2,1\n'),
  opportunities: write('opportunities.csv', 'vertex\n2\n'),
};
const needed = (parameter) => (isOptional(parameter) || parameter.type === 'choice' ? undefined : 2);

test.each(QUESTION_INFOS.filter(({ writes }) => writes !== 'rows'))('$name gives its columns', async (info) => {
  const own = Object.entries(info.parameters).map(([name, own]) => [name, FILES[name] ?? own.suggested ?? needed(own)]);
  const { columns, report } = await (info.name === 'isochrones' ? map : graph).ask(info.name, {
    ...(info.sources === 'one' ? { source: 0 } : info.sources !== 'none' && { sources: [0] }),
    ...(info.comparesChanges && { scenario: { edges: [{ from: 0, to: 1, weight: null }] } }),
    ...Object.fromEntries(own),
  });
  expect(report.kind).toBe(info.name);
  expect(Object.keys(columns)).toEqual(Object.keys(info.columns));
  for (const [name, kind] of Object.entries(info.columns))
    expect(columns[name]).toBeInstanceOf(kind === 'number' ? Float64Array : Uint32Array);
});

test('numbers are in the units of the weights, and what is out of reach is marked', async () => {
  const { columns } = await graph.ask('nearest', { sources: [0] });
  expect([...columns.distance, ...columns.source]).toEqual([0, 0.1, 0.3, Infinity, 0, 0, 0, NONE]);
  const { distances } = await graph.ask('paths', { sources: 'all', targets: [2, 0] });
  expect([...distances]).toEqual([0.3, 0, 0.2, Infinity, 0, Infinity, Infinity, Infinity]);
});

test('a number is an id, and a Uint32Array holds indexes', async () => {
  const file = await open(write('two.gr', 'p sp 2 1\na 1 2 7\n'));
  expect([...(await file.ask('paths', { sources: [1] })).distances]).toEqual([0, 7]);
  expect([...(await file.ask('paths', { sources: Uint32Array.of(1) })).distances]).toEqual([Infinity, 0]);
  await file.close();
  await expect(file.ask('reach', { source: 1 })).rejects.toMatchObject(refusal('closed'));
});

test("a project's graph builds one hierarchy for each weighing and direction", async () => {
  const network = gridNetwork(12, 1);
  const imported = { name: 'grid', network, origin: { copyOf: '' }, report: describeNetwork(network, 'x', 'weight') };
  await withProject(path('a.surepath'), (project) => saveGraph(project, imported), true);
  const grid = await open(path('a.surepath'), { graph: 'grid' });
  const builds = async (options) => {
    const phases = [];
    const onProgress = ({ phase }) => phases.push(phase);
    const { distances } = await grid.ask('paths', { sources: 'all', kernel: 'phast', onProgress, ...options });
    expect(distances.join()).toBe(
      (await grid.ask('paths', { sources: 'all', kernel: 'lanes', ...options })).distances.join(),
    );
    return phases.includes('Building the hierarchy');
  };
  const seen = [];
  for (const options of [{}, {}, { weight: 'none' }, {}, { reverse: true }, { reverse: true }])
    seen.push(await builds(options));
  expect(seen.slice(0, 4)).toEqual([true, false, true, false]);
  expect(seen[5]).toBe(false);
});

test.each([
  [{ to: [1] }, 'Invalid to: its length is 1, and that of from is 3'],
  [{ weights: [1] }, 'Invalid weights: its length is 1'],
  [{ from: [0, 4, 0] }, 'from[1]'],
  [{ to: [0, 1, 0.5] }, 'to[2]'],
  [{ to: ['1', 1, 1] }, "not '1'"],
  [{ weights: [1, NaN, 1] }, 'weights[1]'],
  [{ ids: ['a', 'b', 'c', 'a'] }, '"a" names more than one'],
  [{ ids: ['a'] }, 'Invalid ids'],
  [{ from: undefined }, 'Invalid from'],
  [{ weight: [] }, '"weight"'],
  [{ from: () => 1 }, 'plain data'],
])('the arrays %j are refused', async (change, message) => {
  await expect(fromArrays({ ...edges, ...change })).rejects.toMatchObject(refusal(message));
});

test.each([
  ['farthest', {}, 'no question "farthest"'],
  ['paths', undefined, 'Invalid sources'],
  ['paths', { sources: [9] }, 'no vertex "9"'],
  ['paths', { sources: Uint32Array.of(9) }, 'sources[0]'],
  ['paths', { sources: [0], paths: true }, 'need targets'],
  ['paths', { sources: [0], out: 'a.csv' }, 'takes no out'],
  ['paths', { sources: [0], cutoff: -1 }, 'Invalid cutoff'],
  ['routes', { source: 0 }, 'Invalid to'],
  ['what-if', { sources: [0] }, 'needs a scenario'],
])('%s with %j is refused', async (question, options, message) => {
  await expect(graph.ask(question, options)).rejects.toMatchObject(refusal(message));
});

test('an abort stops running and waiting calls, and the next is answered', async () => {
  const from = Uint32Array.from({ length: 200_000 }, (_, i) => i);
  const line = await fromArrays({ from, to: from.map((v) => v + 1), directed: false });
  const controller = new AbortController();
  const onProgress = ({ phase }) => phase === 'Solving' && controller.abort('enough');
  const calls = [0, 1].map(() =>
    line.ask('centrality', { measure: 'betweenness', signal: controller.signal, onProgress }),
  );
  for (const { reason } of await Promise.allSettled(calls))
    expect(reason).toMatchObject({ kind: 'cancelled', cause: 'enough' });
  expect((await graph.ask('reach', { source: 1 })).report.vertices).toBe(2);
});

test('an error in onProgress rejects its call', async () => {
  const onProgress = () => JSON.parse('{');
  await expect(graph.ask('paths', { sources: [0], onProgress })).rejects.toThrow(SyntaxError);
});

test('a sparse answer holds only what is reached', async () => {
  const { offsets, columns, distances } = await graph.ask('paths', { sources: [1, 3, 0], cutoff: 0.2, sparse: true });
  expect([offsets, columns, distances].map((array) => array.join())).toEqual(['0,2,3,5', '1,2,3,0,1', '0,0.2,0,0,0.1']);
  expect([...(await graph.ask('nearest', { sources: [0], sparse: true })).columns.vertex]).toEqual([0, 1, 2]);
});
