/** Takes batches from a queue. They are solved on another thread, so that this one can keep renewing its lock. */
import { UnrecoverableError, Worker, type Job } from 'bullmq';
import { hostname } from 'node:os';
import type { Graph } from '../../kernels/graph/graph.ts';
import { sharedI32 } from '../../kernels/graph/shared-arrays.ts';
import type { QueueAccess } from '../../shared/queue.ts';
import { duration, plural } from '../../shared/words.ts';
import { Lane } from '../engine/lane.ts';
import { connect, unusable } from './connection.ts';
import { fetchGraph } from './graphs.ts';
import { batchJob, EXPIRY_SECONDS, QUEUE_NAME, resultKey, seal, type BatchResult } from './protocol.ts';

const MOST_STALLS = 5;

export interface WorkerOptions {
  readonly threads?: number;
  /** How long after a worker dies its batch may go to another. */
  readonly lockSeconds: number;
  readonly log: (line: string) => void;
}

/** Gives a function that finishes the present batch and stops. */
export async function startWorker(
  access: QueueAccess,
  { threads, lockSeconds, log }: WorkerOptions,
): Promise<() => Promise<void>> {
  const redis = await connect(access, 'worker');
  const name = `${hostname().replace(/[^\w.-]/g, '')}-${process.pid}`;
  const lane = new Lane(() => {});
  let held: { readonly hash: string; readonly graph: Graph } | null = null;

  async function take({ id = '', data }: Job): Promise<void> {
    const started = performance.now();
    const parsed = batchJob.safeParse(data);
    if (!parsed.success) throw new UnrecoverableError('The job is not a batch of sources.');
    const job = parsed.data;
    if (held?.hash !== job.graph) {
      held = { hash: job.graph, graph: await fetchGraph(redis, job.graph) };
      log(`Fetched a graph of ${plural(held.graph.targets.length, 'arc')}.`);
    }
    const params = { job, graph: held.graph, threads };
    const reply = await lane.run({ name: 'batch.solve', params, project: null, stop: sharedI32(1) }, () => {});
    // Even a refusal is tried again: another machine may have the GPU or the memory that this one lacks.
    if ('problem' in reply) throw new Error(reply.problem.message);
    const result = { ...(reply.result as BatchResult), worker: name };
    // A second delivery replaces the first.
    const key = resultKey(id);
    const replies = await redis.multi().del(key).rpush(key, seal(id, result)).expire(key, EXPIRY_SECONDS).exec();
    for (const [error] of replies ?? []) if (error) throw error;
    log(
      `Certified ${plural(result.rows.length, 'source')} with ${result.kernel} in ${duration(performance.now() - started)}.`,
    );
  }

  const lockDuration = 1000 * lockSeconds;
  const worker = new Worker(QUEUE_NAME, take, {
    connection: redis,
    name,
    lockDuration,
    stalledInterval: lockDuration / 2,
    maxStalledCount: MOST_STALLS,
  });
  let lastComplaint = '';
  worker.on('failed', (_, { message }) => log(`A batch failed: ${message}`));
  worker.on('completed', () => (lastComplaint = ''));
  worker.on('error', (error) => {
    const { message } = unusable(access, error);
    if (message !== lastComplaint) log(`${(lastComplaint = message)} Trying again.`);
  });
  await worker.waitUntilReady();
  log(`Worker ${name} is taking batches from ${access.address}. Ctrl-C stops it.`);

  return async () => {
    await worker.close(redis.status !== 'ready');
    redis.disconnect();
    await lane.close();
  };
}
