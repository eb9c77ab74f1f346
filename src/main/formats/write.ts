/** Writes a graph file. A failure leaves any earlier file of that name as it was. */
import { randomUUID } from 'node:crypto';
import { createWriteStream, existsSync } from 'node:fs';
import { extname } from 'node:path';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Column, Network } from '../../kernels/graph/network.ts';
import { requireNoProjectAt } from '../store/recognise.ts';
import { heldDestination } from '../system/held-file.ts';
import { FORMATS } from './formats.ts';
import { geoJsonLines } from './layers/geojson.ts';
import { writeGeoPackage } from './layers/geopackage.ts';
import type { OutLayer } from './layers/layer.ts';
import { edgeLayer, requireMap, type MapNetwork } from './layers/network.ts';
import { BadFile, fromSystem } from './toolkit/basics/messages.ts';
import type { Format } from './toolkit/contract/format.ts';
import { extensionOf, withoutGz } from './toolkit/source/bytes.ts';

const BATCH_CHARACTERS = 64 * 1024;

export function writerFor(file: string): NonNullable<Format['writer']> {
  const writers = FORMATS.flatMap(({ writer }) => writer ?? []);
  const writer = writers.find(({ extension }) => extension === extensionOf(file));
  if (!writer) {
    const endings = writers.map(({ extension }) => extension).join(' or ');
    throw new BadFile(
      file,
      null,
      `the name does not say what to write. End it in ${endings}, with or without .gz; or for a map in ${LAYER_EXTENSIONS.join(' or ')}.`,
    );
  }
  return writer;
}

export const LAYER_EXTENSIONS = ['.geojson', '.gpkg'];

export const isLayerFile = (file: string): boolean => LAYER_EXTENSIONS.includes(extname(file).toLowerCase());

/** Refuses a map layer of a graph that is no map, before any work is spent on it. */
export function requireMapFor(network: Network, file: string): void {
  if (isLayerFile(file)) requireMap(network, file);
}

export function writeOnMap(file: string, network: Network, layersOf: (map: MapNetwork) => OutLayer[]): Promise<void> {
  const map = requireMap(network, file);
  const layers = { layers: layersOf(map), credit: map.geography.credit };
  const isText = extname(file).toLowerCase() === '.geojson';
  return replace(file, (draft) =>
    isText ? writeText(draft, geoJsonLines(layers), false) : writeGeoPackage(draft, layers),
  );
}

export async function writeNetwork(network: Network, weight: Column | null, file: string): Promise<void> {
  if (isLayerFile(file)) return writeOnMap(file, network, (map) => [edgeLayer(map)]);
  const writer = writerFor(file);
  return replace(file, (draft) => writeText(draft, writer.lines(network, weight), withoutGz(file) !== file));
}

function writeText(file: string, lines: Iterable<string>, packed: boolean): Promise<void> {
  const [text, out] = [batches(lines), createWriteStream(file, { flags: 'wx', flush: true })];
  return packed ? pipeline(text, createGzip(), out) : pipeline(text, out);
}

async function replace(file: string, write: (draft: string) => Promise<void> | void): Promise<void> {
  requireNoProjectAt(file);
  // A GeoPackage that is open in a GIS has a log beside it, which would be played into the new one.
  if (existsSync(`${file}-wal`))
    throw new BadFile(file, null, 'it is open in another program. Close it there, or choose another name.');
  const temporary = `${file}.${randomUUID().slice(0, 8)}.tmp`;
  try {
    await write(temporary);
    await rename(temporary, file);
  } catch (error) {
    // The first error is the one to report.
    await rm(temporary, { force: true }).catch(() => {});
    throw heldDestination(error) ?? fromSystem(file, error);
  }
}

function* batches(lines: Iterable<string>): Generator<string> {
  let batch = '';
  for (const line of lines) {
    batch += `${line}\n`;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}
