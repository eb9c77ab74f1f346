import { describe, expect, test } from 'vitest';
import { ROADS, terminal } from '../../support/cli.ts';

const { surepath, json, write, read } = terminal();
write('roads.csv', ROADS);
write('trips.csv', 'source,target\nc,d\na,d\nd,a\na,a\nc,d\n');
const ANSWERS = 'source,vertex,distance\nc,d,1\na,d,1.3\nd,a,\na,a,0\nc,d,1\n';

describe.concurrent('pairs and matrices', () => {
  test.each(['auto', 'phast', 'tarjan'])('%s answers a table of pairs in its order, with paths', async (kernel) => {
    const { results, covers } = await json(
      `run roads.csv --pairs trips.csv --paths --kernel ${kernel} --out ${kernel}.csv`,
    );
    expect([covers, read(`${kernel}.csv`)]).toEqual(['pair', ANSWERS]);
    expect(results.map(({ paths }) => paths[0].vertices.join(''))).toEqual(['cd', 'abcd', '', 'a', 'cd']);
  });

  test('reversed pairs give paths as they are travelled', async () => {
    const { results } = await json('run roads.csv --pairs trips.csv --paths --reverse --kernel phast');
    expect(results[2].paths).toMatchObject([
      { to: 'a', distance: 1.3, vertices: ['a', 'b', 'c', 'd'], edges: [1, 2, 4] },
    ]);
  });

  test('a saved run of pairs needs its table no more', async () => {
    await json('run roads.csv --pairs trips.csv --project p.surepath');
    expect((await json('show p.surepath 1')).settings).toMatchObject({ paired: true, targets: [...'ddaad'] });
    await json('run p.surepath --source c a d a c --targets d d a a d --paired --out again.csv');
    expect(read('again.csv')).toBe(ANSWERS);
  });

  test('summaries cover every vertex unless the run keeps to its targets', async () => {
    const run = 'run roads.csv --source a --targets c z';
    expect((await json(run)).results).toMatchObject([{ reached: 4, sum: 1.7 }]);
    expect(await json(`${run} --targets-only`)).toMatchObject({
      covers: 'targets',
      results: [{ reached: 1, sum: 0.3 }],
    });
    expect((await surepath(run)).stdout).toContain('1 target reached');
  });

  test("a project that is only read lends its hierarchy, and the matrix is the plain kernel's", async () => {
    await json('generate grid --vertices 3600 --project grid.surepath');
    await json('run grid.surepath --source 1 --kernel phast --project grid.surepath');
    const run = 'run grid.surepath --sources 40 --targets 7 3000 7 19 --targets-only --out';
    expect(await json(`${run} fast.csv`)).toMatchObject({
      kernel: 'phast',
      reason: expect.stringContaining('already built'),
    });
    await json(`${run} plain.csv --kernel tarjan`);
    expect(read('fast.csv')).toBe(read('plain.csv'));
  });

  write('lost.csv', 'source,target\na,b\na,q\n');
  test.each([
    ['--pairs lost.csv', 'lost.csv, line 3: roads.csv has no vertex "q"'],
    ['--pairs trips.csv --out trips.csv', 'would replace'],
    ['--source a b --targets c --paired', 'as many targets'],
    ['--source a --targets-only', 'no targets'],
    ['--source a --paths', '--paths is for'],
  ])('%s is refused', async (flags, message) =>
    expect(await surepath(`run roads.csv ${flags}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(message),
    }),
  );
});

test('a matrix that solves every vertex says how much faster its targets alone would be', async () => {
  await surepath('generate grid --vertices 400 --out hinted.gr');
  const matrix = 'run hinted.gr --sources 100 --targets 1 2 --kernel phast --json';
  expect((await surepath(matrix)).stderr).toContain(
    '--targets-only solves only the targets, and is several times faster',
  );
  expect((await surepath(`${matrix} --targets-only`)).stderr).toBe('');
});
