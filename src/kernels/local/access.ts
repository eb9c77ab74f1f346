/** What lies within reach of each source, at the cost of what it reaches, on this thread and its helpers. */
import type { Host } from '../contract/kernel.ts';
import { accounted, type Effort } from '../contract/work.ts';
import { upTo } from '../graph/up-to.ts';
import { timed } from '../support/timings.ts';
import { inOrder } from '../threads/in-order.ts';
import { loadAhead, Residents } from '../threads/resident.ts';
import {
  ACCESS_MODULE,
  accessWorker,
  emptyAccess,
  type Access,
  type AccessJob,
  type AccessShare,
} from './access-worker.ts';
import { BATCH_VERTICES, BATCHES_AHEAD, LEAST_THREADED_BATCHES, onFreeThreads, SEARCH_VERTICES } from './batches.ts';
import { clusterMemories, lanesFor, type ClusterMemory } from './cluster-search.ts';
import { clustersOf, type Clusters } from './clusters.ts';
import { probeReach } from './probe.ts';

export interface AccessRequest extends Effort {
  readonly sources: Uint32Array;
  readonly progress: (fraction: number) => void;
}

/** With this many sources a job will want its helpers. */
const MANY_SOURCES = 8192;

/** Helpers take longer to start than a city takes to solve, so they are started while the job's files are read. */
export function expectAccess(sources: number, threads: number): void {
  if (sources >= MANY_SOURCES) loadAhead(ACCESS_MODULE, threads - 1);
}

interface Plan {
  /** Positions in the job's sources, of which each search takes the next `sizes[i]`. */
  readonly order: Uint32Array;
  readonly sizes: Uint8Array;
  readonly memories?: readonly ClusterMemory[];
}

/** Clusters need a copy of the arcs, which a job that reaches fewer vertices than that should not pay for. */
function planOf({ graph, amounts, cutoff, nearest }: AccessJob, sources: Uint32Array, reach: number, host: Host): Plan {
  if (!nearest && sources.length * reach >= graph.targets.length) {
    const lanes = lanesFor(graph.facts, cutoff);
    const clusters = clustersOf(graph, sources, {
      size: lanes.count,
      cutoff,
      reach,
      checkpoint: () => host.checkpoint(),
    });
    const memories = clusters.sizes.length < sources.length && clusterMemories(graph, amounts, lanes, host.threads);
    if (memories) return { ...clusters, memories };
  }
  return { order: upTo(sources.length), sizes: new Uint8Array(sources.length).fill(1) };
}

function* batchesOf({ sources, sizes }: Clusters, searches: number): Generator<Clusters> {
  for (let first = 0, row = 0; first < sizes.length; first += searches) {
    const some = sizes.slice(first, first + searches);
    yield { sizes: some, sources: sources.slice(row, (row += some.reduce((a, b) => a + b))) };
  }
}

export async function accessOf(job: AccessJob, request: AccessRequest, host: Host): Promise<Access> {
  const { graph, cutoff, amounts, nearest } = job;
  const { sources, progress, timings } = request;
  const spacing = nearest ? (nearest * graph.vertices) / amounts.filter((amount) => amount > 0).length : Infinity;
  const probed = probeReach(graph, { sources, cutoff }, Math.min(spacing, BATCH_VERTICES))?.vertices;
  const reach = probed ?? Math.min(spacing, graph.vertices);
  const searches = Math.ceil(BATCH_VERTICES / (reach + SEARCH_VERTICES));
  const { order, sizes, memories } = await timed(timings, 'prepareMs', () => planOf(job, sources, reach, host));
  const checkpoint = (): void => host.checkpoint();
  const parts = [...batchesOf({ sources: order.map((row) => sources[row]), sizes }, searches)];
  const threads = parts.length < LEAST_THREADED_BATCHES ? 1 : host.threads;
  const shareOf = (thread: number): AccessShare => ({ ...job, memory: memories?.[thread] });
  const helpers = new Residents(ACCESS_MODULE, accessWorker, (helper) => shareOf(helper + 1));
  const here = accessWorker(shareOf(0));
  const run = onFreeThreads(threads, (index, thread, stop) =>
    thread > 0 ? helpers.run(thread - 1, { ...parts[index], stop }) : here(parts[index], checkpoint),
  );

  const whole = emptyAccess(job, sources.length);
  const batches = inOrder({ count: parts.length, threads, depth: threads === 1 ? 1 : BATCHES_AHEAD, run }, host);
  try {
    let done = 0;
    for await (const { values, facilities } of accounted(batches, { ...request, distances: false }, threads)) {
      if (nearest) {
        whole.values.set(values, done);
        whole.facilities.set(facilities, done);
      } else for (let i = 0; i < values.length; i++) whole.values[order[done + i]] = values[i];
      done += values.length;
      progress(done / whole.values.length);
    }
  } finally {
    await helpers.dispose();
  }
  return whole;
}
