/** What lies within reach of each source, at the cost of what it reaches. */
import type { Places } from '../graph/numbering.ts';
import { gather, resized } from '../graph/shared-arrays.ts';
import { upTo } from '../graph/up-to.ts';
import { BATCH_VERTICES, SEARCH_VERTICES } from '../local/batches.ts';
import { localKernel } from '../local/kernel.ts';
import { probeReach } from '../local/probe.ts';
import { leavingOf, locationOf, searchCutoff } from '../places/query-graph.ts';
import type { Reducer } from '../places/reducer.ts';
import { inSlices } from '../places/slices.ts';
import { loadAhead } from '../threads/resident.ts';
import { clusterMemories, lanesFor } from './cluster-search.ts';
import { clustersOf } from './clusters.ts';
import { ACCESS_MODULE, accessWorker, type AccessJob } from './worker.ts';

/** With this many sources a job will want its helpers. */
const MANY_SOURCES = 8192;
/** A point needs the far end of its edge too, so a cluster of points leaves some of the lanes for those. */
const LANES_FOR_NEAR_ENDS = 5 / 8;

/** Helpers take longer to start than a city takes to solve, so they are started while the job's files are read. */
export function expectAccess(sources: number, threads: number): void {
  if (sources >= MANY_SOURCES) loadAhead(ACCESS_MODULE, threads - 1);
}

export interface AccessData {
  /** The first is on the sweep's own graph. A second has the same places and sources, and other weights. */
  readonly jobs: readonly (Omit<AccessJob, 'query'> & Partial<AccessJob>)[];
  /** For each of the sweep's sources. */
  readonly groups: Uint32Array;
  readonly clustered: boolean;
  readonly sliceSize: number;
}

/** The order in which to sweep the sources, as positions in their list, which puts those that lie close together. */
export function arrange(
  jobs: readonly AccessJob[],
  sources: Places,
  checkpoint: () => void,
): { order: Uint32Array; data: AccessData } {
  const [{ query, amounts, nearest, ...own }, ...others] = jobs;
  const { graph } = query;
  const cutoff = searchCutoff(query, own.cutoff);
  const startAt = new Int32Array(graph.vertices).fill(-1);
  const distinct: number[] = [];
  const startOf = Uint32Array.from(sources, (source) => {
    const vertex = leavingOf(query, source).at(0)?.vertex ?? 0;
    return startAt[vertex] < 0 ? (startAt[vertex] = distinct.push(vertex) - 1) : startAt[vertex];
  });
  const starts = Uint32Array.from(distinct);
  const spacing = nearest ? (nearest * graph.vertices) / amounts.filter((amount) => amount > 0).length : Infinity;
  const probed = probeReach(graph, { sources: starts, cutoff }, Math.min(spacing, BATCH_VERTICES))?.vertices;
  const reach = probed ?? Math.min(spacing, graph.vertices);
  const size = Math.floor(lanesFor(graph.facts, cutoff).count * (query.points ? LANES_FOR_NEAR_ENDS : 1));
  // Clusters need a copy of the arcs, which a job that reaches fewer vertices than that should not pay for.
  const { order: inTurn, sizes } =
    !nearest && starts.length * reach >= graph.targets.length
      ? clustersOf(graph, starts, { size, cutoff, reach, checkpoint })
      : { order: upTo(starts.length), sizes: new Uint8Array(starts.length).fill(1) };
  const [turnOf, groupOf] = [new Uint32Array(starts.length), new Uint32Array(starts.length)];
  for (let group = 0, turn = 0; group < sizes.length; group++) {
    for (const end = turn + sizes[group]; turn < end; turn++) {
      turnOf[inTurn[turn]] = turn;
      groupOf[inTurn[turn]] = group;
    }
  }
  // Where each source has a start of its own, its position is that of its start.
  const order =
    starts.length === sources.length
      ? inTurn
      : upTo(sources.length).sort(
          (a, b) =>
            turnOf[startOf[a]] - turnOf[startOf[b]] ||
            locationOf(query, sources[a]) - locationOf(query, sources[b]) ||
            a - b,
        );
  const searches = Math.ceil(BATCH_VERTICES / (reach + SEARCH_VERTICES));
  const data = {
    jobs: [{ ...own, amounts, nearest }, ...others],
    groups: gather(groupOf, gather(startOf, order)),
    clustered: sizes.length < starts.length,
    sliceSize: Math.ceil((searches * sources.length) / sizes.length),
  };
  return { order, data };
}

export const accessReducer: Reducer<AccessData> = {
  name: 'access',
  nanoseconds: 0,
  kernel: localKernel,
  batches(request) {
    const { query: swept, data, sources, first: before, host } = request;
    const jobs = data.jobs.map(({ query = swept, ...job }) => {
      const { graph } = query;
      const lanes = lanesFor(graph.facts, searchCutoff(query, job.cutoff));
      const atVertices = resized(job.amounts.subarray(0, query.vertices), graph.vertices);
      return {
        job: { ...job, query },
        memories: data.clustered ? clusterMemories(graph, atVertices, lanes, host.threads) : null,
      };
    });
    return inSlices(request, {
      size: data.sliceSize,
      short: true,
      module: ACCESS_MODULE,
      worker: accessWorker,
      stateOf: (thread) => jobs.map(({ job, memories }) => ({ ...job, memory: memories?.[thread] })),
      taskOf: (first, end) => ({
        sources: sources.slice(first, end),
        groups: data.groups.slice(before + first, before + end),
      }),
    });
  },
};
