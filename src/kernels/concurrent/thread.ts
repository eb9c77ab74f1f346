/**
 * A thread of a concurrent algorithm is a state machine, and each step touches shared memory once. Worker
 * threads run the steps flat out. The explorer in proofs/ runs the same steps in every order, which is
 * why a thread's own state is nothing but numbers and words in its fields.
 */

export type Words = Int32Array | Uint32Array;

/** The part of `Atomics` that the algorithms use. */
export interface Memory {
  load(words: Words, index: number): number;
  store(words: Words, index: number, value: number): number;
  add(words: Words, index: number, value: number): number;
  and(words: Words, index: number, value: number): number;
  or(words: Words, index: number, value: number): number;
  compareExchange(words: Words, index: number, expected: number, value: number): number;
}

/** A waiting thread can do nothing until another has moved. */
export type Status = 'running' | 'waiting' | 'returned';

export interface Thread {
  /** The name of its next step. */
  readonly at: string;
  step(): Status;
}

export type ThreadClass<Shared> = new (shared: Shared, memory: Memory) => Thread;
