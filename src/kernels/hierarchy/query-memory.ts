/** The memory that searches in a hierarchy work in: its arcs, and a few small tables for each thread. */
import type { SearchSpace } from '../certificate/hierarchy-query.ts';
import type { Graph, WeightFacts } from '../graph/graph.ts';
import type { Hierarchy } from '../graph/hierarchy.ts';
import { arcBytes, packInto } from '../wasm/arcs.ts';
import { arena, type Arena } from '../wasm/load.ts';

/** An upward search from one row's worth of ends may reach this many rows. On roads it reaches a few thousand. */
export const MOST_SLOTS = 1 << 17;
/** A batch is about this many distances, so that messages cost little beside it. */
const BATCH_CELLS = 1 << 19;
const MOST_BATCH_SOURCES = 2048;

export interface QueryMemory extends Arena<string> {
  /** Whether lanes are float64, not 32 bits. */
  readonly real: boolean;
  readonly facts: WeightFacts;
  readonly rowOf: Uint32Array;
  readonly heaviest: number;
  readonly slots: number;
  /** The rows of the targets' search space; null for pairs. */
  readonly spaceSize: number | null;
  readonly columns: number;
  readonly batch: number;
}

export function heaviestArc({ up, down }: Hierarchy): number {
  let heaviest = 0;
  for (const { weights } of [up, down])
    for (let arc = 0; arc < weights.length; arc++) if (weights[arc] > heaviest) heaviest = weights[arc];
  return heaviest;
}

/** Without a search space it is for pairs, which search upward from both ends. */
export function queryMemory(
  graph: Graph,
  hierarchy: Hierarchy,
  space: SearchSpace | null,
  real: boolean,
  threads: number,
): QueryMemory {
  const { vertices, facts } = graph;
  const { rowOf, up } = hierarchy;
  const down = space ? { ...space, rows: space.above } : hierarchy.down;
  const slots = Math.min(vertices, MOST_SLOTS);
  const columns = space?.places.length ?? 1;
  const batch = Math.min(MOST_BATCH_SOURCES, 16 * Math.ceil(BATCH_CELLS / columns / 16));
  const lists = {
    'up offsets': up.offsets,
    'down offsets': down.offsets,
    ...(space && { space: space.rows, places: space.places }),
  };
  const sizes: Record<string, number> = {
    ...Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, list.byteLength])),
    'up arcs': arcBytes(real) * up.rows.length,
    'down arcs': arcBytes(real) * down.rows.length,
  };
  const search = { search: 24, slots: 4 * vertices, rows: 4 * (slots + 1), table: 64 * (slots + 1), ends: 64 };
  for (let thread = 0; thread < threads; thread++) {
    for (const side of space ? ['up'] : ['up', 'down'])
      for (const [name, size] of Object.entries(search)) sizes[`${thread} ${side} ${name}`] = size;
    sizes[`${thread} waiting`] = vertices / 8 + 8;
    sizes[`${thread} spare`] = 64 * slots;
    sizes[`${thread} table`] = 64 * (space?.rows.length ?? 1);
    sizes[`${thread} out`] = 8 * batch * columns;
  }
  const { memory, at } = arena(sizes);
  for (const [name, list] of Object.entries(lists)) new Uint32Array(memory.buffer, at[name], list.length).set(list);
  packInto(memory, at['up arcs'], up.rows, up.weights, real);
  packInto(memory, at['down arcs'], down.rows, down.weights, real);
  return {
    memory,
    at,
    real,
    facts,
    rowOf,
    heaviest: heaviestArc(hierarchy),
    slots,
    spaceSize: space?.rows.length ?? null,
    columns,
    batch,
  };
}
