import type { Places } from '../graph/numbering.ts';
import type { Reducer } from '../places/reducer.ts';

/** One way to work out a centrality: what is totalled over the sources, and the values that the totals give. */
export interface Measure {
  readonly reducer: Reducer;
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
