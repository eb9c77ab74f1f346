import { beforeAll, expect, test } from 'vitest';
import { drawMap } from '../../../src/main/engine/map-drawing/straight-edges.ts';
import { Strokes } from '../../../src/main/engine/map-drawing/strokes.ts';
import { xOf, yOf } from '../../../src/shared/projection.ts';
import { networkOf } from '../../support/graphs.ts';
import { village } from '../../support/village.ts';
import { workbench } from './fixture.ts';

const { ask, add, solve, write } = workbench();
const viewport = { x: -500, y: -500, scale: 0.1, width: 1100, height: 1100 };
const home = { id: 'home', lon: 10.001, lat: 0 };
let graph;
let at;

beforeAll(async () => {
  graph = await add('village.osm', village());
  const frame = (await ask('graph.frame', { graph }))!;
  at = (east, north) => [xOf(frame, 10 + east / 1000), yOf(frame, north / 1000)];
});

const answer = (analysis, more = {}) => solve(graph, '1', { sources: 'all', analysis, ...more });
const rowsOf = async (run, search = '') =>
  (await ask('run.values', { run, ordering: { by: 'value', descending: true, search }, offset: 0, limit: 99 })).rows;
const drawn = (run) => ({ graph, viewport, shade: { run, source: '' } });

test('betweenness marks its leaders by their streets, and draws the streets between them widest', async () => {
  const run = await answer({ kind: 'centrality', measure: 'betweenness' });
  const { marks } = await ask('graph.map', drawn(run));
  expect(marks!.map(({ id }) => id).sort()).toEqual(['2', '3', '4']);
  expect(marks![0]).toMatchObject({ id: '2', label: 'High Street / Mill Yard', shade: 8 });
  const strokes = await ask('graph.strokes', drawn(run));
  const widest = strokes.at(-1)!;
  expect(widest.thickness).toBeGreaterThan(5 * strokes[0].thickness);
  const [from, to] = [at(2, 0), at(4, 0)].map((place) => place.map((units) => Math.round(units + 500) / 10).join(' '));
  expect(widest.path).toBe(`M${from}L${to}`);
  expect((await rowsOf(run, 'sao bento')).map(({ id }) => id).sort()).toEqual(['3', '4']);
});

test('lines are as bold in a large picture as on the screen', async () => {
  const thickest = async (density) => {
    const view = { ...viewport, scale: 0.05 * density, width: 550 * density, height: 550 * density };
    return (await ask('graph.strokes', { graph, viewport: view, density })).at(-1)!.thickness / density;
  };
  expect(await thickest(4)).toBe(await thickest(1));
});

test('flows list each used edge once, and frame what they use', async () => {
  const run = await answer({ kind: 'flows', demand: write('trips.csv', 'source,target,trips\n1,9,5\n9,2,2\n') });
  expect((await rowsOf(run)).map(({ label, value }) => [label, value])).toEqual([
    ['Mill Yard', 7],
    ['High Street', 5],
  ]);
  expect(await rowsOf(run, 'mill')).toHaveLength(1);
  expect((await ask('run.picture', { run })).extent).toEqual(
    [...at(0, 0), ...at(2, -1)].map((units) => expect.closeTo(units, 3)),
  );
});

test('access lists and dots only its sources, and offers the columns of its file', async () => {
  const opportunities = write('jobs.csv', 'node,jobs,beds\n3,8,1\n');
  expect(await ask('graph.columns', { graph, file: opportunities })).toEqual(['node', 'jobs', 'beds']);
  const run = await answer(
    { kind: 'access', opportunities, value: 'jobs' },
    { sources: { ids: ['home', '7'] }, points: [home] },
  );
  expect((await rowsOf(run)).map(({ id, value }) => [id, value])).toEqual([
    ['home', 8],
    ['7', 0],
  ]);
  const { marks } = await ask('graph.map', drawn(run));
  expect(marks!.map(({ id, shade }) => [id, shade])).toEqual([
    ['home', 8],
    ['7', 0],
  ]);
});

test('regions and bands have a key, and sentences a unit', async () => {
  const run = await answer({ kind: 'nearest' }, { sources: { ids: ['home', '6'] }, points: [home] });
  expect((await ask('run.picture', { run })).key!.map(({ label }) => label)).toEqual(['home', 'Back Lane']);
  expect((await ask('run.answer', { run })).lines[0]).toMatch(/the farthest is at [\d.]+ s\.$/);
  const bands = await answer({ kind: 'isochrones', bands: [10, 11, 500] }, { sources: { ids: ['1'] } });
  expect((await ask('run.picture', { run: bands })).key).toEqual([
    { shade: 1, label: 10 },
    { shade: 5, label: 11 },
    { shade: 8, label: 500 },
  ]);
});

test('the farthest vertex from a point is not the point', async () => {
  const run = await solve(graph, 'home', { points: [home] });
  expect((await ask('run.source', { run, source: 'home' })).farthest.id).toBe('6');
});

test('the old path of a vertex that is cut off has the colour of an old path', async () => {
  const scenario = { name: 'shut', closed: ['4'], edges: [] };
  const run = await solve(graph, '1', { analysis: { kind: 'what-if' }, scenario });
  const { scene } = await ask('run.picture', { run, focus: '6' });
  expect(scene.lines.map(({ length }) => length > 0)).toEqual([false, true]);
});

test("a map's step-through has straight edges, as its vertices have moved", async () => {
  const { scene } = await ask('graph.steps', { graph, source: '1', kernel: 'harish' });
  expect([scene.edges.length > 0, scene.edges.some(({ course }) => course)]).toEqual([true, false]);
});

test('the edge that was clicked is shown first, with its course', async () => {
  const firstEdge = async (near) => (await ask('graph.selection', { graph, vertex: '2', near }))!.edges[0];
  const [south, east] = [await firstEdge(at(2.05, -0.3)), await firstEdge(at(2.3, -0.05))];
  expect([south.to.id, east.to.id]).toEqual(['9', '3']);
  expect(south.attributes).toContainEqual(['name', 'Mill Yard']);
  expect(south.course).toEqual([...at(2, 0), ...at(2, -1)].map((units) => expect.closeTo(units, 1)));
  expect((await firstEdge(at(1, 3.9))).from).toBeDefined();
});

test('a crowded layout keeps its short edges and a sample of the long, and an SVG has a limit', () => {
  const network = networkOf([[0, 1, 1], ...Array.from({ length: 2000 }, () => [2, 3, 1])]);
  const pen = new Strokes({ x: 0, y: 0, scale: 1, width: 100, height: 100 });
  expect(drawMap(pen, network, Float64Array.of(1, 1, 3, 1, 0, 50, 99, 50), null)).toBe(true);
  const lines = pen.finish()[0].path.split('M').slice(1);
  expect(lines[0]).toBe('1.5 1.5L3.5 1.5');
  expect(lines.length).toBeGreaterThan(70);
  expect(lines.length).toBeLessThan(130);
  expect(() => pen.finish(50)).toThrow('Zoom in, or save a PNG');
});
