/** Flags that name places, where `@FILE` stands for a list of ids or for a file of points. */
import { resolve } from 'node:path';
import { Refusal } from '../../../shared/problem.ts';
import { request } from '../terminal/session.ts';
import { isListFile } from './options.ts';
import type { RunFlags } from './run-options.ts';
import type { QuestionInfo } from '../../../shared/questions.ts';
import type { PlaceFile } from '../../../shared/runs.ts';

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
  if (!saved)
    throw new Refusal('invalid-option', `${project} has no run ${placesOf}. List its runs with: surepath runs PROJECT`);
  const { points, placeFiles } = saved;
  const hasSources = choice === 'none' || (flags.source ?? flags.sources ?? flags.pairs) !== undefined;
  return {
    ...flags,
    points,
    placeFiles: placeFiles ? [...placeFiles, ...(flags.placeFiles ?? [])] : flags.placeFiles,
    ...(!hasSources && typeof saved.sources === 'object' && 'ids' in saved.sources && { source: saved.sources.ids }),
    ...(takes.includes('targets') && !flags.targets && flags.pairs === undefined && { targets: saved.targets }),
  };
}

/** The files that the flags name, for the engine to read. */
export function placeFilesOf(
  flags: Pick<RunFlags, 'source' | 'targets' | 'to' | 'close' | 'pointsFile'>,
): PlaceFile[] | undefined {
  const words = new Set([flags.source, flags.targets, flags.to, flags.close].flatMap((list) => list ?? []));
  const files: PlaceFile[] = [...words].filter(isListFile).map((word) => ({ file: resolve(word.slice(1)), word }));
  if (flags.pointsFile !== undefined) files.push({ file: flags.pointsFile, named: true });
  return files.length > 0 ? files : undefined;
}
