/** Reads the files that a run names besides its graph. */
import type { Host } from '../../../kernels/contract/kernel.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import type { Imported } from '../../store/graphs.ts';
import { questionOf } from '../questions/list.ts';
import { withPairs, withPlaceFiles } from '../setup/place-files.ts';
import { PlaceReader } from '../setup/place-reader.ts';
import { withShapes } from '../setup/scenario.ts';
import { parametersOf } from './parameters.ts';
import { resolveRun } from './resolve.ts';
import { inWeightUnit } from './units.ts';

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
  const reader = new PlaceReader(imported, given, host);
  const scenario = given.scenario && { scenario: await withShapes(given.scenario, reader) };
  const [listed, others] = await withPlaceFiles(inWeightUnit({ ...given, ...scenario }, imported), also, reader);
  const paired = await withPairs(listed, reader);
  const loaded = paired.data ? undefined : await questionOf(paired).load?.(paired, imported, reader, host);
  const settings = { ...(loaded ?? paired) };
  reader.requireKeptColumns();
  delete settings.givenRows;
  if (reader.warnings.size > 0)
    settings.inputWarnings = [...new Set([...(given.inputWarnings ?? []), ...reader.warnings])];
  return resolveRun(imported, settings, others);
}
