/** The immutable graph that kernels solve: compressed sparse rows in shared memory. */

/** The arcs out of vertex `u` are `offsets[u]` up to `offsets[u + 1]`. */
export interface Topology {
  readonly vertices: number;
  readonly offsets: Uint32Array;
  readonly targets: Uint32Array;
}

/** What a kernel needs to know of the weights before it touches them. */
export interface WeightFacts {
  /**
   * Weights are integers, and no shortest distance with one more arc reaches 2^53, so float64 adds those without
   * rounding. With negative weights, nor does any simple path.
   */
  readonly exact: boolean;
  /** Only where weights were moved to a grid: none moved by more than this share of itself. It is never 0. */
  readonly moved?: number;
  /** Some weight is so near 0 that float64 holds it with fewer digits than usual. */
  readonly subnormal?: true;
  /** Weights and distances count units of 10^-scale. */
  readonly scale: number;
  readonly min: number;
  readonly max: number;
  /** No simple path, with or without one more arc, weighs more than this in either direction. */
  readonly bound: number;
}

export type Weights = Int32Array | Float64Array;

/**
 * For each arc, twice the position of its edge in the file, plus one on an edge's way back.
 * Null when the arcs are simply the file's edges in order, which saves a third of a graph's memory.
 */
export type EdgeTags = Uint32Array | null;

export interface Graph extends Topology {
  /** Always finite: impassable edges have no arc. */
  readonly weights: Weights;
  readonly edges: EdgeTags;
  readonly facts: WeightFacts;
  /** Only where restrictions are built in. Read it through copies.ts. */
  readonly copies?: Copies;
}

/** Copies of vertices come after the originals. */
interface Copies {
  /** For each original, the vertex at which paths from it start. */
  readonly starts: Uint32Array;
  /** For each copy, its original. */
  readonly originals: Uint32Array;
}

/** Marks "no vertex" or "no arc" in an unsigned array. */
export const NONE = 0xffffffff;

export const edgeTag = (edges: EdgeTags, arc: number): number => (edges ? edges[arc] : 2 * arc);
export const edgeIndex = (edges: EdgeTags, arc: number): number => edgeTag(edges, arc) >>> 1;
export const isWayBack = (edges: EdgeTags, arc: number): boolean => (edgeTag(edges, arc) & 1) === 1;

/** The vertex that `arc` leaves. */
export function tailOf({ offsets, vertices }: Topology, arc: number): number {
  let low = 0;
  let high = vertices - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (offsets[middle] <= arc) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The vertex that each arc leaves. */
export function tails({ offsets, targets, vertices }: Topology): Uint32Array {
  const result = new Uint32Array(targets.length);
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) result[arc] = u;
  }
  return result;
}

/** The mean of a sample of positive weights without its top tenth, so that outliers do not set it. */
export function typicalWeight({ weights }: Graph): number {
  const step = Math.max(1, Math.floor(weights.length / 2048));
  const sample: number[] = [];
  for (let arc = 0; arc < weights.length; arc += step) if (weights[arc] > 0) sample.push(weights[arc]);
  const kept = sample.sort((a, b) => a - b).slice(0, Math.ceil(sample.length * 0.9));
  return kept.length ? kept.reduce((sum, weight) => sum + weight / kept.length, 0) : 1;
}
