/** Formats that are not read, but are named for what they are, with a way out. */

import { BadFile } from '../basics/messages.ts';

const withGdal = (kind: string): string =>
  `this is ${kind}, which is not read. Convert it in QGIS, or with: ogr2ogr lines.gpkg FILE`;

export const GEODATABASE = withGdal('a File Geodatabase');
export const TIMETABLE =
  'this is part of a GTFS timetable, and Surepath does not route by timetables. Its stops.txt can serve as a file of places.';

const KINDS: readonly (readonly [RegExp, string])[] = [
  [/^fgb.fgb/s, withGdal('FlatGeobuf')],
  [
    /<network\b[^]*<nodes\b|<!DOCTYPE network\b/,
    "this is a MATSim network, which is not read. Export its links as a GeoPackage or as from,to,length rows, as MATSim's Python tools can.",
  ],
  [
    /<net\s[^]*<(location|edge)\b/,
    "this is a SUMO network, which is not read. Convert it with SUMO's tools/net/net2geojson.py.",
  ],
  [/^\W*(?=.*\btrip_id\b)(?=.*\bstop_sequence\b)(?=.*\barrival_time\b)/, TIMETABLE],
];

/** Refuses a file of a kind that is known, but not read. */
export function refuseOtherFormat({ file, head }: { readonly file: string; readonly head: Buffer }): void {
  const start = head.toString('latin1', 0, 4096);
  const reason = KINDS.find(([pattern]) => pattern.test(start))?.[1];
  if (reason) throw new BadFile(file, null, reason);
}
