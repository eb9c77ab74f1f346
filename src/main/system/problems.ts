import { Cancelled, CertificateFailure, Declined } from '../../kernels/support/errors.ts';
import { UNWEIGHTED } from '../../shared/imports.ts';
import { CANCELLED, problem, ProblemError, Refusal, type Problem, type Reply } from '../../shared/problem.ts';
import { heldDestination } from './held-file.ts';
import { option } from './job.ts';

const FILE_ERRORS: Readonly<Partial<Record<string, string>>> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'there is no such folder. Check the path',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Check its permissions, or choose another place',
  EPERM: 'permission is denied. Check its permissions, or choose another place',
  EBUSY: 'it is open in another program. Close it there',
  EROFS: 'the disk is read-only. Choose another place',
  ENOSPC: 'the disk is full. Free some space and try again',
  EDQUOT: 'your share of the disk is full. Free some space and try again',
  EIO: 'the disk failed. Check it, or choose another place',
  ENAMETOOLONG: 'its name is too long. Choose a shorter one',
  EFBIG: 'the file is too large for its disk. Choose another place',
};

/** By a part of SQLite's code. A full disk shows as IOERR where the system reports it late, or as a quota. */
const DATABASE_ERRORS: readonly (readonly [RegExp, string | undefined])[] = [
  [/FULL/, FILE_ERRORS.ENOSPC],
  [/IOERR/, 'the disk is full or failed. Check it, and try again'],
  [/READONLY|CANTOPEN|PERM/, FILE_ERRORS.EACCES],
  [/BUSY|LOCKED/, FILE_ERRORS.EBUSY],
  [/CORRUPT|NOTADB/, 'it is damaged. Choose another name'],
];

/** A failure of the system or of SQLite while `file` was written, as a refusal that names it. Any other error stays. */
export function notWritten(file: string, error: unknown): unknown {
  const code = String((error as NodeJS.ErrnoException | null)?.code);
  const cause = code.startsWith('SQLITE_') ? DATABASE_ERRORS.find(([part]) => part.test(code))?.[1] : FILE_ERRORS[code];
  return cause
    ? (heldDestination(error) ?? new Refusal('file-access', `Cannot write ${file}: ${cause}.`, { file }))
    : error;
}

/** A kernel knows no front end, so it only says which remedy applies. */
function declined({ message, remedy }: Declined): Problem {
  if (remedy === undefined) return problem('kernel-declined', message);
  const words =
    remedy === 'round'
      ? `Round the weights with ${option('round')}.`
      : `Or count hops, with ${option('weight', UNWEIGHTED)}.`;
  return problem('kernel-declined', `${message} ${words}`, { option: remedy });
}

export function toProblem(error: unknown): Problem {
  if (error instanceof ProblemError) return error.problem;
  if (!(error instanceof Error)) return problem('fault', String(error));
  const { message, code = '', path: file } = error as NodeJS.ErrnoException;
  if (error instanceof Cancelled) return CANCELLED;
  if (error instanceof Declined) return declined(error);
  if (error instanceof CertificateFailure) return problem('certificate', message);
  const held = heldDestination(error);
  if (held) return held.problem;
  if (FILE_ERRORS[code])
    return problem('file-access', `Cannot use ${file ?? 'the file'}: ${FILE_ERRORS[code]}.`, { file });
  if (error instanceof RangeError && /allocation failed|invalid (typed )?array (buffer )?length/i.test(message))
    return problem('too-large', 'There is not enough memory for this. Close other programs, or use a smaller graph.');
  return problem('fault', `Internal fault: ${error.stack ?? message}`);
}

export async function replyOf<T>(action: () => Promise<T> | T): Promise<Reply<T>> {
  try {
    return { result: await action() };
  } catch (error) {
    return { problem: toProblem(error) };
  }
}
