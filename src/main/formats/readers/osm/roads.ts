/** What one profile needs of a map. Ways are read first and then only their nodes, so the file's order is free. */
import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';
import { NumberList, release } from '../../toolkit/basics/growing.ts';
import { LIMITS } from '../../toolkit/basics/limits.ts';
import { BadFile, counted } from '../../toolkit/basics/messages.ts';
import type { Area } from '../../toolkit/contract/format.ts';
import type { Profile } from '../../toolkit/streets/profiles.ts';
import type { Closure, Passage } from '../../toolkit/streets/rules.ts';
import type { RelationMember } from './elements.ts';
import { IdIndex } from './id-index.ts';
import { RoadNodes } from './nodes.ts';
import {
  IS_BARRIER,
  IS_TURNING_PLACE,
  listWay,
  waysIn,
  type Relation,
  type Sieve,
  type Sifted,
  type SiftedWay,
} from './sieve.ts';
import { IdFinder, sortedIds } from './sorted-ids.ts';

export interface Road {
  readonly id: number;
  readonly passage: Passage;
  readonly name: string;
  readonly line: number;
  /** Its nodes are the `stops` from `first` up to `end`. */
  readonly first: number;
  readonly end: number;
}

export interface TurnRule {
  readonly kind: 'no' | 'only';
  readonly members: readonly RelationMember[];
}

/** A road is kept as so many numbers: its id, its entries of the passages and the names, its line, and its end. */
const ROAD = 5;

/** A parser's strings may be slices that keep a whole chunk of the file alive. */
const copied = (text: string): string => Buffer.from(text).toString();

/** Numbers the things that it meets, by a key. */
class Entries<Item> {
  readonly list: Item[] = [];
  private readonly known = new Map<string, number>();

  entryOf(key: string, make: (key: string) => Item): number {
    let entry = this.known.get(key);
    if (entry === undefined) {
      const own = copied(key);
      this.known.set(own, (entry = this.list.push(make(own)) - 1));
    }
    return entry;
  }
}

function addNodesInArea({ nodes }: Sifted, area: Area, ids: NumberList): void {
  for (let at = 0; at < nodes.length; at += 4)
    if (area.holds(nodes[at + 1] / PER_DEGREE, nodes[at + 2] / PER_DEGREE)) ids.push(nodes[at]);
}

export class Roads {
  count = 0;
  /** Empty until the ways are read. */
  nodes = new RoadNodes(new Float64Array());
  readonly turnRules: TurnRule[] = [];
  readonly closed = new Map<Closure, number>();
  conditionalRules = 0;
  private readonly roads = new NumberList();
  /** The id of each stop; and for a stop whose way says where it is, its number, longitude and latitude. */
  private readonly stopIds = new NumberList();
  private readonly stopPlaces = new NumberList();
  private readonly wayIds = new IdIndex();
  private readonly texts = new Entries<string>();
  private readonly passages = new Entries<Passage>();
  private readonly entryOfPassage = new WeakMap<Passage, number>();
  private readonly file: string;
  private readonly profile: Profile;

  private readonly area: Area | null;
  private inArea = new IdFinder(new Float64Array());
  /** Squares and platforms that are drawn as multipolygons, and the ways with no tags of their own that may outline them. */
  private readonly squares: (NonNullable<Relation['square']> & { readonly ways: readonly number[] })[] = [];
  private readonly outlines = new NumberList();

  /** With an area, only the ways that have a node in it are kept, and those whole. */
  constructor(file: string, profile: Profile, area: Area | null = null) {
    this.file = file;
    this.profile = profile;
    this.area = area;
  }

  /** What each pass through the file is for. Each must be done before the next is asked for. */
  *passes(): Generator<[sieve: Sieve, take: (sifted: Sifted) => void]> {
    const { profile, area } = this;
    const inside = new NumberList();
    if (area) yield [{ keeps: 'nodes in area', box: area.box }, (sifted) => addNodesInArea(sifted, area, inside)];
    const nodes = sortedIds(inside.used);
    this.inArea = new IdFinder(nodes);
    yield [{ keeps: 'ways', profile, area: area && { box: area.box, nodes } }, (sifted) => this.takeWays(sifted)];
    this.addSquares();
    this.nodes = new RoadNodes(this.stopIds.used);
    const places = this.stopPlaces.used;
    for (let at = 0; at < places.length; at += 3)
      this.nodes.place(this.stops[places[at]], places[at + 1], places[at + 2]);
    for (const { values } of [inside, this.outlines, this.stopIds, this.stopPlaces]) release(values);
    yield [{ keeps: 'nodes of roads', profile, nodes: this.nodes.ids }, (sifted) => this.takeNodes(sifted)];
  }

  get stops(): Uint32Array {
    return this.nodes.stops;
  }

  /** Frees the memory of the roads and their nodes. */
  release(): void {
    for (const list of [this.roads.values, this.stops, this.nodes.places]) release(list);
  }

  at(index: number): Road {
    const roads = this.roads.values;
    const at = ROAD * index;
    return {
      id: roads[at],
      passage: this.passages.list[roads[at + 1]],
      name: this.texts.list[roads[at + 2]],
      line: roads[at + 3],
      first: index > 0 ? roads[at - 1] : 0,
      end: roads[at + 4],
    };
  }

  /** Whether the way is a road of some kind, open or not. */
  knows(way: number): boolean {
    return this.wayIds.find(way) >= 0;
  }

  private takeNodes({ nodes }: Sifted): void {
    for (let at = 0; at < nodes.length; at += 4) {
      this.nodes.place(nodes[at], nodes[at + 1], nodes[at + 2]);
      if (nodes[at + 3] & IS_BARRIER) this.nodes.markBarrier(nodes[at]);
      if (nodes[at + 3] & IS_TURNING_PLACE) this.nodes.markTurningPlace(nodes[at]);
    }
  }

  private takeWays(sifted: Sifted): void {
    for (const way of waysIn(sifted)) {
      if (!this.isWanted(way)) continue;
      if (way.use === null) listWay(this.outlines, way, 0);
      else this.addWay(way);
    }
    for (const { members, square, turn } of sifted.relations) {
      if (square) this.squares.push({ ...square, ways: members.flatMap(({ type, id }) => (type === 'way' ? id : [])) });
      if (this.area && !members.some(({ type, id }) => type === 'way' && this.knows(id))) continue;
      if (turn === 'conditional') this.conditionalRules++;
      else if (turn)
        this.turnRules.push({
          kind: turn,
          members: members.map((member) => ({ ...member, role: copied(member.role) })),
        });
    }
  }

  private addSquares(): void {
    const wanted = new Set(this.squares.flatMap(({ ways }) => ways));
    const outlines = new Map<number, SiftedWay>();
    for (const way of waysIn({ ways: this.outlines.used, names: [], uses: [null] }))
      if (wanted.has(way.id)) outlines.set(way.id, way);
    for (const { ways, ...square } of this.squares) {
      for (const outline of ways.map((id) => outlines.get(id))) if (outline) this.addWay({ ...outline, ...square });
    }
  }

  private isWanted({ nodes, longitudes, latitudes }: SiftedWay): boolean {
    const { area, inArea } = this;
    return (
      !area ||
      nodes.some(
        (node, i) => inArea.find(node) >= 0 || area.holds(longitudes[i] / PER_DEGREE, latitudes[i] / PER_DEGREE),
      )
    );
  }

  private addWay({ id, use, name, nodes, longitudes, latitudes, line }: SiftedWay): void {
    // Extracts that were joined, and Overpass, may repeat a way.
    if (use === null || this.knows(id)) return;
    this.wayIds.intern(id);
    if (typeof use === 'string') return void this.closed.set(use, (this.closed.get(use) ?? 0) + 1);
    const { stopIds, stopPlaces, roads } = this;
    if (stopIds.length + nodes.length > LIMITS.vertices) {
      const limit = counted(LIMITS.vertices, 'node');
      throw new BadFile(this.file, line, `the limit is ${limit} on roads. Cut out a part with "osmium extract".`);
    }
    for (let i = 0; i < nodes.length; i++) {
      if (i > 0 && nodes[i] === nodes[i - 1]) continue;
      if (i < longitudes.length && !Number.isNaN(longitudes[i]))
        for (const value of [stopIds.length, longitudes[i], latitudes[i]]) stopPlaces.push(value);
      stopIds.push(nodes[i]);
    }
    for (const value of [id, this.passageEntry(use), this.texts.entryOf(name, (text) => text), line, stopIds.length])
      roads.push(value);
    this.count++;
  }

  private passageEntry(passage: Passage): number {
    const entry =
      this.entryOfPassage.get(passage) ??
      this.passages.entryOf(Object.values(passage).join(), () => ({
        ...passage,
        roadClass: copied(passage.roadClass),
      }));
    this.entryOfPassage.set(passage, entry);
    return entry;
  }
}
