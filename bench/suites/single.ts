/** One source on the CPU, side by side with other tools. */
import {
  figure,
  median,
  megabytes,
  printTable,
  ratio,
  requireAgreement,
  surepath,
  type Bench,
} from '../support/bench.ts';
import { drawChart } from '../support/chart.ts';
import { graphsOf, sourceOf } from '../support/graphs.ts';
import { hasGap, runGap, tuneGap } from '../rivals/gap.ts';
import { runNgraph, runPython } from '../rivals/libraries.ts';

const TRIALS = 21;

export async function single(bench: Bench): Promise<void> {
  const times = new Map<string, Record<string, number | undefined>>();
  const [speed, costs]: Record<string, string>[][] = [[], []];
  for (const graph of graphsOf(bench, 'random', 'rmat', 'grid', 'NY', 'apsp')) {
    const source = sourceOf(graph);
    const gap = hasGap(bench) ? runGap(graph, tuneGap(graph, source), TRIALS, source) : undefined;
    const ours = surepath('run', graph.file, '--source', source, '--repeat', TRIALS);
    const alone = surepath('run', graph.file, '--source', source, '--repeat', TRIALS, '--threads', 1);
    const gapAlone = gap && runGap(graph, { ...gap, threads: 1 }, TRIALS, source);
    const rivals = {
      SciPy: await runPython(bench, 'scipy', graph, 'single', source),
      igraph: await runPython(bench, 'igraph', graph, 'single', source),
      ngraph: runNgraph(bench, graph, source),
    };
    if (gap) requireAgreement('GAP', ours.results[0], { reached: gap.reached });
    for (const [name, run] of Object.entries(rivals)) if (run) requireAgreement(name, ours.results[0], run.answer);

    const { solveMs, prepareMs, certifyMs } = ours.timings;
    const gapMs = gap && median(gap.trialsMs);
    const each = <T>(cell: (run: (typeof rivals)['SciPy']) => T, unit = ''): Record<string, T> =>
      Object.fromEntries(Object.entries(rivals).map(([name, run]) => [name + unit, cell(run)]));
    times.set(graph.name, { Surepath: solveMs, GAP: gapMs, ...each((run) => run?.ms) });
    speed.push({
      Graph: graph.name,
      Surepath: figure(solveMs),
      'GAP (delta, threads)': gap ? `${figure(gapMs)} (${gap.delta}, ${gap.threads})` : '–',
      'Surepath / GAP': ratio(solveMs, gapMs),
      'Our gain from threads': ratio(alone.timings.solveMs, solveMs),
      "GAP's gain": ratio(gapAlone && median(gapAlone.trialsMs), gapMs),
      ...each((run) => (run ? `${figure(run.ms)} (${ratio(run.ms, solveMs)})` : '–')),
    });
    costs.push({
      Graph: graph.name,
      'Prepare, ms': figure(prepareMs),
      'Certify, ms': figure(certifyMs),
      'Certify / solve': ratio(certifyMs, solveMs),
      'Surepath, MB': megabytes(ours.peakMemoryBytes),
      ...each((run) => megabytes(run?.peakMemoryBytes), ', MB'),
    });
  }
  printTable('One source: median milliseconds to solve', speed);
  printTable('One source: preparation, certification and peak memory', costs);
  if (bench.chart) drawChart(bench.chart, times);
}
