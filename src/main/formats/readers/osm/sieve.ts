/**
 * Keeps, of the elements that a parser meets, the little that one pass through the file needs. A sieve has only plain
 * data and changes none of it, so any thread can sift any block of a file.
 */
import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';
import type { Extent } from '../../../../shared/views.ts';
import { NumberList } from '../../toolkit/basics/growing.ts';
import { inBox } from '../../toolkit/lines/area.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import { TURNING_PLACES, type Profile } from '../../toolkit/streets/profiles.ts';
import { isBarrier, passageOf, turnRuleOf, type Closure, type Passage } from '../../toolkit/streets/rules.ts';
import type { OsmWay, RelationMember, Tags, Visitor } from './elements.ts';
import { IdFinder } from './sorted-ids.ts';

export type Sieve =
  | { readonly keeps: 'nodes in area'; readonly box: Extent }
  | {
      readonly keeps: 'ways';
      readonly profile: Profile;
      readonly area: { readonly box: Extent; readonly nodes: Float64Array } | null;
    }
  | { readonly keeps: 'nodes of roads'; readonly profile: Profile; readonly nodes: Float64Array };

export const [IS_BARRIER, IS_TURNING_PLACE] = [1, 2];

/** How a way is travelled, or why it is not. Null for one with no tags of its own, which may outline a square. */
export type WayUse = Passage | Closure | null;

export interface Relation {
  readonly members: readonly RelationMember[];
  /** A square or a platform that is drawn as a multipolygon. */
  readonly square?: { readonly use: Passage | Closure; readonly name: string };
  readonly turn: ReturnType<typeof turnRuleOf>;
}

/** Lists of numbers, since those cross between threads many times faster than objects do. */
export interface Sifted {
  /** For each node: its id, or its number among the nodes of roads; its longitude and latitude; and its flags. */
  readonly nodes: Float64Array;
  /** For each way: its id, line, entry of `uses`, counts of nodes and of places; its nodes; and their places. */
  readonly ways: Float64Array;
  readonly names: readonly string[];
  readonly uses: readonly WayUse[];
  readonly relations: readonly Relation[];
}

export interface SiftedWay extends Omit<OsmWay, 'tags' | 'nodes' | 'longitudes' | 'latitudes'> {
  readonly nodes: Float64Array;
  readonly longitudes: Float64Array;
  readonly latitudes: Float64Array;
  readonly use: WayUse;
  readonly name: string;
}

/** Adds a way to a list such as that of `Sifted`. */
export function listWay(list: NumberList, way: Omit<OsmWay, 'tags'> | SiftedWay, use: number): void {
  const { id, line, nodes, longitudes, latitudes } = way;
  for (const number of [id, line, use, nodes.length, longitudes.length]) list.push(number);
  for (let i = 0; i < nodes.length; i++) list.push(nodes[i]);
  for (let i = 0; i < longitudes.length; i++) list.push(longitudes[i]);
  for (let i = 0; i < latitudes.length; i++) list.push(latitudes[i]);
}

export function* waysIn({ ways, names, uses }: Pick<Sifted, 'ways' | 'names' | 'uses'>): Generator<SiftedWay> {
  for (let at = 0, way = 0; at < ways.length; way++) {
    const [id, line, use, count, placed] = [ways[at], ways[at + 1], uses[ways[at + 2]], ways[at + 3], ways[at + 4]];
    const nodes = ways.subarray((at += 5), (at += count));
    const longitudes = placed ? ways.subarray(at, (at += placed)) : NO_PLACES;
    const latitudes = placed ? ways.subarray(at, (at += placed)) : NO_PLACES;
    yield { id, line, use, name: names[way], nodes, longitudes, latitudes };
  }
}

const NO_PLACES = new Float64Array();
/** Keys that do not make a way a thing of its own. */
const NO_MEANING = /^(source|created_by|note|fixme|area|barrier|kerb|layer|level|tactile_paving)/;
/** So many numbers are handed on at a time. */
const MOST_HELD = 1 << 18;

const MOST_USES = 256;

const nameIn = (tags: Tags): string => tags.get('name') ?? tags.get('ref') ?? '';

function isSameUse(a: WayUse, b: WayUse): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  const hasSameTimes = a.forward === b.forward && a.backward === b.backward && Object.is(a.duration, b.duration);
  return hasSameTimes && a.roadClass === b.roadClass && a.isLocal === b.isLocal && a.structure === b.structure;
}

export class Sifter {
  readonly visitor: Visitor;
  private readonly nodes = new NumberList();
  private readonly ways = new NumberList();
  private names: string[] = [];
  private uses: WayUse[] = [];
  private relations: Relation[] = [];
  private readonly take: (sifted: Sifted) => void;

  constructor(sieve: Sieve, take: (sifted: Sifted) => void) {
    this.take = take;
    if (sieve.keeps === 'ways') this.visitor = this.forWays(sieve);
    else
      this.visitor =
        sieve.keeps === 'nodes in area' ? this.forArea(sieve.box) : this.forNodes(sieve.profile, sieve.nodes);
  }

  /** Hands on what it holds. */
  flush(): void {
    const { nodes, ways, names, uses, relations } = this;
    const sifted = { nodes: nodes.used.slice(), ways: ways.used.slice(), names, uses, relations };
    [nodes.length, ways.length, this.names, this.uses, this.relations] = [0, 0, [], [], []];
    this.take(sifted);
  }

  private keepNode(node: number, longitude: number, latitude: number, flags: number): void {
    const { nodes } = this;
    nodes.push(node);
    nodes.push(longitude);
    nodes.push(latitude);
    nodes.push(flags);
    if (nodes.length > MOST_HELD) this.flush();
  }

  private forArea(box: Extent): Visitor {
    const isNear = inBox(box);
    return {
      node: (id, longitude, latitude) => {
        if (isNear(longitude / PER_DEGREE, latitude / PER_DEGREE)) this.keepNode(id, longitude, latitude, 0);
      },
    };
  }

  private forNodes(profile: Profile, wanted: Float64Array): Visitor {
    const ids = new IdFinder(wanted);
    return {
      node: (id, longitude, latitude, tags) => {
        const node = ids.find(id);
        if (node < 0) return;
        const barrier = tags.size > 0 && isBarrier(profile, tags);
        const turning = tags.size > 0 && profile.needsRoomToTurn && TURNING_PLACES.has(tags.get('highway') ?? '');
        this.keepNode(node, longitude, latitude, (barrier ? IS_BARRIER : 0) | (turning ? IS_TURNING_PLACE : 0));
      },
    };
  }

  private forWays({ profile, area }: Extract<Sieve, { keeps: 'ways' }>): Visitor {
    const [inArea, isNear] = area ? [new IdFinder(area.nodes), inBox(area.box)] : [];
    const mayBeInArea = ({ nodes, longitudes, latitudes }: OsmWay): boolean =>
      nodes.some((node) => inArea?.find(node) !== -1) ||
      longitudes.some((longitude, i) => isNear?.(longitude / PER_DEGREE, latitudes[i] / PER_DEGREE));
    return {
      way: (way) => {
        if (area && !mayBeInArea(way)) return;
        const use = passageOf(profile, way.tags);
        const mayOutline =
          use === null &&
          profile.usesAreas &&
          !way.tags.has('building') &&
          way.tags.keys().every((key) => NO_MEANING.test(key));
        if (use !== null || mayOutline) this.keepWay(way, use);
      },
      relation: (tags, members) => {
        const use = tags.get('type') === 'multipolygon' && profile.usesAreas ? passageOf(profile, tags) : null;
        const turn = turnRuleOf(profile, tags);
        if (use ?? turn) this.relations.push({ members, turn, ...(use && { square: { use, name: nameIn(tags) } }) });
      },
    };
  }

  private keepWay(way: OsmWay, use: WayUse): void {
    const { ways, uses } = this;
    let entry = uses.findIndex((known) => isSameUse(known, use));
    if (entry < 0) entry = uses.push(use) - 1;
    listWay(ways, way, entry);
    this.names.push(nameIn(way.tags));
    if (ways.length > MOST_HELD || uses.length > MOST_USES) this.flush();
  }
}

/** Goes through the whole file, once for each call, and hands on what the sieve keeps in the file's order. */
export type Pass = (sieve: Sieve, source: Source, take: (sifted: Sifted) => void) => Promise<void>;
