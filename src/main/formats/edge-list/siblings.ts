/** Finds the files that belong with a graph file. */
import { existsSync } from 'node:fs';
import type { ReadJob } from '../format.ts';
import { openSource, withoutGz } from '../source/bytes.ts';
import { openText, type Text } from '../source/text.ts';

/** The file whose name has `ending` in place of `ownEnding`, plain or in gzip, if the job may look for it. */
export async function openSibling(job: ReadJob, ownEnding: RegExp, ending: string): Promise<Text | null> {
  const { source, options, context } = job;
  const own = withoutGz(source.file);
  if (!context.findSiblings || !ownEnding.test(own)) return null;
  const plain = own.replace(ownEnding, ending);
  const file = [plain, `${plain}.gz`].find((name) => existsSync(name));
  if (!file) return null;
  return openText(await openSource(file, { ...context, progress: () => {} }), { encoding: options.encoding });
}
