/** KML and GPX as layers. KMZ is a zip archive that holds KML. */
import { Readable } from 'node:stream';
import { rootOf, scanXml } from '../../toolkit/document/scan-xml.ts';
import { wholeText, converting, layerOf } from '../../toolkit/layer/converted.ts';
import type { LayerJob, Layer } from '../../toolkit/layer/layer.ts';

/** What only says how a feature is drawn. */
const STYLE = /^(style(Url|Hash|MapHash)|stroke|fill|icon|label-|visibility$|_gpxType$|sym$)/;

export const isKml = (opening: string): boolean => rootOf(opening) === 'kml';
export const isGpx = (opening: string): boolean => rootOf(opening) === 'gpx';

async function read(job: LayerJob, root: 'kml' | 'gpx'): Promise<Layer> {
  const text = await wholeText(job);
  const { file } = job.source;
  // The library forgives a file that is cut off, so the strict parser goes first.
  const head = Buffer.from(text);
  await scanXml({ file, head, whole: true, chunks: () => Readable.from([head]) }, root, { open() {}, close() {} });
  const [{ DOMParser }, converters] = await Promise.all([import('@xmldom/xmldom'), import('@tmcw/togeojson')]);
  const { features } = converting(job, root.toUpperCase(), () =>
    converters[root](new DOMParser({ onError: () => {} }).parseFromString(text.trimStart(), 'text/xml')),
  );
  const plain = features.map((feature) => ({
    ...feature,
    properties: Object.fromEntries(Object.entries(feature.properties ?? {}).filter(([name]) => !STYLE.test(name))),
  }));
  return layerOf(job, root.toUpperCase(), plain, 'EPSG:4326');
}

export const readKml = (job: LayerJob): Promise<Layer> => read(job, 'kml');
export const readGpx = (job: LayerJob): Promise<Layer> => read(job, 'gpx');
