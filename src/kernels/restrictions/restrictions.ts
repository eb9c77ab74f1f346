/** What a path may not do, beyond leaving the edges. */
import { NONE } from '../graph/graph.ts';
import { sharedU32 } from '../graph/shared-arrays.ts';
import { upTo } from '../graph/up-to.ts';

export interface Restrictions {
  /** Vertices that may start or end a path, but are never passed through. */
  readonly zones: Uint32Array;
  /** Runs of edge tags that no path may take one straight after another. Each run is ended by `NONE`. */
  readonly bans: Uint32Array;
}

/** A ban lists its edges as they are travelled: twice an edge's position, plus one for its way back. */
export function restrictionsOf(
  zones: readonly number[],
  bans: readonly (readonly number[])[] = [],
): Restrictions | undefined {
  const tags = bans.flatMap((ban) => (ban.length > 0 ? [...ban, NONE] : []));
  if (zones.length + tags.length === 0) return undefined;
  const made = { zones: sharedU32(zones.length), bans: sharedU32(tags.length) };
  made.zones.set(zones);
  made.bans.set(tags);
  return made;
}

export function bansOf({ bans }: Restrictions): number[][] {
  const found: number[][] = [];
  for (let first = 0, end; first < bans.length; first = end + 1) {
    end = bans.indexOf(NONE, first);
    found.push([...bans.subarray(first, end)]);
  }
  return found;
}

/** Those that still apply among the vertices `kept`. `tagOf` gives an arc's new tag, or `NONE` if it is gone. */
export function restrictionsAmong(
  restrictions: Restrictions,
  kept: Uint32Array,
  tagOf: (tag: number) => number,
): Restrictions | undefined {
  const zones = new Set(restrictions.zones);
  const bans = bansOf(restrictions).map((ban) => ban.map(tagOf));
  return restrictionsOf(
    [...upTo(kept.length).filter((v) => zones.has(kept[v]))],
    bans.filter((ban) => !ban.includes(NONE)),
  );
}
