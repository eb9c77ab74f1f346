/** The memory that lane kernels work in, and one thread's table in it. */
import { checkLanes, fillArcsIn, topOf, type ArcsIn, type Cells } from '../certificate/lanes.ts';
import { totalOf, type Summary } from '../contract/summary.ts';
import { fromUnits } from '../graph/decimal.ts';
import type { Graph } from '../graph/graph.ts';
import { originalCount } from '../graph/copies.ts';
import { sharedU32 } from '../graph/shared-arrays.ts';
import { CertificateFailure } from '../support/errors.ts';
import { arcBytes, packInto } from '../wasm/arcs.ts';
import { arena, fitsArena, instantiate, type Arena } from '../wasm/load.ts';

const ROW_BYTES = 64;
const WORKING_BYTES = 20;
const SMALL_BYTES = 1024;

/** The width of a lane. Those of 64 bits are float64. */
export type Bits = 16 | 32 | 64;

const CELLS = { 16: Uint16Array, 32: Uint32Array, 64: Float64Array } as const;

export const lanesOf = (bits: Bits): number => (8 * ROW_BYTES) / bits;

/** A kernel's own arrays and lists of arcs, and the row of each vertex. */
export interface LaneData {
  readonly arrays: readonly (Uint32Array | Pick<Graph, 'targets' | 'weights'>)[];
  readonly rowOf?: Uint32Array;
}

export interface LaneMemory extends Arena<string> {
  /** Whether its arcs are for float64 lanes. */
  readonly real: boolean;
  readonly vertices: number;
  readonly arcs: number;
  readonly facts: Graph['facts'];
  readonly rowOf: Uint32Array;
  /** The rows that summaries leave out. */
  readonly copyRows: Uint32Array;
  readonly threads: number;
}

const threadBytes = (vertices: number): number =>
  Math.ceil(((ROW_BYTES + WORKING_BYTES) * (vertices + 1) + SMALL_BYTES) / 64) * 64;

export const laneBytes = (vertices: number, arcs: number, threads: number, real = false): number =>
  12 * vertices + 2 * arcBytes(real) * arcs + threads * threadBytes(vertices);

function inPlace(vertices: number): Uint32Array {
  const rowOf = sharedU32(vertices);
  for (let v = 0; v < vertices; v++) rowOf[v] = v;
  return rowOf;
}

/** Makes room for as many of `wanted` threads as fit. */
export function laneMemory(
  graph: Graph,
  { arrays, rowOf = inPlace(graph.vertices) }: LaneData,
  wanted: number,
  real = false,
): LaneMemory {
  const { vertices, facts } = graph;
  const arcs = graph.targets.length;
  let threads = wanted;
  while (threads > 1 && !fitsArena(laneBytes(vertices, arcs, threads, real))) threads--;
  const sizes = arrays.map((array) => ('targets' in array ? arcBytes(real) * array.targets.length : array.byteLength));
  const { memory, at } = arena<string>({
    ...Object.fromEntries(sizes.map((size, i) => [`array ${i}`, size])),
    rowsIn: 4 * vertices,
    offsetsIn: 4 * (vertices + 1),
    arcsIn: arcBytes(real) * arcs,
    threads: threads * threadBytes(vertices),
  });
  for (const [i, array] of arrays.entries()) {
    if ('targets' in array) packInto(memory, at[`array ${i}`], array.targets, array.weights, real);
    else new Uint32Array(memory.buffer, at[`array ${i}`], array.length).set(array);
  }
  const made = {
    memory,
    at,
    real,
    vertices,
    arcs,
    facts,
    rowOf,
    copyRows: rowOf.subarray(originalCount(graph), vertices),
    threads,
  };
  fillArcsIn(graph, rowOf, arcsIn(made));
  return made;
}

const arcsIn = ({ memory, at, vertices, arcs, real }: LaneMemory): ArcsIn => ({
  rows: new Uint32Array(memory.buffer, at.rowsIn, vertices),
  offsets: new Uint32Array(memory.buffer, at.offsetsIn, vertices + 1),
  arcs: new Uint32Array(memory.buffer, at.arcsIn, (arcBytes(real) / 4) * arcs),
  weights: new (real ? Float64Array : Uint32Array)(memory.buffer, at.arcsIn, 2 * arcs),
});

export interface LaneCode extends Record<
  'clear' | 'sweepOnce' | 'nextLevel' | 'phast' | 'summarise',
  (...words: number[]) => number
> {
  readonly relaxed: { value: number };
}

export class LaneTable {
  readonly memory: LaneMemory;
  readonly bits: Bits;
  readonly code: LaneCode;
  readonly cells: Cells;
  /** The row of each lane's source. Spare lanes repeat the first. */
  readonly sources: Uint32Array;
  /** For the kernel's own use. */
  readonly working: Uint8Array;
  private readonly totals: BigUint64Array;

  constructor(memory: LaneMemory, thread: number, bits: Bits) {
    const { buffer } = memory.memory;
    const { vertices } = memory;
    const start = memory.at.threads + thread * threadBytes(vertices);
    const lanes = lanesOf(bits);
    this.memory = memory;
    this.bits = bits;
    this.code = instantiate<LaneCode>('lanes', memory.memory);
    this.sources = new Uint32Array(buffer, start, lanes);
    this.totals = new BigUint64Array(buffer, start + 128, 72);
    this.cells = new CELLS[bits](buffer, start + SMALL_BYTES, lanes * vertices);
    this.working = new Uint8Array(buffer, start + SMALL_BYTES + ROW_BYTES * vertices, WORKING_BYTES * (vertices + 1));
  }

  /** The address of one of the kernel's arrays. */
  array(index: number): number {
    return this.memory.at[`array ${index}`];
  }

  setSources(vertices: Uint32Array): void {
    this.sources.forEach((_, lane) => (this.sources[lane] = this.memory.rowOf[vertices[lane] ?? vertices[0]]));
  }

  /** Takes the words of a table that was filled elsewhere. */
  load(words: Uint32Array): void {
    new Uint32Array(this.cells.buffer, this.cells.byteOffset, this.cells.byteLength / 4).set(words);
  }

  zeroSources(): void {
    this.sources.forEach((row, lane) => (this.cells[row * this.sources.length + lane] = 0));
  }

  /** False if the lanes are too narrow to tell. */
  certify(): boolean {
    const { memory, facts } = this.memory;
    const scratch = new Uint32Array(memory.buffer, this.totals.byteOffset, 16);
    const verdict = checkLanes({
      ...arcsIn(this.memory),
      table: this.cells,
      sources: this.sources,
      scratch,
      memory,
      facts,
    });
    if (verdict === 'wrong')
      throw new CertificateFailure('The distances of a batch of sources failed their certificate.');
    return verdict === 'certified';
  }

  summaries(count: number, cutoff: number): Summary[] {
    const { totals, bits, cells } = this;
    const { facts, vertices } = this.memory;
    const { buffer } = this.memory.memory;
    this.withoutCopies(() =>
      this.code.summarise(bits, cells.byteOffset, vertices, this.limitAt(cutoff), totals.byteOffset),
    );
    const reals = new Float64Array(buffer, totals.byteOffset, 16);
    const maxima = new CELLS[bits](buffer, totals.byteOffset + 512, lanesOf(bits));
    return Array.from({ length: count }, (_, lane) => ({
      reached: Number(totals[32 + lane]),
      sum:
        bits === 64
          ? totalOf(reals[lane], reals[8 + lane], facts)
          : Number(`${totals[lane] + (bits === 32 ? totals[16 + lane] << 16n : 0n)}e-${facts.scale}`),
      max: fromUnits(maxima[lane], facts.scale),
    }));
  }

  read(lane: number, cutoff: number, columns: Uint32Array): Float64Array {
    const into = new Float64Array(columns.length);
    const { cells } = this;
    const { rowOf } = this.memory;
    const lanes = lanesOf(this.bits);
    const limit = this.limitAt(cutoff);
    for (let i = 0; i < into.length; i++) {
      const cell = cells[rowOf[columns[i]] * lanes + lane];
      into[i] = cell > limit ? Infinity : cell;
    }
    return into;
  }

  /**
   * Writes the distances of the four lanes from `first` on, each to every vertex. A vertex's lanes share a cache line and
   * the vertices lie scattered, so reading four together is hardly dearer than reading one.
   */
  readFour(first: number, cutoff: number, [a, b, c, d]: readonly Float64Array[]): void {
    const { cells } = this;
    const { rowOf } = this.memory;
    const lanes = lanesOf(this.bits);
    const limit = this.limitAt(cutoff);
    for (let v = 0; v < a.length; v++) {
      const at = rowOf[v] * lanes + first;
      a[v] = cells[at] > limit ? Infinity : cells[at];
      b[v] = cells[at + 1] > limit ? Infinity : cells[at + 1];
      c[v] = cells[at + 2] > limit ? Infinity : cells[at + 2];
      d[v] = cells[at + 3] > limit ? Infinity : cells[at + 3];
    }
  }

  /** The largest cell that is a distance within the cutoff. */
  private limitAt(cutoff: number): number {
    return Math.min(cutoff, topOf(this.cells) - 1, Number.MAX_VALUE);
  }

  /** The rows of copies of vertices read as unreached meanwhile, which spares the loop over all rows a test for each. */
  private withoutCopies(use: () => void): void {
    const { cells } = this;
    const { copyRows } = this.memory;
    const [lanes, top] = [lanesOf(this.bits), topOf(cells)];
    const kept = new CELLS[this.bits](copyRows.length * lanes);
    for (let i = 0, at = 0; i < copyRows.length; i++) {
      for (let cell = copyRows[i] * lanes, end = cell + lanes; cell < end; cell++) {
        kept[at++] = cells[cell];
        cells[cell] = top;
      }
    }
    use();
    for (let i = 0, at = 0; i < copyRows.length; i++) {
      for (let cell = copyRows[i] * lanes, end = cell + lanes; cell < end; cell++) cells[cell] = kept[at++];
    }
  }
}
