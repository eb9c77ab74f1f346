/** The files that a run reads besides its graph. */
import type { Host } from '../../../kernels/contract/kernel.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import type { Imported } from '../../store/graphs.ts';
import { questionOf } from '../questions/list.ts';
import { withPairs } from '../setup/pairs.ts';
import { parametersOf } from './parameters.ts';

/** The settings with what those files hold, so that the run means the same whatever becomes of them. */
export async function withInputs(given: RunSettings, imported: Imported, host: Host): Promise<RunSettings> {
  // A question's `load` relies on sound parameters.
  parametersOf(given);
  const settings = await withPairs(given, imported, host);
  return settings.data ? settings : ((await questionOf(settings).load?.(settings, imported, host)) ?? settings);
}
