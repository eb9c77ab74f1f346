/** What one profile needs of a map. Ways are read first and then only their nodes, so the file's order is free. */
import { resized, sharedU32 } from '../../../../kernels/graph/shared-arrays.ts';
import { LIMITS } from '../../toolkit/basics/limits.ts';
import { BadFile, counted } from '../../toolkit/basics/messages.ts';
import type { OsmWay, RelationMember, Visitor } from './elements.ts';
import { IdIndex } from './id-index.ts';
import { RoadNodes } from './nodes.ts';
import type { Profile } from './profiles.ts';
import { isBarrier, passageOf, turnRuleOf, type Closure, type Passage } from './rules.ts';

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

  constructor(file: string, profile: Profile) {
    this.file = file;
    this.profile = profile;
  }

  readonly firstPass: Visitor = {
    way: (way) => this.addWay(way),
    relation: (tags, members) => {
      const kind = turnRuleOf(this.profile, tags);
      if (kind === 'conditional') this.conditionalRules++;
      else if (kind) {
        const kept = members.map(({ type, id, role }) => ({ type, id, role: this.shared(role) }));
        this.turnRules.push({ kind, members: kept });
      }
    },
  };

  readonly secondPass: Visitor = {
    node: (id, longitude, latitude, tags) => {
      const node = this.nodes.ids.find(id);
      if (node < 0) return;
      this.nodes.place(node, longitude, latitude);
      if (tags.size > 0 && isBarrier(this.profile, tags)) this.nodes.markBarrier(node);
    },
  };

  /** Whether the way is a road of some kind, open or not. */
  knows(way: number): boolean {
    return this.wayIds.find(way) >= 0;
  }

  private addWay({ id, tags, nodes, longitudes, latitudes, line }: OsmWay): void {
    const passage = passageOf(this.profile, tags);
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
