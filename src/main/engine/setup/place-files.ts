/** Reads the lists of places and the table of pairs that a run names, into its settings. */

import type { RunPoint } from '../../../shared/places.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import type { Trip } from '../../formats/index.ts';
import { PlaceReader, addressOf } from './place-reader.ts';

export const pairsFile = ({ sources }: RunSettings): string | undefined =>
  typeof sources === 'object' && 'table' in sources ? sources.table : undefined;

/** `also` holds further places, which may name files too. A file's points are told apart by their rows, and keep their ids as names. */
export async function withPlaceFiles(
  given: RunSettings,
  also: readonly string[],
  reader: PlaceReader,
): Promise<[RunSettings, readonly string[]]> {
  const { placeFiles = [], sources, targets, scenario } = given;
  const points: RunPoint[][] = [given.points ?? []];
  reader.offer(points[0]);
  if (!placeFiles.some(({ word, named }) => word !== undefined || named)) return [given, also];
  const lists = new Map<string, string[]>();
  const vertexColumns = [...(given.vertexColumns ?? [])];
  // A list of ids may name the points of another file, so those are read first.
  for (const { file } of placeFiles.filter(({ word, named }) => word === undefined && named)) {
    const list = await reader.list(file);
    if (!list.hasPoints)
      throw new Refusal('bad-file', `${file} holds no points. It needs a longitude and a latitude for each.`, { file });
    points.push(list.places.map(({ id }, row) => reader.pointOf(list, row, id)));
    reader.offer(points[points.length - 1], list);
  }
  for (const [number, { file, word }] of placeFiles.entries()) {
    if (word === undefined) continue;
    const list = await reader.list(file);
    const own = list.hasPoints ? list.places.map((_, row) => reader.pointOf(list, row, `@${number}:${row}`)) : null;
    points.push(own ?? []);
    lists.set(
      word,
      (own ?? list.places).map(({ id }) => id),
    );
    if (typeof sources === 'object' && 'ids' in sources && sources.ids.includes(word))
      reader.sourceFiles.push({ file, places: lists.get(word) ?? [] });
    if (!own && given.keepColumns)
      list.places.forEach(({ id }, row) => vertexColumns.push([id, reader.keptOf(list, row).columns ?? []]));
  }
  const expanded = (places: readonly string[]): string[] => places.flatMap((place) => lists.get(place) ?? place);
  const settings: RunSettings = {
    ...given,
    sources: typeof sources === 'object' && 'ids' in sources ? { ids: expanded(sources.ids) } : sources,
    targets: targets && expanded(targets),
    scenario: scenario && { ...scenario, closed: expanded(scenario.closed) },
    points: points.some(({ length }) => length > 0) ? points.flat() : undefined,
    placeFiles: placeFiles.map(({ file }) => ({ file })),
    ...(vertexColumns.length > 0 && { vertexColumns }),
  };
  return [settings, expanded(also)];
}

/** Where a table gives a trip's ends by their coordinates, they are called after the trip's id, or else by their addresses. */
export async function withPairs(settings: RunSettings, reader: PlaceReader): Promise<RunSettings> {
  const file = pairsFile(settings);
  if (file === undefined) return settings;
  const [ids, targets, points]: [string[], string[], RunPoint[]] = [[], [], [...(settings.points ?? [])]];
  await reader.trips(file, false, ({ from, to, id, columns }) => {
    const placeOf = (end: Trip['from'], side: 'origin' | 'destination'): string => {
      if (typeof end === 'string') return reader.keyOf(end);
      const kept = side === 'origin' && settings.keepColumns && columns ? reader.kept(columns()) : {};
      // Trips from one address must stay apart if each has its own columns.
      const name = id ?? (settings.keepColumns ? String(ids.length + 1) : undefined);
      points.push({
        id: `@pairs:${points.length}`,
        name: name === undefined ? addressOf(end) : `${name} ${side}`,
        ...end,
        ...kept,
      });
      return points[points.length - 1].id;
    };
    const [source, target] = [placeOf(from, 'origin'), placeOf(to, 'destination')];
    ids.push(source);
    targets.push(target);
  });
  return { ...settings, sources: { ids }, targets, paired: true, ...(points.length > 0 && { points }) };
}
