/** Matrices and pairs on New York's roads with the hierarchy kept, and building it, beside RoutingKit. */
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { draw, seededRandom } from '../../src/kernels/graph/random.ts';
import type { Outcome, RunAnswer } from '../../src/shared/runs.ts';
import { runRoutingKit } from '../rivals/routingkit.ts';
import { figure, printTable, ratio, requireAgreement, surepath, type Bench, type Measured } from '../support/bench.ts';
import { graphsOf } from '../support/graphs.ts';

const JOBS = [
  ['matrix', 1000],
  ['matrix', 10_000],
  ['pairs', 100_000],
] as const;
const TRIALS = 3;

export const spentMs = ({ timings }: Outcome): number =>
  timings.prepareMs + timings.solveMs + timings.certifyMs + (timings.reduceMs ?? 0);

/** The trial whose time is the median. */
export const typicalRun = (...args: readonly (string | number)[]): Measured<RunAnswer> =>
  Array.from({ length: TRIALS }, () => surepath(...args)).sort((a, b) => spentMs(a) - spentMs(b))[TRIALS >> 1];

/** A file of ids from 1 up, drawn evenly. */
export function drawnIds(bench: Bench, vertices: number, count: number, seed: number): string {
  const file = join(bench.graphs, `ids-${count}-${seed}.txt`);
  writeFileSync(
    file,
    draw(seededRandom(seed), vertices, count)
      .map((v) => v + 1)
      .join('\n'),
  );
  return file;
}

/** A project with the graph and its hierarchy, and the run that built it. */
export function withHierarchy(file: string): { project: string; built: Measured<RunAnswer> } {
  const project = `${file}.surepath`;
  rmSync(project, { force: true });
  const pair = ['--source', 1, '--targets', 2, '--targets-only'];
  return { project, built: surepath('run', file, ...pair, '--kernel', 'phast', '--project', project) };
}

export function everyday(bench: Bench): void {
  for (const graph of graphsOf(bench, 'NY')) {
    const { project, built } = withHierarchy(graph.file);
    const jobs = JOBS.map(([kind, count]) => {
      const [sources, targets] = [1, 2].map((seed) => drawnIds(bench, built.graph.vertices, count, seed));
      return { kind, count, sources, targets };
    });
    const [theirBuild, ...theirs] = runRoutingKit(bench, graph, jobs);
    const row = (job: string, ours: Measured<RunAnswer>, rival?: { ms: number }): Record<string, string> => ({
      Job: job,
      Prepare: figure(ours.timings.prepareMs),
      Solve: figure(ours.timings.solveMs),
      Certify: figure(ours.timings.certifyMs),
      Surepath: figure(spentMs(ours)),
      RoutingKit: figure(rival?.ms),
      'Surepath / RoutingKit': ratio(spentMs(ours), rival?.ms),
      'Whole command': figure(ours.wallMs),
    });
    const rows = jobs.map(({ kind, count, sources, targets }, i) => {
      const ends = ['--source', `@${sources}`, '--targets', `@${targets}`];
      const ours = typicalRun('run', project, ...ends, kind === 'pairs' ? '--paired' : '--targets-only');
      const sum = ours.results.reduce((total, result) => total + result.sum, 0);
      if (theirs[i]) requireAgreement('RoutingKit', { sum }, { sum: theirs[i].sum });
      return row(kind === 'pairs' ? `${figure(count)} pairs` : `${figure(count)} x ${figure(count)}`, ours, theirs[i]);
    });
    printTable('Everyday jobs on NY, in milliseconds', [
      row('Build, certify and save the hierarchy', built, theirBuild),
      ...rows,
    ]);
    rmSync(project);
  }
}
