import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { NEGATIVE_CYCLE, ROADS, terminal } from '../../support/cli.ts';

const { surepath, json, write, read, path } = terminal();
write('roads.csv', ROADS);
write('cycle.csv', NEGATIVE_CYCLE);
const lines = (name) => read(name).trim().split('\n');

describe.concurrent('the reachable part', () => {
  test('reach marks it, either way', async () => {
    expect(await json('reach roads.csv --source b --out reach.csv')).toMatchObject({
      vertices: 3,
      arcs: 2,
      certified: true,
    });
    expect(lines('reach.csv')).toEqual(['vertex', 'b', 'c', 'd']);
    expect(await json('reach roads.csv --source a --reverse')).toMatchObject({ vertices: 2, arcs: 1 });
  });

  test('span writes a tree', async () => {
    expect(await json('span roads.csv --source a --undirected --out tree.csv')).toMatchObject({
      vertices: 5,
      arcs: 4,
      certified: true,
    });
    expect(await json('reach tree.csv --source a')).toMatchObject({ vertices: 5, arcs: 4 });
  });

  test('copy keeps sharing and cycles, but no impassable edge, in a file and in the project', async () => {
    write('loop.csv', 'from,to,weight\nz,a,1\na,b,0.1\na,c,2\nb,c,0\nc,a,-1\nc,z,inf\n');
    expect(await json('copy loop.csv --source a --out copy.csv --project copy.surepath')).toMatchObject({
      vertices: 3,
      arcs: 4,
      stored: 2,
    });
    expect(lines('copy.csv')).toEqual(['source,target,weight', 'a,b,0.1', 'a,c,2', 'b,c,0', 'c,a,-1']);
    expect(await json('copy copy.surepath --graph 2 --source b --project copy.surepath')).toMatchObject({ stored: 2 });
    expect(await json('show copy.surepath 1')).toMatchObject({ kind: 'copy', vertices: 3 });
  });
});

describe.concurrent('questions', () => {
  test('--reverse gives distances to a vertex, and paths as they are travelled', async () => {
    const { results } = await json('run roads.csv --source c --reverse --cutoff 0.3 --to a z');
    expect(results[0]).toMatchObject({
      reached: 3,
      paths: [{ distance: 0.3, vertices: ['a', 'b', 'c'], edges: [1, 2] }, { distance: null }],
    });
    const { negativeCycle } = await json('run cycle.csv --source b --reverse', 3);
    expect(negativeCycle.weight).toBe(-1);
    expect((await json('run cycle.csv --source s --reverse')).results[0].reached).toBe(1);
  });

  test('nearest', async () => {
    expect(await json('nearest roads.csv --source a c --out near.csv')).toMatchObject({
      reached: 4,
      max: 1,
      certified: true,
    });
    expect(lines('near.csv')).toEqual(['vertex,source,distance', 'a,a,0', 'b,a,0.1', 'c,c,0', 'd,c,1', 'z,,']);
    expect((await json('nearest roads.csv --source a c --cutoff 0.1 --kernel near-far')).reached).toBe(3);
    expect((await json('nearest cycle.csv --source s b', 3)).negativeCycle.source).toMatch(/^[sb]$/);
  });

  test('routes', async () => {
    const { routes, ties, warnings } = await json('routes roads.csv --source a --to d -k 5 --out routes.csv');
    expect(routes).toMatchObject([
      { distance: 1.3, vertices: ['a', 'b', 'c', 'd'] },
      { distance: 1.5, vertices: ['a', 'c', 'd'] },
    ]);
    expect([ties.count, warnings.at(-1)]).toEqual(['1', expect.stringContaining('only 2')]);
    expect(lines('routes.csv').slice(4)).toEqual(['1,3,d,1.3', '2,0,a,0', '2,1,c,0.5', '2,2,d,1.5']);
    expect((await json('routes roads.csv --source a --to z')).routes).toEqual([]);
  });

  test('routes ignore a negative cycle that the source cannot reach', async () => {
    write('aside.csv', 'from,to,weight\ns,t,-1\na,b,-1\nb,a,-1\nb,t,1\n');
    expect((await json('routes aside.csv --source s --to t')).routes).toMatchObject([{ distance: -1 }]);
  });

  test('a scenario is saved, compared, and run again by name', async () => {
    const changes = '--close-edge b c --set-weight a b 0.05 --close d --scenario works --project plan.surepath';
    expect(await json(`what-if roads.csv --source a ${changes} --out change.csv`)).toMatchObject({
      further: 1,
      nearer: 1,
      cutOff: 1,
    });
    expect(lines('change.csv').slice(1)).toEqual(['a,0,0,0', 'b,0.1,0.05,-0.05', 'c,0.3,0.5,0.2', 'd,1.3,,', 'z,,,']);
    const again = await json('run plan.surepath --source a --to c --scenario works');
    expect(again).toMatchObject({
      scenario: 'works',
      results: [{ reached: 3, paths: [{ vertices: ['a', 'c'], edges: [3] }] }],
    });
    expect((await surepath('run plan.surepath --source a --scenario other')).stderr).toContain('Saved are "works"');
  });

  test('closing an undirected edge closes both ways', async () => {
    expect((await json('run roads.csv --undirected --source d --close-edge c d')).results[0].reached).toBe(1);
  });

  test('centrality, exact and from a sample', async () => {
    expect(await json('centrality roads.csv --measure eccentricity --undirected')).toMatchObject({
      diameter: 2.3,
      radius: 1.2,
      sample: null,
    });
    await json('centrality roads.csv --measure betweenness --out between.csv');
    expect(lines('between.csv').slice(1)).toEqual(['a,0.25', `b,${4 / 12}`, 'c,0.25', 'd,0', 'z,0']);
    const sampled = await surepath('centrality roads.csv --measure closeness --sources 2');
    expect(sampled.stdout).toContain('An estimate from a sample of 2 sources');
  });

  test.each([
    ['routes roads.csv --source a --to q', 'no vertex "q"'],
    ['reach roads.csv --source a --source b', 'one source'],
    ['what-if roads.csv --source a', 'nothing to compare'],
    ['what-if roads.csv --source a --close-edge c b', 'no edge from "c" to "b"'],
    ['run roads.csv --source a --set-weight a b far', 'not a number'],
    ['run roads.csv --source a --close-edge a', 'FROM TO'],
    ['centrality cycle.csv --measure closeness', 'not negative'],
    ['nearest roads.csv --source a --out near.npy', 'in .csv'],
  ])('%s is refused, and leaves no project', async (line, message) => {
    expect(await surepath(`${line} --project none.surepath`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    });
    expect(existsSync(path('none.surepath'))).toBe(false);
  });
});

test.for([
  'centrality roads.csv --measure closeness --sources 2 --out c.csv',
  'run roads.csv --sources all --out d.csv',
])('the timings of "%s" have every part, and fit in the command', async (command) => {
  const started = performance.now();
  const { timings } = await json(command);
  expect(Object.keys(timings)).toEqual([
    'startMs',
    'importMs',
    'prepareMs',
    'solveMs',
    'certifyMs',
    'reduceMs',
    'writeMs',
  ]);
  expect(timings.writeMs).toBeGreaterThan(0);
  expect(Object.values(timings).reduce((a, b) => a + b)).toBeLessThan(performance.now() - started);
});
