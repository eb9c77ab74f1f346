/** Features in Esri's JSON, as ArcGIS servers give them. */
import type { Feature } from 'geojson';
import type { Format } from '../../toolkit/contract/format.ts';
import { wholeText, converting, layerOf } from '../../toolkit/layer/converted.ts';
import type { LayerJob, Layer } from '../../toolkit/layer/layer.ts';
import { linesFrom } from '../../toolkit/lines/line-network.ts';

interface FeatureSet {
  readonly spatialReference?: { readonly wkid?: number; readonly latestWkid?: number; readonly wkt?: string };
  readonly exceededTransferLimit?: boolean;
  readonly features: readonly { readonly attributes?: Feature['properties']; readonly geometry?: object }[];
}

export const isEsriJson = (opening: string): boolean =>
  /^\s*\{/.test(opening) && /"geometryType"\s*:\s*"esri|"geometry"\s*:\s*\{[^{}]*"(paths|rings)"\s*:/.test(opening);

export async function readEsriJson(job: LayerJob): Promise<Layer> {
  const [text, { arcgisToGeoJSON }] = [await wholeText(job), await import('@terraformer/arcgis')];
  const { features, crs } = converting(job, 'Esri JSON', () => {
    const set = JSON.parse(text) as FeatureSet;
    if (set.exceededTransferLimit)
      job.notes.warn('The server sent only some of the features. Ask it for the rest, or download the whole layer.');
    const system = set.spatialReference?.latestWkid ?? set.spatialReference?.wkid ?? set.spatialReference?.wkt;
    // The library prints a warning for a geometry that names a system of its own.
    const shapeOf = (geometry: object): Feature['geometry'] =>
      arcgisToGeoJSON({ ...geometry, spatialReference: undefined });
    return {
      crs: system === undefined ? null : String(system),
      features: set.features.map(({ attributes = null, geometry }) => ({
        type: 'Feature' as const,
        properties: attributes,
        geometry: geometry ? shapeOf(geometry) : null,
      })),
    };
  });
  return layerOf(job, 'Esri JSON', features, crs);
}

export const esriJson: Format = {
  name: 'esri-json',
  title: 'Lines (Esri JSON)',
  extensions: ['.esrijson'],
  recognises: isEsriJson,
  read: linesFrom(readEsriJson),
};
