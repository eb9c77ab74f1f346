/** Writes a saved run's distances to a file, and gives any warnings about it. */
import { requireMapFor } from '../../formats/index.ts';
import type { Context } from '../../system/context.ts';
import { lostInFiles } from '../graphs/restrictions.ts';
import { cellsOf } from '../file-writers/cells.ts';
import { writeWhole } from '../file-writers/partial-file.ts';
import { rowFormat } from '../file-writers/rows.ts';
import { hasAnswer, outputOf, questionOf } from '../questions/list.ts';
import { carryOut } from './pipeline.ts';
import { requireOutputFormat } from './resolve.ts';
import { keepsDistances } from './row-sink.ts';
import { answered, finishedOutcome, pathsFrom, type SavedRun } from './saved.ts';

export async function exportRun(
  saved: SavedRun,
  out: string,
  context: Context,
  sparse = saved.info.settings.sparse,
): Promise<readonly string[]> {
  finishedOutcome(saved.info);
  requireOutputFormat({ ...saved.info.settings, out, sparse });
  requireMapFor(saved.setup.network, out);
  if (hasAnswer(saved.info)) {
    const warnings = await answered(saved).write(out, undefined, sparse);
    const isGraph = outputOf(questionOf(saved.info.settings)) === 'graph';
    return [...warnings, ...(isGraph ? lostInFiles(saved.setup.network) : [])];
  }
  const setup = {
    ...saved.setup,
    settings: { ...saved.setup.settings, out, sparse, kernel: 'auto', repeat: 1, queue: undefined },
  };
  if (!keepsDistances(setup)) return (await carryOut({ request: setup }, context)).outputWarnings;
  const format = rowFormat(out);
  return writeWhole(out, async (file) => {
    const writer = format.open(setup, file);
    for (const [position, source] of setup.sources.entries()) {
      context.progress('Writing', position / setup.sources.length);
      writer.write(position, cellsOf(setup, await pathsFrom(saved, source), position));
    }
    return writer.finish((fraction) => context.progress('Converting', fraction));
  });
}
