/** What Ctrl-C does to a request. */
import { CANCELLED } from '../../../shared/problem.ts';
import type { Engine } from '../../engine/engine.ts';
import { EXIT, printProblem } from './output.ts';

/** `process.exit` waits for a thread that is inside a sort, SQLite or a GPU driver. Replacing the process does not. */
export function exitAtOnce(code: number): never {
  if (process.platform !== 'win32') process.execve?.(process.execPath, ['node', '-e', `process.exit(${code})`], {});
  return process.exit(code);
}

/** Cancels the engine's work on SIGINT or SIGTERM. Gives a function that stops listening, and tells whether one came. */
export function cancelOnSignal(engine: Engine, beforeExit: () => void): () => boolean {
  let callOff: (() => void) | undefined;
  const exit = (): void => {
    beforeExit();
    printProblem(CANCELLED);
    exitAtOnce(EXIT.cancelled);
  };
  const cancel = (): void => {
    engine.cancelAll();
    callOff ??= engine.cutOffSoon(exit);
  };
  process.on('SIGINT', cancel).on('SIGTERM', cancel);
  return () => {
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
    callOff?.();
    return callOff !== undefined;
  };
}
