/** State that stays on a helper between batches, so that a large argument is sent and set up only once. */
import { randomUUID } from 'node:crypto';
import { onHelper } from './team.ts';

type Worker<Batch, Result> = (batch: Batch) => Promise<Result> | Result;

/** A function that any thread can find. */
export interface Export {
  readonly module: string;
  readonly name: string;
}

/** Calls it on this thread. */
export async function exported<Result>({ module, name }: Export, argument: unknown): Promise<Result> {
  return ((await import(module)) as Record<string, (argument: unknown) => Result>)[name](argument);
}

interface Visit {
  readonly id: string;
  readonly batch: unknown;
  readonly moveIn?: Export & { readonly state: unknown };
}

const residents = new Map<string, Worker<unknown, unknown>>();

/** @byName */
export async function visit({ id, batch, moveIn }: Visit): Promise<unknown> {
  if (moveIn) residents.set(id, await exported(moveIn, moveIn.state));
  return residents.get(id)?.(batch);
}

/** @byName */
export function moveOut(id: string): void {
  residents.delete(id);
}

/** @byName */
export async function load(module: string): Promise<void> {
  await import(module);
}

/** Has helpers load a module while this thread gets their work ready. A fault comes up again with their first batch. */
export function loadAhead(module: string, helpers: number): void {
  for (let helper = 0; helper < helpers; helper++) onHelper(helper, import.meta.url, load, module).catch(() => {});
}

export class Residents<State, Batch, Result> {
  private readonly id = randomUUID();
  private readonly housed = new Set<number>();
  private readonly module: string;
  private readonly setUp: (state: State) => Worker<Batch, Result>;
  private readonly stateOf: (thread: number) => State;

  /** `setUp` is exported by `module`, and makes a thread's worker from its state. */
  constructor(module: string, setUp: (state: State) => Worker<Batch, Result>, stateOf: (thread: number) => State) {
    this.module = module;
    this.setUp = setUp;
    this.stateOf = stateOf;
  }

  run(thread: number, batch: Batch): Promise<Result> {
    const moveIn = this.housed.has(thread)
      ? undefined
      : { module: this.module, name: this.setUp.name, state: this.stateOf(thread) };
    this.housed.add(thread);
    return onHelper(thread, import.meta.url, visit, { id: this.id, batch, moveIn }) as Promise<Result>;
  }

  async dispose(): Promise<void> {
    await Promise.allSettled([...this.housed].map((thread) => onHelper(thread, import.meta.url, moveOut, this.id)));
    this.housed.clear();
  }
}
