/**
 * Helper threads, shared by every parallel kernel. A job is a function exported by a module; its
 * argument is copied to the helper, except for shared memory. Idle helpers keep no process alive.
 */
import { Worker } from 'node:worker_threads';
import { sibling } from './sibling.ts';
import { CertificateFailure, Cancelled, Declined, LanesTooNarrow } from '../support/errors.ts';

export interface Call {
  readonly module: string;
  readonly name: string;
  readonly argument: unknown;
}

export type Return =
  { readonly value: unknown } | { readonly error: Pick<Declined, 'name' | 'message' | 'stack' | 'remedy'> };

const ERRORS: Readonly<Partial<Record<string, new (message: string) => Error>>> = {
  Cancelled,
  CertificateFailure,
  Declined,
  LanesTooNarrow,
  RangeError,
};

class Helper {
  alive = true;
  private readonly worker = new Worker(sibling(import.meta.url, './helper'), {
    // By default each thread's young generation may grow to some 200 MB.
    resourceLimits: { maxYoungGenerationSizeMb: 24 },
  });
  private readonly pending: PromiseWithResolvers<unknown>[] = [];

  constructor() {
    this.worker.on('message', (reply: Return) => {
      const call = this.pending.shift();
      if (this.pending.length === 0) this.worker.unref();
      if ('value' in reply) call?.resolve(reply.value);
      else call?.reject(Object.assign(new (ERRORS[reply.error.name] ?? Error)(reply.error.message), reply.error));
    });
    this.worker.on('error', (error) => {
      this.alive = false;
      for (const call of this.pending.splice(0)) call.reject(error);
    });
    this.worker.unref();
  }

  call(call: Call): Promise<unknown> {
    const outcome = Promise.withResolvers<unknown>();
    this.worker.postMessage(call);
    this.pending.push(outcome);
    this.worker.ref();
    return outcome.promise;
  }
}

const helpers: (Helper | undefined)[] = [];

/** Starting takes some 40 ms, so it is worth doing ahead of the first job. */
export function startHelper(index: number): Helper {
  const helper = helpers[index];
  return helper?.alive ? helper : (helpers[index] = new Helper());
}

/**
 * Runs `job(argument)` on helper `index`, after its earlier jobs. `module` is the URL that exports `job`.
 * Tag that export `byName`, or lint takes it for dead.
 */
export function onHelper<A, R>(
  index: number,
  module: string,
  job: (argument: A) => R,
  argument: A,
): Promise<Awaited<R>> {
  return startHelper(index).call({ module, name: job.name, argument }) as Promise<Awaited<R>>;
}
