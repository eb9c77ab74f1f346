/** Takes batches from a queue. They are solved on another thread, so that this one can keep renewing its lock. */
import { DelayedError, UnrecoverableError, Worker, type Job } from 'bullmq';
import { hostname } from 'node:os';
import type { Reply } from '../../shared/problem.ts';
import type { QueueAccess } from '../../shared/queue.ts';
import { duration, plural } from '../../shared/words.ts';
import { toProblem } from '../system/problems.ts';
import { connect } from './connection.ts';
import { explained, unusable } from './errors.ts';
import { fetchInput, graphFrom, reductionFrom, type Input } from './inputs.ts';
import { foreignBatches } from './peers.ts';
import { batchJob, QUEUE_NAME, type BatchJob, type BatchResult, type BatchTask } from './protocol.ts';
import { hasRefused, refuse } from './refusals.ts';
import { sendResult } from './results.ts';

const MOST_STALLS = 5;
/** A fault may pass, so a batch is tried this often here before the worker steps aside. */
const TRIES = 3;
const REST_MS = 1000;
const LOOK_EVERY_MS = 5000;

export interface WorkerOptions {
  readonly threads?: number;
  /** How long after a worker dies its batch may go to another. */
  readonly lockSeconds: number;
  readonly log: (line: string) => void;
  /** Must work on another thread. */
  readonly solveBatch: (task: BatchTask) => Promise<Reply>;
}

/** Gives a function that finishes the present batch and stops. */
export async function startWorker(
  access: QueueAccess,
  { threads, lockSeconds, log, solveBatch }: WorkerOptions,
): Promise<() => Promise<void>> {
  const redis = await connect(access, 'worker');
  const name = `${hostname().replace(/[^\w.-]/g, '')}-${process.pid}`;
  /** The last input of each kind, as more batches of its run tend to follow. */
  const held = new Map<string, { readonly hash: string; readonly value: unknown }>();
  /** The batches handed back since the last rest. */
  const handedBack = new Set<string>();
  let rest: NodeJS.Timeout | undefined;

  async function fetched<T>(kind: string, hash: string, read: (input: Input) => T): Promise<T> {
    if (held.get(kind)?.hash !== hash) held.set(kind, { hash, value: read(await fetchInput(redis, hash)) });
    return held.get(kind)?.value as T;
  }

  const inputsOf = async ({ graph, columns, reducer }: BatchJob): Promise<Omit<BatchTask, 'job'>> => ({
    graph: await fetched('graph', graph, (input) => {
      const whole = graphFrom(input);
      log(`Fetched a graph of ${plural(whole.targets.length, 'arc')}.`);
      return whole;
    }),
    columns:
      typeof columns === 'string'
        ? undefined
        : await fetched('columns', columns.input, ({ arrays }) => arrays[0] as Uint32Array),
    reduction: reducer && (await fetched('reduction', reducer.input, reductionFrom)),
  });

  /** What goes wrong on this machine is a problem in the reply; what goes wrong in Redis is thrown. */
  async function solve(job: BatchJob): Promise<Reply> {
    try {
      const params = { job, ...(await inputsOf(job)), threads };
      for (let tried = 1; ; tried++) {
        const reply = await solveBatch(params);
        if (
          'result' in reply ||
          (reply.problem.kind !== 'fault' && reply.problem.kind !== 'certificate') ||
          tried === TRIES
        )
          return reply;
      }
    } catch (error) {
      if (error instanceof RangeError) return { problem: toProblem(error) };
      throw error;
    }
  }

  /**
   * Puts a batch at the back of the queue, which costs it no attempt and lets this worker reach those of other runs.
   * Meeting one again means that it has seen them all, so it rests.
   */
  async function handBack(taken: Job, id: string): Promise<void> {
    await taken.moveToDelayed(Date.now(), taken.token);
    if (!handedBack.has(id)) return void handedBack.add(id);
    handedBack.clear();
    await worker.pause(true);
    rest = setTimeout(() => void (worker.closing ?? worker.resume().catch(complain)), REST_MS);
  }

  /** False if the batch is for another worker. */
  async function serve(id: string, job: BatchJob): Promise<boolean> {
    const started = performance.now();
    if (await hasRefused(redis, job, name)) return false;
    const reply = await solve(job);
    if ('problem' in reply) {
      if (reply.problem.kind === 'cancelled') return false;
      await refuse(redis, job, name, reply.problem.message);
      log(`Leaving a run to other workers. ${reply.problem.message}`);
      return false;
    }
    const result = { ...(reply.result as BatchResult), worker: name };
    await sendResult(redis, id, result);
    log(
      `Certified ${plural(job.sources.length, 'source')} with ${result.kernel} in ${duration(performance.now() - started)}.`,
    );
    return true;
  }

  async function take(taken: Job): Promise<void> {
    const { id = '' } = taken;
    const parsed = batchJob.safeParse(taken.data);
    if (!parsed.success) throw new UnrecoverableError('The job is not a batch of sources.');
    if (await explained(access, () => serve(id, parsed.data))) return handedBack.clear();
    await handBack(taken, id);
    throw new DelayedError();
  }

  let lastComplaint = '';
  function complain(error: unknown): void {
    const { message } = unusable(access, error);
    if (message !== lastComplaint) log(`${(lastComplaint = message)} Trying again.`);
  }

  let lastMismatch: string | null = null;
  async function lookForOtherVersions(): Promise<void> {
    const mismatch = redis.status === 'ready' ? await foreignBatches(redis) : null;
    if (mismatch && mismatch !== lastMismatch) log(mismatch);
    lastMismatch = mismatch;
  }

  const lockDuration = 1000 * lockSeconds;
  const worker = new Worker(QUEUE_NAME, take, {
    connection: redis,
    name,
    lockDuration,
    stalledInterval: lockDuration / 2,
    maxStalledCount: MOST_STALLS,
  });
  worker.on('failed', (_, { message }) => log(`A batch failed: ${message}`));
  worker.on('completed', () => (lastComplaint = ''));
  worker.on('error', complain);
  await worker.waitUntilReady();
  log(`Worker ${name} is taking batches from ${access.address}. Ctrl-C stops it.`);
  const look = (): void => void lookForOtherVersions().catch(complain);
  const looking = setInterval(look, LOOK_EVERY_MS);
  look();

  return async () => {
    clearInterval(looking);
    clearTimeout(rest);
    await worker.close(redis.status !== 'ready');
    redis.disconnect();
  };
}
