/** Centrality and alternative routes, against igraph. Every value is compared. */
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { RoutesReport } from '../../src/main/engine/questions/routes/question.ts';
import type { Outcome } from '../../src/shared/runs.ts';
import { figure, printTable, ratio, requireAgreement, surepath, type Bench } from '../support/bench.ts';
import { graphsOf } from '../support/graphs.ts';
import { runPython, type RivalRun } from '../rivals/libraries.ts';

const [SOURCE, TARGET, ROUTES] = [1, 264_346, 10];

function row(
  question: string,
  { kernel, timings }: Outcome,
  values: number[],
  igraph?: RivalRun<number[]>,
): Record<string, string> {
  if (igraph) requireAgreement('igraph', [values.length, ...values], [igraph.answer.length, ...igraph.answer]);
  const ms = timings.prepareMs + timings.solveMs + timings.certifyMs + (timings.reduceMs ?? 0);
  return {
    Question: question,
    Kernel: kernel,
    Surepath: figure(ms),
    igraph: figure(igraph?.ms),
    'Speed over igraph': ratio(igraph?.ms, ms),
  };
}

export async function questions(bench: Bench): Promise<void> {
  const rows: Record<string, string>[] = [];
  for (const graph of graphsOf(bench, 'small')) {
    for (const measure of ['closeness', 'betweenness']) {
      const out = join(bench.graphs, `${measure}.csv`);
      const ours = surepath('centrality', graph.file, '--measure', measure, '--out', out);
      const values = readFileSync(out, 'utf8')
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => Number(line.split(',')[1]));
      rmSync(out);
      rows.push(row(`${measure} on ${graph.name}`, ours, values, await runPython(bench, 'igraph', graph, measure)));
    }
  }
  for (const graph of graphsOf(bench, 'NY')) {
    const ours = surepath<Outcome & RoutesReport>(
      'routes',
      graph.file,
      '--source',
      SOURCE,
      '--to',
      TARGET,
      '-k',
      ROUTES,
    );
    const igraph = await runPython<number[]>(bench, 'igraph', graph, 'routes', SOURCE, TARGET, ROUTES);
    rows.push(
      row(
        `${ROUTES} routes of about ${ours.routes[0].edges.length} hops on NY`,
        ours,
        ours.routes.map(({ distance }) => distance),
        igraph,
      ),
    );
  }
  printTable('Questions: milliseconds, with preparation and certificates', rows);
}
