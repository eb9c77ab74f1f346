/** What one profile needs of a map. Ways are read first and then only their nodes, so the file's order is free. */
import { resized, sharedU32 } from '../../../../kernels/graph/shared-arrays.ts';
import { LIMITS } from '../../toolkit/basics/limits.ts';
import { BadFile, counted } from '../../toolkit/basics/messages.ts';
import { NO_TAGS, type OsmWay, type RelationMember, type Tags, type Visitor } from './elements.ts';
import { IdIndex } from './id-index.ts';
import { RoadNodes } from './nodes.ts';
import { TURNING_PLACES, type Profile } from '../../toolkit/streets/profiles.ts';
import { isBarrier, passageOf, turnRuleOf, type Closure, type Passage } from '../../toolkit/streets/rules.ts';
import { PER_DEGREE } from '../../../../kernels/maps/geography.ts';
import type { AreaTest } from '../../toolkit/contract/format.ts';

export interface Road extends Passage {
  readonly id: number;
  readonly name: string;
  readonly line: number;
  /** Its nodes are `stops[first]` up to `stops[end]`. */
  readonly first: number;
  readonly end: number;
}

export interface TurnRule {
  readonly kind: 'no' | 'only';
  readonly members: readonly RelationMember[];
}

/** Keys that do not make a way a thing of its own. */
const NO_MEANING = /^(source|created_by|note|fixme|area|barrier|kerb|layer|level|tactile_paving)/;

/** A parser's strings may be slices that keep a whole chunk of the file alive. */
const copied = (text: string): string => Buffer.from(text).toString();

export class Roads {
  readonly list: Road[] = [];
  readonly nodes = new RoadNodes();
  readonly turnRules: TurnRule[] = [];
  readonly closed = new Map<Closure, number>();
  stops = sharedU32(1024);
  conditionalRules = 0;
  private stopCount = 0;
  private readonly wayIds = new IdIndex();
  private readonly texts = new Map<string, string>();
  private readonly file: string;
  private readonly profile: Profile;

  private readonly area: AreaTest | null;
  private readonly inArea = new IdIndex();
  /** Squares and platforms that are drawn as multipolygons, and the ways with no tags of their own that may outline them. */
  private readonly squares: { readonly tags: Tags; readonly ways: readonly number[] }[] = [];
  private readonly outlines = new Map<number, OsmWay>();

  /** With an area, only the ways that have a node in it are kept, and those whole. */
  constructor(file: string, profile: Profile, area: AreaTest | null = null) {
    this.file = file;
    this.profile = profile;
    this.area = area;
  }

  /** What to do in each pass through the file. Call `finishPass` after each. */
  get passes(): Visitor[] {
    return [...(this.area ? [this.areaPass] : []), this.wayPass, this.nodePass];
  }

  finishPass(): void {
    for (const { tags, ways } of this.squares.splice(0)) {
      for (const outline of ways.map((id) => this.outlines.get(id))) if (outline) this.addWay({ ...outline, tags });
    }
    this.outlines.clear();
  }

  private readonly areaPass: Visitor = {
    node: (id, longitude, latitude) =>
      void (this.area?.(longitude / PER_DEGREE, latitude / PER_DEGREE) && this.inArea.intern(id)),
  };

  private readonly wayPass: Visitor = {
    way: (way) => this.addWay(way),
    relation: (tags, members) => {
      if (tags.get('type') === 'multipolygon' && this.profile.usesAreas && passageOf(this.profile, tags) !== null)
        this.squares.push({ tags: new Map(tags), ways: members.flatMap(({ type, id }) => (type === 'way' ? id : [])) });
      if (this.area && !members.some(({ type, id }) => type === 'way' && this.knows(id))) return;
      const kind = turnRuleOf(this.profile, tags);
      if (kind === 'conditional') this.conditionalRules++;
      else if (kind) {
        const kept = members.map(({ type, id, role }) => ({ type, id, role: this.shared(role) }));
        this.turnRules.push({ kind, members: kept });
      }
    },
  };

  private readonly nodePass: Visitor = {
    node: (id, longitude, latitude, tags) => {
      const node = this.nodes.ids.find(id);
      if (node < 0) return;
      this.nodes.place(node, longitude, latitude);
      if (tags.size > 0 && isBarrier(this.profile, tags)) this.nodes.markBarrier(node);
      if (this.profile.needsRoomToTurn && TURNING_PLACES.has(tags.get('highway') ?? ''))
        this.nodes.markTurningPlace(node);
    },
  };

  /** Whether the way is a road of some kind, open or not. */
  knows(way: number): boolean {
    return this.wayIds.find(way) >= 0;
  }

  private addWay({ id, tags, nodes, longitudes, latitudes, line }: OsmWay): void {
    const { area, inArea } = this;
    if (
      area &&
      !nodes.some((node, i) => inArea.find(node) >= 0 || area(longitudes[i] / PER_DEGREE, latitudes[i] / PER_DEGREE))
    )
      return;
    const passage = passageOf(this.profile, tags);
    if (passage === null && this.profile.usesAreas && tags.keys().every((key) => NO_MEANING.test(key)))
      this.outlines.set(id, {
        id,
        tags: NO_TAGS,
        nodes: [...nodes],
        longitudes: [...longitudes],
        latitudes: [...latitudes],
        line,
      });
    // Extracts that were joined, and Overpass, may repeat a way.
    if (passage === null || this.knows(id)) return;
    this.wayIds.intern(id);
    if (typeof passage === 'string') {
      this.closed.set(passage, (this.closed.get(passage) ?? 0) + 1);
      return;
    }
    const first = this.stopCount;
    this.reserve(first + nodes.length, line);
    for (let i = 0; i < nodes.length; i++) {
      if (i > 0 && nodes[i] === nodes[i - 1]) continue;
      const node = (this.stops[this.stopCount++] = this.nodes.use(nodes[i]));
      if (i < longitudes.length) this.nodes.place(node, longitudes[i], latitudes[i]);
    }

    const [name, roadClass] = [this.shared(tags.get('name') ?? tags.get('ref') ?? ''), this.shared(passage.roadClass)];
    this.list.push({ ...passage, id, name, roadClass, line, first, end: this.stopCount });
  }

  private reserve(stops: number, line: number): void {
    if (stops > LIMITS.vertices) {
      const limit = counted(LIMITS.vertices, 'node');
      throw new BadFile(this.file, line, `the limit is ${limit} on roads. Cut out a part with "osmium extract".`);
    }
    if (stops > this.stops.length) this.stops = resized(this.stops, 2 * stops);
  }

  private shared(text: string): string {
    let known = this.texts.get(text);
    if (known === undefined) this.texts.set((known = copied(text)), known);
    return known;
  }
}
