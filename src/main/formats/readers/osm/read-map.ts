/** Makes one profile's network from an OpenStreetMap file. */
import { restrictionsOf } from '../../../../kernels/restrictions/restrictions.ts';
import { option } from '../../../system/job.ts';
import { MIB } from '../../toolkit/basics/limits.ts';
import { BadFile } from '../../toolkit/basics/messages.ts';
import type { ReadJob } from '../../toolkit/contract/format.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import { CUT_OFF } from '../../toolkit/text/fields.ts';
import { EdgeCutter } from './edges.ts';
import type { Scan } from './elements.ts';
import { omissionsOf } from './omissions.ts';
import { Roads } from './roads.ts';
import { Turns } from './turns.ts';
import { wantedArea, nothingInArea } from '../../toolkit/lines/area.ts';
import { profileWith } from '../../toolkit/streets/rules.ts';
import { type Pass, Sifter } from './sieve.ts';

/** No edge is known before the whole file is read, so a preview of a larger one shows none. */
const PREVIEW_BYTES = MIB;

/** The same bytes, as one of several equal parts of the progress. */
export const passOver = (source: Source, pass: number, passes: number): Source => ({
  ...source,
  chunks: () => source.chunks((fraction) => (pass + fraction) / passes),
});

export async function readMap(job: ReadJob, pass: Pass): Promise<void> {
  const { source, options, builder, context } = job;
  const name = options.profile ?? 'car';
  builder.notes.reading.profile = name;
  const profile = profileWith(name, options.speeds);
  builder.notes.reading.speeds = profile.speeds;
  builder.notes.reading.hasTimes = true;
  builder.declareDirected(true);
  const columns = ['metres', 'seconds'].map((column) => ({
    name: builder.column(column).name,
    holds: 'numbers' as const,
  }));
  builder.chooseWeight(columns, 'seconds');
  if (builder.previewing && source.size > PREVIEW_BYTES) return;

  const area = wantedArea(job);
  const roads = new Roads(source.file, profile, area);
  let done = 0;
  for (const [sieve, take] of roads.passes()) await pass(sieve, passOver(source, done++, area ? 3 : 2), take);
  if (area && roads.count === 0) throw nothingInArea(source.file);
  const [turns, cutter] = [new Turns(roads, source.file), new EdgeCutter(roads, job)];
  for (let i = 0; i < roads.count; i++) {
    if (i % 4096 === 0) context.checkpoint();
    const road = roads.at(i);
    turns.add(road, cutter.cut(road));
  }
  turns.finish();
  cutter.placeVertices();

  const omissions = omissionsOf(name, roads, turns);
  if (builder.edgeCount === 0) {
    const causes = omissions.join(' ') || `It has no ways with a "highway" tag. ${CUT_OFF}`;
    throw new BadFile(source.file, null, `the map has no roads for ${option('profile', name)}. ${causes}`);
  }
  for (const sentence of omissions) builder.notes.warn(sentence);
  const twinTurns = profile.needsRoomToTurn && turns.bans.length > 0 ? cutter.uTurnsBetweenTwins() : null;
  roads.release();
  const undirected = options.directed === false;
  if (undirected && name !== 'foot')
    builder.notes.warn(`With ${option('directed', false)}, no one-way or turn restriction holds.`);
  const bans = undirected ? [] : turns.bans;
  const localEdges = cutter.localEdges();
  // Turning round gains nothing unless some turn is banned.
  const bansUTurns = twinTurns !== null && !undirected;
  builder.restrictions = restrictionsOf(cutter.barriers, bansUTurns ? bans.concat(twinTurns) : bans, {
    localEdges,
    turningPlaces: bansUTurns ? cutter.turningPlaces : undefined,
  });
  builder.notes.reading.turnRestrictions = undirected ? 0 : turns.applied;
  builder.notes.reading.barriers = cutter.barriers.length;
}

/** For a format that only one thread can parse. */
export const scanMap = (job: ReadJob, scan: Scan): Promise<void> =>
  readMap(job, async (sieve, source, take) => {
    const sifter = new Sifter(sieve, take);
    await scan(sifter.visitor, source);
    sifter.flush();
  });
