/** How many people each source of a run stands for. */

import { basename } from 'node:path';
import { Refusal } from '../../../../shared/problem.ts';
import { plural } from '../../../../shared/words.ts';
import { option } from '../../../system/job.ts';
import { requireVertex } from '../../graphs/vertex.ts';
import type { PlaceReader } from '../../setup/place-reader.ts';
import type { Setup } from '../../setup/setup.ts';

/** As it is stored with a run: a source's key, and its people, for each row of the sources' files. */
type Stored = { homes: string[]; people: number[] };

export async function readPopulation(
  column: string,
  reader: PlaceReader,
  keyFor: (place: string) => string,
): Promise<Stored> {
  if (reader.sourceFiles.length === 0)
    throw new Refusal(
      'invalid-option',
      `${option('population')} names a column of the sources' file, and these sources come from none. Take them from a file or a layer.`,
      { option: 'population' },
    );
  const [homes, people]: [string[][], number[][]] = [[], []];
  for (const { file, places } of reader.sourceFiles) {
    const { amounts } = await reader.list(file, column, 'population');
    if (amounts.length !== places.length)
      throw new Refusal(
        'bad-file',
        `${basename(file)}: some rows have no number in "${column}". Mend them, or leave them empty.`,
        { file },
      );
    const empty = amounts.filter(Number.isNaN).length;
    if (empty > 0)
      reader.warnings.add(`${plural(empty, 'source has', 'sources have')} no "${column}", which counts as 0.`);
    homes.push(places.map((place) => keyFor(place)));
    people.push(amounts.map((amount) => amount || 0));
  }
  return { homes: homes.flat(), people: people.flat() };
}

/** For each source; null without a population. A place that is listed twice takes its rows in turn. */
export function populationOf({ imported, sources, settings }: Setup): Float64Array | null {
  const { homes, people = [] } = settings.data as Partial<Stored>;
  if (!homes) return null;
  const rows = Map.groupBy(homes.keys().toArray().reverse(), (row) => requireVertex(imported, homes[row]));
  return Float64Array.from(sources, (source) => people[rows.get(source)?.pop() ?? -1] ?? 0);
}
