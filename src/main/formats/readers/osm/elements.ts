/** What the two parsers hand on. Neither knows what a tag means. */
import { BadFile } from '../../toolkit/basics/messages.ts';
import type { Source } from '../../toolkit/source/bytes.ts';
import type { Tags } from '../../toolkit/streets/rules.ts';

export type { Tags };

export const NO_TAGS: Tags = new Map();

export interface OsmWay {
  readonly id: number;
  readonly tags: Tags;
  readonly nodes: readonly number[];
  /** Where the way itself says that its nodes are, as a node does; empty or NaN where it does not. */
  readonly longitudes: readonly number[];
  readonly latitudes: readonly number[];
  /** 0 in a file without lines. */
  readonly line: number;
}

export interface RelationMember {
  readonly type: string;
  readonly id: number;
  readonly role: string;
}

/** A parser passes over the kinds that have no method here. */
export interface Visitor {
  /** The place is in whole parts of a degree: see `PER_DEGREE`. */
  readonly node?: (id: number, longitude: number, latitude: number, tags: Tags) => void;
  readonly way?: (way: OsmWay) => void;
  readonly relation?: (tags: Tags, members: readonly RelationMember[]) => void;
}

/** Goes through the whole file, once for each call. */
export type Scan = (visitor: Visitor, source: Source) => Promise<void>;

export const historyFile = (file: string, line: number | null): BadFile =>
  new BadFile(file, line, 'this is a history file, with many versions of the map. Take one with "osmium time-filter".');

export const changeFile = (file: string): BadFile =>
  new BadFile(file, null, 'this is a file of changes, not a map. Apply it to one with "osmium apply-changes".');
