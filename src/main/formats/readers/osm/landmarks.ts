/** The water, parks, railways and named places of an OpenStreetMap file. */

import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';
import type { BaseMap } from '../../../../shared/layers.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import type { Tags, Scan, Visitor } from './elements.ts';
import { passOver } from './read-map.ts';
import { sortedIds, IdFinder } from './sorted-ids.ts';
import type { Line } from '../../../../shared/layers.ts';

type AreaKind = 'water' | 'parks';
type LineKind = 'waterways' | 'railways';
/** The ids of its nodes. */
type Way = readonly number[];

const PLACE_RANKS = new Map(
  Object.entries({ city: 0, town: 1, borough: 2, suburb: 2, village: 2, quarter: 3, neighbourhood: 3, hamlet: 3 }),
);

const has = (tags: Tags, key: string, values: RegExp): boolean => values.test(tags.get(key) ?? '');

function areaKindOf(tags: Tags): AreaKind | null {
  if (
    has(tags, 'natural', /^water$/) ||
    has(tags, 'waterway', /^(riverbank|dock)$/) ||
    has(tags, 'landuse', /^reservoir$/)
  )
    return 'water';
  const isGreen =
    has(tags, 'leisure', /^park$/) ||
    has(tags, 'natural', /^wood$/) ||
    has(tags, 'landuse', /^(forest|cemetery|recreation_ground|village_green)$/);
  return isGreen ? 'parks' : null;
}

function lineKindOf(tags: Tags): LineKind | null {
  if (has(tags, 'tunnel', /^(?!no$)./)) return null;
  if (has(tags, 'waterway', /^(river|canal)$/) || has(tags, 'natural', /^coastline$/)) return 'waterways';
  return has(tags, 'railway', /^(rail|light_rail|subway|narrow_gauge)$/) && !tags.has('service') ? 'railways' : null;
}

const isClosed = (way: Way): boolean => way.length > 3 && way[0] === way.at(-1);

/** Joins ways end to end, as far as they go. */
function joined(ways: readonly Way[]): Way[] {
  const byEnd = Map.groupBy(
    ways.flatMap((way) => [0, -1].map((end) => ({ way, end: way.at(end) }))),
    ({ end }) => end,
  );
  const left = new Set(ways);
  const chains: Way[] = [];
  for (const first of left) {
    const chain = [...first];
    for (let next: Way | undefined = first; next;) {
      left.delete(next);
      next = isClosed(chain) ? undefined : byEnd.get(chain.at(-1))?.find(({ way }) => left.has(way))?.way;
      for (const node of (next?.[0] === chain.at(-1) ? next : next?.toReversed())?.slice(1) ?? []) chain.push(node);
    }
    chains.push(chain);
  }
  return chains;
}

export async function readLandmarks(
  source: Source,
  scan: Scan,
  isNear: (lon: number, lat: number) => boolean,
): Promise<BaseMap> {
  const multipolygons: { kind: AreaKind; members: number[] }[] = [];
  const relation: Visitor['relation'] = (tags, members) => {
    const kind = tags.get('type') === 'multipolygon' ? areaKindOf(tags) : null;
    if (kind) multipolygons.push({ kind, members: members.filter(({ type }) => type === 'way').map(({ id }) => id) });
  };
  await scan({ relation }, passOver(source, 0, 3));

  const members = new Map(multipolygons.flatMap((own) => own.members.map((id): [number, Way] => [id, []])));
  const areas: Record<AreaKind, Way[][]> = { water: [], parks: [] };
  const lines: Record<LineKind, Way[]> = { waterways: [], railways: [] };
  const way: Visitor['way'] = ({ id, tags, nodes }) => {
    if (members.has(id)) members.set(id, nodes);
    if (tags.size === 0 || tags.has('building')) return;
    const [area, line] = [isClosed(nodes) && areaKindOf(tags), lineKindOf(tags)];
    if (area) areas[area].push([nodes]);
    else if (line) lines[line].push(nodes);
  };
  await scan({ way }, passOver(source, 1, 3));
  for (const { kind, members: ids } of multipolygons) {
    const chains = joined(ids.map((id) => members.get(id) ?? []).filter(({ length }) => length > 1));
    // An extract may have cut a lake. Which side is water is then unknown, so only its shore is drawn.
    if (chains.every(isClosed)) areas[kind].push(chains);
    else if (kind === 'water') for (const chain of chains) lines.waterways.push(chain);
  }

  const ids = sortedIds(
    Float64Array.from([areas.water.flat(), areas.parks.flat(), lines.waterways, lines.railways].flat(2)),
  );
  const [finder, positions] = [new IdFinder(ids), new Float64Array(2 * ids.length).fill(NaN)];
  const places: BaseMap['places'][number][] = [];
  const node: Visitor['node'] = (id, longitude, latitude, tags) => {
    const [at, lon, lat] = [finder.find(id), longitude / PER_DEGREE, latitude / PER_DEGREE];
    if (at >= 0) positions.set([lon, lat], 2 * at);
    const rank = tags.size > 0 ? PLACE_RANKS.get(tags.get('place') ?? '') : undefined;
    const name = rank === undefined ? undefined : tags.get('name');
    if (rank !== undefined && name && isNear(lon, lat)) places.push({ name, at: [lon, lat], rank });
  };
  await scan({ node }, passOver(source, 2, 3));

  const lineOf = (nodes: Way): number[] =>
    nodes.flatMap((id) => [positions[2 * finder.find(id)], positions[2 * finder.find(id) + 1]]).filter(Number.isFinite);
  const isWanted = (line: Line): boolean =>
    line.length > 2 && line.some((lon, i) => i % 2 === 0 && isNear(lon, line[i + 1]));
  const [water, parks] = [areas.water, areas.parks].map((all) =>
    all.map((rings) => rings.map(lineOf)).filter((rings) => rings.some(isWanted)),
  );
  const [waterways, railways] = [lines.waterways, lines.railways].map((all) => all.map(lineOf).filter(isWanted));
  return { water, parks, waterways, railways, places: places.sort((a, b) => a.rank - b.rank) };
}
