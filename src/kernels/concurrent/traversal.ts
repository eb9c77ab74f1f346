/**
 * What marking, spanning and copying share in Raad et al.: whichever thread claims a vertex, by CAS,
 * promises to visit its children. The paper forks a thread for each of two children. Here a claimed
 * vertex joins a queue that all threads serve, so any out-degree and any depth will do.
 * Invariant: each reachable vertex is claimed, or a path of unclaimed vertices leads to it from one
 * that a thread has promised to visit.
 */
import type { Topology } from '../graph/graph.ts';
import { sharedU32 } from '../graph/shared-arrays.ts';
import type { Memory, Status, Thread } from './thread.ts';

export interface Traversal {
  readonly graph: Topology;
  /** Zero until a vertex is claimed. */
  readonly claims: Uint32Array;
  /** Claimed vertices plus one, in the order of their claims. A slot is written after it is reserved. */
  readonly queue: Uint32Array;
  /** Slots that threads have drawn, slots that are reserved, and vertices whose children are all visited. */
  readonly drawn: Uint32Array;
  readonly reserved: Uint32Array;
  readonly finished: Uint32Array;
}

/** The source's claim. */
export const ROOT = 1;

export function traversal({ vertices, offsets, targets }: Topology, source: number, threads: number): Traversal {
  const [claims, queue] = [sharedU32(vertices), sharedU32(vertices + threads)];
  claims[source] = ROOT;
  queue[0] = source + 1;
  const [drawn, reserved, finished] = [0, 1, 0].map((count) => sharedU32(1).fill(count));
  return { graph: { vertices, offsets, targets }, claims, queue, drawn, reserved, finished };
}

export abstract class Traverser<Shared extends Traversal = Traversal> implements Thread {
  at: 'draw' | 'poll' | 'read finished' | 'read reserved' | 'visit' | 'reserve' | 'publish' | 'finish' = 'draw';
  slot = 0;
  seen = 0;
  /** The vertex whose children are being visited, and the arc to the present one. */
  vertex = 0;
  arc = 0;
  protected readonly shared: Shared;
  protected readonly memory: Memory;

  constructor(shared: Shared, memory: Memory) {
    this.shared = shared;
    this.memory = memory;
  }

  /** One step of a visit to `child`: whether this thread claimed it, or null if the visit needs more steps. */
  protected abstract visit(child: number): boolean | null;

  step(): Status {
    const { memory, arc } = this;
    const { graph, queue, drawn, reserved, finished } = this.shared;
    switch (this.at) {
      case 'draw':
        this.slot = memory.add(drawn, 0, 1);
        return this.go('poll');
      case 'poll': {
        const entry = memory.load(queue, this.slot);
        if (entry === 0) return this.go('read finished');
        this.vertex = entry - 1;
        return this.moveTo(graph.offsets[this.vertex]);
      }
      // In this order: counts only rise, so if they match, they matched when `finished` was read.
      case 'read finished':
        this.seen = memory.load(finished, 0);
        return this.go('read reserved');
      case 'read reserved':
        if (memory.load(reserved, 0) === this.seen) return 'returned';
        this.seen = 0;
        this.go('poll');
        return 'waiting';
      case 'visit': {
        const claimed = this.visit(graph.targets[arc]);
        return claimed === false ? this.moveTo(arc + 1) : this.go(claimed ? 'reserve' : 'visit');
      }
      case 'reserve':
        this.slot = memory.add(reserved, 0, 1);
        return this.go('publish');
      case 'publish':
        memory.store(queue, this.slot, graph.targets[arc] + 1);
        return this.moveTo(arc + 1);
      case 'finish':
        memory.add(finished, 0, 1);
        this.vertex = this.arc = 0;
        return this.go('draw');
    }
  }

  private moveTo(arc: number): Status {
    this.arc = arc;
    this.slot = 0;
    return this.go(arc < this.shared.graph.offsets[this.vertex + 1] ? 'visit' : 'finish');
  }

  private go(at: Traverser['at']): Status {
    this.at = at;
    return 'running';
  }
}
