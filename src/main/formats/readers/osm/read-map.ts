/** Makes one profile's network from an OpenStreetMap file. */
import { restrictionsOf } from '../../../../kernels/restrictions/restrictions.ts';
import type { ProfileName } from '../../../../shared/import-options.ts';
import { Refusal } from '../../../../shared/problem.ts';
import { option } from '../../../system/job.ts';
import { MIB } from '../../toolkit/basics/limits.ts';
import { BadFile, quote } from '../../toolkit/basics/messages.ts';
import type { ReadJob } from '../../toolkit/contract/format.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import { CUT_OFF } from '../../toolkit/text/fields.ts';
import { EdgeCutter } from './edges.ts';
import type { Scan } from './elements.ts';
import { omissionsOf } from './omissions.ts';
import { PROFILES, type Profile } from './profiles.ts';
import { Roads } from './roads.ts';
import { Turns } from './turns.ts';

/** No edge is known before the whole file is read, so a preview of a larger one shows none. */
const PREVIEW_BYTES = MIB;

function profileWith(name: ProfileName, speeds: Readonly<Record<string, number>> = {}): Profile {
  const profile = PROFILES[name];
  const unknown = Object.keys(speeds).find((roadClass) => !Object.hasOwn(profile.speeds, roadClass));
  if (unknown === undefined) return { ...profile, speeds: { ...profile.speeds, ...speeds } };
  const known = Object.keys(profile.speeds).join(', ');
  throw new Refusal(
    'invalid-option',
    `The ${name} profile has no class ${quote(unknown)}. Give ${option('speeds')} for any of ${known}.`,
  );
}

/** The same bytes, as the first or the second half of the progress. */
const passOver = (source: Source, half: number): Source => ({
  ...source,
  chunks: () => source.chunks((fraction) => (half + fraction) / 2),
});

export async function readMap(job: ReadJob, scan: Scan): Promise<void> {
  const { source, options, builder, context } = job;
  const name = options.profile ?? 'car';
  builder.notes.reading.profile = name;
  const profile = profileWith(name, options.speeds);
  builder.notes.reading.speeds = profile.speeds;
  builder.declareDirected(true);
  const columns = ['metres', 'seconds'].map((column) => ({
    name: builder.column(column).name,
    holds: 'numbers' as const,
  }));
  builder.chooseWeight(columns, 'seconds');
  if (builder.previewing && source.size > PREVIEW_BYTES) return;

  const roads = new Roads(source.file, profile);
  await scan(roads.firstPass, passOver(source, 0));
  await scan(roads.secondPass, passOver(source, 1));
  const [turns, cutter] = [new Turns(roads, source.file), new EdgeCutter(roads, job)];
  roads.list.forEach((road, i) => {
    if (i % 4096 === 0) context.checkpoint();
    turns.add(road, cutter.cut(road));
  });
  turns.finish();

  const omissions = omissionsOf(name, roads, turns);
  if (builder.edgeCount === 0) {
    const causes = omissions.join(' ') || `It has no ways with a "highway" tag. ${CUT_OFF}`;
    throw new BadFile(source.file, null, `the map has no roads for ${option('profile', name)}. ${causes}`);
  }
  for (const sentence of omissions) builder.notes.warn(sentence);
  const undirected = options.directed === false;
  if (undirected && name !== 'foot')
    builder.notes.warn(`With ${option('directed', false)}, no one-way or turn restriction holds.`);
  builder.restrictions = restrictionsOf(cutter.barriers, undirected ? [] : turns.bans);
  builder.notes.reading.turnRestrictions = undirected ? 0 : turns.applied;
  builder.notes.reading.barriers = cutter.barriers.length;
}
