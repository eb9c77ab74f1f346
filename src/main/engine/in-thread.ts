/** The inside of a `EngineThread`. */
import { availableParallelism } from 'node:os';
import { parentPort } from 'node:worker_threads';
import { Cancelled } from '../../kernels/support/errors.ts';
import { Refusal } from '../../shared/problem.ts';
import type { Context } from '../system/context.ts';
import { replyOf } from '../system/problems.ts';
import { progressReporter } from '../system/progress.ts';
import { anyGpu, closeGpu } from './devices/shared-device.ts';
import { adoptNetwork, onNetworkLoaded, type Entry } from './graphs/cache.ts';
import { fileHandlers } from './handlers/files.ts';
import { STOP, type FromThread, type Handlers, type Task, type TaskName, type ToThread } from './handlers/tasks.ts';
import { pathsIn } from '../../shared/request-paths.ts';
import { noteInputs, noteOutput, type JobHost, asJob } from '../system/job.ts';

const post = (message: FromThread): void => parentPort?.postMessage(message);

function contextOf({ project, stop }: Task): Context {
  const report = progressReporter((progress) => post({ progress }));
  const checkpoint = (): void => {
    if (Atomics.load(stop, 0) === STOP.notAsked) return;
    Atomics.store(stop, 0, STOP.noticed);
    throw new Cancelled();
  };
  return {
    threads: availableParallelism(),
    gpu: anyGpu,
    checkpoint,
    changed: () => post({ event: { type: 'changed' } }),
    announce: (text) => post({ event: { type: 'announcement', text } }),
    progress(phase, fraction) {
      checkpoint();
      report(phase, fraction);
    },
    project() {
      if (project === null) throw new Refusal('project', 'No project is open. Open or create one first.');
      return project;
    },
  };
}

type Handler = (params: unknown, context: Context) => unknown;

/** Most commands need only the handlers of files, so the rest are loaded when one is asked for. */
async function handlerOf(name: TaskName): Promise<Handler> {
  const handlers: Partial<Handlers> =
    name in fileHandlers ? fileHandlers : (await import('./handlers/index.ts')).HANDLERS;
  return handlers[name] as Handler;
}

/** The files that a request names are checked against each other before any work is done. */
function noteFiles({ name, params, project }: Task): void {
  // The requests that make projects have rules of their own for the open one.
  if (project !== null && !name.startsWith('project.')) noteInputs([project]);
  for (const { key, path } of pathsIn(params)) {
    if (typeof path !== 'string') continue;
    if (key === 'out') noteOutput(path);
    else noteInputs([path]);
  }
}

async function perform(task: Task): Promise<void> {
  const context = contextOf(task);
  const host: JobHost = {
    frontEnd: task.frontEnd,
    checkpoint: () => context.checkpoint(),
    onTemporary: (temporary) => post({ temporary }),
  };
  const reply = await asJob(host, () =>
    replyOf(async () => {
      noteFiles(task);
      return (await handlerOf(task.name))(task.params, context);
    }),
  );
  post({ reply });
}

let busy = Promise.resolve();

onNetworkLoaded((entry) => post({ share: entry }));
parentPort?.on('message', (message: ToThread) => {
  if ('task' in message) busy = perform(message.task);
  else if ('share' in message) adoptNetwork(message.share as Entry);
  else {
    void busy.then(() => {
      closeGpu();
      process.exit();
    });
  }
});
