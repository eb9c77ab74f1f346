import type { NegativeCycle, Problem } from './types.ts';

export class SurepathError extends Error {
  override name = 'SurepathError';
  readonly kind: Problem['kind'] | 'negative-cycle';
  /** What went wrong, for a program to test. Unlike the message, it stays the same from one release to the next. */
  readonly code: NonNullable<Problem['code']>;
  readonly file: Problem['file'];
  readonly line: Problem['line'];
  /** The vertex or point at fault. */
  readonly place: Problem['place'];
  /** The option that is at fault, or that would mend it. */
  readonly option: Problem['option'];
  readonly limit: Problem['limit'];
  /** The option to give, and its candidates, when a file reads well in several ways. */
  readonly choice: Problem['choice'];

  constructor(kind: SurepathError['kind'], message: string, more: Partial<Problem> & { cause?: unknown } = {}) {
    super(message, more);
    this.kind = kind;
    this.code = more.code ?? (kind === 'refused' ? 'invalid-option' : kind);
    this.file = more.file;
    this.line = more.line;
    this.place = more.place;
    this.option = more.option;
    this.limit = more.limit;
    this.choice = more.choice;
  }
}

/** There are no shortest paths, and `cycle` is the certified reason. */
export class NegativeCycleError extends SurepathError {
  override name = 'NegativeCycleError';
  readonly cycle: NegativeCycle;

  constructor(cycle: NegativeCycle) {
    super('negative-cycle', `A cycle of weight ${cycle.weight} passes through "${cycle.vertices[0]}".`);
    this.cycle = cycle;
  }
}
