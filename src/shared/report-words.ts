/** An analysis in words, the same in the terminal and the workbench. */
import type { AnalysisKind, Report, RoutesReport, Scenario } from './analyses.ts';
import { number, plural } from './words.ts';

export const PATH_GUARANTEES = [
  'Every distance is that of a real path',
  'No reachable vertex is missed',
  'No path is shorter',
];

/** What was checked, and no more. */
export const GUARANTEES: Readonly<Record<AnalysisKind, readonly string[]>> = {
  reach: ['Every marked vertex is reachable', 'No reachable vertex is missed'],
  span: ['It is a tree of real edges', 'It holds every reachable vertex'],
  copy: ['Each reachable vertex has one copy', 'Every edge and value is kept'],
  nearest: ['Every distance is that of a real path from its source', 'No source is nearer'],
  routes: ['The first route is a shortest one', 'All are real, loopless, different and in order'],
  centrality: ['Every distance that the values rest on is a shortest one'],
  'what-if': ['The distances with and without the changes are shortest ones'],
};

export const vertexCount = (count: number): string => plural(count, 'vertex', 'vertices');

export function tiesInWords({ count, vertices }: RoutesReport['ties']): string {
  if (count === null) return 'The equally short paths run through a cycle of weight zero, so they are not counted.';
  if (count === '0') return 'No path leads there.';
  return count === '1'
    ? 'No other path is as short.'
    : `${BigInt(count).toLocaleString('en')} paths are equally short, over ${vertexCount(vertices)}.`;
}

/** The first few changes, which also serve as a scenario's name until it is given one. */
export function scenarioInWords({ closed, edges }: Omit<Scenario, 'name'>): string {
  const changes = [
    ...closed.map((id) => `${id} closed`),
    ...edges.map(({ from, to, weight }) => `${from}–${to} ${weight === null ? 'closed' : `at ${weight}`}`),
  ];
  return (
    changes.slice(0, 3).join(', ').slice(0, 160) + (changes.length > 3 ? ` and ${number(changes.length - 3)} more` : '')
  );
}

/** A sentence or two each. */
export function reportInWords(report: Report): string[] {
  switch (report.kind) {
    case 'reach':
      return [`Reachable: ${vertexCount(report.vertices)}, with ${plural(report.arcs, 'arc')}.`];
    case 'span':
      return [`A tree of ${vertexCount(report.vertices)} and ${plural(report.arcs, 'arc')}.`];
    case 'copy':
      return [`A copy of ${vertexCount(report.vertices)} and ${plural(report.arcs, 'arc')}.`];
    case 'nearest':
      return [
        `${vertexCount(report.reached)} in ${plural(report.regions.length, 'region')}; the farthest is at ${number(report.max)}.`,
      ];
    case 'routes':
      return [tiesInWords(report.ties)];
    case 'what-if':
      return [
        `${vertexCount(report.further)} further away, ${number(report.nearer)} nearer, and ${number(report.cutOff)} cut off.`,
      ];
    case 'centrality': {
      const { sample, diameter, radius } = report;
      const bound = (value: number | null | undefined): string =>
        typeof value !== 'number' ? 'infinite' : (sample ? 'at least ' : '') + number(value);
      return [
        sample ? `An estimate from a sample of ${plural(sample, 'source')}.` : 'Exact, from every source.',
        ...(diameter === undefined ? [] : [`The diameter is ${bound(diameter)}, and the radius ${bound(radius)}.`]),
        report.definition,
      ];
    }
  }
}
