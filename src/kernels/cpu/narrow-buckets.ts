/**
 * Drives the rounds of wasm/assembly/buckets.ts. A solve starts on one thread, and calls in the others once a round is
 * wide enough to share, which on roads it never is. They leave again as soon as they measure slower than one thread.
 */
import type { Host, Query, Solution } from '../contract/kernel.ts';
import { logRound, noWork, type Work } from '../contract/work.ts';
import { typicalWeight, type Graph } from '../graph/graph.ts';
import { sharedI32 } from '../graph/shared-arrays.ts';
import { loadAhead } from '../threads/resident.ts';
import { fitsArena } from '../wasm/load.ts';
import {
  bucketHelpers,
  bucketMemory,
  BUCKET_THREAD,
  BucketThread,
  FINISHED,
  PAUSED,
  ROUND_DONE,
  type BucketMemory,
  type BucketTask,
} from './bucket-thread.ts';

const OUT_OF_REACH = 0xfffffffe;
/** Each pair of threads has boxes for its offers, so their memory grows with the square of this. */
const MOST_THREADS = 32;
/** The threads leave after so many slow trials in a row. One may be chance. */
const SLOW_TRIALS = 2;

/** When threads share a solve. */
export interface Sharing {
  /** A graph gets one thread for so many arcs. */
  readonly arcsAThread: number;
  /** A round of so many arcs is wide enough. Each time that the threads leave, it takes one four times as wide. */
  readonly wideArcs: number;
  /** Their speed is measured over this long. */
  readonly trialMs: number;
}

const SHARING: Sharing = { arcsAThread: 500_000, wideArcs: 8192, trialMs: 8 };

export const suitsNarrow = ({ facts, vertices, targets }: Graph): boolean =>
  facts.exact && facts.max < 2 ** 31 && fitsArena(96 * vertices + 8 * targets.length + 2 ** 26);

export class NarrowBuckets {
  /** How many rounds the threads have shared, over all solves. */
  sharedRounds = 0;
  /** The helpers take longer to start than a solve, so none waits for this. */
  readonly ready: Promise<unknown>;
  private readonly started = sharedI32(1);
  private readonly host: Host;
  private readonly sharing: Sharing;
  private readonly layout: BucketMemory;
  private readonly here: BucketThread;
  private readonly helpers: ReturnType<typeof bucketHelpers>;
  /** For each thread, the arcs that it has relaxed and the size of its last frontier. */
  private readonly counts: Float64Array[];
  private readonly log2Delta: number;
  private readonly safeUpTo: number;
  /** The wide rounds of this solve that one thread did alone. Early rounds are slower, so other solves do not count. */
  private alone = { arcs: 0, ms: 0 };

  constructor(graph: Graph, host: Host, sharing = SHARING) {
    const threads = Math.min(host.threads, MOST_THREADS, Math.floor(graph.targets.length / sharing.arcsAThread)) || 1;
    loadAhead(BUCKET_THREAD, threads - 1);
    const { memory, at, threadBytes } = (this.layout = bucketMemory(graph, threads));
    this.host = host;
    this.sharing = sharing;
    this.here = new BucketThread(this.layout, 0);
    this.helpers = bucketHelpers(this.layout);
    this.counts = Array.from(
      { length: threads },
      (_, i) => new Float64Array(memory.buffer, at.threads + i * threadBytes, 2),
    );
    const degree = Math.max(1, graph.targets.length / graph.vertices);
    // About the width at which a bucket's vertices start to improve on each other.
    const delta = (6 * typicalWeight(graph)) / degree ** 2;
    this.log2Delta = Math.max(0, Math.min(30, Math.round(Math.log2(delta))));
    this.safeUpTo = OUT_OF_REACH - 1 - graph.facts.max;
    // If a helper cannot start, one thread does it all.
    this.ready = this.onHelpers({ kind: 'start', started: this.started }).catch(() => {});
  }

  /** Null if a distance outgrows 32 bits. */
  async solve({ source, cutoff }: Query): Promise<Solution | null> {
    const { memory, at, vertices, threads } = this.layout;
    const { code } = this.here;
    const outOfReach = Math.min(cutoff + 1, OUT_OF_REACH);
    const [work, sharedBefore] = [noWork(), this.sharedRounds];
    this.alone = { arcs: 0, ms: 0 };
    new Uint32Array(memory.buffer, at.distances, vertices).fill(outOfReach);
    code.start(source, this.log2Delta);
    let status = PAUSED;
    for (let wide = threads > 1 ? this.sharing.wideArcs : Infinity; status === PAUSED; wide *= 4) {
      status = this.roundsAlone(work, wide);
      if (status === PAUSED) status = await this.roundsTogether(work);
    }
    if (status !== FINISHED) return null;
    work.relaxed += this.counts[0][0];
    if (this.sharedRounds > sharedBefore) await this.onEveryThread({ kind: 'widen', outOfReach });
    else code.widen(at.result, 0, vertices, outOfReach);
    return { distances: new Float64Array(memory.buffer, at.result, vertices), work };
  }

  dispose(): Promise<void> {
    return this.helpers.dispose();
  }

  /** Pauses after a round of `wide` arcs. */
  private roundsAlone(work: Work, wide: number): number {
    const { host, here, alone, safeUpTo } = this;
    const [counts] = this.counts;
    // Reading the clock takes as long as a narrow round, so a round is timed only if the last was nearly wide.
    for (let arcs = 0; ;) {
      const before = counts[0];
      const started = 4 * arcs >= this.sharing.wideArcs && wide < Infinity ? performance.now() : NaN;
      const status = here.code.step(safeUpTo, true);
      if (status !== ROUND_DONE) return status;
      if (counts[1] > 0) logRound(work, counts[1]);
      host.checkpoint();
      arcs = counts[0] - before;
      if (Number.isNaN(started)) continue;
      alone.arcs += arcs;
      alone.ms += performance.now() - started;
      if (arcs >= wide && Atomics.load(this.started, 0) === this.layout.threads - 1) return PAUSED;
    }
  }

  private async roundsTogether(work: Work): Promise<number> {
    const { code } = this.here;
    const window = [code.base.value, code.shift.value, code.current.value] as const;
    const helped = this.onHelpers({ kind: 'rounds', window, safeUpTo: this.safeUpTo });
    this.here.join();
    let status: number;
    try {
      status = this.leadRounds(work);
    } catch (error) {
      code.stopTeam();
      await helped.catch(() => {});
      throw error;
    }
    await helped;
    this.here.takeOver();
    for (const [relaxed] of this.counts.slice(1)) work.relaxed += relaxed;
    return status;
  }

  /** The first round waits for the helpers to come, so it is not timed. */
  private leadRounds(work: Work): number {
    const { host, here, alone, counts, sharing } = this;
    const total = (index: number): number => counts.reduce((sum, own) => sum + own[index], 0);
    let trial: { arcs: number; started: number } | undefined;
    for (let slowTrials = 0; ; this.sharedRounds++) {
      const status = here.code.step(this.safeUpTo, slowTrials < SLOW_TRIALS);
      if (status !== ROUND_DONE) return status;
      if (total(1) > 0) logRound(work, total(1));
      host.checkpoint();
      const now = { arcs: total(0), started: performance.now() };
      const ms = now.started - (trial ??= now).started;
      if (ms < sharing.trialMs) continue;
      slowTrials = (now.arcs - trial.arcs) * alone.ms > alone.arcs * ms ? 0 : slowTrials + 1;
      trial = now;
    }
  }

  private async onEveryThread(task: BucketTask): Promise<void> {
    const helped = this.onHelpers(task);
    this.here.perform(task);
    await helped;
  }

  private onHelpers(task: BucketTask): Promise<unknown> {
    return Promise.all(this.counts.slice(1).map((_, helper) => this.helpers.run(helper, task)));
  }
}
