/** A network as a small description and some named arrays, which is how it is stored and hashed. */
import { createHash } from 'node:crypto';
import type { Weights } from '../../kernels/graph/graph.ts';
import type { Network } from '../../kernels/network/network.ts';
import type { NumberArray } from '../../kernels/graph/shared-arrays.ts';
import type { TextTable } from '../../kernels/network/text-table.ts';
import { bytesOf } from './arrays.ts';
import type { TextColumn } from '../../kernels/network/text-column.ts';

/** The arrays of restrictions that only some maps have. */
const STREET_RULES = ['localEdges', 'turningPlaces'] as const;

export interface Shape {
  readonly vertices: number;
  readonly edges: number;
  readonly arcs: number;
  readonly directed: boolean;
  /** Null when vertices are named. */
  readonly firstId: number | null;
  readonly hasEdgeTags: boolean;
  readonly hasLabels: boolean;
  readonly hasCoordinates: boolean;
  /** Left out when there are none, so that it is no part of such a graph's hash. */
  readonly hasRestrictions?: boolean;
  readonly streetRules?: readonly (typeof STREET_RULES)[number][];
  readonly geography?: { readonly credit: string | null };
  /** The names of its text columns. */
  readonly texts?: readonly string[];
  readonly vertexTexts?: readonly string[];
  readonly columns: readonly { readonly name: string; readonly lossy: boolean }[];
}

export interface Parts {
  readonly shape: Shape;
  readonly arrays: ReadonlyMap<string, NumberArray>;
}

export function takeApart(network: Network): Parts {
  const { ids, labels, coordinates, columns, offsets, targets, edges } = network;
  const arrays = new Map<string, NumberArray>(Object.entries({ offsets, targets }));
  if (edges) arrays.set('edges', edges);
  columns.forEach(({ values }, i) => arrays.set(`column ${i}`, values));
  if (typeof ids !== 'number') arrays.set('id bytes', ids.bytes).set('id starts', ids.starts);
  if (labels) arrays.set('label bytes', labels.bytes).set('label starts', labels.starts);
  if (coordinates) arrays.set('coordinates', coordinates);
  const { restrictions } = network;
  if (restrictions) arrays.set('zones', restrictions.zones).set('bans', restrictions.bans);
  const streetRules = STREET_RULES.filter((name) => restrictions?.[name] && arrays.set(name, restrictions[name]));
  const { geography, texts, vertexTexts } = network;
  if (geography) arrays.set('bend starts', geography.starts).set('bends', geography.bends);
  for (const [kind, list] of Object.entries({ text: texts, 'vertex text': vertexTexts })) {
    list?.forEach(({ codes, texts: { bytes, starts } }, i) =>
      arrays.set(`${kind} ${i} codes`, codes).set(`${kind} ${i} bytes`, bytes).set(`${kind} ${i} starts`, starts),
    );
  }
  const shape = {
    vertices: network.vertices,
    edges: network.edgeCount,
    arcs: targets.length,
    directed: network.directed,
    firstId: typeof ids === 'number' ? ids : null,
    hasEdgeTags: edges !== null,
    hasLabels: labels !== null,
    hasCoordinates: coordinates !== null,
    ...(restrictions && { hasRestrictions: true }),
    ...(streetRules.length > 0 && { streetRules }),
    ...(geography && { geography: { credit: geography.credit } }),
    ...(vertexTexts && { vertexTexts: vertexTexts.map(({ name }) => name) }),
    ...(texts && { texts: texts.map(({ name }) => name) }),
    columns: columns.map(({ name, lossy }) => ({ name, lossy })),
  };
  return { shape, arrays };
}

export function putTogether(shape: Shape, array: (name: string) => NumberArray): Network {
  const texts = (name: string): TextTable => ({
    bytes: array(`${name} bytes`) as Uint8Array,
    starts: array(`${name} starts`) as Uint32Array,
  });
  const textColumns = (kind: string, names: readonly string[]): TextColumn[] =>
    names.map((name, i) => ({ name, codes: array(`${kind} ${i} codes`) as Uint32Array, texts: texts(`${kind} ${i}`) }));
  return {
    vertices: shape.vertices,
    edgeCount: shape.edges,
    directed: shape.directed,
    offsets: array('offsets') as Uint32Array,
    targets: array('targets') as Uint32Array,
    edges: shape.hasEdgeTags ? (array('edges') as Uint32Array) : null,
    columns: shape.columns.map((column, i) => ({ ...column, values: array(`column ${i}`) as Weights })),
    ids: shape.firstId ?? texts('id'),
    labels: shape.hasLabels ? texts('label') : null,
    coordinates: shape.hasCoordinates ? (array('coordinates') as Float64Array) : null,
    ...(shape.geography && {
      geography: {
        ...shape.geography,
        starts: array('bend starts') as Uint32Array,
        bends: array('bends') as Int32Array,
      },
    }),
    ...(shape.texts && { texts: textColumns('text', shape.texts) }),
    ...(shape.vertexTexts && { vertexTexts: textColumns('vertex text', shape.vertexTexts) }),
    ...(shape.hasRestrictions && {
      restrictions: {
        zones: array('zones') as Uint32Array,
        bans: array('bans') as Uint32Array,
        ...Object.fromEntries(shape.streetRules?.map((name) => [name, array(name)]) ?? []),
      },
    }),
  };
}

export function hashOfNetwork(network: Network): string {
  const { shape, arrays } = takeApart(network);
  return contentHash(shape, arrays.values());
}

/** What a project knows the graph by, if it was saved without text attributes. Null if it has none to lack. */
export const hashWithoutTexts = ({ texts, vertexTexts, ...rest }: Network): string | null =>
  (texts ?? vertexTexts) ? hashOfNetwork(rest) : null;

export function contentHash(description: unknown, arrays: Iterable<NumberArray>): string {
  const hash = createHash('sha256').update(JSON.stringify(description));
  for (const array of arrays) {
    const bytes = bytesOf(array);
    hash.update(`${array.constructor.name} ${array.length}`);
    // One update takes less than 2 GB.
    for (let at = 0; at < bytes.length; at += 2 ** 30) hash.update(bytes.subarray(at, at + 2 ** 30));
  }
  return hash.digest('hex');
}
