/** The memory of wasm/assembly/buckets.ts, and what one thread does in it. */
import type { Graph } from '../graph/graph.ts';
import { Residents } from '../threads/resident.ts';
import { arena, instantiate, type Arena } from '../wasm/load.ts';

interface BucketCode extends Record<'THREAD_BYTES' | 'base' | 'shift' | 'current', { value: number }> {
  teamBytes(threads: number): number;
  boxesBytes(threads: number): number;
  bind(...addressesAndWeightBits: number[]): void;
  start(source: number, log2Delta: number): void;
  reset(base: number, log2Delta: number, current: number): void;
  join(team: number, boxes: number, filter: number, thread: number, threads: number, vertices: number): void;
  goOnAlone(): void;
  adopt(otherThread: number): void;
  stopTeam(): void;
  step(safeUpTo: number, goOn: boolean): number;
  widen(to: number, first: number, end: number, outOfReach: number): void;
}

/** What a step gives, unless a distance outgrows 32 bits. */
export const [ROUND_DONE, FINISHED, PAUSED] = [0, -1, -3];

type Region = 'offsets' | 'arcs' | 'distances' | 'threads' | 'team' | 'boxes' | 'filters' | 'result' | 'pool';

export interface BucketMemory extends Arena<Region> {
  readonly vertices: number;
  readonly weightBits: number;
  readonly threads: number;
  readonly threadBytes: number;
}

/** Head and weight share one word where they fit, which halves the memory that a solve goes through. */
export function bucketMemory(graph: Graph, threads: number): BucketMemory {
  const { vertices, offsets, targets, weights, facts } = graph;
  const bits = Math.max(1, 32 - Math.clz32(facts.max));
  const weightBits = vertices <= 2 ** (32 - bits) ? bits : 0;
  const sizes = instantiate<BucketCode>('buckets', arena({}).memory);
  const threadBytes = sizes.THREAD_BYTES.value;
  const { memory, at } = arena({
    offsets: offsets.byteLength,
    arcs: (weightBits ? 4 : 8) * (targets.length + 4),
    distances: 4 * (vertices + 1),
    threads: threads * threadBytes,
    team: sizes.teamBytes(threads),
    boxes: threads > 1 ? sizes.boxesBytes(threads) : 0,

    filters: threads > 1 ? threads * vertices : 0,
    result: 8 * (vertices + 1),
    pool: 1 << 17,
  });
  new Uint32Array(memory.buffer, at.offsets, offsets.length).set(offsets);
  const arcs = new Uint32Array(memory.buffer, at.arcs, (weightBits ? 1 : 2) * targets.length);
  if (weightBits)
    for (let arc = 0; arc < targets.length; arc++) arcs[arc] = (targets[arc] << weightBits) | weights[arc];
  else {
    for (let arc = 0; arc < targets.length; arc++) {
      arcs[2 * arc] = targets[arc];
      arcs[2 * arc + 1] = weights[arc];
    }
  }
  return { memory, at, vertices, weightBits, threads, threadBytes };
}

/** Every thread is given the same task, and does its own part of it. */
export type BucketTask =
  | { readonly kind: 'start'; readonly started: Int32Array }
  | { readonly kind: 'rounds'; readonly window: readonly [number, number, number]; readonly safeUpTo: number }
  | { readonly kind: 'widen'; readonly outOfReach: number };

export class BucketThread {
  readonly code: BucketCode;
  private readonly layout: BucketMemory;
  private readonly thread: number;

  constructor(layout: BucketMemory, thread: number) {
    const { memory, at, weightBits, threadBytes } = layout;
    this.layout = layout;
    this.thread = thread;
    this.code = instantiate<BucketCode>('buckets', memory);
    this.code.bind(at.offsets, at.arcs, at.distances, at.pool, at.threads + thread * threadBytes, weightBits);
  }

  perform(task: BucketTask): void {
    const { code } = this;
    if (task.kind === 'start') return void Atomics.add(task.started, 0, 1);
    if (task.kind === 'widen') return this.widen(task.outOfReach);
    code.reset(...task.window);

    this.join();
    try {
      while (code.step(task.safeUpTo, true) === ROUND_DONE);
    } catch (error) {
      code.stopTeam();
      throw error;
    }
  }

  /** From now on its rounds are shared with the other threads. */
  join(): void {
    const { at, vertices, threads } = this.layout;
    this.code.join(at.team, at.boxes, at.filters + this.thread * vertices, this.thread, threads, vertices);
  }

  /** Goes on alone with the buckets of all the threads. */
  takeOver(): void {
    const { at, threads, threadBytes } = this.layout;
    this.code.goOnAlone();
    for (let thread = 1; thread < threads; thread++) this.code.adopt(at.threads + thread * threadBytes);
  }

  private widen(outOfReach: number): void {
    const { at, vertices, threads } = this.layout;
    const size = 2 * Math.ceil(vertices / threads / 2);
    this.code.widen(at.result, this.thread * size, Math.min(vertices, (this.thread + 1) * size), outOfReach);
  }
}

/** @byName */
export function bucketHelper({ layout, thread }: { layout: BucketMemory; thread: number }): (task: BucketTask) => void {
  const own = new BucketThread(layout, thread);
  return (task) => own.perform(task);
}

export const bucketHelpers = (
  layout: BucketMemory,
): Residents<{ layout: BucketMemory; thread: number }, BucketTask, void> =>
  new Residents(import.meta.url, bucketHelper, (helper) => ({ layout, thread: helper + 1 }));

export const BUCKET_THREAD = import.meta.url;
