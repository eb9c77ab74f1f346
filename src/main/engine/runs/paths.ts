/** Paths and cycles in the user's terms: ids, decimals, and edges counted from 1. */
import { cycleWeight, type CycleWitness } from '../../../kernels/certificate/cycle.ts';
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { idOf } from '../../../kernels/graph/network.ts';
import { pathOfArcs, recoverPath } from '../../../kernels/paths/recover.ts';
import type { NegativeCycle, PathResult } from '../../../shared/runs.ts';
import { titleOf, type Question } from './question.ts';

export function pathResult(
  { network, graph }: Question,
  distances: Float64Array,
  source: number,
  target: number,
): PathResult {
  const path = recoverPath(graph, distances, source, target);
  return {
    to: idOf(network, target),
    distance: path && fromUnits(distances[target], graph.facts.scale),
    vertices: path?.vertices.map((v) => idOf(network, v)) ?? [],
    edges: path?.edges.map((edge) => edge + 1) ?? [],
  };
}

export const nameOfPath = ({ network }: Question, source: number, target: number): string =>
  `${titleOf(network, source)} → ${titleOf(network, target)}`;

export function negativeCycle({ network, graph }: Question, source: number, witness: CycleWitness): NegativeCycle {
  const lead = pathOfArcs(graph, source, witness.lead).vertices;
  const { vertices } = pathOfArcs(graph, lead[lead.length - 1], witness.cycle);
  return {
    source: idOf(network, source),
    vertices: vertices.map((v) => idOf(network, v)),
    weight: fromUnits(cycleWeight(graph, witness.cycle), graph.facts.scale),
    lead: lead.map((v) => idOf(network, v)),
  };
}
