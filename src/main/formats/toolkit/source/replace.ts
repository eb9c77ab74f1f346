/** Puts a new file in the place of an old one, only when it is whole. */
import { randomUUID } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { requireNoProjectAt } from '../../../store/recognise.ts';
import { checkpoint, noteOutput, noteTemporary } from '../../../system/job.ts';
import { notWritten } from '../../../system/problems.ts';

/** The last moment at which a job can be cancelled with the old file still there. */
export function moveIntoPlace(draft: string, file: string): void {
  checkpoint();
  requireNoProjectAt(file);
  renameSync(draft, file);
}

/** `write` makes a draft beside the file. If it fails or is cancelled, any earlier file stays as it was. */
export async function replaceFile(file: string, write: (draft: string) => Promise<void> | void): Promise<void> {
  noteOutput(file);
  requireNoProjectAt(file);
  const draft = `${file}.${randomUUID().slice(0, 8)}.tmp`;
  noteTemporary(draft);
  try {
    await write(draft);
    moveIntoPlace(draft, file);
  } catch (error) {
    try {
      rmSync(draft, { force: true });
    } catch {
      // The first error is the one to report.
    }
    throw notWritten(file, error);
  }
}
