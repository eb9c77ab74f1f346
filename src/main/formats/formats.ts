/** Every format, and how a file is matched to one: by the option, then its content, then its extension. */
import type { FormatInfo } from '../../shared/imports.ts';
import { Refusal } from '../../shared/problem.ts';
import { option } from '../system/job.ts';
import { csv } from './readers/csv/csv.ts';
import { dimacs } from './readers/dimacs/dimacs.ts';
import { dot } from './readers/dot/dot.ts';
import { konect } from './readers/edge-list/konect.ts';
import { snap } from './readers/edge-list/snap.ts';
import { esriJson } from './readers/esri-json/esri-json.ts';
import { gdf } from './readers/gdf/gdf.ts';
import { geojson } from './readers/geojson/geojson.ts';
import { geopackage } from './readers/geopackage/geopackage.ts';
import { gexf } from './readers/gexf/gexf.ts';
import { gml } from './readers/gml/gml.ts';
import { graphalytics } from './readers/graphalytics/graphalytics.ts';
import { graphml } from './readers/graphml/graphml.ts';
import { json } from './readers/json/json.ts';
import { kml } from './readers/kml/kml.ts';
import { lgl } from './readers/lgl/lgl.ts';
import { matrixMarket } from './readers/matrix-market/matrix-market.ts';
import { metis } from './readers/metis/metis.ts';
import { adjacencyList, multilineAdjacencyList } from './readers/networkx/adjacency.ts';
import { networkxEdges } from './readers/networkx/edge-list.ts';
import { osmJson, osmPbf, osmXml } from './readers/osm/osm.ts';
import { pajek } from './readers/pajek/pajek.ts';
import { parquet } from './readers/parquet/parquet.ts';
import { shapefile } from './readers/shapefile/shapefile.ts';
import { sif } from './readers/sif/sif.ts';
import { tgf } from './readers/tgf/tgf.ts';
import { tntp } from './readers/tntp/tntp.ts';
import { topojson } from './readers/topojson/topojson.ts';
import { tsplib } from './readers/tsplib/tsplib.ts';
import { ucinet } from './readers/ucinet/ucinet.ts';
import { xgmml } from './readers/xgmml/xgmml.ts';
import { xlsx } from './readers/xlsx/xlsx.ts';
import { BadFile, quote } from './toolkit/basics/messages.ts';
import type { Format } from './toolkit/contract/format.ts';
import type { Source } from './toolkit/source/bytes.ts';
import { refuseOtherFormat } from './toolkit/source/other-formats.ts';
import { openingOf } from './toolkit/source/text.ts';

/** The first that recognises a file reads it. */
export const FORMATS: readonly Format[] = [
  xlsx,
  parquet,
  osmPbf,
  osmXml,
  osmJson,
  shapefile,
  geopackage,
  esriJson,
  topojson,
  geojson,
  kml,
  graphml,
  gexf,
  xgmml,
  dot,
  gdf,
  gml,
  json,
  dimacs,
  matrixMarket,
  tntp,
  pajek,
  tsplib,
  ucinet,
  multilineAdjacencyList,
  networkxEdges,
  adjacencyList,
  konect,
  snap,
  tgf,
  lgl,
  sif,
  metis,
  graphalytics,
  csv,
];

export const FORMAT_INFOS: readonly FormatInfo[] = FORMATS.map(({ name, title, extensions, writer }) => ({
  name,
  title,
  extensions,
  writable: writer !== undefined,
}));

/** Files of other kinds that would pass for tables of something, and so be misread. */
const NOT_A_TABLE = /^\s*(<[?!]|<graphml|<gexf|<number of|\{\s*"|\[\s*[{["]|%%matrixmarket|\*vertices|graph\s*\[)/i;

export async function formatOf(source: Source, wanted?: string): Promise<Format> {
  const choice = { option: 'format', candidates: FORMATS.map(({ name }) => name) };
  const known = choice.candidates.join(', ');
  if (wanted !== undefined) {
    const key = wanted.toLowerCase();
    const named = FORMATS.find(({ name }) => name === key) ?? FORMATS.find((f) => f.extensions.includes(`.${key}`));
    if (!named)
      throw new Refusal(
        'unknown-format',
        `${quote(wanted)} is not a format. Give ${option('format')} as one of ${known}.`,
        { choice },
      );
    return named;
  }
  const opening = await openingOf(source);
  const recognised = FORMATS.find((candidate) => candidate.recognises(opening, source));
  if (!recognised) refuseOtherFormat(source);
  const format = recognised ?? FORMATS.find(({ extensions }) => extensions.includes(source.extension)) ?? csv;
  if (format === csv && NOT_A_TABLE.test(opening) && !/<html/i.test(opening)) {
    throw new BadFile(
      source.file,
      1,
      `the format is none of ${known}. Convert the file, or give ${option('format')}.`,
      choice,
    );
  }
  return format;
}
