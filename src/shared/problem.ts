/** Errors as data, so that they cross threads and processes whole. */

/** Each stable code, with the kind of problem that it is. docs/library.md says what they mean. */
const KINDS = {
  'invalid-option': 'refused',
  'bad-file': 'refused',
  'ambiguous-file': 'refused',
  'unknown-format': 'refused',
  'file-access': 'refused',
  'would-replace': 'refused',
  'unknown-place': 'refused',
  'ambiguous-place': 'refused',
  'invalid-point': 'refused',
  'point-too-far': 'refused',
  'unknown-edge': 'refused',
  'unknown-attribute': 'refused',
  'unknown-item': 'refused',
  'not-a-map': 'refused',
  'unsuitable-weights': 'refused',
  'negative-cycle': 'refused',
  'kernel-declined': 'refused',
  'too-large': 'refused',
  'no-answer': 'refused',
  busy: 'refused',
  project: 'refused',
  queue: 'refused',
  certificate: 'certificate',
  cancelled: 'cancelled',
  interrupted: 'interrupted',
  fault: 'fault',
} as const;

export type ProblemCode = keyof typeof KINDS;

/** An option whose value the user must pick, because the file reads well in several ways. */
export interface Choice {
  readonly option: string;
  readonly candidates: readonly string[];
}

/** The facts of a problem, as far as they apply to it. */
export interface ProblemFields {
  readonly file?: string;
  /** The line of a text file, the row of a sheet, or the feature of a layer, counted from 1. */
  readonly line?: number;
  /** The vertex or point at fault, as the user named it. */
  readonly place?: string;
  /** The option that is at fault, or that would mend it. */
  readonly option?: string;
  /** The limit that was passed, in the option's unit. */
  readonly limit?: number;
  readonly choice?: Choice;
}

export interface Problem extends ProblemFields {
  readonly kind: (typeof KINDS)[ProblemCode];
  /** The problem of a run that was stored in format 1 or 2 has none. */
  readonly code?: ProblemCode;
  readonly message: string;
}

export const problem = (code: ProblemCode, message: string, fields: ProblemFields = {}): Problem => ({
  ...fields,
  ...(fields.choice && { option: fields.choice.option }),
  kind: KINDS[code],
  code,
  message,
});

export const CANCELLED = problem('cancelled', 'Cancelled.');

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

/** The input or the request is at fault. The message names the cause, the place and the way out. */
export class Refusal extends ProblemError {
  constructor(code: ProblemCode, message: string, fields?: ProblemFields) {
    super(problem(code, message, fields));
  }
}

export type Reply<T = unknown> = { readonly result: T } | { readonly problem: Problem };

export function unwrap<T>(reply: Reply<T>): T {
  if ('problem' in reply) throw new ProblemError(reply.problem);
  return reply.result;
}
