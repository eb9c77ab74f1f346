/** Certified answers for a list of sources, in order, one at a time. */
import type { CycleWitness } from './certificate/cycle.ts';
import type { Graph } from './graph/graph.ts';
import type { Kernel, Work } from './kernel.ts';
import type { CertifiedSolver } from './solve.ts';
import { summarise, type Summary } from './summary.ts';
import type { Timings } from './timings.ts';

export interface Row {
  readonly source: number;
  readonly summary: Summary;
  /** Null unless asked for. They last until the next row. */
  readonly distances: Float64Array | null;
}

/** Ends a sweep. */
export interface CycleFound {
  readonly source: number;
  readonly witness: CycleWitness;
}

export interface SweepRequest {
  readonly sources: Uint32Array;
  readonly cutoff: number;
  readonly distances: boolean;
  /** The sweep adds to it. */
  readonly work: Work;
}

export interface Sweep {
  readonly kernel: Kernel;
  readonly timings: Timings;
  readonly notices: readonly string[];
  rows(request: SweepRequest): AsyncGenerator<Row | CycleFound>;
  dispose(): Promise<void>;
}

export function addWork(total: Work, part: Work): void {
  if (total.frontier.length === 0) total.frontier = part.frontier;
  for (const key of ['rounds', 'relaxed', 'dispatches', 'readbacks', 'bytesMoved'] as const) total[key] += part[key];
}

export function sweepOneByOne(graph: Graph, solver: CertifiedSolver): Sweep {
  return {
    get kernel() {
      return solver.kernel;
    },
    timings: solver.timings,
    notices: solver.notices,
    async *rows({ sources, cutoff, work }) {
      for (const source of sources) {
        const answer = await solver.solve({ source, cutoff });
        addWork(work, answer.work);
        if ('witness' in answer) {
          yield { source, witness: answer.witness };
          return;
        }
        yield { source, distances: answer.distances, summary: summarise(answer.distances, graph.facts) };
      }
    },
    dispose: () => solver.dispose(),
  };
}
