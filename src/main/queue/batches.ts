/** The coordinator's side of one queue: it adds batches, and collects each one's result once. */
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { CertificateFailure } from '../../kernels/support/errors.ts';
import { Refusal } from '../../shared/problem.ts';
import type { QueueAccess } from '../../shared/queue.ts';
import type { Context } from '../system/context.ts';
import { queueOn } from './connection.ts';
import { explained } from './errors.ts';
import { hashOf, offerInput, type Input } from './inputs.ts';
import { workersOn } from './peers.ts';
import { EXPIRY_SECONDS, jobIdOf, resultKey, type BatchJob, type BatchResult } from './protocol.ts';
import { forgetRefusals, refusalsOf } from './refusals.ts';
import { takeResult } from './results.ts';

const WAIT_SECONDS = 0.25;
const SURVEY_EVERY_MS = 1000;
/** Workers that start together, or come back after Redis restarts, do not all connect at once. */
const UNSERVED_MS = 5000;
const MOST_DAMAGED = 3;
const RETRIES = {
  attempts: 4,
  backoff: { type: 'exponential', delay: 500 },
  removeOnComplete: true,
  removeOnFail: { age: EXPIRY_SECONDS, count: 100 },
};

export class Batches {
  /** How many workers could take a batch at the last look. */
  workers = 0;
  private readonly access: QueueAccess;
  private readonly redis: Redis;
  private readonly queue: Queue<BatchJob>;
  private readonly context: Context;
  /** Added and not yet collected. */
  private readonly open = new Set<string>();
  private readonly inputs = new Map<string, Input>();
  /** Why each worker that was seen to take no part did not. */
  private readonly excuses = new Map<string, string>();
  private lastSurvey = -Infinity;
  /** Since when there have been workers, but none that can serve. */
  private unservedSince: number | null = null;

  constructor(access: QueueAccess, redis: Redis, context: Context) {
    this.access = access;
    this.redis = redis;
    this.queue = queueOn(redis);
    this.context = context;
  }

  get notices(): string[] {
    return [...this.excuses].map(([worker, reason]) => `Worker ${worker} stepped aside. ${reason}`);
  }

  /** Keeps an input in Redis while batches are out, and gives the hash that they name it by. Call it before `add`. */
  share(input: Input): string {
    const hash = hashOf(input);
    this.inputs.set(hash, input);
    return hash;
  }

  /** BullMQ ignores a job that it has already, and one that was done for an earlier coordinator is not added. */
  add(job: BatchJob): Promise<void> {
    return explained(this.access, async () => {
      const jobId = jobIdOf(job);
      if (this.lastSurvey === -Infinity) await forgetRefusals(this.redis, job);
      await this.survey(job);
      this.open.add(jobId);
      const [done, state] = await Promise.all([this.redis.exists(resultKey(jobId)), this.queue.getJobState(jobId)]);
      if (state === 'failed') await this.queue.remove(jobId);
      if (!done) await this.queue.add('batch', job, { ...RETRIES, jobId });
    });
  }

  collect(job: BatchJob): Promise<BatchResult> {
    return explained(this.access, async () => {
      const id = jobIdOf(job);
      for (let damaged = 0; damaged < MOST_DAMAGED;) {
        this.context.checkpoint();
        const popped = await this.redis.blpopBuffer(resultKey(id), WAIT_SECONDS);
        const result = popped && (await takeResult(this.redis, id, popped[1]));
        if (result) {
          this.open.delete(id);
          return result.value as BatchResult;
        }
        if (popped) damaged++;
        await this.survey(job);
        if (!popped) this.requireServed();
        if (this.workers === 0) this.context.progress('Waiting for a worker');
        const state = await this.queue.getJobState(id);
        if (state === 'failed')
          throw new Refusal('queue', `The workers failed on a batch: ${(await this.queue.getJob(id))?.failedReason}`);
        // Its result was damaged, has expired, or went to another run that asked the same.
        if (state === 'unknown') await this.add(job);
      }
      throw new CertificateFailure(
        `The result of a batch failed its checksum ${MOST_DAMAGED} times. Check the workers and the network.`,
      );
    });
  }

  /** Takes back what was not collected. If Redis is gone, that expires instead. */
  async close(): Promise<void> {
    await Promise.allSettled([...this.open].flatMap((id) => [this.queue.remove(id), this.redis.del(resultKey(id))]));
    await this.queue.close();
    this.redis.disconnect();
  }

  private async survey(job: BatchJob): Promise<void> {
    if (performance.now() - this.lastSurvey < SURVEY_EVERY_MS) return;
    for (const [hash, input] of this.inputs)
      await offerInput(this.redis, hash, input, (fraction) => this.context.progress('Sending the graph', fraction));
    const [present, refusals] = await Promise.all([workersOn(this.redis), refusalsOf(this.redis, job)]);
    this.workers = 0;
    for (const { name, mismatch = refusals.get(name) } of present) {
      if (mismatch === undefined) this.workers++;
      else this.excuses.set(name, mismatch);
    }
    this.lastSurvey = performance.now();
    this.unservedSince = present.length > 0 && this.workers === 0 ? (this.unservedSince ?? this.lastSurvey) : null;
  }

  private requireServed(): void {
    if (this.unservedSince === null || this.lastSurvey - this.unservedSince < UNSERVED_MS) return;
    const reasons = [...Map.groupBy(this.excuses, ([, reason]) => reason)].map(
      ([reason, workers]) => `${workers.map(([name]) => name).join(', ')}: ${reason}`,
    );
    throw new Refusal('queue', [`No worker on ${this.access.address} can serve this run.`, ...reasons].join(' '));
  }
}
