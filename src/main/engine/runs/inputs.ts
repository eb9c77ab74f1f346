/** Reads the files that a run names besides its graph. */
import type { Host } from '../../../kernels/contract/kernel.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import type { Imported } from '../../store/graphs.ts';
import { questionOf } from '../questions/list.ts';
import { withPairs } from '../setup/pairs.ts';
import { withPlaceFiles } from '../setup/place-files.ts';
import { parametersOf } from './parameters.ts';
import { resolveRun } from './resolve.ts';

/**
 * Resolves a new run. Its settings then hold what its files did, so that it means the same whatever becomes of them.
 * `also` holds further places, such as those to show paths to.
 */
export async function resolveNew(
  imported: Imported,
  given: RunSettings,
  host: Host,
  also: readonly string[] = [],
): Promise<ReturnType<typeof resolveRun>> {
  // A question's `load` relies on sound parameters.
  parametersOf(given);
  const read = await withPlaceFiles(given, also, host);
  let settings = await withPairs(read.settings, imported, host);
  settings = settings.data ? settings : ((await questionOf(settings).load?.(settings, imported, host)) ?? settings);
  const inputWarnings = [...new Set([...(settings.inputWarnings ?? []), ...read.warnings])];
  return resolveRun(imported, { ...settings, ...(inputWarnings.length > 0 && { inputWarnings }) }, read.also);
}
