/** Flags that name places, where `@FILE` stands for a list of ids or for a file of points. */
import { resolve } from 'node:path';
import type { RunPoint } from '../../../shared/places.ts';
import type { Point } from '../../../shared/points.ts';
import { Refusal } from '../../../shared/problem.ts';
import { request } from '../terminal/session.ts';
import { idsIn, isListFile } from './options.ts';
import type { RunFlags } from './run-options.ts';
import type { QuestionInfo } from '../../../shared/questions.ts';

type PlaceFlags = Pick<RunFlags, 'source' | 'targets' | 'to' | 'close' | 'pointsFile' | 'points' | 'placeFiles'>;

/** Adds the places of the run that `--places-of` names, which is in `project`, to those that the flags name themselves. */
export async function withSavedPlaces(
  project: string,
  flags: RunFlags,
  { takes, sources: choice }: QuestionInfo,
): Promise<RunFlags> {
  const { placesOf } = flags;
  if (placesOf === undefined) return flags;
  const { runs } = await request('file.contents', { file: project });
  const saved = runs.find(({ id }) => id === placesOf)?.settings;
  if (!saved) throw new Refusal(`${project} has no run ${placesOf}. List its runs with: surepath runs PROJECT`);
  const both = <T>(a: T[] | undefined, b: T[] | undefined): T[] | undefined => (a && b ? [...a, ...b] : (a ?? b));
  const hasSources = choice === 'none' || (flags.source ?? flags.sources ?? flags.pairs) !== undefined;
  return {
    ...flags,
    points: both(saved.points, flags.points),
    placeFiles: both(saved.placeFiles, flags.placeFiles),
    ...(!hasSources && typeof saved.sources === 'object' && 'ids' in saved.sources && { source: saved.sources.ids }),
    ...(takes.includes('targets') && !flags.targets && flags.pairs === undefined && { targets: saved.targets }),
  };
}

/** Reads the files that the flags name. A file's points are told apart by their rows, and keep their ids as names. */
export async function readPlaces(flags: PlaceFlags): Promise<PlaceFlags & { warnings: string[] }> {
  const points: RunPoint[][] = [];
  const warnings: string[] = [];
  const read = async (file: string): Promise<readonly Point[] | undefined> => {
    const found = await request('points.read', { file: resolve(file) });
    warnings.push(...(found?.warnings ?? []));
    return found?.points;
  };
  const lists = new Map<string, string[]>();
  for (const word of new Set([flags.source, flags.targets, flags.to].flatMap((words) => words ?? []))) {
    const found = isListFile(word) ? await read(word.slice(1)) : undefined;
    const own = found?.map(({ id, lon, lat }, row) => ({ id: `${word}:${row + 1}`, name: id, lon, lat }));
    points.push(own ?? []);
    lists.set(word, own?.map(({ id }) => id) ?? idsIn(word));
  }
  if (flags.pointsFile !== undefined) {
    const found = await read(flags.pointsFile);
    if (!found) throw new Refusal(`${flags.pointsFile} holds no points. It needs a longitude and a latitude for each.`);
    points.push(found.map(({ id, lon, lat }) => ({ id, lon, lat })));
  }
  const [source, targets, to] = [flags.source, flags.targets, flags.to].map((words) =>
    words?.flatMap((word) => lists.get(word) ?? []),
  );
  const named = [...lists.keys(), ...(flags.close ?? [])].filter(isListFile).map((word) => resolve(word.slice(1)));
  const files = [...new Set([...named, flags.pointsFile ?? []].flat())].map((file) => ({ file }));
  return {
    source,
    targets,
    to,
    close: flags.close?.flatMap(idsIn),
    points: points.some(({ length }) => length > 0) ? points.flat() : undefined,
    placeFiles: files.length > 0 ? files : undefined,
    warnings,
  };
}
