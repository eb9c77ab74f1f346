/** The inside of a helper thread. */
import { parentPort } from 'node:worker_threads';
import type { Declined } from '../support/errors.ts';
import type { Call, Return } from './team.ts';

async function perform({ module, name, argument }: Call): Promise<Return> {
  try {
    const exports = (await import(module)) as Record<string, (argument: unknown) => unknown>;
    return { value: await exports[name](argument) };
  } catch (error) {
    const { name, message, stack, remedy } = error as Declined;
    return { error: { name, message, stack, remedy } };
  }
}

let queue = Promise.resolve();
parentPort?.on('message', (call: Call) => {
  queue = queue.then(async () => parentPort?.postMessage(await perform(call)));
});
