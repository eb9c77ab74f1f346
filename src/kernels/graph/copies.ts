/** Between a network's vertices and those of the graph that has its restrictions built in. See restrictions/expand.ts. */
import type { Graph } from './graph.ts';
import type { Place, SearchVertex } from './numbering.ts';
import type { NumberArray } from './shared-arrays.ts';

type WithCopies = Pick<Graph, 'vertices' | 'copies'>;

/** The tag of an arc that is no edge: it leads from a copy of a vertex to the original. */
export const LINK = 0xffffffff;

/** How many vertices are not copies. They come first, and the distance to each is at its own number. */
export const originalCount = ({ vertices, copies }: WithCopies): number => copies?.starts.length ?? vertices;

/** Where a search from this vertex of the network starts. */
export const startOf = ({ copies }: WithCopies, v: Place): SearchVertex => (copies ? copies.starts[v] : Number(v));

/** The vertex of the network that `v` is, or is a copy of. */
export const originalOf = ({ copies }: WithCopies, v: SearchVertex): Place =>
  copies && v >= copies.starts.length ? copies.originals[v - copies.starts.length] : Number(v);

/** Of a value for each of the graph's vertices, those of the originals. It shares their memory. */
export const withoutCopies = <T extends NumberArray>(graph: WithCopies, values: T): T =>
  graph.copies ? (values.subarray(0, originalCount(graph)) as T) : values;
