import { planOnCpu } from '../auto/cpu-plan.ts';
import type { Graph } from '../graph/graph.ts';
import type { Places } from '../graph/numbering.ts';
import type { Reducer } from '../places/reducer.ts';
import type { SliceSize } from '../places/table-reducer.ts';

/** One way to work out a centrality: what is totalled over the sources, and the values that the totals give. */
export interface Measure {
  readonly reducer: Reducer<SliceSize>;
  /** Whether it rests on distances to the sources, not from them. */
  readonly reverse: boolean;
  /** `vertices` leaves out any points among the sources, and `scale` is that of the distances. */
  values(totals: Float64Array, run: { vertices: number; sources: Places; scale: number }): Float64Array;
}

/** For each vertex, how many sources are not that vertex; at least 1, so that it can divide. */
export function othersAmong(vertices: number, sources: Uint32Array): Uint32Array {
  const others = new Uint32Array(vertices).fill(sources.length);
  for (const source of sources) others[source] = Math.max(1, sources.length - 1);
  return others;
}

const WIDEST_LANES = 32;
/** A run is cut into at least about so many slices, so that many cores have one each. */
const LEAST_SLICES = 32;

/** Whole tables of lanes where the job suits those, and a few sources otherwise. */
export function sliceSizeFor(graph: Graph, sources: number): SliceSize {
  const [kernel] = planOnCpu(graph, { sources, cutoff: Infinity }, { threads: 1 }).kernels;
  const wanted = Math.ceil(sources / LEAST_SLICES);
  if (!kernel.sweep) return { slice: Math.min(16, wanted) };
  return { slice: WIDEST_LANES * Math.min(4, Math.ceil(wanted / WIDEST_LANES)) };
}
