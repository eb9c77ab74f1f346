/** What is read of an OpenStreetMap file only to be drawn. The readers are loaded only when they are needed. */
import { PER_DEGREE } from '../../kernels/maps/geography.ts';
import type { BaseMap } from '../../shared/layers.ts';
import { formatOf } from './formats.ts';
import type { Scan } from './readers/osm/elements.ts';
import { NumberList } from './toolkit/basics/growing.ts';
import { BadFile } from './toolkit/basics/messages.ts';
import { NetworkBuilder } from './toolkit/network/builder.ts';
import { type Source, openSource } from './toolkit/source/bytes.ts';
import type { ReadContext } from './toolkit/source/context.ts';

/** Of a large file, so many bytes of blocks are drawn, and one of every so many of their nodes. */
const [SAMPLED_BYTES, NODE_STEP] = [24 * 2 ** 20, 8];

async function openMap(file: string, context: ReadContext): Promise<{ source: Source; scan: Scan }> {
  const source = await openSource(file, context);
  const { name } = await formatOf(source);
  const job = { source, options: {}, context, builder: new NetworkBuilder(source, {}) };
  if (name === 'osm-pbf') return { source, scan: (await import('./readers/osm/pbf.ts')).pbfScan() };
  if (name === 'osm') return { source, scan: (await import('./readers/osm/xml.ts')).xmlScan(job) };
  if (name === 'osm-json') return { source, scan: (await import('./readers/osm/json.ts')).jsonScan(job) };
  throw new BadFile(file, null, 'it is no OpenStreetMap file. A base map comes from a .osm.pbf or a .osm file.');
}

/** Only what has a position that `isNear` is kept. */
export async function readBaseMap(
  file: string,
  isNear: (lon: number, lat: number) => boolean,
  context: ReadContext,
): Promise<BaseMap> {
  const { source, scan } = await openMap(file, context);
  return (await import('./readers/osm/landmarks.ts')).readLandmarks(source, scan, isNear);
}

/** The longitude and latitude of some of a PBF file's nodes, from all over it. */
export async function sampleNodes(file: string, context: ReadContext): Promise<Float64Array> {
  const source = await openSource(file, context);
  const scan = (await import('./readers/osm/pbf.ts')).pbfScan(Math.ceil(source.size / SAMPLED_BYTES));
  const places = new NumberList();
  let seen = 0;
  const node = (_: number, lon: number, lat: number): void => {
    if (seen++ % NODE_STEP === 0) for (const parts of [lon, lat]) places.push(parts / PER_DEGREE);
  };
  await scan({ node }, source);
  return places.used;
}
