/**
 * The certificate for a hierarchy that was repaired from a certified one. It has the four conditions of hierarchy.ts,
 * but a way down to a row and up again needs no search for its witness where the old witness must still stand:
 *
 *   a. Along no old arc does `toLost` fall, or `fromLost` rise, by more than its weight.
 *   b. Each old arc is still there and no heavier, or else it weighs at least its tail's `toLost` and its head's
 *      `fromLost` together.
 *   c. Both arcs of the way are old ones with their old weights, and together they weigh less than `toLost` where the
 *      way starts and `fromLost` where it ends.
 *
 * By a and b, an old path with an arc that is lost weighs at least those two bounds. By c the old witness weighs less.
 */
import { NONE, type Graph } from '../graph/graph.ts';
import type { Hierarchy, UpwardGraph } from '../graph/hierarchy.ts';
import { onHelper } from '../threads/team.ts';
import { structureFault, witnessFault, type CheckHost } from './hierarchy.ts';

export interface Repair {
  readonly hierarchy: Hierarchy;
  readonly old: Hierarchy;
  /** For each old row; `NONE` if its vertex is gone. */
  readonly newRowOf: Uint32Array;
  /** For each old row. */
  readonly toLost: Float64Array;
  readonly fromLost: Float64Array;
}

export const REPAIR_CHECKER = import.meta.url;

/** Below this many arcs, one thread checks everything. */
const LEAST_THREADED_ARCS = 200_000;

function rowFault({ hierarchy, old, newRowOf, toLost, fromLost }: Repair): string | null {
  for (let row = 0, least = 0; row < old.rowOf.length; row++) {
    // Two such bounds add exactly, and so do a bound and a weight.
    if (!(toLost[row] >= 0 && toLost[row] <= 2 ** 52 && fromLost[row] >= 0 && fromLost[row] <= 2 ** 52))
      return `the old row ${row} has no possible bound`;
    if (newRowOf[row] === NONE) continue;
    if (!(newRowOf[row] >= least && newRowOf[row] < hierarchy.rowOf.length))
      return `the old row ${row} is out of its order`;
    least = newRowOf[row] + 1;
  }
  return null;
}

/** The arc between a row and one above it, or -1. Most arcs are where they were, `skip` places into the row. */
function arcOf({ offsets, rows }: UpwardGraph, row: number, above: number, skip: number): number {
  if (row === NONE) return -1;
  const end = offsets[row + 1];
  if (offsets[row] + skip < end && rows[offsets[row] + skip] === above) return offsets[row] + skip;
  for (let arc = offsets[row]; arc < end; arc++) if (rows[arc] === above) return arc;
  return -1;
}

/** Checks a and b for one side, and marks for c the new arcs that are old ones. */
function oldArcsIn({ hierarchy, old, newRowOf, toLost, fromLost }: Repair, side: 'up' | 'down'): Uint8Array | string {
  const { offsets, rows, weights } = old[side];
  const [now, isUp] = [hierarchy[side], side === 'up'];
  const isOld = new Uint8Array(now.rows.length);
  for (let row = 0; row < old.rowOf.length; row++) {
    for (let arc = offsets[row]; arc < offsets[row + 1]; arc++) {
      const tail = isUp ? row : rows[arc];
      const head = isUp ? rows[arc] : row;
      const weight = weights[arc];
      if (toLost[tail] > weight + toLost[head] || fromLost[head] > fromLost[tail] + weight)
        return `the bounds of the old rows ${tail} and ${head} are further apart than their arc`;
      const own = arcOf(now, newRowOf[row], newRowOf[rows[arc]], arc - offsets[row]);
      if (own >= 0 && now.weights[own] === weight) isOld[own] = 1;
      else if (!(own >= 0 && now.weights[own] < weight) && toLost[tail] + fromLost[head] > weight)
        return `the arc from the old row ${tail} to ${head} is lost, which the bounds do not say`;
    }
  }
  return isOld;
}

function byNewRow({ hierarchy, newRowOf }: Repair, bounds: Float64Array): Float64Array {
  // Rows keep their order, so if the last has kept its number, all have.
  if (!newRowOf.includes(NONE) && newRowOf[bounds.length - 1] === bounds.length - 1) return bounds;
  const moved = new Float64Array(hierarchy.rowOf.length);
  for (let row = 0; row < bounds.length; row++) if (newRowOf[row] !== NONE) moved[newRowOf[row]] = bounds[row];
  return moved;
}

async function lostWitnessFault(repair: Repair, host: CheckHost): Promise<string | null> {
  const fault = rowFault(repair);
  if (fault) return fault;
  const [up, down] = [oldArcsIn(repair, 'up'), oldArcsIn(repair, 'down')];
  if (typeof up === 'string' || typeof down === 'string') return typeof up === 'string' ? up : (down as string);
  const [toLost, fromLost] = [repair.toLost, repair.fromLost].map((bounds) => byNewRow(repair, bounds));
  return witnessFault(repair.hierarchy, { ...host, threads: 1 }, { up, down, toLost, fromLost });
}

/** @byName */
export function structureOf({ graph, hierarchy }: { graph: Graph; hierarchy: Hierarchy }): string | null {
  return structureFault(graph, hierarchy);
}

/** What is wrong with it, or null. `old` must have passed its own certificate. */
export async function checkRepair(graph: Graph, repair: Repair, host: CheckHost): Promise<string | null> {
  const { hierarchy } = repair;
  if (host.threads === 1 || graph.targets.length < LEAST_THREADED_ARCS)
    return structureFault(graph, hierarchy) ?? lostWitnessFault(repair, host);
  const faults = await Promise.all([
    onHelper(0, import.meta.url, structureOf, { graph, hierarchy }),
    lostWitnessFault(repair, host),
  ]);
  return faults[0] ?? faults[1];
}
