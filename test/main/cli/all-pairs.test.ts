import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { parquetReadObjects } from 'hyparquet';
import { expect, test } from 'vitest';
import { withProject } from '../../../src/main/store/database.ts';
import { listRuns } from '../../../src/main/store/runs.ts';
import { childEnv, MAIN, ROADS, terminal } from '../../support/cli.ts';

const place = terminal();
const { surepath, json, write, read, path } = place;
write('roads.csv', ROADS);

test('targets give an origin-destination matrix, in every format', async () => {
  write('origins.txt', 'a\r\nd\r\n');
  const matrix = 'run roads.csv --source @origins.txt --targets c z d --out';
  await Promise.all(['od.csv', 'od.npy', 'od.parquet'].map((out) => json(`${matrix} ${out}`)));
  expect(read('od.csv')).toBe('source,vertex,distance\na,c,0.3\na,z,\na,d,1.3\nd,c,\nd,z,\nd,d,0\n');

  const npy = new Uint8Array(readFileSync(path('od.npy')));
  expect(Buffer.from(npy).toString('latin1', 0, 128)).toMatch(/^\x93NUMPY.*'<f8'.*'shape': \(2, 3\)/);
  expect([...new Float64Array(npy.buffer, 128)]).toEqual([0.3, Infinity, 1.3, Infinity, Infinity, 0]);

  const rows = await parquetReadObjects({ file: new Uint8Array(readFileSync(path('od.parquet'))).buffer });
  expect(rows.map((row) => Object.values(row).join())).toEqual(read('od.csv').trim().split('\n').slice(1));
  expect(existsSync(path('od.parquet.part'))).toBe(false);
});

test('a run is estimated first, and refused if its output cannot fit', async () => {
  write('vast.gr', 'p sp 5000000 1\na 1 2 1\n');
  const run = 'run vast.gr --sources all --kernel tarjan --threads 1 --out all.npy';
  expect(await json(`${run} --estimate`)).toMatchObject({ outputBytes: 2e14 });
  expect(await surepath(run)).toMatchObject({ code: 2, stderr: expect.stringMatching(/200 TB.* free/) });
  expect(existsSync(path('all.npy.part'))).toBe(false);
});

test('a run that is killed, then cancelled, resumes to the same output', async () => {
  await json('generate random --vertices 60000 --degree 5 --out g.gr');
  // The slow kernel leaves time to stop it twice.
  const run = 'run g.gr --sources 400 --targets 1 2 3 --out';
  const done = async () =>
    existsSync(path('p.surepath'))
      ? ((await withProject(path('p.surepath'), listRuns, true)).at(0)?.sourcesDone ?? 0)
      : 0;
  const stopMidway = async (line, signal) => {
    const before = await done();
    const child = spawn(process.execPath, [MAIN, ...line.split(' ')], {
      cwd: place.folder,
      env: childEnv(place),
    });
    const ended = once(child, 'exit');
    await expect.poll(done, { timeout: 60_000, interval: 20 }).toBeGreaterThan(before);
    child.kill(signal);
    await ended;
    return (await json('runs p.surepath')).runs[0].status;
  };

  expect(await stopMidway(`${run} parts.csv --kernel tarjan --threads 1 --project p.surepath`, 'SIGKILL')).toBe(
    'interrupted',
  );
  expect(existsSync(path('parts.csv'))).toBe(false);
  expect(await stopMidway('resume p.surepath', 'SIGINT')).toBe(
    process.platform === 'win32' ? 'interrupted' : 'cancelled',
  );
  const [resumed, whole] = await Promise.all([json('resume p.surepath 1'), json(`${run} whole.csv`)]);
  expect(resumed.results).toEqual(whole.results);
  expect(read('parts.csv')).toBe(read('whole.csv'));
  expect(await surepath('resume p.surepath')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no unfinished run'),
  });
});

test('a hierarchy stays in the project, and any pair has its path', async () => {
  await json('generate grid --vertices 3600 --project roads.surepath');
  const run = 'run roads.surepath --project roads.surepath --sources';
  expect(await json(`${run} all --threads 2`)).toMatchObject({ kernel: 'phast', run: '1' });
  const again = await json(`${run} 300`);
  expect(again.reason).toContain('a hierarchy is already built');
  const shown = await json('show roads.surepath 2 --to 77');
  const direct = await json(`run roads.surepath --source ${shown.results[299].source} --to 77`);
  expect(shown.results[299]).toEqual(direct.results[0]);
});
