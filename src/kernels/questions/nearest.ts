/** Which source each vertex is nearest to, from certified distances to the nearest of several. */
import { checkDistances } from '../certificate/distances.ts';
import { CertificateFailure } from '../errors.ts';
import { keepArcs, withSuperSource } from '../graph/derive.ts';
import { NONE, type Graph } from '../graph/graph.ts';

/** `NONE` where no source reaches. A source at 0 is its own, and other ties go to the one listed first. */
export function ownersOf(
  { vertices, offsets, targets, weights }: Graph,
  sources: Uint32Array,
  d: Float64Array,
): Uint32Array {
  const owners = new Uint32Array(vertices).fill(NONE);
  const stack = new Uint32Array(vertices);
  const roots = sources.filter((source) => d[source] === 0);
  for (const root of roots) owners[root] = root;
  for (const root of roots) {
    stack[0] = root;
    for (let size = 1; size > 0;) {
      const u = stack[--size];
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = targets[arc];
        if (owners[v] === NONE && d[u] + weights[arc] === d[v]) owners[(stack[size++] = v)] = root;
      }
    }
  }
  return owners;
}

/** The distances must still hold when no path may leave its region, and starts only from the region's source. */
export function checkOwners(
  graph: Graph,
  sources: Uint32Array,
  d: Float64Array,
  owners: Uint32Array,
  cutoff: number,
): void {
  const within = { ...keepArcs(graph, (arc, u) => owners[u] === owners[graph.targets[arc]]), facts: graph.facts };
  const joined = withSuperSource(
    within,
    sources.filter((source) => owners[source] === source),
  );
  const claim = new Float64Array(joined.vertices);
  claim.set(d);
  const fault = checkDistances(joined, graph.vertices, claim, cutoff);
  if (fault)
    throw new CertificateFailure(`Vertex number ${fault.vertex + 1} is not at its distance from its nearest source.`);
}
