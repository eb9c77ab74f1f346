/** Reads the files of ids and points that a run names, into its settings. */
import { readFileSync } from 'node:fs';
import type { Host } from '../../../kernels/contract/kernel.ts';
import type { RunPoint } from '../../../shared/places.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import { readPoints } from '../../formats/index.ts';
import { quietly } from '../graphs/open.ts';

export interface WithPlaces {
  readonly settings: RunSettings;
  /** The further places that were given, with the files among them read too. */
  readonly also: readonly string[];
  readonly warnings: readonly string[];
}

const linesOf = (file: string): string[] =>
  new TextDecoder()
    .decode(readFileSync(file))
    .split(/[\r\n]+/)
    .filter(Boolean);

/** A file's points are told apart by their rows, and keep their ids as names. */
export async function withPlaceFiles(given: RunSettings, also: readonly string[], host: Host): Promise<WithPlaces> {
  const { placeFiles = [], sources, targets, scenario } = given;
  if (!placeFiles.some(({ word, named }) => word !== undefined || named))
    return { settings: given, also, warnings: [] };
  const points: RunPoint[][] = [given.points ?? []];
  const warnings = new Set<string>();
  const lists = new Map<string, string[]>();
  for (const [number, { file, word, named }] of placeFiles.entries()) {
    if (word === undefined && !named) continue;
    const found = await readPoints(file, quietly(host));
    for (const warning of found?.warnings ?? []) warnings.add(warning);
    if (word === undefined) {
      if (!found)
        throw new Refusal('bad-file', `${file} holds no points. It needs a longitude and a latitude for each.`);
      points.push(found.points);
      continue;
    }
    const own = found?.points.map(({ id, lon, lat }, row) => ({ id: `@${number}:${row}`, name: id, lon, lat }));
    points.push(own ?? []);
    lists.set(word, own?.map(({ id }) => id) ?? linesOf(file));
  }
  const expanded = (places: readonly string[]): string[] => places.flatMap((place) => lists.get(place) ?? place);
  const nonEmpty = (places: readonly string[]): string[] => {
    const all = expanded(places);
    if (all.length === 0) throw new Refusal('bad-file', `${places.join(' ')} lists no places.`);
    return all;
  };
  const settings: RunSettings = {
    ...given,
    sources: typeof sources === 'object' && 'ids' in sources ? { ids: nonEmpty(sources.ids) } : sources,
    targets: targets && nonEmpty(targets),
    scenario: scenario && { ...scenario, closed: expanded(scenario.closed) },
    points: points.some(({ length }) => length > 0) ? points.flat() : undefined,
    placeFiles: placeFiles.map(({ file }) => ({ file })),
  };
  return { settings, also: expanded(also), warnings: [...warnings] };
}
