/** The colour of each vertex on a run's map. */
import type { Host } from '../../../kernels/kernel.ts';
import { bandOf } from '../../../shared/views.ts';
import { recentFor } from '../recent.ts';
import { distancesOf, type SavedRun } from '../runs/saved.ts';
import { requireVertex } from '../runs/vertex.ts';

const cache = recentFor<Float64Array, Uint8Array>(1);

export function finiteRange(values: Float64Array): [least: number, most: number] {
  let least = 0;
  let most = 0;
  for (const value of values) {
    if (value < least) least = value;
    if (value > most && value !== Infinity) most = value;
  }
  return [least, most];
}

export function bands(values: Float64Array, cutoff = Infinity): Uint8Array {
  return cache(values).get('', () => {
    const [least, most] = finiteRange(values);
    const range = [least, cutoff === Infinity ? most : cutoff] as const;
    return new Uint8Array(values.length).map((_, v) => (values[v] === Infinity ? 0 : 1 + bandOf(values[v], range)));
  });
}

export async function shadesOf(saved: SavedRun, source: string, host: Host): Promise<Uint8Array> {
  return bands(await distancesOf(saved, requireVertex(saved.question.imported, source), host), saved.question.cutoff);
}
