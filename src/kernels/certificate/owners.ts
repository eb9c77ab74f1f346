/**
 * The certificate for regions, given certified distances from the nearest of several roots.
 *
 *   1. The distances still hold when no path may leave its region, and starts only from the region's root.
 *   2. No tight arc, and no root at its own vertex, offers a smaller remainder than that of the region's root.
 */
import { originalOf } from '../graph/copies.ts';
import { keepArcs, withSuperSource } from '../graph/derive.ts';
import { NONE, type Graph } from '../graph/graph.ts';
import type { Root } from '../paths/owners.ts';
import { CertificateFailure } from '../support/errors.ts';
import { checkDistances } from './distances.ts';

export function checkOwners(
  graph: Graph,
  roots: readonly Root[],
  d: Float64Array,
  owners: Uint32Array,
  cutoff: number,
): void {
  const fail = (v: number): never => {
    throw new CertificateFailure(
      `Vertex number ${originalOf(graph, v) + 1} is not at its distance from its nearest source.`,
    );
  };
  const remainderAt = (v: number): number => (owners[v] === NONE ? Infinity : roots[owners[v]].remainder);
  const within = keepArcs(graph, (arc, u) => {
    const v = graph.targets[arc];
    if (owners[u] === owners[v]) return true;
    if (d[v] < Infinity && d[u] + graph.weights[arc] === d[v] && remainderAt(u) < remainderAt(v)) fail(v);
    return false;
  });
  for (const { vertex, weight, remainder } of roots)
    if (weight === d[vertex] && remainder < remainderAt(vertex)) fail(vertex);
  const own = roots.filter(({ vertex }, root) => owners[vertex] === root);
  const joined = withSuperSource(
    { ...within, facts: graph.facts },
    Uint32Array.from(own, ({ vertex }) => vertex),
    own.map(({ weight }) => weight),
  );
  const claim = new Float64Array(joined.vertices);
  claim.set(d);
  const fault = checkDistances(joined, graph.vertices, claim, cutoff);
  if (fault) fail(fault.vertex);
}
