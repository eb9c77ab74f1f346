/** Joins lines by the fields that name their ends. */
import { metresBetween } from '../../../../kernels/maps/geodesy.ts';
import { option } from '../../../system/job.ts';
import { BadFile, listOf, quote } from '../basics/messages.ts';
import { findName, plainName } from '../basics/names.ts';
import type { ReadJob } from '../contract/format.ts';
import { Field, Layer, type Feature } from '../layer/layer.ts';
import { VertexSet } from '../network/vertex-set.ts';
import { namedEnds } from '../table/endpoints.ts';
import type { Piece } from './by-coordinates.ts';
import { Nodes } from './nodes.ts';
import { metresAlong, streetFieldOf, turnedRound } from './shapes.ts';

export type EndFields = readonly [from: Field, to: Field];

/** As `--from-column`: the lines join by their coordinates. */
export const NO_FIELD = 'none';
const GIS_PAIRS = ['fnode tnode', 'fnodeid tnodeid', 'fjunction tjunction', 'tnidf tnidt', 'a b', 'anode bnode'];
const SURELY_ENDS = /node|vertex|junction|^(source|u)(id)?$|^fromid$/;

export const wholeLine = ({ parts }: Feature): readonly number[] =>
  parts.length === 1 ? parts[0].xy : parts.flatMap(({ xy }) => xy);

export const metresOf = ({ parts }: Feature): number => parts.reduce((sum, { xy }) => sum + metresAlong(xy), 0);

const tipsOf = (xy: readonly number[]): number[][] => [xy.slice(0, 2), xy.slice(-2)];

/** Of the ids that come again, the share that do so within `metres` of their first line's ends; NaN if none comes again. */
export function agreement({ features }: Layer, fields: EndFields, metres: number): number {
  const firsts = new Map<string, number[][]>();
  let [again, near] = [0, 0];
  features.forEach((feature, i) => {
    if (feature.parts.length === 0) return;
    const tips = tipsOf(wholeLine(feature));
    for (const id of new Set(fields.map((field) => field.textOf(i)))) {
      const first = firsts.get(id);
      if (!first) firsts.set(id, tips);
      else again++;
      if (first?.some(([x, y]) => tips.some(([lon, lat]) => metresBetween(x, y, lon, lat) <= metres))) near++;
    }
  });
  return near / again;
}

/** Of the lines' ends that meet an earlier line's, the share at which the two have an id in common; NaN if none meet. */
function sharedAtMeetings({ features }: Layer, fields: EndFields): number {
  const nodes = new Nodes(2 * features.length);
  const firsts = new Map<number, string[]>();
  let [meetings, shared] = [0, 0];
  features.forEach((feature, i) => {
    const ids = fields.map((field) => field.textOf(i));
    for (const [lon, lat] of feature.parts.length > 0 ? tipsOf(wholeLine(feature)) : []) {
      const first = firsts.get(nodes.at(lon, lat));
      if (!first) firsts.set(nodes.at(lon, lat), ids);
      else meetings++;
      if (first?.some((id) => ids.includes(id))) shared++;
    }
  });
  return shared / meetings;
}

/** House numbers, mileposts and the names of cross streets have from and to fields too, so the lines must bear the fields out. */
export function findEndFields(layer: Layer, { options, builder }: ReadJob): EndFields | null {
  const { fields, file, features } = layer;
  const names = fields.map(({ name }) => name);
  if (options.fromColumn === NO_FIELD) return null;
  const plain = names.map(plainName);
  const pairs = [...namedEnds(names), ...GIS_PAIRS.map((pair) => pair.split(' ').map((name) => plain.indexOf(name)))]
    .filter((pair) => !pair.includes(-1))
    .map(([from, to]): EndFields => [fields[from], fields[to]]);
  if (options.fromColumn !== undefined || options.toColumn !== undefined) {
    const named = (name: 'fromColumn' | 'toColumn', side: number): Field => {
      const found = findName(names, options[name] ?? pairs.at(0)?.[side].name ?? '');
      if (found >= 0) return fields[found];
      const reason = `give ${option(name)} as one of the fields ${listOf(names)}.`;
      throw new BadFile(file, null, reason, { option: name, candidates: names });
    };
    return [named('fromColumn', 0), named('toColumn', 1)];
  }
  const holds = (pair: EndFields): boolean => {
    const filled = features.filter((_, i) => pair.every((field) => field.codeOf(i) > 0));
    const isBlank = pair.every(({ texts }) => texts.length <= 2 && texts[1] === pair[0].texts[1]);
    if (isBlank || 2 * filled.length <= features.length) return false;
    if (SURELY_ENDS.test(plainName(pair[0].name))) return !(agreement(layer, pair, 500) < 0.5);
    const streets = new Set(streetFieldOf(layer)?.texts.slice(1));
    const crossStreets = 2 * pair[0].texts.filter((text) => streets.has(text)).length >= pair[0].texts.length;
    if (crossStreets || sharedAtMeetings(layer, pair) < 0.9) return false;
    return plainName(pair[0].name) === 'from' ? !(agreement(layer, pair, 500) < 0.9) : agreement(layer, pair, 5) > 0.98;
  };
  const found = pairs.find(holds) ?? null;
  if (!found && pairs.length > 0) {
    const [from, to] = pairs[0].map(({ name }) => quote(name));
    builder.notes.warn(
      `${from} and ${to} do not match where the lines meet, and are not used. To join by them, give ${option('fromColumn')} and ${option('toColumn')}.`,
    );
  }
  return found;
}

/**
 * Turns round the lines that are drawn against their ids, as those of an undirected graph often are, and places the
 * vertices. A vertex is where most of its lines have an end.
 */
export function alignWithEnds(pieces: readonly Piece[], vertices: VertexSet): Piece[] {
  const nodes = new Nodes(2 * pieces.length);
  const tips = pieces.map(({ xy }) => tipsOf(xy).map(([lon, lat]) => nodes.at(lon, lat)));
  const votes = new Map<number, number>();
  const key = (vertex: number, node: number): number => vertex * nodes.count + node;
  const votesFor = (vertex: number, node: number): number => votes.get(key(vertex, node)) ?? 0;
  pieces.forEach(({ from, to }, i) => {
    for (const vertex of [from, to])
      for (const node of tips[i]) votes.set(key(vertex, node), votesFor(vertex, node) + 1);
  });
  const best = new Uint32Array(vertices.count);
  const place = (vertex: number, node: number): void => {
    if (votesFor(vertex, node) <= best[vertex]) return;
    best[vertex] = votesFor(vertex, node);
    vertices.place(vertex, nodes.lon[node], nodes.lat[node]);
  };
  return pieces.map((piece, i) => {
    const { from, to } = piece;
    const [first, last] = tips[i];
    const against = votesFor(from, last) + votesFor(to, first) > votesFor(from, first) + votesFor(to, last);
    place(from, against ? last : first);
    place(to, against ? first : last);
    return against ? { ...piece, xy: turnedRound(piece.xy) } : piece;
  });
}

export function joinByFields(layer: Layer, open: readonly number[], fields: EndFields, job: ReadJob): Piece[] {
  const { vertices, notes } = job.builder;
  [notes.reading.fromColumn, notes.reading.toColumn] = fields.map(({ name }) => name);
  if (job.options.joinWithin !== undefined) {
    notes.warn(
      `Lines join by their fields, so no gaps are closed. To join by coordinates, give ${option('fromColumn', NO_FIELD)}.`,
    );
  }
  const pieces = open.flatMap((feature): Piece[] => {
    const drawn = layer.features[feature];
    const empty = fields.find((field) => field.codeOf(feature) === 0);
    if (empty) {
      notes.badRow(drawn.line, `the line has no vertex in ${quote(empty.name)}`);
      return [];
    }
    // A field of real numbers holds 7 as 7.0.
    const [from, to] = fields.map((field) => vertices.internText(field.textOf(feature).replace(/^(-?\d+)\.0+$/, '$1')));
    return [{ feature, from, to, xy: wholeLine(drawn), metres: metresOf(drawn) }];
  });
  return alignWithEnds(pieces, vertices);
}
