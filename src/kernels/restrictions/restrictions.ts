/** What a path may not do, beyond leaving the edges. */
import { NONE } from '../graph/graph.ts';
import { sharedU32 } from '../graph/shared-arrays.ts';
import { upTo } from '../graph/up-to.ts';

export interface Restrictions {
  /** Vertices that may start or end a path, but are never passed through. */
  readonly zones: Uint32Array;
  /** Runs of edge tags that no path may take one straight after another. Each run is ended by `NONE`. */
  readonly bans: Uint32Array;
  /** Edges that a path may take only at its start and at its end. */
  readonly localEdges?: Uint32Array;
  /** If it is there, a path may turn back along its edge only at these vertices, and at dead ends. */
  readonly turningPlaces?: Uint32Array;
}

/** A ban lists its edges as they are travelled: twice an edge's position, plus one for its way back. */
export function restrictionsOf(
  zones: readonly number[],
  bans: readonly (readonly number[])[] = [],
  { localEdges = [], turningPlaces }: { localEdges?: readonly number[]; turningPlaces?: readonly number[] } = {},
): Restrictions | undefined {
  const tags = bans.flatMap((ban) => (ban.length > 0 ? [...ban, NONE] : []));
  if (zones.length + tags.length + localEdges.length === 0) return undefined;
  const shared = (numbers: readonly number[]): Uint32Array => {
    const array = sharedU32(numbers.length);
    array.set(numbers);
    return array;
  };
  return {
    zones: shared(zones),
    bans: shared(tags),
    ...(localEdges.length > 0 && { localEdges: shared(localEdges) }),
    ...(turningPlaces && { turningPlaces: shared(turningPlaces) }),
  };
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
  const { zones, localEdges = [], turningPlaces } = restrictions;
  const among = (vertices: Uint32Array): number[] => {
    const listed = new Set(vertices);
    return [...upTo(kept.length).filter((v) => listed.has(kept[v]))];
  };
  const bans = bansOf(restrictions).map((ban) => ban.map(tagOf));
  const local = [...localEdges].flatMap((edge) => [tagOf(2 * edge), tagOf(2 * edge + 1)]).filter((tag) => tag !== NONE);
  return restrictionsOf(
    among(zones),
    bans.filter((ban) => !ban.includes(NONE)),
    {
      localEdges: [...new Set(local.map((tag) => tag >>> 1))],
      turningPlaces: turningPlaces && among(turningPlaces),
    },
  );
}
