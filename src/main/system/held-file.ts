/** Windows will not replace a file that another program has open, and says so with EBUSY or EPERM. */
import { Refusal } from '../../shared/problem.ts';

/** The refusal, if that is why `file` could not be written. EPERM is also what a read-only file gives. */
export function heldFile(file: string, error: unknown): Refusal | null {
  const { code } = error as NodeJS.ErrnoException;
  if (code !== 'EBUSY' && code !== 'EPERM') return null;
  const or = code === 'EPERM' ? ', or it is read-only' : '';
  return new Refusal(
    'file-access',
    `Cannot write ${file}: it is open in another program, such as Excel${or}. Close it there, or choose another name.`,
  );
}

/** The same for a finished draft that could not take its name. The error's own `path` is only the draft's. */
export function heldDestination(error: unknown): Refusal | null {
  const { dest } = error as { dest?: string };
  return dest === undefined ? null : heldFile(dest, error);
}
