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
import { WitnessChecker, witnessInputOf, type WitnessInput } from './witnesses.ts';

const LEAST_THREADED_ARCS = 200_000;
/** Valleys are checked in so many parts, between which the work can be cancelled. */
const PART_ARCS = 200_000;

function shapeFault({ vertices }: Graph, { rowOf, up, down }: Hierarchy): string | null {
  const taken = new Uint8Array(vertices);
  if (rowOf.length !== vertices || rowOf.some((row) => taken[row]++ !== 0)) return 'two vertices share a row';
  for (const { offsets, rows, weights, middles } of [up, down]) {
    const sizes = [offsets[vertices], weights.length, middles.length];
    if (offsets[0] !== 0 || sizes.some((size) => size !== rows.length)) return 'its arrays differ in length';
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

/** The weight of the arc between a row and one above it; NaN if there is none. */
function weightOf({ offsets, rows, weights }: UpwardGraph, row: number, above: number): number {
  for (let arc = offsets[row]; arc < offsets[row + 1]; arc++) if (rows[arc] === above) return weights[arc];
  return NaN;
}

function arcFault({ vertices, offsets, targets, weights }: Graph, { rowOf, up, down }: Hierarchy): string | null {
  const [realUp, realDown] = [up, down].map(({ rows }) => new Uint8Array(rows.length));
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const tail = rowOf[u];
      const head = rowOf[targets[arc]];
      const upward = head < tail ? up : down;
      const row = Math.max(tail, head);
      let covered = head === tail;
      for (let own = upward.offsets[row]; own < upward.offsets[row + 1]; own++) {
        if (upward.rows[own] !== Math.min(tail, head)) continue;
        if (upward.weights[own] <= weights[arc]) covered = true;
        if (upward.weights[own] === weights[arc]) (head < tail ? realUp : realDown)[own] = 1;
      }
      if (!covered) return `it lacks the graph's arc from row ${tail} to row ${head}`;
    }
  }
  for (const upward of [up, down]) {
    const real = upward === up ? realUp : realDown;
    for (let row = 0; row < vertices; row++) {
      for (let arc = upward.offsets[row]; arc < upward.offsets[row + 1]; arc++) {
        const middle = upward.middles[arc];
        const tail = upward === up ? row : upward.rows[arc];
        const head = upward === up ? upward.rows[arc] : row;
        // By 1, a row that has arcs to both ends is below them.
        const sound =
          middle === NONE
            ? real[arc] === 1
            : weightOf(down, middle, tail) + weightOf(up, middle, head) === upward.weights[arc];
        if (!sound) return `its arc from row ${tail} to row ${head} is no real path`;
      }
    }
  }
  return null;
}

/** What is wrong with it, or null. The graph's weights must be exact, and not negative. */
export async function checkHierarchy(
  graph: Graph,
  hierarchy: Hierarchy,
  host: { readonly threads: number; checkpoint(): void; progress?(phase: string, fraction: number): void },
): Promise<string | null> {
  const fault = shapeFault(graph, hierarchy) ?? arcFault(graph, hierarchy);
  if (fault) return fault;
  const input = witnessInputOf(hierarchy);
  const arcs = hierarchy.down.rows.length;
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
      const to = checker.unbridgedFrom(from);
      if (to >= 0) return `the way from row ${from} to row ${to} through a lower row has no shortcut or witness`;
    }
    return null;
  };
}
