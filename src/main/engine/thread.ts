/** A worker thread that takes tasks one at a time. It starts when first needed, and again if it dies. */
import { once } from 'node:events';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { sibling } from '../../kernels/threads/sibling.ts';
import { CANCELLED, problem, type Reply } from '../../shared/problem.ts';
import { STOP, type FromThread, type Notice, type Task, type ToThread } from './handlers/tasks.ts';
import { rmSync } from 'node:fs';

interface Pending {
  readonly task: Task;
  readonly onNotice: (notice: Notice) => void;
  readonly settle: (reply: Reply) => void;
  readonly temporaries: string[];
}

// The environment is shared because Vulkan reads the process's own to find a software device.
const spawn = (execArgv?: string[]): Worker =>
  new Worker(sibling(import.meta.url, './in-thread'), {
    env: SHARE_ENV,
    execArgv,
    resourceLimits: { maxYoungGenerationSizeMb: 48 },
  });

let ahead: Worker | null = null;

/** Starts a worker for the first thread that needs one. Until then it keeps no process alive. */
export function startAhead(): void {
  const worker = (ahead = spawn());
  // The thread that starts another in its place will meet the same error, and tell it.
  worker.once('error', () => ahead === worker && (ahead = null)).unref();
}

export class EngineThread {
  private worker: Worker | null = null;
  private closed = false;
  private current: Pending | null = null;
  private readonly waiting: Pending[] = [];
  private readonly onShare: (entry: unknown) => void;
  private readonly guest: boolean;

  /**
   * `onShare` receives each graph that this thread loads, for the other thread to use too. A `guest` is in
   * someone else's program: it takes none of its Node flags, and keeps it alive only while it has work.
   */
  constructor(onShare: (entry: unknown) => void, { guest = false } = {}) {
    this.onShare = onShare;
    this.guest = guest;
  }

  run(task: Task, onNotice: (notice: Notice) => void): Promise<Reply> {
    return new Promise((settle) => {
      this.waiting.push({ task, onNotice, settle, temporaries: [] });
      this.next();
    });
  }

  cancel(task: Task): void {
    Atomics.compareExchange(task.stop, 0, STOP.notAsked, STOP.asked);
    const place = this.waiting.findIndex((pending) => pending.task === task);
    if (place >= 0) this.waiting.splice(place, 1)[0].settle({ problem: CANCELLED });
  }

  cancelAll(): void {
    for (const { task } of [...this.waiting, ...(this.current ? [this.current] : [])]) this.cancel(task);
  }

  /** Whether its task has been cancelled, and has reached no checkpoint since. */
  get unresponsive(): boolean {
    return this.current !== null && Atomics.load(this.current.task.stop, 0) === STOP.asked;
  }

  /** For a task that will not get to tidy up. */
  removeTemporaries(): void {
    for (const file of this.current?.temporaries ?? []) {
      try {
        rmSync(file, { force: true });
      } catch {
        // It is only litter.
      }
    }
  }

  share(entry: unknown): void {
    this.post({ share: entry });
  }

  /** Lets the thread release its GPU, which terminating it would not. */
  async close(): Promise<void> {
    this.closed = true;
    if (!this.worker) return;
    this.post({ close: true });
    await once(this.worker, 'exit').catch(() => null);
  }

  private post(message: ToThread): void {
    this.worker?.postMessage(message);
  }

  private next(): void {
    if (this.current) return;
    this.current = this.waiting.shift() ?? null;
    if (this.guest) this.worker?.[this.current ? 'ref' : 'unref']();
    if (!this.current) return;
    if (this.closed) return this.finish({ problem: problem('interrupted', 'The engine is closing.') });
    this.worker ??= this.start();
    this.post({ task: this.current.task });
  }

  private finish(reply: Reply): void {
    this.current?.settle(reply);
    this.current = null;
    this.next();
  }

  private start(): Worker {
    const worker = ahead ?? spawn(this.guest ? [] : undefined);
    ahead = null;
    worker.ref();
    let cause = 'it stopped';
    worker.on('message', (message: FromThread) => {
      if ('reply' in message) this.finish(message.reply);
      else if ('share' in message) this.onShare(message.share);
      else if ('temporary' in message) this.current?.temporaries.push(message.temporary);
      else this.current?.onNotice(message);
    });
    worker.on('error', (error: Error) => (cause = error.message));
    worker.on('exit', () => {
      this.worker = null;
      this.removeTemporaries();
      this.finish({ problem: problem('fault', `The engine's worker failed: ${cause}`) });
    });
    return worker;
  }
}
