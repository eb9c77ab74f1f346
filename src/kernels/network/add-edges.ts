/** Adds vertices and edges to a network. An edge that a new one joins part of the way along is cut there. */
import { decimalPlaces } from '../graph/decimal.ts';
import { edgeIndex, isWayBack } from '../graph/graph.ts';
import { resized, sharedF64, sharedI32, sharedU32, sharedU8 } from '../graph/shared-arrays.ts';
import { lineOf, PER_DEGREE, type Geography, type Position } from '../maps/geography.ts';
import { positionsBetween } from '../maps/polyline.ts';
import { bansOf, restrictionsOf, type Restrictions } from '../restrictions/restrictions.ts';
import { assemble } from './assemble.ts';
import { vertexOf, type Network } from './network.ts';
import { STREET_NAME, type TextColumn } from './text-column.ts';
import { withTexts } from './text-table.ts';

export interface NewEdge {
  readonly from: number;
  readonly to: number;
  readonly twoWay: boolean;
  readonly bends: readonly Position[];
  readonly name: string;
  /** One for each of the network's columns. */
  readonly values: readonly number[];
}

export interface Cut {
  /** The share of the edge's length that lies before it. */
  readonly along: number;
  readonly vertex: number;
}

export interface Growth {
  /** They are numbered on from the network's own. */
  readonly vertices: readonly Position[];
  readonly cuts: ReadonlyMap<number, readonly Cut[]>;
  readonly edges: readonly NewEdge[];
}

/** A part's value is rounded to the value's own decimals where those give a hundredth of it, and the parts add up to it. */
export function valueBetween(value: number, from: number, to: number): number {
  if (!Number.isFinite(value) || value === 0) return value;
  const places = Math.max(decimalPlaces(value), Math.ceil(Math.log10(100 / Math.abs(value))));
  if (places > 12) return value * (to - from);
  const unit = 10 ** places;
  return (Math.round(value * to * unit) - Math.round(value * from * unit)) / unit;
}

/** An edge that takes the place of one of the base's, or comes after them all. */
interface Made extends Omit<NewEdge, 'name'> {
  /** The base's edge that it is a part of, whose texts it has; or a new edge's name. */
  readonly texts: number | string;
}

interface Edges {
  readonly from: Uint32Array;
  readonly to: Uint32Array;
  readonly twoWay: Uint8Array;
  readonly values: readonly Float64Array[];
}

function edgeListOf({ vertices, offsets, targets, edges, edgeCount, columns }: Network, room: number): Edges {
  const [from, to, twoWay] = [sharedU32(room), sharedU32(room), sharedU8(room)];
  const arcOf = new Uint32Array(edgeCount);
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const edge = edgeIndex(edges, arc);
      if (isWayBack(edges, arc)) twoWay[edge] = 1;
      else [from[edge], to[edge], arcOf[edge]] = [u, targets[arc], arc];
    }
  }
  const values = columns.map((column) => {
    const own = sharedF64(room);
    for (let edge = 0; edge < edgeCount; edge++) own[edge] = column.values[arcOf[edge]];
    return own;
  });
  return { from, to, twoWay, values };
}

function geographyWith(
  { starts, bends, credit }: Geography,
  made: ReadonlyMap<number, Made>,
  count: number,
): Geography {
  const room = [...made.values()].reduce((sum, edge) => sum + 2 * edge.bends.length, bends.length);
  const result = { starts: sharedU32(count + 1), bends: sharedI32(room), credit };
  let at = 0;
  for (let edge = 0; edge < count; result.starts[++edge] = at / 2) {
    const own = made.get(edge)?.bends;
    for (const degrees of own?.flat() ?? []) result.bends[at++] = Math.round(degrees * PER_DEGREE);
    for (let old = 2 * starts[edge]; !own && old < 2 * starts[edge + 1]; old++) result.bends[at++] = bends[old];
  }
  return { ...result, bends: result.bends.subarray(0, at) };
}

function textsWith(column: TextColumn, made: ReadonlyMap<number, Made>, count: number): TextColumn {
  const codes = resized(column.codes, count);
  const names: string[] = [];
  for (const [edge, { texts }] of made) {
    if (typeof texts === 'number') codes[edge] = column.codes[texts];
    else if (column.name === STREET_NAME && texts !== '')
      codes[edge] = column.texts.starts.length - 2 + names.push(texts);
  }
  return { ...column, codes, texts: withTexts(column.texts, names) };
}

/** A ban still begins with the last part of its first edge, and ends with the first part of its last. */
function restrictionsWith(
  restrictions: Restrictions,
  partsOf: ReadonlyMap<number, readonly number[]>,
): Restrictions | undefined {
  const { zones, localEdges = [], turningPlaces } = restrictions;
  const tagsOf = (tag: number): number[] => {
    const tags = (partsOf.get(tag >>> 1) ?? [tag >>> 1]).map((edge) => 2 * edge + (tag & 1));
    return tag & 1 ? tags.reverse() : tags;
  };
  const bans = bansOf(restrictions).map((ban) =>
    ban.flatMap((tag, i) => tagsOf(tag).slice(i === 0 ? -1 : 0, i > 0 && i === ban.length - 1 ? 1 : undefined)),
  );
  return restrictionsOf([...zones], bans, {
    localEdges: [...localEdges].flatMap((edge) => partsOf.get(edge) ?? edge),
    turningPlaces: turningPlaces && [...turningPlaces],
  });
}

/** Numbered vertices go on counting, and named ones are called `new 1` and so on, where no vertex is. */
function idsWith(network: Network, count: number): Network['ids'] {
  if (typeof network.ids === 'number') return network.ids;
  const ids: string[] = [];
  for (let n = 1; ids.length < count; n++) if (vertexOf(network, `new ${n}`) < 0) ids.push(`new ${n}`);
  return withTexts(network.ids, ids);
}

export function withAdditions(base: Network, growth: Growth): Network {
  const { coordinates, geography, edgeCount } = base;
  const firstNew = [...growth.cuts.values()].reduce((sum, { length }) => sum + length, edgeCount);
  const [count, vertices] = [firstNew + growth.edges.length, base.vertices + growth.vertices.length];
  const { from, to, twoWay, values } = edgeListOf(base, count);
  const made = new Map<number, Made>();
  const [parts, partsOf] = [new Map<number, [number, number, number]>(), new Map<number, number[]>()];
  let next = edgeCount;
  for (const [edge, cuts] of growth.cuts) {
    const line = coordinates ? lineOf({ coordinates, geography }, 2 * edge, from[edge], to[edge]) : [];
    const stops = [
      { along: 0, vertex: from[edge] },
      ...cuts.toSorted((a, b) => a.along - b.along),
      { along: 1, vertex: to[edge] },
    ];
    const numbers = stops.slice(1).map((end, i) => {
      const [start, number] = [stops[i], i === 0 ? edge : next++];
      parts.set(number, [edge, start.along, end.along]);
      made.set(number, {
        ...{ from: start.vertex, to: end.vertex, twoWay: twoWay[edge] === 1, texts: edge },
        bends: positionsBetween(line, start.along, end.along),
        values: values.map((own) => valueBetween(own[edge], start.along, end.along)),
      });
      return number;
    });
    partsOf.set(edge, numbers);
  }
  for (const edge of growth.edges) made.set(next++, { ...edge, texts: edge.name });
  for (const [edge, own] of made) {
    [from[edge], to[edge], twoWay[edge]] = [own.from, own.to, Number(own.twoWay)];
    values.forEach((column, i) => (column[edge] = own.values[i]));
  }

  const places = coordinates && resized(coordinates, 2 * vertices);
  places?.set(growth.vertices.flat(), 2 * base.vertices);
  const network = assemble({
    ...{
      vertices,
      from,
      to,
      coordinates: places,
      twoWay: (!base.directed && growth.edges.every((edge) => edge.twoWay)) || twoWay,
    },
    ids: idsWith(base, growth.vertices.length),
    labels:
      base.labels &&
      withTexts(
        base.labels,
        growth.vertices.map(() => ''),
      ),
    columns: base.columns.map((column, i) => ({ ...column, values: values[i] })),
    geography: geography && geographyWith(geography, made, count),
    restrictions: base.restrictions && restrictionsWith(base.restrictions, partsOf),
    texts: base.texts?.map((column) => textsWith(column, made, count)),
    vertexTexts: base.vertexTexts?.map((column) => ({ ...column, codes: resized(column.codes, vertices) })),
  });
  return { ...network, additions: { base, firstNew, parts } };
}
