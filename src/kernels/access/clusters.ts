/** Gathers sources that lie close together, whose catchments are much the same, to be searched as one. */
import type { Graph } from '../graph/graph.ts';
import { searchIn } from '../local/search.ts';

/** Sources are looked for in this share of a catchment. Farther apart, they would share too little. */
const CLOSE = 1 / 4;

interface Spread {
  /** The most sources in a cluster. */
  readonly size: number;
  readonly cutoff: number;
  /** How many vertices a catchment has. */
  readonly reach: number;
  readonly checkpoint: () => void;
}

/** `order` has positions in `sources`, of which each cluster takes the next `sizes[i]`. Each source that is still alone draws in the nearest others that are. */
export function clustersOf(
  graph: Graph,
  sources: Uint32Array,
  { size, cutoff, reach, checkpoint }: Spread,
): { order: Uint32Array; sizes: Uint8Array } {
  // At each vertex, 1 more than the position of a source that waits there.
  const waiting = new Float64Array(graph.vertices);
  for (let row = 0; row < sources.length; row++) waiting[sources[row]] = row + 1;
  const taken = new Uint8Array(sources.length);
  const order = new Uint32Array(sources.length);
  const sizes: number[] = [];
  const search = searchIn(graph);
  const enough = { amounts: waiting, count: size - 1 };
  const bounds = { cutoff, targets: null, enough, most: size + CLOSE * reach };
  let end = 0;
  const take = (row: number): void => {
    order[end++] = row;
    taken[row] = 1;
    waiting[sources[row]] = 0;
  };
  for (let seed = 0; seed < sources.length; seed++) {
    if (taken[seed]) continue;
    checkpoint();
    const first = end;
    take(seed);
    search.run(sources[seed], bounds);
    for (let i = 0; i < search.count && end - first < size; i++)
      if (waiting[search.vertices[i]] > 0) take(waiting[search.vertices[i]] - 1);
    sizes.push(end - first);
  }
  return { order, sizes: Uint8Array.from(sizes) };
}
