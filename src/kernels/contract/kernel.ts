/** What every shortest-path kernel looks like from outside. */
import type { Graph, WeightFacts } from '../graph/graph.ts';
import { sharedF64, type NumberArray } from '../graph/shared-arrays.ts';
import { noTimings } from '../support/timings.ts';
import type { Hierarchy } from '../graph/hierarchy.ts';
import type { Gpu } from './gpu-device.ts';
import type { Sweeper } from './rows.ts';
import { noWork, type Work } from './work.ts';
import type { SearchVertex } from '../graph/numbering.ts';

export interface Query {
  readonly source: SearchVertex;
  /** Vertices further than this, in the graph's units, are left unreached. */
  readonly cutoff: number;
  /** Sees the costs at the start and after each round, on the kernels that work in rounds. */
  readonly onRound?: (costs: Float64Array) => void;
}

/** Distances in the graph's units (Infinity is unreachable), or the arcs of a negative cycle in order. */
export type Answer = { readonly distances: Float64Array } | { readonly cycle: readonly number[] };

export type Solution = Answer & { readonly work: Work };

/** One graph, ready for any number of sources. A solution's distances last until the next `solve`. */
export interface Solver {
  solve(query: Query): Promise<Solution>;
  dispose(): Promise<void> | void;
}

/** What a kernel may ask of the program around it. */
export interface Host {
  readonly threads: number;
  /** A hardware GPU if there is one, else a software one; declines when there is neither. */
  gpu(): Promise<Gpu>;
  /** Called often during long work; throws `Cancelled` to end it. */
  checkpoint(): void;
  progress?(phase: string, fraction?: number): void;
  /** A place for what is slow to build for this graph, such as its project. */
  readonly cache?: KernelCache;
  /** Where another kernel could do the job, in about so many solves: building anything dearer is then given up. */
  readonly rivalSolves?: number;
  /** Where kernels that work side by side share what both need. */
  readonly built?: { hierarchy?: Promise<Hierarchy> };
}

export interface KernelCache {
  has(name: string): boolean;
  load(name: string): readonly NumberArray[] | null;
  /** Left out where nothing can be saved. */
  readonly save?: (name: string, arrays: readonly NumberArray[]) => void;
  /** For a graph under a scenario: the graph without it, what is kept for that, and how many changes lie between. */
  readonly base?: { graph(): Graph; readonly cache: KernelCache; readonly changes: number };
}

/** For CPU kernels on a thread that must start no others. */
export const cpuHost = (checkpoint: () => void): Host => ({
  threads: 1,
  checkpoint,
  gpu: () => Promise.reject(new Error('A CPU kernel asked for a GPU.')),
});

export interface Kernel {
  readonly name: string;
  readonly device: 'gpu' | 'cpu';
  /** One line for someone choosing a kernel. */
  readonly summary: string;
  /** Why the kernel cannot take such weights, or null if it can. */
  declines(facts: WeightFacts): string | null;
  /** Working memory beyond the graph itself, in bytes. */
  memory(vertices: number, arcs: number, threads: number): number;
  prepare(graph: Graph, host: Host): Promise<Solver>;
  /** Whether its sweep heeds a request's set of targets. Any other kernel's rows are cut down afterwards. */
  readonly takesTargets?: boolean;
  /** For a kernel that solves and certifies many sources together; about `sources` of them will come. */
  readonly sweep?: (graph: Graph, host: Host, sources: number) => Promise<Sweeper>;
}

export const needsNonNegative = ({ min }: WeightFacts): string | null =>
  min < 0 ? 'it cannot take negative weights' : null;

export const needsExact = ({ exact }: WeightFacts): string | null =>
  exact ? null : 'it adds integers, and these weights need float64 unless they are rounded ';

/** A kernel for many sources, asked for one at a time. */
export function solverOf(sweeper: Sweeper, vertices: number): Solver {
  const distances = sharedF64(vertices);
  return {
    async solve({ source, cutoff }) {
      const work = noWork();
      for await (const row of sweeper.rows({
        sources: Uint32Array.of(source),
        cutoff,
        distances: true,
        work,
        timings: noTimings(),
      })) {
        if ('witness' in row) return { cycle: row.witness.cycle, work };
        distances.set(row.read());
      }
      return { distances, work };
    },
    dispose: () => sweeper.dispose(),
  };
}
