/** One object of a TopoJSON topology, as a layer. */
import type { GeoJsonProperties } from 'geojson';
import type { GeometryObject, Topology } from 'topojson-specification';
import { ChoiceOfPart } from '../../toolkit/basics/messages.ts';
import type { Format } from '../../toolkit/contract/format.ts';
import { wholeText, converting, layerOf } from '../../toolkit/layer/converted.ts';
import type { LayerJob, Layer } from '../../toolkit/layer/layer.ts';
import { linesFrom } from '../../toolkit/lines/line-network.ts';

export const isTopoJson = (opening: string): boolean =>
  /^\s*\{/.test(opening) && /"type"\s*:\s*"Topology"/.test(opening);

const holdsLines = (object: GeometryObject<GeoJsonProperties>): boolean =>
  object.type === 'GeometryCollection'
    ? object.geometries.some(holdsLines)
    : String(object.type).endsWith('LineString');

export async function readTopoJson(job: LayerJob): Promise<Layer> {
  const [text, { feature }] = [await wholeText(job), await import('topojson-client')];
  const { source, options, wanted } = job;
  const features = converting(job, 'TopoJSON', () => {
    const topology = JSON.parse(text) as Topology;
    const names = Object.keys(topology.objects);
    const likely = names.filter((name) =>
      options.part === undefined
        ? names.length === 1 || holdsLines(topology.objects[name]) === (wanted === 'lines')
        : name === options.part,
    );
    if (likely.length !== 1)
      throw new ChoiceOfPart(source.file, `it is not clear which object holds the ${wanted}`, names);
    const converted = feature(topology, topology.objects[likely[0]]);
    return 'features' in converted ? converted.features : [converted];
  });
  return layerOf(job, 'TopoJSON', features);
}

export const topojson: Format = {
  name: 'topojson',
  title: 'Lines (TopoJSON)',
  extensions: ['.topojson'],
  recognises: isTopoJson,
  read: linesFrom(readTopoJson),
};
