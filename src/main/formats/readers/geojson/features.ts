/** GeoJSON as a layer. One feature at a time is held as a tree. */
import { BadFile, counted } from '../../toolkit/basics/messages.ts';
import type { TreeHandler } from '../../toolkit/document/tokeniser.ts';
import {
  BadGeometry,
  Layer,
  partFrom,
  unreadGeometry,
  type LayerJob,
  type GeometryPart,
} from '../../toolkit/layer/layer.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import { openText } from '../../toolkit/source/text.ts';
import { JsonTokeniser } from '../json/syntax.ts';
import { countFeatures } from './count.ts';

/** Numbers keep their text. */
type Json = string | null | Json[] | Map<string, Json>;

const MAX_FEATURE_VALUES = 2 ** 23;
/** What each type holds, and how deep in `coordinates` its lists of positions lie. */
const TYPES = new Map<Json | undefined, readonly [GeometryPart['kind'], number]>([
  ['Point', ['point', -1]],
  ['MultiPoint', ['point', 0]],
  ['LineString', ['line', 0]],
  ['MultiLineString', ['line', 1]],
  ['Polygon', ['ring', 1]],
  ['MultiPolygon', ['ring', 2]],
]);

const member = (json: Json | undefined, key: string): Json | undefined =>
  json instanceof Map ? json.get(key) : undefined;

function listIn(json: Json | undefined): Json[] {
  if (Array.isArray(json)) return json;
  throw new BadGeometry('the coordinates are not nested as the type of the geometry asks');
}

function partsOf(geometry: Json | undefined): GeometryPart[] {
  if (geometry === null || geometry === undefined) return [];
  const type = member(geometry, 'type');
  if (type === 'GeometryCollection') return listIn(member(geometry, 'geometries')).flatMap(partsOf);
  const known = TYPES.get(type);
  if (!known) throw typeof type === 'string' ? unreadGeometry(type) : new BadGeometry('the geometry has no "type"');
  const [kind, depth] = known;
  const coordinates = listIn(member(geometry, 'coordinates'));
  if (coordinates.length === 0) return [];
  let lists: Json[] = [depth < 0 ? [coordinates] : coordinates];
  for (let level = 0; level < depth; level++) lists = lists.flatMap(listIn);
  return lists.map((list) => {
    const positions = listIn(list).map((position) =>
      listIn(position).map((text) => (typeof text === 'string' && text !== '' ? Number(text) : NaN)),
    );
    return partFrom(kind, positions, positions[0]?.length > 2);
  });
}

const asText = (json: Json): string =>
  Array.isArray(json) ? json.map(asText).join('; ') : typeof json === 'string' ? json : '';

function addFeature(layer: Layer, feature: Json, line: number): void {
  const properties = member(feature, 'properties');
  const values = new Map(properties instanceof Map ? properties : []);
  const id = member(feature, 'id');
  if (id !== undefined && ![...values.keys()].some((name) => name.toLowerCase() === 'id')) values.set('id', id);
  const isGeometry = member(feature, 'coordinates') ?? member(feature, 'geometries');
  layer.add(
    line,
    () => partsOf(isGeometry ? feature : member(feature, 'geometry')),
    Array.from(values, ([name, value]) => [name, asText(value)] as const),
  );
}

/** The `crs` of GeoJSON before RFC 7946: a name, a code or a link. */
function systemOf(crs: Json | undefined): string | null {
  const stated = ['name', 'code', 'href'].map((key) => member(member(crs, 'properties'), key));
  return [crs, ...stated].find((text) => typeof text === 'string') ?? null;
}

class FeatureHandler implements TreeHandler {
  private readonly stack: { json: Json[] | Map<string, Json>; key: string; line: number }[] = [];
  private values = 0;
  private readonly layer: Layer;

  constructor(layer: Layer) {
    this.layer = layer;
  }

  open(key: string, isArray: boolean, line: number): void {
    this.stack.push({ json: isArray ? [] : new Map(), key, line });
  }

  value(key: string, text: string, quoted: boolean, line: number): void {
    this.put(key, !quoted && text === 'null' ? null : text, line);
  }

  close(): void {
    const closed = this.stack.pop();
    if (closed) this.put(closed.key, closed.json, closed.line);
  }

  private put(key: string, json: Json, line: number): void {
    const { stack, layer } = this;
    const parent = stack.at(-1)?.json;
    if (++this.values > MAX_FEATURE_VALUES) {
      throw new BadFile(layer.file, line, `the limit for one feature is ${counted(MAX_FEATURE_VALUES, 'value')}.`);
    }
    if (stack.length === 1 && key === 'crs') layer.crs = systemOf(json);
    if (Array.isArray(parent) && stack.length === 2 && stack[1].key === 'features') {
      this.values = 0;
      addFeature(layer, json, line);
    } else if (Array.isArray(parent)) parent.push(json);
    else if (parent) parent.set(key, json);
    else if (!Array.isArray(member(json, 'features'))) addFeature(layer, json, line);
  }
}

export function isGeoJson(opening: string, { extension }: Source): boolean {
  if (!/^\s*\{/.test(opening)) return false;
  // A graph in JSON may have geometry among its attributes.
  const [top] = opening.split(/"(?:nodes|links|edges|elements)"\s*:/, 1);
  return extension === '.geojson' || /"FeatureCollection"|"(geometry|coordinates)"\s*:\s*(\{|\[\s*\[)/.test(top);
}

export async function readGeoJson(job: LayerJob): Promise<Layer> {
  const text = await openText(job.source, { encoding: job.options.encoding }, job.notes.onEncoding);
  const layer = new Layer(job);
  if (layer.mayBeTooLarge) await countFeatures(text, layer);
  return layer.fill(() => new JsonTokeniser(text, new FeatureHandler(layer)).run());
}
