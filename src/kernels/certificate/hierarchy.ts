/**
 * The certificate for a contraction hierarchy. It shares no logic with the builder.
 *
 *   1. Each vertex has a row of its own, and each arc joins a row to one above it.
 *   2. Each arc is one of the graph's, or the sum of two arcs through a row below both its ends.
 *   3. Each arc of the graph, but for loops, has one between the same ends that is no heavier.
 *   4. For each valley, an arc down to a row and an arc up from it, a path that goes up and then down joins
 *      the same ends and is no longer (witnesses.ts).
 *
 * By 2 every path in it is as long as a real one. By 3 and 4 every real path can be rid of its valleys, lowest
 * first, without growing. So the shortest path that goes up and then down is as long as the graph's shortest.
 */
import { NONE, type Graph } from '../graph/graph.ts';
import type { UpwardGraph, Hierarchy } from '../graph/hierarchy.ts';
import { inOrder } from '../threads/in-order.ts';
import { Residents } from '../threads/resident.ts';
import { WitnessChecker, witnessInputOf, type Margins, type WitnessInput } from './witnesses.ts';

const LEAST_THREADED_ARCS = 200_000;
/** Valleys are checked in so many parts, between which the work can be cancelled. */
const PART_ARCS = 200_000;

function shapeFault({ vertices }: Graph, { rowOf, up, down }: Hierarchy): string | null {
  const taken = new Uint8Array(vertices);
  if (rowOf.length !== vertices || rowOf.some((row) => taken[row]++ !== 0)) return 'two vertices share a row';
  for (const { offsets, rows, weights, middles } of [up, down]) {
    const sizes = [offsets[vertices], weights.length, middles.length];
    if (offsets.length !== vertices + 1 || offsets[0] !== 0 || sizes.some((size) => size !== rows.length))
      return 'its arrays differ in length';
    for (let row = 0; row < vertices; row++) {
      if (offsets[row] > offsets[row + 1]) return `row ${row} ends before it starts`;
      for (let arc = offsets[row]; arc < offsets[row + 1]; arc++) {
        if (!(rows[arc] < row)) return `an arc of row ${row} does not lead above it`;
        // Two such weights add exactly.
        if (!(weights[arc] >= 0 && weights[arc] < 2 ** 52)) return `an arc of row ${row} has no possible weight`;
      }
    }
  }
  return null;
}

/** The arc between a row and one above it; -1 if there is none. */
function arcOf({ offsets, rows }: UpwardGraph, row: number, above: number): number {
  for (let arc = offsets[row], end = offsets[row + 1]; arc < end; arc++) if (rows[arc] === above) return arc;
  return -1;
}

/** Condition 3. It marks in `real` the arcs that are the graph's own: first those that go up, then those that go down. */
function graphArcFault(
  { vertices, offsets, targets, weights }: Graph,
  hierarchy: Hierarchy,
  real: Uint8Array,
): string | null {
  const { rowOf, up, down } = hierarchy;
  for (let u = 0; u < vertices; u++) {
    const tail = rowOf[u];
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const head = rowOf[targets[arc]];
      if (head === tail) continue;
      const upward = head < tail ? up : down;
      const own = arcOf(upward, Math.max(tail, head), Math.min(tail, head));
      if (own < 0 || !(upward.weights[own] <= weights[arc]))
        return `it lacks the graph's arc from row ${tail} to row ${head}`;
      if (upward.weights[own] === weights[arc]) real[head < tail ? own : up.rows.length + own] = 1;
    }
  }
  return null;
}

/** Condition 2, for the arcs of `own`. A shortcut's first half from its row is an arc of `other`. */
function shortcutFault(own: UpwardGraph, other: UpwardGraph, real: Uint8Array): string | null {
  const { offsets, rows, weights, middles } = own;
  for (let row = 0; row + 1 < offsets.length; row++) {
    for (let arc = offsets[row]; arc < offsets[row + 1]; arc++) {
      const middle = middles[arc];
      let sound = real[arc] === 1;
      if (middle !== NONE && middle + 1 >= offsets.length) sound = false;
      else if (middle !== NONE) {
        // By 1, a row that has arcs to both ends is below them.
        const near = arcOf(other, middle, row);
        const far = arcOf(own, middle, rows[arc]);
        sound = near >= 0 && far >= 0 && other.weights[near] + weights[far] === weights[arc];
      }
      if (!sound) return `its arc between rows ${row} and ${rows[arc]} is no real path`;
    }
  }
  return null;
}

function arcFault(graph: Graph, hierarchy: Hierarchy): string | null {
  const { up, down } = hierarchy;
  const real = new Uint8Array(up.rows.length + down.rows.length);
  return (
    graphArcFault(graph, hierarchy, real) ??
    shortcutFault(up, down, real) ??
    shortcutFault(down, up, real.subarray(up.rows.length))
  );
}

export interface CheckHost {
  readonly threads: number;
  checkpoint(): void;
  progress?(phase: string, fraction: number): void;
}

/** What is wrong with it, or null. The graph's weights must be exact, and not negative. */
export const checkHierarchy = async (graph: Graph, hierarchy: Hierarchy, host: CheckHost): Promise<string | null> =>
  structureFault(graph, hierarchy) ?? witnessFault(hierarchy, host);

/** Conditions 1 to 3. */
export const structureFault = (graph: Graph, hierarchy: Hierarchy): string | null =>
  shapeFault(graph, hierarchy) ?? arcFault(graph, hierarchy);

/** Condition 4. */
export async function witnessFault(hierarchy: Hierarchy, host: CheckHost, margins?: Margins): Promise<string | null> {
  const input = witnessInputOf(hierarchy, margins);
  const arcs = input.floors.length;
  const threads = arcs < LEAST_THREADED_ARCS ? 1 : host.threads;
  const count = threads * Math.ceil(arcs / PART_ARCS / threads);
  const helpers = new Residents(import.meta.url, witnessWorker, () => input);
  const here = threads === 1 ? witnessWorker(input) : null;
  const run = async (first: number, thread: number): Promise<string | null> =>
    here ? here({ first, step: count }) : helpers.run(thread, { first, step: count });
  try {
    let done = 0;
    for await (const found of inOrder({ count, threads, depth: 2, run }, host)) {
      if (found) return found;
      host.progress?.('Certifying the hierarchy', ++done / count);
    }
    return null;
  } finally {
    await helpers.dispose();
  }
}

/** @byName */
export function witnessWorker(input: WitnessInput): (rows: { first: number; step: number }) => string | null {
  const checker = new WitnessChecker(input);
  return ({ first, step }) => {
    for (let from = first; from < input.hierarchy.rowOf.length; from += step) {
      const to = input.offsets[from] < input.offsets[from + 1] ? checker.unbridgedFrom(from) : -1;
      if (to >= 0) return `the way from row ${from} to row ${to} through a lower row has no shortcut or witness`;
    }
    return null;
  };
}
