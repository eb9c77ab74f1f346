/** Answers in words, for people. */
import { withUnit, type FindingKind, type ImportReport } from '../../../shared/imports.ts';
import { UNREACHABLE } from '../../../shared/places.ts';
import { DEFAULT_QUESTION, type Report } from '../../../shared/questions.ts';
import type { NegativeCycle, Outcome, PathResult, RunAnswer, SourceResult } from '../../../shared/runs.ts';
import { table } from '../../../shared/table.ts';
import {
  arithmeticInWords,
  costInWords,
  DIRECTION_FROM,
  distanceUnit,
  distanceWords,
  exactly,
  FINDINGS,
  measured,
  number,
  plural,
  profileFacts,
  routeInWords,
  stopsInWords,
  timingsInWords,
  titlesOf,
  vertexCount,
} from '../../../shared/words.ts';
import { questionNamed } from '../../engine/questions/list.ts';

const MOST_SOURCES = 20;
const MOST_GAPS = 5;
export const warningLines = (warnings: readonly string[]): string[] =>
  warnings.map((warning) => `Note       ${warning}`);

export function reportLines(report: ImportReport): string[] {
  const { format, encoding, fromColumn, toColumn, weight, weights, directed, directionFrom } = report;
  const { directionColumns = [], unusedColumns = [] } = report;
  const others = weights.filter((name) => name !== weight).map((name) => withUnit(name, report));
  const read = [format, encoding, fromColumn !== null && `from "${fromColumn}" to "${toColumn}"`];
  const findings = (Object.keys(FINDINGS) as FindingKind[]).flatMap((kind) => {
    const { count, lines } = report.findings[kind];
    const where = lines.length ? `, as on ${lines.length > 1 ? 'lines' : 'line'} ${lines.join(', ')}` : '';
    return count ? [`Found      ${FINDINGS[kind].title}: ${number(count)}${where} (${FINDINGS[kind].treatment})`] : [];
  });
  return [
    `Read as    ${read.filter(Boolean).join(', ')}; ${directed ? 'directed' : 'undirected'}${format === 'generated' ? '' : ` (${DIRECTION_FROM[directionFrom]})`}`,
    `Weight     ${weight === null ? 'none: every edge counts 1' : withUnit(weight, report)}${others.length ? ` (also kept: ${others.join(', ')})` : ''}`,
    ...(directionColumns.length ? [`Direction  from ${directionColumns.join(', ')}`] : []),
    ...(report.textColumns ? [`Text       ${report.textColumns.join(', ')}`] : []),
    ...(unusedColumns.length ? [`Not used   ${unusedColumns.join(', ')}`] : []),
    ...profileFacts(report).map(([title, words]) => title.padEnd(11) + words),
    ...findings,
  ];
}

/** The widest gaps first. */
function gapLines({ points = [], pointPrecision, gapsAdded }: Outcome): string[] {
  const placed = points.filter(({ gap }) => gap !== null).sort((a, b) => (b.gap ?? 0) - (a.gap ?? 0));
  if (placed.length === 0) return [];
  const gaps = placed.slice(0, MOST_GAPS).map(({ id, gap }) => `${id} ${number(gap ?? 0)} m`);
  const rest = placed.length > gaps.length ? '; --json lists all' : '';
  const kept = pointPrecision === undefined ? '' : `, each to ${Number(pointPrecision.toPrecision(1))} of its length`;
  return [
    `Points     ${number(placed.length)} on edges${kept}, with gaps that are ${gapsAdded ? 'added' : 'not added'}: ${gaps.join(', ')}${rest}`,
  ];
}

function outcomeLines(outcome: Outcome, report?: ImportReport): string[] {
  const { graph, device, kernel, reason, timings } = outcome;
  return [
    `Graph      ${plural(graph.vertices, 'vertex', 'vertices')}, ${plural(graph.arcs, 'arc')}, ${arithmeticInWords(outcome)}`,
    ...(report ? reportLines(report) : [`Weight     ${outcome.weight ?? 'none: every edge counts 1'}`]),
    ...(outcome.strength && outcome.weight !== null ? [`Cost       ${costInWords(outcome)}`] : []),
    ...(outcome.cutoff === undefined ? [] : [`Cutoff     ${measured(outcome.cutoff, outcome.unit ?? null)}`]),
    ...(outcome.scenario === null ? [] : [`Scenario   ${outcome.scenario}`]),
    ...gapLines(outcome),
    `Kernel     ${kernel} on ${device.name}${device.software ? ' (software GPU)' : ''}${reason ? `; auto chose it because ${reason}` : ''}`,
    `Time       ${timingsInWords(timings)
      .map((words) => words.join(' '))
      .join(', ')}`,
    ...warningLines(outcome.warnings),
  ];
}

const named = (id: string, label?: string): string => (label && label !== id ? `${label} (${id})` : id);

function pathLine(
  { to, toLabel, distance, why, also = {}, ...stops }: PathResult,
  { reverse, unit, alsoUnits }: Outcome,
): string {
  const totals = Object.entries(also).map(([name, total]) =>
    total === null ? `no ${name}` : measured(total, alsoUnits?.[name] ?? name),
  );
  const found =
    distance === null
      ? `unreachable${why ? `: ${UNREACHABLE[why]}` : ''}`
      : routeInWords({ distance, ...stops }, unit, totals);
  return `  ${reverse ? 'from' : 'to'} ${named(to, toLabel)}: ${found}`;
}

function resultLines(result: SourceResult, outcome: Outcome): string[] {
  const { reverse, covers, unit } = outcome;
  const { source, sourceLabel, reached, sum, max, paths } = result;
  const count = covers ? plural(reached, 'target') : vertexCount(reached);
  const found =
    covers === 'pair'
      ? distanceWords(reached ? sum : null, unit)
      : `${count} reached, farthest ${exactly(max, unit)}, sum ${exactly(sum, unit)}`;
  return [
    `${reverse ? 'To' : 'From'} ${named(source, sourceLabel)}: ${found}`,
    ...paths.map((path) => pathLine(path, outcome)),
  ];
}

function reportedLines(report: Report, unit: string | null): string[] {
  const { answer, guarantees } = questionNamed(report.kind);
  return [
    ...(answer?.words(report, unit) ?? []),
    ...table(answer?.details?.(report, unit) ?? []).map((line) => `  ${line}`),
    `Certified: ${guarantees.join('; ').toLowerCase()}.`,
  ];
}

const cycleLines = ({ source, weight, lead, leadLabels, ...stops }: NegativeCycle, reverse: boolean): string[] => [
  reverse
    ? `Certified: a negative cycle leads to ${source}, so there are no shortest paths to it.`
    : `Certified: a negative cycle is reachable from ${source}, so there are no shortest paths from it.`,
  `  Cycle of weight ${number(weight)}: ${titlesOf(stops).join(' -> ')}`,
  ...(lead.length > 1
    ? [`  ${reverse ? 'Left' : 'Reached'} by: ${stopsInWords({ vertices: lead, labels: leadLabels })}`]
    : []),
];

export function answerLines(answer: RunAnswer, report?: ImportReport): string[] {
  const { results, negativeCycle, run } = answer;
  const hidden = results.length - MOST_SOURCES;
  return [
    ...outcomeLines(answer, report),
    ...(run === undefined ? [] : [`Saved as   run ${run}`]),
    '',
    ...results.slice(0, MOST_SOURCES).flatMap((result) => resultLines(result, answer)),
    ...(hidden > 0
      ? [`and ${plural(hidden, answer.covers === 'pair' ? 'more pair' : 'more source')}; --json lists all`]
      : []),
    ...(negativeCycle
      ? cycleLines(negativeCycle, answer.reverse)
      : reportedLines(answer.report ?? { kind: DEFAULT_QUESTION }, answer.unit ?? distanceUnit(answer, report))),
  ];
}
