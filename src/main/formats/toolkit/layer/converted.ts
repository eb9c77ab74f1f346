/** For the formats that a library turns into GeoJSON, which it does with the whole file in memory. */
import type { Feature, Geometry } from 'geojson';
import { MIB } from '../basics/limits.ts';
import { BadFile, quote } from '../basics/messages.ts';
import { openText } from '../source/text.ts';
import { type LayerJob, type GeometryPart, partFrom, Layer } from './layer.ts';

const MOST_BYTES = 256 * MIB;

export async function wholeText({ source, options, notes }: LayerJob): Promise<string> {
  const text = await openText(source, { encoding: options.encoding }, notes.onEncoding);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of text.chunks()) {
    chunks.push(Buffer.from(chunk));
    if ((size += chunk.length) > MOST_BYTES)
      throw new BadFile(
        source.file,
        null,
        `the limit for this format is ${MOST_BYTES / MIB} MiB. Save it as a GeoPackage.`,
      );
  }
  return Buffer.concat(chunks).toString();
}

/** Runs a library on a file that may be damaged in any way. */
export function converting<T>({ source }: LayerJob, format: string, convert: () => T): T {
  try {
    return convert();
  } catch (error) {
    if (error instanceof BadFile) throw error;
    const cause = error instanceof SyntaxError ? `: ${quote(error.message)}` : '';
    throw new BadFile(source.file, null, `this is not whole, valid ${format}${cause}. Export it again.`);
  }
}

function partsOf(geometry: Geometry | null | undefined): GeometryPart[] {
  const parts = (kind: GeometryPart['kind'], lists: number[][][]): GeometryPart[] =>
    lists.map((list) => partFrom(kind, list, list[0]?.length > 2));
  switch (geometry?.type) {
    case undefined:
      return [];
    case 'Point':
      return parts('point', [[geometry.coordinates]]);
    case 'MultiPoint':
      return parts('point', [geometry.coordinates]);
    case 'LineString':
      return parts('line', [geometry.coordinates]);
    case 'MultiLineString':
      return parts('line', geometry.coordinates);
    case 'Polygon':
      return parts('ring', geometry.coordinates);
    case 'MultiPolygon':
      return parts('ring', geometry.coordinates.flat());
    default:
      return geometry?.geometries.flatMap(partsOf) ?? [];
  }
}

const isPlain = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);

/** A feature's line is its number, from 1. */
export function layerOf(
  job: LayerJob,
  format: string,
  features: readonly Feature<Geometry | null>[],
  crs: string | null = null,
): Promise<Layer> {
  const layer = new Layer(job);
  layer.crs = crs;
  return layer.fill(() =>
    features.forEach(({ id, properties, geometry }, i) => {
      const values = Object.entries({ ...(id !== undefined && { id }), ...properties }).filter(([, value]) =>
        isPlain(value),
      );
      const parts = converting(job, format, () => partsOf(geometry));
      layer.add(
        i + 1,
        () => parts,
        values.map(([name, value]) => [name, String(value)] as const),
      );
    }),
  );
}
