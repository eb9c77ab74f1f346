/** The coordinator's side of one queue: it adds batches, and collects each one's result once. */
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { Cancelled, CertificateFailure } from '../../kernels/errors.ts';
import type { Graph } from '../../kernels/graph/graph.ts';
import { ProblemError, Refusal } from '../../shared/problem.ts';
import type { QueueAccess } from '../../shared/queue.ts';
import type { Context } from '../engine/tasks.ts';
import { queueOn, unusable } from './connection.ts';
import { hashOf, offerGraph } from './graphs.ts';
import { EXPIRY_SECONDS, jobIdOf, resultKey, unseal, type BatchJob, type BatchResult } from './protocol.ts';

const WAIT_SECONDS = 0.25;
const SURVEY_EVERY_MS = 1000;
const MOST_DAMAGED = 3;
const RETRIES = {
  attempts: 4,
  backoff: { type: 'exponential', delay: 500 },
  removeOnComplete: true,
  removeOnFail: { age: EXPIRY_SECONDS, count: 100 },
};

export class Batches {
  readonly graphHash: string;
  /** How many workers were connected at the last look. */
  workers = 0;
  private readonly access: QueueAccess;
  private readonly redis: Redis;
  private readonly queue: Queue<BatchJob>;
  private readonly graph: Graph;
  private readonly context: Context;
  /** Added and not yet collected. */
  private readonly open = new Set<string>();
  private lastSurvey = -Infinity;

  constructor(access: QueueAccess, redis: Redis, graph: Graph, context: Context) {
    this.access = access;
    this.redis = redis;
    this.queue = queueOn(redis);
    this.graph = graph;
    this.graphHash = hashOf(graph);
    this.context = context;
  }

  /** BullMQ ignores a job that it has already, and one that was done for an earlier coordinator is not added. */
  add(job: BatchJob): Promise<void> {
    return this.explained(async () => {
      const jobId = jobIdOf(job);
      await this.survey();
      this.open.add(jobId);
      const [done, state] = await Promise.all([this.redis.exists(resultKey(jobId)), this.queue.getJobState(jobId)]);
      if (state === 'failed') await this.queue.remove(jobId);
      if (!done) await this.queue.add('batch', job, { ...RETRIES, jobId });
    });
  }

  collect(job: BatchJob): Promise<BatchResult> {
    return this.explained(async () => {
      const id = jobIdOf(job);
      for (let damaged = 0; damaged < MOST_DAMAGED;) {
        this.context.checkpoint();
        const popped = await this.redis.blpopBuffer(resultKey(id), WAIT_SECONDS);
        const result = popped && unseal(id, popped[1]);
        if (result) {
          this.open.delete(id);
          return result;
        }
        if (popped) damaged++;
        await this.survey();
        if (this.workers === 0) this.context.progress('Waiting for a worker');
        const state = await this.queue.getJobState(id);
        if (state === 'failed')
          throw new Refusal(`The workers failed on a batch: ${(await this.queue.getJob(id))?.failedReason}`);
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

  private async survey(): Promise<void> {
    if (performance.now() - this.lastSurvey < SURVEY_EVERY_MS) return;
    await offerGraph(this.redis, this.graphHash, this.graph, (fraction) =>
      this.context.progress('Sending the graph', fraction),
    );
    this.workers = await this.queue.getWorkersCount();
    this.lastSurvey = performance.now();
  }

  private async explained<T>(action: () => Promise<T>): Promise<T> {
    try {
      return await action();
    } catch (error) {
      const known = [ProblemError, Cancelled, CertificateFailure].some((kind) => error instanceof kind);
      throw known ? error : unusable(this.access, error);
    }
  }
}
