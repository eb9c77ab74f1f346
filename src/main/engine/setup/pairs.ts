import type { Host } from '../../../kernels/contract/kernel.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import { readPairs } from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';
import { quietly } from '../graphs/open.ts';
import { requireVertex } from '../graphs/vertex.ts';
import { geoPoint } from './places.ts';

export const pairsFile = ({ sources }: RunSettings): string | undefined =>
  typeof sources === 'object' && 'table' in sources ? sources.table : undefined;

/** Settings that name a table of pairs get its rows, so that the run means the same whatever becomes of the file. */
export async function withPairs(settings: RunSettings, imported: Imported, host: Host): Promise<RunSettings> {
  const file = pairsFile(settings);
  if (file === undefined) return settings;
  const { sources, targets } = await readPairs(file, quietly(host));
  const points = new Set(settings.points?.map(({ id }) => id));
  sources.forEach((source, i) => {
    try {
      for (const end of [source, targets[i]])
        if (!points.has(end) && !geoPoint(imported, end)) requireVertex(imported, end);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal('unknown-place', `${file}, pair ${i + 1}: ${error.message}`) : error;
    }
  });
  return { ...settings, sources: { ids: sources }, targets, paired: true };
}
