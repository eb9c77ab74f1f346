import { statSync } from 'node:fs';
import { Refusal } from '../../../shared/problem.ts';

/** Refuses an output that would replace one of the files that it is made from. */
export function requireDistinct(out: string | undefined, others: readonly (string | undefined)[]): void {
  const identity = (file: string): string => {
    const stats = statSync(file, { throwIfNoEntry: false, bigint: true });
    return stats ? `${stats.dev}:${stats.ino}` : file;
  };
  if (out !== undefined && others.some((other) => other !== undefined && identity(other) === identity(out))) {
    throw new Refusal(`Writing ${out} would replace a file that this command uses. Choose another name.`);
  }
}
