/** How many vertices lie within 15 minutes' walk of each vertex of Porto, against SciPy's `dijkstra` with `limit`. */
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runPython } from '../rivals/libraries.ts';
import { figure, median, printTable, ratio, requireAgreement, surepath, type Bench } from '../support/bench.ts';
import { load } from '../support/graphs.ts';
import { spentMs } from './everyday.ts';

/** In hundredths of a second. */
const CUTOFF = 90_000;
const RUNS = 5;

/** Without barriers, which SciPy cannot heed, and in whole hundredths. */
async function writeStreets(porto: string, file: string): Promise<number> {
  const { vertices, offsets, targets, columns } = await load({ name: 'porto', file: porto }, { profile: 'foot' });
  const seconds = columns.find(({ name }) => name === 'seconds')?.values ?? [];
  const lines = [`p sp ${vertices} ${targets.length}`];
  for (let u = 0; u < vertices; u++)
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++)
      lines.push(`a ${u + 1} ${targets[arc] + 1} ${Math.round(100 * seconds[arc])}`);
  writeFileSync(file, `${lines.join('\n')}\n`);
  return vertices;
}

export async function access(bench: Bench): Promise<void> {
  if (!existsSync(bench.porto)) return console.error(`There is no ${bench.porto}. Name it with --porto.`);
  mkdirSync(bench.graphs, { recursive: true });
  const [file, places, out] = ['porto-foot.gr', 'porto-all.csv', 'access.csv'].map((name) => join(bench.graphs, name));
  const vertices = await writeStreets(bench.porto, file);
  writeFileSync(places, `id\n${Array.from({ length: vertices }, (_, v) => v + 1).join('\n')}\n`);
  const flags = ['--sources', 'all', '--opportunities', places, '--cutoff', CUTOFF, '--out', out];
  const runs = Array.from({ length: RUNS }, () => surepath('access', file, ...flags));
  const [prepareMs, solveMs, certifyMs] = (['prepareMs', 'solveMs', 'certifyMs'] as const).map((key) =>
    median(runs.map(({ timings }) => timings[key])),
  );
  const [ms, wallMs] = [median(runs.map((run) => spentMs(run))), median(runs.map((run) => run.wallMs))];
  const counts = readFileSync(out, 'utf8')
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => Number(row.split(',')[1]));
  const scipy = await runPython(bench, 'scipy', { name: 'porto-foot', file }, 'access', CUTOFF);
  if (scipy)
    requireAgreement('SciPy', { weighted: counts.reduce((sum, count, v) => sum + count * (v + 1), 0) }, scipy.answer);
  printTable('Access: milliseconds', [
    {
      Sources: figure(vertices),
      Prepare: figure(prepareMs),
      Solve: figure(solveMs),
      Certify: figure(certifyMs),
      Surepath: figure(ms),
      SciPy: figure(scipy?.ms),
      'Speed over SciPy': ratio(scipy?.ms, ms),
      'Whole command': figure(wallMs),
    },
  ]);
}
