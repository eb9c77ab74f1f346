/**
 * The non-greedy parallel Dijkstra of Raad et al., Figure 5. A thread takes any vertex from `work`, relaxes
 * its arcs and puts it in `done`. To lower a cost it first takes that vertex out of whichever set holds it.
 * Invariant: a vertex's cost is minimal, or a shortest path leads to it from a vertex whose cost is, and
 * whose arc along that path is still to be relaxed.
 *
 * It mends two things in the printed code. A retry that finds nothing to improve moves on, where the
 * printed one spins for ever. And one counter says when all is done, since `done` is no single word.
 */
import { needsExact, needsNonNegative, type Host, type Kernel, type Solver } from '../contract/kernel.ts';
import { noWork } from '../contract/work.ts';
import { costLimit, decode, requireFit } from '../gpu/costs.ts';
import { NONE, type Graph } from '../graph/graph.ts';
import { SATURATED } from '../graph/packed.ts';
import { sharedF64, sharedI32, sharedU32 } from '../graph/shared-arrays.ts';
import { runThreads } from './run.ts';
import type { Memory, Status, Thread } from './thread.ts';

export interface Speculation {
  readonly graph: Graph;
  /** The highest cost that may be recorded. */
  readonly limit: number;
  readonly cost: Uint32Array;
  /** A bit a vertex. One that is in neither set is held by a thread. */
  readonly work: Int32Array;
  readonly done: Int32Array;
  /** At least the number of vertices that are in `work` or being processed. */
  readonly pending: Int32Array;
}

/** A vertex with no cost has nothing to offer, so all but the source start as done. */
export function speculation(graph: Graph, source: number, cutoff = Infinity): Speculation {
  const words = Math.ceil(graph.vertices / 32);
  const [cost, work, done] = [sharedU32(graph.vertices).fill(NONE), sharedI32(words), sharedI32(words).fill(-1)];
  cost[source] = 0;
  work[source >>> 5] = 1 << source;
  done[source >>> 5] = ~(1 << source);
  return { graph, limit: costLimit(cutoff), cost, work, done, pending: sharedI32(1).fill(1) };
}

export type NextStep =
  | 'scan'
  | 'all done?'
  | 'take'
  | 'read own cost'
  | 'read old cost'
  | 'take from work'
  | 'take from done'
  | 'lower, from work'
  | 'lower, from done'
  | 'count'
  | 'to work'
  | 'back to work'
  | 'back to done'
  | 'finish'
  | 'uncount';

export class Speculator implements Thread {
  at: NextStep = 'scan';
  /** The vertex being processed, or where the scan of `work` stands. */
  i = 0;
  arc = 0;
  ownCost = 0;
  oldCost = 0;
  protected readonly shared: Speculation;
  protected readonly memory: Memory;

  constructor(shared: Speculation, memory: Memory) {
    this.shared = shared;
    this.memory = memory;
  }

  step(): Status {
    const { shared, memory, i } = this;
    const { graph, cost, work, done, pending } = shared;
    const j = graph.targets[this.arc];
    switch (this.at) {
      case 'scan': {
        const ahead = memory.load(work, i >>> 5) >>> i;
        return ahead ? this.go('take', i + 31 - Math.clz32(ahead & -ahead)) : this.scanFrom((i | 31) + 1);
      }
      case 'all done?':
        if (memory.load(pending, 0) === 0) return 'returned';
        this.go('scan');
        return 'waiting';
      case 'take':
        return this.take(work, i) ? this.go('read own cost') : this.scanFrom(i + 1);
      case 'read own cost':
        this.ownCost = memory.load(cost, i);
        return this.examine(graph.offsets[i]);
      case 'read old cost':
        this.oldCost = memory.load(cost, j);
        return this.newCost < this.oldCost && this.newCost <= shared.limit
          ? this.go('take from work')
          : this.nothingToImprove();
      case 'take from work':
        return this.go(this.take(work, j) ? 'lower, from work' : 'take from done');
      case 'take from done':
        return this.take(done, j) ? this.go('lower, from done') : this.retry();
      case 'lower, from work':
        return this.go(this.lower(j) ? 'to work' : 'back to work');
      case 'lower, from done':
        return this.go(this.lower(j) ? 'count' : 'back to done');
      case 'count':
        memory.add(pending, 0, 1);
        return this.go('to work');
      case 'to work':
        this.put(work, j);
        return this.examine(this.arc + 1);
      case 'back to work':
      case 'back to done':
        this.put(this.at === 'back to work' ? work : done, j);
        return this.retry();
      case 'finish':
        this.put(done, i);
        return this.go('uncount');
      case 'uncount':
        memory.add(pending, 0, -1);
        return this.scanFrom(i + 1);
    }
  }

  protected examine(arc: number): Status {
    const more = arc < this.shared.graph.offsets[this.i + 1];
    this.arc = more ? arc : 0;
    this.oldCost = 0;
    if (!more) this.ownCost = 0;
    return this.go(more ? 'read old cost' : 'finish');
  }

  protected nothingToImprove(): Status {
    return this.examine(this.arc + 1);
  }

  protected retry(): Status {
    this.oldCost = 0;
    this.go('read old cost');
    return 'waiting';
  }

  protected go(at: NextStep, i = this.i): Status {
    this.at = at;
    this.i = i;
    return 'running';
  }

  private get newCost(): number {
    return Math.min(this.ownCost + this.shared.graph.weights[this.arc], SATURATED);
  }

  private scanFrom(i: number): Status {
    return i < this.shared.graph.vertices ? this.go('scan', i) : this.go('all done?', 0);
  }

  /** The paper's CAS(set[v], 1, 0), on one bit of a word. */
  private take(set: Int32Array, v: number): boolean {
    return (this.memory.and(set, v >>> 5, ~(1 << v)) & (1 << v)) !== 0;
  }

  private put(set: Int32Array, v: number): void {
    this.memory.or(set, v >>> 5, 1 << v);
  }

  private lower(v: number): boolean {
    return this.memory.compareExchange(this.shared.cost, v, this.oldCost, this.newCost) === this.oldCost;
  }
}

function prepare(graph: Graph, host: Host): Solver {
  const distances = sharedF64(graph.vertices);
  return {
    async solve({ source, cutoff }) {
      const shared = speculation(graph, source, cutoff);
      await runThreads(import.meta.url, Speculator, shared, host);
      requireFit(shared.cost);
      return { distances: decode(shared.cost, distances), work: noWork() };
    },
    dispose() {},
  };
}

export const speculative: Kernel = {
  name: 'speculative',
  device: 'cpu',
  summary: 'The non-greedy parallel Dijkstra of Raad et al.: every core takes any vertex, and mends its guesses.',
  declines: (facts) => needsNonNegative(facts) ?? needsExact(facts),
  memory: (vertices) => 13 * vertices,
  prepare: async (graph, host) => prepare(graph, host),
};
