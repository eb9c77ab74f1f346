/** The host's side of assembly/clusters.ts. */
import { clusterCheckerBytes, type ClusterClaim } from '../certificate/cluster.ts';
import type { Graph, WeightFacts } from '../graph/graph.ts';
import { arena, fitsArena, instantiate } from '../wasm/load.ts';
const SCANS_A_CHECK = 1 << 14;
const ROW_BYTES = 128;
/** A whole lane must hold the cutoff and one more arc within it. */
const MOST_WHOLE = 2 ** 30 - 1;

/** How a job's distances are held. Its cutoff is finite, and keeps the same vertices within reach. */
export interface Lanes {
  readonly real: boolean;
  readonly count: number;
  readonly cutoff: number;
}

export function lanesFor({ exact }: WeightFacts, cutoff: number): Lanes {
  const whole = Math.floor(cutoff);
  return exact && whole <= MOST_WHOLE
    ? { real: false, count: ROW_BYTES / 4, cutoff: whole }
    : { real: true, count: ROW_BYTES / 8, cutoff: Math.min(cutoff, Number.MAX_VALUE) };
}

/** One thread's. Its regions start as zeros, which the system hands out only as they are touched. */
export interface ClusterMemory extends ClusterClaim {
  readonly lanes: Lanes;
  readonly search: Readonly<Record<'amounts' | 'sources' | 'totals' | 'slots' | 'states' | 'heap', number>>;
}

/** One for each thread, over one copy of the arcs and of what is at each vertex. Null if WebAssembly has no room. */
export function clusterMemories(
  graph: Graph,
  amounts: Float64Array,
  lanes: Lanes,
  threads: number,
): ClusterMemory[] | null {
  const { vertices, offsets, targets, weights } = graph;
  const own = {
    table: ROW_BYTES * vertices,
    owners: 4 * vertices,
    checker: clusterCheckerBytes(vertices, lanes.count),
    sources: 4 * lanes.count,
    totals: 2 * ROW_BYTES,
    slots: 4 * vertices,
    states: 16 * vertices,
    heap: 8 * (vertices + 2),
  };
  const sizes: Record<string, number> = {
    offsets: 4 * offsets.length,
    heads: 4 * targets.length,
    weights: 8 * targets.length,
    amounts: 8 * vertices,
  };
  for (let thread = 0; thread < threads; thread++)
    for (const [name, bytes] of Object.entries(own)) sizes[`${name}${thread}`] = bytes;
  if (!fitsArena(Object.values(sizes).reduce((a, b) => a + b))) return null;
  const { memory, at } = arena(sizes);
  new Uint32Array(memory.buffer, at.offsets).set(offsets);
  new Uint32Array(memory.buffer, at.heads).set(targets);
  new Float64Array(memory.buffer, at.weights).set(weights);
  new Float64Array(memory.buffer, at.amounts).set(amounts);
  return Array.from({ length: threads }, (_, thread) => {
    const [table, owners, checker, sources, totals, slots, states, heap] = Object.keys(own).map(
      (name) => at[`${name}${thread}`],
    );
    const search = { amounts: at.amounts, sources, totals, slots, states, heap };
    return { memory, vertices, arcs: [at.offsets, at.heads, at.weights], lanes, table, owners, checker, search };
  });
}

type Code = Record<'bindArcs' | 'bindRows' | 'begin' | 'scan' | 'total', (...numbers: number[]) => number> &
  Record<'rows' | 'relaxed', { readonly value: number }>;

/** The next float64 up from one that is not negative. */
function nextAbove(value: number): number {
  const cell = Float64Array.of(Math.abs(value));
  new BigUint64Array(cell.buffer)[0]++;
  return cell[0];
}

/** After a search, each of the first `rows` of `vertices` has a row of `distances`, with a lane for each source. */
export class ClusterSearch {
  rows = 0;
  readonly lanes: Lanes;
  readonly vertices: Uint32Array;
  /** One past the lanes' cutoff is no answer. */
  readonly distances: Float64Array | Int32Array;
  private readonly sources: Uint32Array;
  private readonly sums: Float64Array;
  private readonly amounts: number;
  private readonly beyond: number;
  private readonly code: Code;

  constructor({ memory, vertices, arcs, lanes, table, owners, search }: ClusterMemory) {
    const { buffer } = memory;
    this.lanes = lanes;
    this.beyond = lanes.real ? nextAbove(lanes.cutoff) : lanes.cutoff + 1;
    this.vertices = new Uint32Array(buffer, owners, vertices);
    this.distances = new (lanes.real ? Float64Array : Int32Array)(buffer, table, lanes.count * vertices);
    this.sources = new Uint32Array(buffer, search.sources, lanes.count);
    this.sums = new Float64Array(buffer, search.totals, lanes.count);
    this.amounts = search.amounts;
    this.code = instantiate<Code>('clusters', memory);
    this.code.bindArcs(...arcs);
    this.code.bindRows(table, owners, search.slots, search.states, search.heap);
  }

  /** How many arcs the last search went over. */
  get relaxed(): number {
    return this.code.relaxed.value;
  }

  /** Gives up, with false, once it has scanned more rows than a search from each source would have. */
  run(sources: Uint32Array, checkpoint?: () => void): boolean {
    const { code, lanes } = this;
    this.sources.set(sources);
    code.begin(Number(lanes.real), this.sources.byteOffset, sources.length, lanes.cutoff, this.beyond);
    for (let scans = SCANS_A_CHECK; code.scan(Number(lanes.real), SCANS_A_CHECK); scans += SCANS_A_CHECK) {
      if (scans > sources.length * code.rows.value) return false;
      checkpoint?.();
    }
    this.rows = code.rows.value;
    return true;
  }

  /** For each lane, the sum of the amounts that it reached. The next call overwrites it. */
  totals(): Float64Array {
    this.code.total(Number(this.lanes.real), this.amounts, this.sums.byteOffset);
    return this.sums;
  }
}
