/** Certified solves on the CPU, for looking at a run that has been answered. */
import { availableParallelism } from 'node:os';
import { surestKernel } from '../../../kernels/auto/auto.ts';
import { cpuHost, type Query } from '../../../kernels/contract/kernel.ts';
import { reader } from '../../../kernels/contract/rows.ts';
import { NONE, type Graph } from '../../../kernels/graph/graph.ts';
import type { Place, Places } from '../../../kernels/graph/numbering.ts';
import { idOf } from '../../../kernels/network/network.ts';
import type { Path } from '../../../kernels/paths/recover.ts';
import { NearestSearch } from '../../../kernels/places/nearest.ts';
import { PathsFrom, type Search } from '../../../kernels/places/paths-from.ts';
import { leavingOf, searchCutoff } from '../../../kernels/places/query-graph.ts';
import { CertifiedSolver } from '../../../kernels/solve/certified.ts';
import { Refusal } from '../../../shared/problem.ts';
import { checkpoint } from '../../system/job.ts';
import { travelled } from './paths.ts';
import type { Setup } from './setup.ts';

let last: { readonly graph: Graph; readonly solver: CertifiedSolver } | null = null;

/** Null if a negative cycle is reachable. The last graph stays prepared, as more of its sources tend to follow. */
async function solveOnce(graph: Graph, query: Query): Promise<Float64Array | null> {
  if (last?.graph !== graph) {
    const host = { ...cpuHost(checkpoint), threads: availableParallelism() };
    last = { graph, solver: new CertifiedSolver(graph, [surestKernel(graph)], host, (v) => `number ${v + 1}`) };
  }
  checkpoint();
  const answer = await last.solver.solve(query);
  return 'distances' in answer ? answer.distances.slice() : null;
}

/** Null if a negative cycle is reachable. */
export async function trySolvingFrom({ query, cutoff }: Setup, source: Place): Promise<PathsFrom | null> {
  const searches: Search[] = [];
  for (const { vertex } of leavingOf(query, source)) {
    const distances = await solveOnce(query.graph, { source: vertex, cutoff: searchCutoff(query, cutoff) });
    if (!distances) return null;
    searches.push({ read: reader(distances) });
  }
  return new PathsFrom(query, source, cutoff, searches);
}

export async function solveFrom(setup: Setup, source: Place): Promise<PathsFrom> {
  const paths = await trySolvingFrom(setup, source);
  if (paths) return paths;
  throw new Refusal(
    'negative-cycle',
    `A negative cycle is reachable from ${idOf(setup.network, source)}, so it has no shortest paths.`,
  );
}

const nearestSources = new WeakMap<Setup, Places>();

async function ownersIn(setup: Setup): Promise<Places> {
  const known = nearestSources.get(setup);
  if (known) return known;
  const search = new NearestSearch(setup.query, setup.sources, setup.cutoff);
  const distances = await solveOnce(search.graph, search);
  if (!distances) throw new Error('A run that was answered has a negative cycle.');
  const { owners } = search.nearest(distances);
  nearestSources.set(setup, owners);
  return owners;
}

/** The path between a place and the nearest of the run's sources, as it is travelled. `owners` has those, if they are known. */
export async function pathOfNearest(setup: Setup, place: Place, owners?: Places): Promise<Path | null> {
  const owner = (owners ?? (await ownersIn(setup)))[place];
  return owner === NONE ? null : travelled(setup, (await solveFrom(setup, owner)).pathTo(place));
}
