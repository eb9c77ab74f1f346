/** Errors as data, so that they cross threads and processes whole. */

/** An import option whose value the user must pick, because the file reads well in several ways. */
export interface Choice {
  readonly option: string;
  readonly candidates: readonly string[];
}

export interface Problem {
  readonly kind: 'refused' | 'certificate' | 'cancelled' | 'interrupted' | 'fault';
  readonly message: string;
  readonly choice?: Choice;
}

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

/** The input or the request is at fault. The message names the cause, the place and the way out. */
export class Refusal extends ProblemError {
  constructor(message: string, choice?: Choice) {
    super({ kind: 'refused', message, ...(choice && { choice }) });
  }
}

export type Reply<T = unknown> = { readonly result: T } | { readonly problem: Problem };

export function unwrap<T>(reply: Reply<T>): T {
  if ('problem' in reply) throw new ProblemError(reply.problem);
  return reply.result;
}
