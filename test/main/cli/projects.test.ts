import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import type { Conversion, Results } from '../../../src/shared/contract.ts';
import type { RunAnswer } from '../../../src/shared/runs.ts';
import { ROADS, terminal } from '../../support/cli.ts';

const { surepath, json, write, read, path } = terminal();

describe.concurrent('the other commands', () => {
  test('runs and show need only the project', async () => {
    write('gone.csv', ROADS);
    const first = await json<RunAnswer>('run gone.csv --source a --to d --project saved.surepath');
    rmSync(path('gone.csv'));
    expect(first.run).toBe('1');
    const { results, kernel, device, graph } = first;
    const { importMs, prepareMs, solveMs, certifyMs, reduceMs } = first.timings;
    const timings = { importMs, prepareMs, solveMs, certifyMs, reduceMs };
    expect(await json('show saved.surepath 1')).toMatchObject({ run: '1', results, timings, kernel, device, graph });
    expect(await json('show saved.surepath 1 --to c')).toMatchObject({
      certified: true,
      results: [{ paths: [{ to: 'c', distance: 0.3, vertices: ['a', 'b', 'c'] }] }],
    });
    await json('run saved.surepath --source z --project saved.surepath');
    expect(await json('runs saved.surepath')).toMatchObject({
      runs: [
        { run: '1', status: 'done' },
        { run: '2', status: 'done' },
      ],
      graphs: [{ name: 'gone.csv' }],
    });
  });

  test('import reports what it found, stores the graph and converts it', async () => {
    write('odd.gr', 'p sp 2 3\na 1 2 4\na 1 2 0\na 2 2 1\n');
    expect(await json('import odd.gr --project odd.surepath --out odd.csv')).toMatchObject({
      graph: { vertices: 2, arcs: 3 },
      import: { format: 'dimacs', findings: { loops: { count: 1 }, parallel: { count: 1 }, zero: { count: 1 } } },
      stored: 1,
    });
    expect(read('odd.csv')).toContain('1,2,4\n1,2,0\n2,2,1\n');
  });

  test('generate makes the same graph from the same seed', async () => {
    const make = (seed: number, out: string): Promise<Conversion> =>
      json(`generate random --vertices 50 --degree 3 --seed ${seed} --out ${out}`);
    const [made] = await Promise.all([make(1, 'first.gr'), make(1, 'again.gr'), make(2, 'other.gr')]);
    expect(made.graph).toMatchObject({ vertices: 50, arcs: 150 });
    expect(read('again.gr')).toBe(read('first.gr'));
    expect(read('other.gr')).not.toBe(read('first.gr'));
  });

  test('devices lists the processor, the GPU and the kernels', async () => {
    const { devices, kernels } = await json<Results['devices'] & Results['catalogue']>('devices');
    expect(devices.map(({ type }) => type)).toEqual(['cpu', 'gpu']);
    expect(kernels.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['harish', 'bellman-ford', 'near-far', 'delta-stepping']),
    );
  });

  test('devices says why there is no GPU', async () => {
    const { code, stdout } = await surepath('devices', { SUREPATH_GPU: 'none' });
    expect(code).toBe(0);
    expect(stdout).toContain('GPU kernels cannot run');
  });
});
