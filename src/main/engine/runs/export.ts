/** Writes a saved run's distances to a file. */
import { reader } from '../../../kernels/many/rows.ts';
import { requireSound } from '../analyses/analysts.ts';
import { analysisOf } from '../analyses/saved.ts';
import { writeWhole } from '../outputs/partial-file.ts';
import { rowFormat } from '../outputs/rows.ts';
import type { Context } from '../tasks.ts';
import { execute } from './execute.ts';
import { keepsDistances, Recorder } from './recorder.ts';
import { distancesOf, finishedOutcome, type SavedRun } from './saved.ts';

export async function exportRun(saved: SavedRun, out: string, context: Context): Promise<void> {
  finishedOutcome(saved.info);
  requireSound({ ...saved.info.settings, out });
  if (saved.info.settings.analysis) return analysisOf(saved).write(out);
  const question = {
    ...saved.question,
    settings: { ...saved.question.settings, out, kernel: 'auto', repeat: 1, queue: undefined },
  };
  if (!keepsDistances(question)) {
    await execute({ question, recorder: new Recorder(question, null, null), importMs: 0, prepareMs: 0 }, context);
    return;
  }
  const format = rowFormat(out);
  await writeWhole(out, async (file) => {
    const writer = format.open(question, file);
    for (const [position, source] of question.sources.entries()) {
      context.progress('Writing', position / question.sources.length);
      writer.write(position, reader(await distancesOf(saved, source, context))(question.targets ?? undefined));
    }
    await writer.finish((fraction) => context.progress('Converting', fraction));
  });
}
