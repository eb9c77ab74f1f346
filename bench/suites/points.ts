/** Whole commands on Porto's footways, to show that their cost grows no faster than the number of points. */
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { below, seededRandom } from '../../src/kernels/graph/random.ts';
import { figure, megabytes, printTable, surepath, type Bench } from '../support/bench.ts';

const CENTRE = { west: -8.66, south: 41.148, width: 0.08, height: 0.03 };

export function points(bench: Bench): void {
  if (!existsSync(bench.porto)) return console.error(`There is no ${bench.porto}. Name it with --porto.`);
  const folder = join(bench.graphs, 'points');
  mkdirSync(folder, { recursive: true });
  const [project, out] = [join(folder, 'porto.surepath'), join(folder, 'out.csv')];
  surepath('run', bench.porto, '--profile', 'foot', '--sources', 4, '--kernel', 'phast', '--project', project);

  const random = seededRandom(1);

  const place = (): string =>
    `${(CENTRE.west + CENTRE.width * random()).toFixed(6)},${(CENTRE.south + CENTRE.height * random()).toFixed(6)}`;
  const table = (name: string, header: string, rows: number, row: (i: number) => string): string => {
    const file = join(folder, `${name}.csv`);
    writeFileSync(file, [header, ...Array.from({ length: rows }, (_, i) => row(i))].join('\n'));
    return file;
  };
  const homes = (count: number, addresses = count): string => {
    const places = Array.from({ length: addresses }, place);
    return table(`${count}-${addresses}`, 'id,lon,lat', count, (i) => `h${i},${places[i % addresses]}`);
  };
  const pairs = (count: number): string =>
    table(`pairs-${count}`, 'source,target', count, () => `h${below(random, 20_000)},h${below(random, 20_000)}`);

  const [schools, few, many] = [homes(20), homes(20_000), homes(200_000)];
  const matrix = (file: string): string[] => [
    'run',
    '--source',
    `@${file}`,
    '--targets',
    `@${schools}`,
    '--targets-only',
  ];
  const nearest = (file: string): string[] => ['nearest', '--source', `@${schools}`, '--points-file', file];
  const access = (file: string): string[] => [
    'access',
    '--source',
    `@${file}`,
    '--opportunities',
    schools,
    '--cutoff',
    '900',
  ];
  const jobs: Record<string, string[]> = {
    'Matrix to 20, from 20,000': matrix(few),
    'Matrix to 20, from 200,000': matrix(many),
    'Matrix to 20, from 20,000 at 40 addresses': matrix(homes(20_000, 40)),
    'Matrix to 20, from 20,000 at one address': matrix(homes(20_000, 1)),
    'Nearest of 20, for 20,000': nearest(few),
    'Nearest of 20, for 200,000': nearest(many),
    'Access to 20, from 20,000': access(few),
    'Access to 20, from 200,000': access(many),
    '10,000 pairs': ['run', '--pairs', pairs(10_000), '--points-file', few],
    '100,000 pairs': ['run', '--pairs', pairs(100_000), '--points-file', few],
  };
  const rows = Object.entries(jobs).map(([Job, [command, ...flags]]) => {
    const { wallMs, peakMemoryBytes } = surepath(command, project, ...flags, '--out', out);
    return { Job, ms: figure(wallMs), 'Peak MB': megabytes(peakMemoryBytes) };
  });
  printTable('Points: whole commands', rows);
  rmSync(folder, { recursive: true });
}
