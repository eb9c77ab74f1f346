/** Betweenness as NetworkX normalises it by default. Each core solves, certifies and counts sources of its own. */
import { deltaStepping } from '../cpu/delta-stepping.ts';
import { Declined } from '../errors.ts';
import type { Graph } from '../graph/graph.ts';
import { cpuHost, noWork, type Host } from '../kernel.ts';
import { accounted, addWork, type Effort } from '../many/rows.ts';
import { CertifiedSolver } from '../solve.ts';
import { checkpointOf, inOrder } from '../threads/in-order.ts';
import { Residents } from '../threads/resident.ts';
import { noTimings, timed } from '../timings.ts';
import { othersAmong } from './centrality.ts';
import { Dependencies } from './dependencies.ts';

/** Batches do not depend on the number of threads, so neither does the rounding of their sum. */
const BATCH_ARCS = 8_000_000;
const MOST_BATCH_SOURCES = 256;

interface Counted extends Effort {
  readonly totals: Float64Array;
  /** A vertex on a cycle of weight zero, or -1. */
  readonly onCycle: number;
}

export function counter(graph: Graph): (batch: { sources: Uint32Array; stop: Int32Array }) => Promise<Counted> {
  let checkpoint = (): void => {};
  const solver = new CertifiedSolver(
    graph,
    [deltaStepping],
    cpuHost(() => checkpoint()),
    (v) => `number ${v + 1}`,
  );
  const dependencies = new Dependencies(graph);
  return async ({ sources, stop }) => {
    const [work, timings, totals] = [noWork(), noTimings(), new Float64Array(graph.vertices)];
    let onCycle = -1;
    checkpoint = checkpointOf(stop);
    solver.timings = timings;
    for (let i = 0; i < sources.length && onCycle < 0; i++) {
      const answer = await solver.solve({ source: sources[i], cutoff: Infinity });
      if ('witness' in answer) throw new Error('A graph with no negative weight has a negative cycle.');
      addWork(work, answer.work);
      onCycle = await timed(timings, 'solveMs', () => dependencies.add(sources[i], answer.distances, totals));
    }
    return { work, timings, totals, onCycle };
  };
}

/** Weights must not be negative. `name` gives a vertex's id, for messages. */
export async function betweenness(
  graph: Graph,
  sources: Uint32Array,
  host: Host,
  effort: Effort,
  name: (vertex: number) => string = String,
): Promise<Float64Array> {
  const { vertices } = graph;
  const size = Math.min(MOST_BATCH_SOURCES, Math.ceil(BATCH_ARCS / (graph.targets.length + vertices)));
  const count = Math.ceil(sources.length / size);
  const threads = Math.min(count, host.threads);
  const helpers = new Residents(import.meta.url, counter, () => graph);
  const run = (batch: number, thread: number, stop: Int32Array): Promise<Counted> =>
    helpers.run(thread, { sources: sources.slice(batch * size, (batch + 1) * size), stop });
  const sums = new Float64Array(vertices);
  try {
    let done = 0;
    const batches = inOrder({ count, threads, depth: 2, run }, host);
    for await (const { totals, onCycle } of accounted(batches, { ...effort, distances: false }, threads)) {
      if (onCycle >= 0) {
        throw new Declined(
          `Betweenness cannot count the shortest paths through vertex ${name(onCycle)}: it is on a cycle of weight zero (an undirected edge of weight 0 is one). Give those edges a positive weight, or count hops with --weight none.`,
        );
      }
      for (let v = 0; v < vertices; v++) sums[v] += totals[v];
      host.progress?.('Solving', ++done / count);
    }
  } finally {
    await helpers.dispose();
  }
  const others = othersAmong(vertices, sources);
  return sums.map((sum, v) => sum / others[v] / Math.max(1, vertices - 2));
}
