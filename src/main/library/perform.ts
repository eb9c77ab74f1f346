/** The library's one engine thread, which takes calls in turn. */
import { sharedI32 } from '../../kernels/graph/shared-arrays.ts';
import type { Task, TaskName, TaskParams, TaskResults } from '../engine/handlers/tasks.ts';
import { EngineThread } from '../engine/thread.ts';
import { SurepathError } from './errors.ts';
import type { Control } from './types.ts';

const thread = new EngineThread(() => {}, { guest: true });

/** Taken at the call, as the caller may change its arrays while the task waits. */
function snapshot(params: unknown): unknown {
  try {
    return structuredClone(params);
  } catch (cause) {
    throw new SurepathError('refused', `Give plain data only: ${(cause as Error).message}`, { cause });
  }
}

export async function perform<Name extends TaskName>(
  name: Name,
  params: TaskParams[Name],
  { signal, onProgress }: Control = {},
): Promise<TaskResults[Name]> {
  const requireWanted = (): void => {
    if (signal?.aborted) throw new SurepathError('cancelled', 'Cancelled.', { cause: signal.reason });
  };
  requireWanted();
  const task: Task = { name, params: snapshot(params), project: null, frontEnd: 'library', stop: sharedI32(1) };
  const cancel = (): void => thread.cancel(task);
  const thrown: unknown[] = [];
  signal?.addEventListener('abort', cancel);
  const reply = await thread.run(task, (notice) => {
    try {
      if ('progress' in notice && !Atomics.load(task.stop, 0)) onProgress?.(notice.progress);
    } catch (error) {
      thrown.push(error);
      cancel();
    }
  });
  signal?.removeEventListener('abort', cancel);
  if (thrown.length > 0) throw thrown[0];
  requireWanted();
  if ('problem' in reply) throw new SurepathError(reply.problem.kind, reply.problem.message, reply.problem);
  return reply.result as TaskResults[Name];
}
