/**
 * Writes graph files and map layers. A failure leaves any earlier file of that name as it was. Each writer gives the
 * warnings that the user should see, such as those about fields that it renamed.
 */
import { createWriteStream, openSync } from 'node:fs';
import { extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type { Network } from '../../kernels/network/network.ts';
import { FORMATS } from './formats.ts';
import { geoJsonLines } from './layers/geojson.ts';
import { hasGeoPackage, writeGeoPackage } from './layers/geopackage.ts';
import { fieldNames, type OutLayer } from './layers/layer.ts';
import { edgeLayer, requireMap, type MapNetwork } from './layers/network.ts';
import { BadFile, renamingWarnings, type Renaming } from './toolkit/basics/messages.ts';
import type { Format } from './toolkit/contract/format.ts';
import { extensionOf, withoutGz } from './toolkit/source/bytes.ts';
import { cancellable } from '../system/job.ts';
import { replaceFile } from './toolkit/source/replace.ts';
import type { Column } from '../../kernels/graph/weigh.ts';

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

const isGeoPackageName = (file: string): boolean => extname(file).toLowerCase() === '.gpkg';

/** Refuses a GeoPackage that could not take new layers, before any work is spent on them. */
export function requireLayersFit(file: string): void {
  if (isGeoPackageName(file)) hasGeoPackage(file);
}

export async function writeOnMap(
  file: string,
  network: Network,
  layersOf: (map: MapNetwork) => OutLayer[],
): Promise<string[]> {
  const map = requireMap(network, file);
  const { credit } = map.geography;
  if (isGeoPackageName(file)) return writeGeoPackage(file, layersOf(map), credit);
  const [layer] = layersOf(map);
  const { names, warnings } = fieldNames(layer);
  await replaceFile(file, (draft) => writeText(draft, geoJsonLines(layer, names, credit), false));
  return warnings;
}

export async function writeNetwork(network: Network, weight: Column | null, file: string): Promise<string[]> {
  if (isLayerFile(file)) return writeOnMap(file, network, (map) => [edgeLayer(map)]);
  const renamed: Renaming[] = [];
  const lines = writerFor(file).lines(network, weight, renamed);
  await replaceFile(file, (draft) => writeText(draft, lines, withoutGz(file) !== file));
  return renamingWarnings(renamed);
}

function writeText(file: string, lines: Iterable<string>, packed: boolean): Promise<void> {
  // A stream that opened the file itself could create it after a failure had been tidied up.
  const [text, out] = [cancellable(batches(lines)), createWriteStream(file, { fd: openSync(file, 'wx'), flush: true })];
  return packed ? pipeline(text, createGzip(), out) : pipeline(text, out);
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
