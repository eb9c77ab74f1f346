/** Reads pairs and demand, from a table of places, from TNTP trips, or from an edge list in a format for graphs. */
import { isWayBack, edgeIndex } from '../../kernels/graph/graph.ts';
import { idOf } from '../../kernels/network/network.ts';
import { UNWEIGHTED } from '../../shared/imports.ts';
import { splitPart } from '../system/file-part.ts';
import { formatOf } from './formats.ts';
import type { PlaceInput } from './places/job.ts';
import { type TripJob, requireAt, type Trip, readTripTable } from './places/trips.ts';
import { readNetwork } from './read.ts';
import { quote, BadFile } from './toolkit/basics/messages.ts';
import { openSource } from './toolkit/source/bytes.ts';
import { openingOf, openText, type Text } from './toolkit/source/text.ts';
import { scanLines } from './toolkit/text/lines.ts';

/** TNTP: a line `Origin 1`, and then entries such as `2 : 10.5;`. */
async function readTntp(text: Text, job: TripJob): Promise<void> {
  let from: string | undefined;
  await scanLines(text, (scanner) => {
    const line = scanner.text().replace(/^<.*|~.*/, '');
    const heading = /^Origin\s+(\S+)/i.exec(line);
    from = heading?.[1] ?? from;
    for (const entry of line.slice(heading?.[0].length).split(';')) {
      if (entry.trim() === '') continue;
      const [, to, amount] = /^\s*([^\s:]+)\s*:\s*(\S+)\s*$/.exec(entry) ?? [];
      const trips = Number(amount);
      if (from === undefined || !(trips >= 0 && trips < Infinity)) {
        const reason = `expected "Origin N" and then "DESTINATION : TRIPS;", with trips of 0 or more, not ${quote(entry.trim())}.`;
        throw new BadFile(text.file, scanner.line, reason);
      }
      if (trips === 0) continue;
      for (const place of [from, to]) requireAt(text.file, scanner.line, place, job);
      job.onTrip({ from, to, trips });
    }
  });
}

/** Pairs are an edge list by another name, so they may come in a format for graphs. */
async function readEdges(file: string, job: TripJob): Promise<readonly string[]> {
  const { network, report } = await readNetwork(
    file,
    { directed: true, weight: UNWEIGHTED },
    { ...job.context, findSiblings: false },
  );
  const { vertices, offsets, targets, edges } = network;
  const trips = new Array<Trip & { from: string; to: string }>(network.edgeCount);
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++)
      if (!isWayBack(edges, arc))
        trips[edgeIndex(edges, arc)] = { from: idOf(network, u), to: idOf(network, targets[arc]), trips: 1 };
  }
  for (const trip of trips) {
    for (const place of [trip.from, trip.to]) requireAt(file, null, place, job);
    job.onTrip(trip);
  }
  return report.warnings;
}

const TABLES = new Set(['csv', 'xlsx', 'parquet', 'geojson', 'geopackage', 'shapefile', 'kml']);

/** Calls `onTrip` for each, and gives any warnings. */
export async function readTrips(input: PlaceInput, job: TripJob): Promise<readonly string[]> {
  if (typeof input === 'string' && splitPart(input).part === undefined) {
    const source = await openSource(input, job.context);
    if (/^\s*(<NUMBER OF ZONES>|Origin[ \t]+\d+\s*$)/im.test(await openingOf(source)))
      return readTntp(await openText(source, {}), job).then(() => []);
    if (!job.amounts && !TABLES.has((await formatOf(source)).name)) return readEdges(input, job);
  }
  return readTripTable(input, job);
}
