/** Paths and cycles in the user's terms: ids, decimals, and edges counted from 1. */
import { cycleWeight } from '../../../kernels/certificate/cycle.ts';
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { originalOf } from '../../../kernels/graph/copies.ts';
import { idOf, labelOf, vertexOf, type Network } from '../../../kernels/network/network.ts';
import { pathOfArcs, turnedRound, type Path } from '../../../kernels/paths/recover.ts';
import type { NegativeCycle, PathResult, SourceResult } from '../../../shared/runs.ts';
import { stopsOf, titleOf } from '../graphs/vertex.ts';
import { columnPlace, plainOf, type Setup } from './setup.ts';
import type { Place } from '../../../kernels/graph/numbering.ts';
import { obstacleBetween } from '../../../kernels/places/obstacle.ts';
import { PathsFrom, type PlaceRow } from '../../../kernels/places/paths-from.ts';
import { isPoint } from '../../../kernels/places/query-graph.ts';
import type { PlaceCycle } from '../../../kernels/places/searches.ts';
import type { Unreachable } from '../../../shared/places.ts';
import { isLeftOut } from './places.ts';
import { orNull } from '../../formats/index.ts';
import { alsoOf, alsoNames } from './also.ts';

export interface FoundPath {
  readonly source: Place;
  readonly target: Place;
  /** As it is travelled; null if there is none. */
  readonly path: Path | null;
  /** The certified distance. */
  readonly units: number;
  /** The total of each column that the run's `also` names. */
  readonly also?: readonly number[];
}

/** In a reverse run, a path is travelled from its target to its source. */
export const travelled = ({ settings }: Setup, path: Path | null): Path | null =>
  path && settings.reverse ? turnedRound(path) : path;

export function foundPath(setup: Setup, paths: PathsFrom, target: Place): FoundPath {
  const totals = setup.settings.also && alsoOf(setup).totals;
  const path = travelled(setup, totals ? totals.pathTo(paths, target) : paths.pathTo(target));
  return { source: paths.source, target, path, units: paths.distanceTo(target), also: totals?.to(paths, target) };
}

/** The paths of one row: to its set of targets, or else to `targets`. `position` counts rows from 0. */
export function pathsOfRow(setup: Setup, row: PlaceRow, position: number, targets: readonly Place[]): FoundPath[] {
  if (row instanceof PathsFrom) return targets.map((target) => foundPath(setup, row, target));
  return Array.from(row.read(), (units, column) => {
    const target = columnPlace(setup, position, column);
    if (row.whole) return foundPath(setup, row.whole, target);
    return { source: row.source, target, path: travelled(setup, row.pathTo(target, column)), units };
  });
}

/** For a target that the run did not reach from this source. */
export function whyUnreachable(setup: Setup, source: Place, target: Place): Unreachable {
  const { network, query, cutoff } = setup;
  if (isLeftOut(network, source) || isLeftOut(network, target)) return 'left out';
  return obstacleBetween(query, () => plainOf(setup), [source, target], cutoff < Infinity);
}

export function resultOf(setup: Setup, { source, target, path, units, also }: FoundPath): PathResult {
  const { network, scale } = setup;
  return {
    to: idOf(network, target),
    distance: path && fromUnits(units, scale),
    ...(also && { also: Object.fromEntries(alsoNames(setup).map((name, i) => [name, orNull(also[i])])) }),
    ...(!path && { why: whyUnreachable(setup, source, target) }),
    ...stopsOf(network, path?.vertices ?? []),
    ...(network.labels && { toLabel: labelOf(network, target) }),
    edges: path?.edges.map((edge) => edge + 1) ?? [],
  };
}

/** A project saves ids alone. */
export function withLabels(network: Network, result: SourceResult): SourceResult {
  if (!network.labels) return result;
  const label = (id: string): string => (vertexOf(network, id) < 0 ? '' : labelOf(network, vertexOf(network, id)));
  const paths = result.paths.map((path) =>
    path.labels ? path : { ...path, labels: path.vertices.map(label), toLabel: label(path.to) },
  );
  return { ...result, sourceLabel: label(result.source), paths };
}

export function nameOfPath({ network, settings }: Setup, source: Place, target: Place): string {
  const ends = settings.reverse ? [target, source] : [source, target];
  return ends.map((v) => titleOf(network, v)).join(' → ');
}

export function negativeCycle(
  { network, query, settings }: Setup,
  { source, start, witness }: PlaceCycle,
): NegativeCycle {
  const { graph } = query;
  const lead = pathOfArcs(graph, start, witness.lead).vertices;
  const { vertices } = pathOfArcs(graph, lead[lead.length - 1], witness.cycle);
  const [cycle, toCycle] = [vertices, lead].map((way) => way.map((v) => originalOf(graph, v)));
  if (isPoint(query, source)) toCycle.unshift(source);
  const [round, approach] = [cycle, toCycle].map((way) => stopsOf(network, settings.reverse ? way.toReversed() : way));
  return {
    source: idOf(network, source),
    ...round,
    weight: fromUnits(cycleWeight(graph, witness.cycle), graph.facts.scale),
    lead: approach.vertices,
    ...(approach.labels && { leadLabels: approach.labels }),
  };
}
