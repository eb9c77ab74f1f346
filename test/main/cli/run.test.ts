import { existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { RunAnswer } from '../../../src/shared/runs.ts';
import { NEGATIVE_CYCLE, ROADS, terminal } from '../../support/cli.ts';

const { surepath, json, write, read, path } = terminal();
const run = (line: string, code?: number): Promise<RunAnswer> => json(`run ${line}`, code);
write('roads.csv', ROADS);
write('cycle.csv', NEGATIVE_CYCLE);

describe.concurrent('run', () => {
  test('prints the fixed fields, and --out writes every distance', async () => {
    const answer = await run('roads.csv --source a --to d z --out out.csv');
    const ms = expect.any(Number) as number;
    expect(answer).toMatchObject({
      kernel: 'delta-stepping',
      device: { type: 'cpu', name: expect.any(String) as string, software: false },
      graph: { vertices: 5, arcs: 5, directed: true },
      arithmetic: 'exact',
      certified: true,
      warnings: [],
      timings: { importMs: ms, prepareMs: ms, solveMs: ms, certifyMs: ms },
      results: [{ source: 'a', reached: 4, sum: 1.7, max: 1.3 }],
      negativeCycle: null,
    });
    expect(answer.results[0].paths).toMatchObject([
      { to: 'd', distance: 1.3, vertices: ['a', 'b', 'c', 'd'] },
      { to: 'z', distance: null, vertices: [] },
    ]);
    expect(answer).not.toHaveProperty('run');
    expect(read('out.csv')).toBe('source,vertex,distance\na,a,0\na,b,0.1\na,c,0.3\na,d,1.3\na,z,\n');
  });

  test('speaks to people without --json', async () => {
    const { code, stdout } = await surepath('run roads.csv --undirected --weight none --source d --to z');
    expect(code).toBe(0);
    expect(stdout).toContain('to z: 3 in 3 hops: d -> c -> a -> z');
    expect(stdout).toContain('Certified');
  });

  test('a GPU kernel gives the same answer, and names its device', async () => {
    expect(await run('roads.csv --source a --kernel near-far')).toMatchObject({
      kernel: 'near-far',
      device: { type: 'gpu' },
      results: [{ reached: 4, sum: 1.7 }],
    });
  });

  test('--repeat reports and writes each source once, and --cutoff is inclusive', async () => {
    const { results } = await run('roads.csv --sources all --repeat 3 --cutoff 0.3 --out all.json');
    expect(results.map(({ source, reached }) => source + reached)).toEqual(['a3', 'b2', 'c1', 'd1', 'z1']);
    const rows = JSON.parse(read('all.json')) as unknown[];
    expect(rows).toHaveLength(25);
    expect(rows).toContainEqual({ source: 'a', vertex: 'd', distance: null });
  });

  test('--sources N draws distinct vertices, the same ones for the same seed', async () => {
    write('lonely.gr', 'p sp 1000 1\na 1 2 1\n');
    const draw = async (seed: number): Promise<string[]> =>
      (await run(`lonely.gr --sources 20 --seed ${seed}`)).results.map(({ source }) => source);
    const [first, again, other] = await Promise.all([5, 5, 6].map(draw));
    expect(new Set(first).size).toBe(20);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  test('ids are text: 007 is not 7, and those above 2^53 stay apart', async () => {
    const ids = ['007', '7', '9007199254740992', '9007199254740993'];
    write('ids.csv', `from,to,weight\n${[0, 1, 2].map((i) => `${ids[i]},${ids[i + 1]},1\n`).join('')}`);
    const { results } = await run(`ids.csv --source 007 --source 7 --to ${ids[3]}`);
    expect(results.map(({ paths }) => paths[0].vertices)).toEqual([ids, ids.slice(1)]);
  });

  test('a negative cycle exits 3 and writes no distances, and is shown again from the project', async () => {
    const { negativeCycle } = await run('cycle.csv --source s --out none.csv --project cycle.surepath', 3);
    expect(negativeCycle).toMatchObject({ vertices: ['a', 'b', 'a'], weight: -1 });
    expect(['none.csv', 'none.csv.part'].map(path).some(existsSync)).toBe(false);
    const shown = await surepath('show cycle.surepath 1');
    expect(shown.code).toBe(3);
    expect(shown.stdout).toContain('weight -1: a -> b -> a');
    expect((await surepath('runs cycle.surepath')).stdout).toContain('negative cycle');
  });
});
