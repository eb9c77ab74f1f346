/**
 * The certificate of listing.ts, for a table with a row for each vertex that a cluster of sources reached and a lane
 * for each source. A lane lists the vertices whose distance in it is within the cutoff. Weights must not be negative.
 *
 *   1. No vertex has two rows, no cell is negative, and each source is at 0 in its lane.
 *   2. For each arc (u, v, w) with d[u] + w within the cutoff, v has a row. Wherever both have one, d[v] <= d[u] + w.
 *   3. Every other listed vertex has a tight arc from a nearer one, or from one that is already accounted for.
 */
import { instantiate } from '../wasm/load.ts';

/** Addresses in a WebAssembly memory. */
export interface ClusterClaim {
  readonly memory: WebAssembly.Memory;
  readonly vertices: number;
  /** The graph's offsets, targets and float64 weights. */
  readonly arcs: readonly [number, number, number];
  /** Whole lanes need whole weights, and a whole cutoff below 2^30. */
  readonly lanes: { readonly real: boolean; readonly cutoff: number };
  readonly table: number;
  /** Each row's vertex. */
  readonly owners: number;
  /** `clusterCheckerBytes` that nothing else writes to. */
  readonly checker: number;
}

export const clusterCheckerBytes = (vertices: number, lanes: number): number => 4 * (4 * vertices + lanes);

type Code = Record<'bind' | 'lend' | 'firstWrongVertex', (...words: number[]) => number>;

/** The check tells what is wrong, or gives null. */
export function clusterChecker(claim: ClusterClaim): (sources: Uint32Array, rows: number) => string | null {
  const { memory, vertices, arcs, lanes, table, owners, checker } = claim;
  const [positions, open, stacked, stack, sourcesAt] = [0, 1, 2, 3, 4].map((part) => checker + 4 * part * vertices);
  const words = new Uint32Array(memory.buffer);
  const { bind, lend, firstWrongVertex } = instantiate<Code>('cluster-check', memory);
  bind(...arcs, vertices, table, owners);
  lend(positions, open, stacked, stack);
  return (sources, rows) => {
    if (rows > vertices) return 'it lists more vertices than the graph has';
    words.set(sources, sourcesAt / 4);
    const wrong = firstWrongVertex(Number(lanes.real), rows, sourcesAt, sources.length, lanes.cutoff);
    return wrong < 0 ? null : `vertex number ${wrong + 1} is missed, or has a wrong distance`;
  };
}
