import type { Command } from 'commander';
import { sharedI32 } from '../../../kernels/graph/shared-arrays.ts';
import { CANCELLED, type Reply } from '../../../shared/problem.ts';
import { splitQueueUrl } from '../../../shared/queue.ts';
import { table } from '../../../shared/table.ts';
import { duration } from '../../../shared/words.ts';
import { EngineThread } from '../../engine/thread.ts';
import type { BatchTask } from '../../queue/protocol.ts';
import { integer, jsonOption, queueOption, type JsonFlag } from '../flags/options.ts';
import { EXIT, print, tell } from '../terminal/output.ts';
import { request } from '../terminal/session.ts';

import { setTimeout } from 'node:timers/promises';
import { exitAtOnce } from '../terminal/interrupt.ts';

const HAND_BACK_MS = 600;

export function addWorker(program: Command): void {
  program
    .command('worker')
    .description("solve batches from a queue, on this machine's GPU or cores")
    .addOption(queueOption('take batches from').makeOptionMandatory())
    .option('--threads <n>', 'use at most this many cores', integer(1))
    .option('--lock <seconds>', 'if this worker dies, its batch goes to another after about this long', integer(1), 15)
    .action(async ({ queue, threads, lock }: { queue: string; threads?: number; lock: number }) => {
      const access = splitQueueUrl(queue);
      const { startWorker } = await import('../../queue/worker.ts');
      const thread = new EngineThread(() => {});
      const interrupted = new AbortController();
      const solveBatch = (params: BatchTask): Promise<Reply> =>
        new Promise((settle) => {
          const { signal } = interrupted;
          const giveUp = (): void => settle({ problem: CANCELLED });
          if (signal.aborted) return giveUp();
          signal.addEventListener('abort', giveUp);
          void thread
            .run(
              { name: 'batch.solve', params, project: null, frontEnd: 'command' as const, stop: sharedI32(1) },
              () => {},
            )
            .then(settle)
            .finally(() => signal.removeEventListener('abort', giveUp));
        });
      const stop = await startWorker(access, { threads, lockSeconds: lock, log: tell, solveBatch });
      // SIGTERM lets the batch finish, and Ctrl-C hands it back. If Redis is too slow for that, its lock runs out.
      let stopping: Promise<void> | undefined;
      process.once('SIGTERM', () => void (stopping ??= stop()).then(() => exitAtOnce(EXIT.done)));
      process.on('SIGINT', () => {
        interrupted.abort();
        void Promise.race([(stopping ??= stop()), setTimeout(HAND_BACK_MS)]).finally(() => exitAtOnce(EXIT.done));
      });
    });

  program
    .command('workers')
    .description('list the workers on a queue')
    .addOption(queueOption('look at').makeOptionMandatory())
    .addOption(jsonOption())
    .action(async ({ queue, json }: JsonFlag & { queue: string }) => {
      const workers = await request('queue.workers', splitQueueUrl(queue));
      const rows = workers.map(({ name, address, connectedSeconds }) => [
        name,
        address,
        duration(1000 * connectedSeconds),
      ]);
      const mismatches = workers.flatMap(({ name, mismatch }) => (mismatch ? `${name}: ${mismatch}` : []));
      print(json, { workers }, () =>
        rows.length ? [...table([['Worker', 'From', 'Connected for'], ...rows]), ...mismatches] : ['No workers.'],
      );
    });
}
