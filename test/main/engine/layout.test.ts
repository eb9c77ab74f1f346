import { expect, test } from 'vitest';
import { assemble } from '../../../src/kernels/network/assemble.ts';
import { arrange } from '../../../src/main/engine/force-layout/arrange.ts';
import { WORLD } from '../../../src/shared/views.ts';
import { idsOf, workbench } from './fixture.ts';

const { ask, add, addTown, solve, path, read, events } = workbench();
const viewport = { x: -100, y: -100, scale: 0.01, width: 102, height: 102 };

const networkOf = (vertices: number, pairs: number[][]) =>
  assemble({
    vertices,
    from: Uint32Array.from(pairs, ([u]) => u),
    to: Uint32Array.from(pairs, ([, v]) => v),
    twoWay: true,
    columns: [],
    ids: 1,
    labels: null,
    coordinates: null,
  });

test('neighbours end up near each other, inside the world, and the same each time', () => {
  const ring = Array.from({ length: 120 }, (_, i) => [(i * 49) % 120, ((i + 1) * 49) % 120]);
  const at = arrange(networkOf(121, [...ring, [0, 0]]), () => {});
  const longest = Math.max(...ring.map(([u, v]) => Math.hypot(at[2 * u] - at[2 * v], at[2 * u + 1] - at[2 * v + 1])));
  expect(longest).toBeLessThan(WORLD / 8);
  expect(Math.min(...at)).toBeCloseTo(0);
  expect(Math.max(...at)).toBeCloseTo(WORLD);
  expect(arrange(networkOf(121, [...ring, [0, 0]]), () => {})).toEqual(at);
  expect([...arrange(networkOf(1, []), () => {})]).toEqual([WORLD / 2, WORLD / 2]);
});

test('past the limit, the least connected are left out', () => {
  const pairs = ['01', '12', '23', '31', '34'].map((pair) => Array.from(pair, Number));
  const at = arrange(networkOf(5, pairs), () => {}, 3);
  expect([0, 1, 2, 3, 4].filter((v) => Number.isNaN(at[2 * v]))).toEqual([0, 4]);
});

test('a layout is a job, is kept, serves as a map, and never passes for coordinates', async () => {
  // h has the most edges, and m lies between the most pairs.
  const text = [
    'from,to',
    ...'ha hb hc hm ab bc mp mq pr qs'.split(' ').flatMap(([u, v]) => [`${u},${v}`, `${v},${u}`]),
  ].join('\n');
  const graph = await add('ties.csv', text);
  const exported = async (name: string) => {
    await ask('graph.export', { graph, out: path(name) });
    return read(name);
  };
  const before = await exported('before.graphml');
  expect(await ask('layout.find', { graph })).toBeNull();
  expect(await ask('layout.make', { graph })).toEqual({ leftOut: 0 });
  expect(events.some((event) => event.type === 'jobs' && event.jobs[0]?.title === 'Lay out the graph')).toBe(true);
  expect(await ask('layout.find', { graph })).toEqual({ leftOut: 0 });

  const [{ at }, unknown] = await ask('layout.places', { graph, vertices: ['q', 'nobody'] });
  expect(unknown.at).toBeNull();
  expect(await ask('graph.pick', { graph, near: [at?.[0] ?? NaN, at?.[1] ?? NaN] })).toMatchObject({ id: 'q' });
  const { marks = [] } = await ask('graph.map', { graph, viewport });
  expect(marks).toHaveLength(9);
  expect(marks[0]).toMatchObject({ id: 'h', importance: 1 });
  const run = await solve(graph, 'h', { sources: 'all', analysis: { kind: 'centrality', measure: 'betweenness' } });
  const ranked = await ask('graph.map', { graph, viewport, shade: { run, source: '' } });
  expect(idsOf(ranked.marks?.slice(0, 2) ?? [])).toBe('m h');

  expect(await exported('after.graphml')).toBe(before);
  expect((await ask('project.contents', {})).graphs).toMatchObject([{ hasCoordinates: false }]);
  expect((await ask('graph.around', { graph, vertices: ['h'], depth: 0 })).nodes[0].at).toBeNull();
  await expect(ask('layout.make', { graph: await addTown() })).rejects.toThrow('has coordinates');
});
