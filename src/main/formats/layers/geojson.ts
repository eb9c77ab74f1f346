/** A layer as GeoJSON (RFC 7946), a feature a line. */
import type { OutLayer } from './layer.ts';

export function* geoJsonLines(layer: OutLayer, names: readonly string[], credit: string | null): Generator<string> {
  const about = JSON.stringify({ type: 'FeatureCollection', name: layer.name, ...(credit && { attribution: credit }) });
  yield `${about.slice(0, -1)},"features":[`;
  let comma = '';
  for (const { geometry, values } of layer.features()) {
    const properties = Object.fromEntries(names.map((name, i) => [name, values[i]]));
    yield comma + JSON.stringify({ type: 'Feature', properties, geometry });
    comma = ',';
  }
  yield ']}';
}
