/** Answers in words, for people. */
import type { FindingKind, ImportReport } from '../../shared/imports.ts';
import type { NegativeCycle, Outcome, PathResult, RunAnswer, SourceResult } from '../../shared/runs.ts';
import { DIRECTION_FROM, duration, FINDINGS, number, plural } from '../../shared/words.ts';

const MOST_SOURCES = 20;
const MOST_VERTICES = 24;

export function route(vertices: readonly string[]): string {
  if (vertices.length <= MOST_VERTICES) return vertices.join(' -> ');
  const skipped = `(${number(vertices.length - 16)} more; --json lists all)`;
  return [...vertices.slice(0, 8), skipped, ...vertices.slice(-8)].join(' -> ');
}

export const warningLines = (warnings: readonly string[]): string[] =>
  warnings.map((warning) => `Note       ${warning}`);

export function reportLines(report: ImportReport): string[] {
  const { format, encoding, fromColumn, toColumn, weight, weights, directed, directionFrom } = report;
  const others = weights.filter((name) => name !== weight);
  const read = [format, encoding, fromColumn !== null && `from "${fromColumn}" to "${toColumn}"`];
  const findings = (Object.keys(FINDINGS) as FindingKind[]).flatMap((kind) => {
    const { count, lines } = report.findings[kind];
    const where = lines.length ? `, as on ${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}` : '';
    return count ? [`Found      ${FINDINGS[kind].title}: ${number(count)}${where} (${FINDINGS[kind].treatment})`] : [];
  });
  return [
    `Read as    ${read.filter(Boolean).join(', ')}; ${directed ? 'directed' : 'undirected'}${format === 'generated' ? '' : ` (${DIRECTION_FROM[directionFrom]})`}`,
    `Weight     ${weight ?? 'none: every edge counts 1'}${others.length ? ` (also kept: ${others.join(', ')})` : ''}`,
    ...findings,
  ];
}

export function outcomeLines(outcome: Outcome, report?: ImportReport): string[] {
  const { graph, device, kernel, reason, timings } = outcome;
  const times = {
    import: timings.importMs,
    prepare: timings.prepareMs,
    solve: timings.solveMs,
    certify: timings.certifyMs,
  };
  return [
    `Graph      ${plural(graph.vertices, 'vertex', 'vertices')}, ${plural(graph.arcs, 'arc')}, ${outcome.arithmetic} arithmetic`,
    ...(report ? reportLines(report) : [`Weight     ${outcome.weight ?? 'none: every edge counts 1'}`]),
    `Kernel     ${kernel} on ${device.name}${device.software ? ' (software GPU)' : ''}${reason ? `; auto chose it because ${reason}` : ''}`,
    `Time       ${Object.entries(times)
      .map(([phase, ms]) => `${phase} ${duration(ms)}`)
      .join(', ')}`,
    ...warningLines(outcome.warnings),
  ];
}

const pathLine = ({ to, distance, vertices }: PathResult): string =>
  distance === null
    ? `  to ${to}: unreachable`
    : `  to ${to}: ${number(distance)} in ${plural(vertices.length - 1, 'hop')}: ${route(vertices)}`;

const resultLines = ({ source, reached, sum, max, paths }: SourceResult): string[] => [
  `From ${source}: ${plural(reached, 'vertex', 'vertices')} reached, farthest ${number(max)}, sum ${number(sum)}`,
  ...paths.map(pathLine),
];

export const cycleLines = ({ source, vertices, weight, lead }: NegativeCycle): string[] => [
  `Certified: a negative cycle is reachable from ${source}, so there are no shortest paths from it.`,
  `  Cycle of weight ${number(weight)}: ${vertices.join(' -> ')}`,
  ...(lead.length > 1 ? [`  Reached by: ${route(lead)}`] : []),
];

export function answerLines(answer: RunAnswer, report?: ImportReport): string[] {
  const { results, negativeCycle, run } = answer;
  const hidden = results.length - MOST_SOURCES;
  return [
    ...outcomeLines(answer, report),
    ...(run === undefined ? [] : [`Saved as   run ${run}`]),
    '',
    ...results.slice(0, MOST_SOURCES).flatMap(resultLines),
    ...(hidden > 0 ? [`and ${plural(hidden, 'more source')}; --json lists all`] : []),
    ...(negativeCycle
      ? cycleLines(negativeCycle)
      : ['Certified: every distance is that of a real path, none is missed, and no path is shorter.']),
  ];
}
