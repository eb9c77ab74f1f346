/** Answers in words, for people. */
import type { Report, Route } from '../../shared/analyses.ts';
import type { FindingKind, ImportReport } from '../../shared/imports.ts';
import { GUARANTEES, reportInWords, vertexCount } from '../../shared/report-words.ts';
import type { NegativeCycle, Outcome, PathResult, RunAnswer, SourceResult } from '../../shared/runs.ts';
import { DIRECTION_FROM, duration, FINDINGS, number, plural } from '../../shared/words.ts';
import { table } from './output.ts';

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
    ...(outcome.scenario === null ? [] : [`Scenario   ${outcome.scenario}`]),
    `Kernel     ${kernel} on ${device.name}${device.software ? ' (software GPU)' : ''}${reason ? `; auto chose it because ${reason}` : ''}`,
    `Time       ${Object.entries(times)
      .map(([phase, ms]) => `${phase} ${duration(ms)}`)
      .join(', ')}`,
    ...warningLines(outcome.warnings),
  ];
}

const pathLine = ({ to, distance, vertices }: PathResult, reverse: boolean): string =>
  `  ${reverse ? 'from' : 'to'} ${to}: ${distance === null ? 'unreachable' : routeLine({ distance, vertices })}`;

const routeLine = ({ distance, vertices }: Omit<Route, 'edges'>): string =>
  `${number(distance)} in ${plural(vertices.length - 1, 'hop')}: ${route(vertices)}`;

const resultLines = ({ source, reached, sum, max, paths }: SourceResult, reverse: boolean): string[] => [
  `${reverse ? 'To' : 'From'} ${source}: ${vertexCount(reached)} reached, farthest ${number(max)}, sum ${number(sum)}`,
  ...paths.map((path) => pathLine(path, reverse)),
];

const valueOr = (value: number | null, none: string): string => (value === null ? none : number(value));

function detailLines(report: Report): string[] {
  switch (report.kind) {
    case 'nearest':
      return report.regions
        .slice(0, MOST_SOURCES)
        .map(({ source, vertices, max }) => `${source}: ${vertexCount(vertices)}, farthest ${number(max)}`);
    case 'routes':
      return report.routes.map((found, i) => `${i + 1}. ${routeLine(found)}`);
    case 'centrality':
      return table(report.top.map(({ id, label, value }) => [id, label, valueOr(value, 'infinite')]));
    case 'what-if':
      return table(
        report.changes.map(({ id, label, before, after }) => [
          id,
          label,
          [before, after].map((d) => valueOr(d, 'unreachable')).join(' -> '),
        ]),
      );
    default:
      return report.stored === undefined ? [] : [`It is graph ${report.stored} of the project.`];
  }
}

const analysisLines = (report: Report): string[] => [
  ...reportInWords(report),
  ...detailLines(report).map((line) => `  ${line}`),
  `Certified: ${GUARANTEES[report.kind].join('; ').toLowerCase()}.`,
];

export const cycleLines = ({ source, vertices, weight, lead }: NegativeCycle, reverse: boolean): string[] => [
  reverse
    ? `Certified: a negative cycle leads to ${source}, so there are no shortest paths to it.`
    : `Certified: a negative cycle is reachable from ${source}, so there are no shortest paths from it.`,
  `  Cycle of weight ${number(weight)}: ${vertices.join(' -> ')}`,
  ...(lead.length > 1 ? [`  ${reverse ? 'Left' : 'Reached'} by: ${route(lead)}`] : []),
];

export function answerLines(answer: RunAnswer, report?: ImportReport): string[] {
  const { results, negativeCycle, run } = answer;
  const hidden = results.length - MOST_SOURCES;
  return [
    ...outcomeLines(answer, report),
    ...(run === undefined ? [] : [`Saved as   run ${run}`]),
    '',
    ...results.slice(0, MOST_SOURCES).flatMap((result) => resultLines(result, answer.reverse)),
    ...(hidden > 0 ? [`and ${plural(hidden, 'more source')}; --json lists all`] : []),
    ...(negativeCycle
      ? cycleLines(negativeCycle, answer.reverse)
      : answer.report
        ? analysisLines(answer.report)
        : ['Certified: every distance is that of a real path, none is missed, and no path is shorter.']),
  ];
}
