/** Runs a one-source CPU kernel on every core, each with sources of its own. */
import type { CycleWitness } from '../certificate/cycle.ts';
import { cpuHost, type Host, type Kernel } from '../contract/kernel.ts';
import { reader, type Sweeper } from '../contract/rows.ts';
import { summarise, type Summary } from '../contract/summary.ts';
import { accounted, addWork, noWork, type Effort } from '../contract/work.ts';
import { deltaStepping } from '../cpu/delta-stepping.ts';
import { tarjan } from '../cpu/tarjan.ts';
import type { Graph } from '../graph/graph.ts';
import { withoutCopies } from '../graph/copies.ts';
import { noTimings } from '../support/timings.ts';
import { checkpointOf, inOrder } from '../threads/in-order.ts';
import { Residents } from '../threads/resident.ts';
import { CertifiedSolver } from './certified.ts';
import { type TableSolver, tableOfOne, type SharedKernel } from '../contract/tables.ts';
import { upTo } from '../graph/up-to.ts';

/** About this many arcs' worth of sources make a batch, so that messages cost little beside it. */
const BATCH_ARCS = 2_000_000;

export const SPREADABLE: readonly Kernel[] = [deltaStepping, tarjan];

interface Batch {
  readonly sources: Uint32Array;
  readonly cutoff: number;
  readonly stop: Int32Array;
}

interface Solved extends Effort {
  readonly rows: ({ source: number } & ({ summary: Summary } | { witness: CycleWitness }))[];
  /** The last source's, in shared memory. */
  readonly distances: Float64Array;
}

interface Spread {
  readonly graph: Graph;
  readonly kernel: string;
}

function threadSolver({ graph, kernel }: Spread, checkpoint: () => void): CertifiedSolver {
  const kernels = SPREADABLE.filter(({ name }) => name === kernel);
  return new CertifiedSolver(graph, kernels, cpuHost(checkpoint), (v) => `number ${v + 1}`);
}

/** Weights must not be negative. @byName */
export function sourceTables(spread: Spread): TableSolver {
  let checkpoint = (): void => {};
  const solver = threadSolver(spread, () => checkpoint());
  const rowOf = upTo(spread.graph.vertices);
  return async function* (sources, { work, timings }, own) {
    [checkpoint, solver.timings] = [own, timings];
    for (const source of sources) {
      const answer = await solver.solve({ source, cutoff: Infinity });
      if ('witness' in answer) throw new Error('A graph with no negative weight has a negative cycle.');
      addWork(work, answer.work);
      yield tableOfOne(source, answer.distances, rowOf);
    }
  };
}

const sharedAcrossThreads = ({ name }: Kernel, graph: Graph, threads: number): SharedKernel => ({
  threads,
  module: import.meta.url,
  name: sourceTables.name,
  stateOf: (): Spread => ({ graph, kernel: name }),
  recover: (error) => Promise.reject(error as Error),
});

/** @byName */
export function sourceWorker(spread: Spread): (batch: Batch) => Promise<Solved> {
  const { graph } = spread;
  let checkpoint = (): void => {};
  const solver = threadSolver(spread, () => checkpoint());
  return async ({ sources, cutoff, stop }) => {
    const work = noWork();
    const rows: Solved['rows'] = [];
    let distances: Float64Array = new Float64Array();
    checkpoint = checkpointOf(stop);
    solver.timings = noTimings();
    for (const source of sources) {
      const answer = await solver.solve({ source, cutoff });
      addWork(work, answer.work);
      if ('witness' in answer) rows.push({ source, witness: answer.witness });
      else rows.push({ source, summary: summarise(withoutCopies(graph, (distances = answer.distances)), graph.facts) });
    }
    return { rows, distances, work, timings: solver.timings };
  };
}

export function acrossThreads(kernel: Kernel, graph: Graph, host: Host): Sweeper {
  const helpers = new Residents(import.meta.url, sourceWorker, () => ({ graph, kernel: kernel.name }));
  return {
    async *rows(request) {
      const { sources, cutoff, distances: wanted } = request;
      const size = wanted
        ? 1
        : Math.min(
            Math.ceil(BATCH_ARCS / (graph.targets.length + graph.vertices)),
            Math.ceil(sources.length / host.threads),
          );
      const count = Math.ceil(sources.length / size);
      const threads = Math.min(count, host.threads);
      const run = (index: number, thread: number, stop: Int32Array): Promise<Solved> =>
        helpers.run(thread, { sources: sources.slice(index * size, (index + 1) * size), cutoff, stop });
      for await (const { rows, distances } of accounted(
        inOrder({ count, threads, depth: wanted ? 1 : 2, run }, host),
        request,
        threads,
      )) {
        for (const row of rows) {
          yield 'witness' in row ? row : { ...row, read: reader(distances) };
          if ('witness' in row) return;
        }
      }
    },
    share: async () => sharedAcrossThreads(kernel, graph, host.threads),
    dispose: () => helpers.dispose(),
  };
}
