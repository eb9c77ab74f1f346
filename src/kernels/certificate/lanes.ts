/**
 * The certificate for a table that holds the distances from several sources in each row.
 *
 * In each lane the source must be at 0, and every other vertex at the least of d[u] + w over its arcs in,
 * or unreached if there is none. That is condition 2, and gives each finite vertex a tight arc in. Where
 * that arc is positive, induction on distance gives condition 3; the heads of zero arcs are searched.
 * In float64 a positive arc must also raise the sum, so no distance may be 2^53 times the lightest.
 * The checker builds its own arcs from the graph, and trusts a kernel for nothing but the order of rows.
 */
import type { Graph } from '../graph/graph.ts';
import { instantiate } from '../wasm/load.ts';

/** Arcs by their head. Each is two elements of `weights`: the tail's row, then the weight. */
export interface ArcsIn {
  /** The rows in the order in which they are checked, which is that of `offsets`. */
  readonly rows: Uint32Array;
  readonly offsets: Uint32Array;
  /** Two views of the same bytes. */
  readonly arcs: Uint32Array;
  readonly weights: Uint32Array | Float64Array;
}

export type Cells = Uint16Array | Uint32Array | Float64Array;

export interface LaneClaim extends ArcsIn {
  readonly table: Cells;
  /** The row of each lane's source. */
  readonly sources: Uint32Array;
  /** A cache line to work in. All of these lie in `memory`. */
  readonly scratch: Uint32Array;
  readonly memory: WebAssembly.Memory;
  readonly facts: Graph['facts'];
}

export const topOf = (table: Cells): number =>
  table instanceof Float64Array ? Infinity : table instanceof Uint16Array ? 0xffff : 0x7fffffff;

/** The words of `arcs` from one tail to the next. */
const strideOf = ({ weights }: ArcsIn): number => weights.BYTES_PER_ELEMENT / 2;

const BLOCK = 2048;
const MOST_SORTED = 8;

/**
 * Neighbours tend to have near numbers, so going by number finds their rows in the cache. Within a block, vertices
 * with as many arcs in stand together, so that the end of each loop is predicted.
 */
function checkingOrder(arcsIn: Uint32Array): Uint32Array {
  const order = new Uint32Array(arcsIn.length);
  for (let first = 0, at = 0; first < order.length; first += BLOCK) {
    for (let count = 0, end = Math.min(order.length, first + BLOCK); count <= MOST_SORTED; count++)
      for (let v = first; v < end; v++) if (Math.min(arcsIn[v], MOST_SORTED) === count) order[at++] = v;
  }
  return order;
}

/** `rowOf` must give each vertex a row of its own. */
export function fillArcsIn({ vertices, offsets, targets, weights }: Graph, rowOf: Uint32Array, into: ArcsIn): void {
  const taken = new Uint8Array(vertices);
  for (let v = 0; v < vertices; v++) if (taken[rowOf[v]]++ !== 0) throw new Error('Two vertices share a row.');
  // First each vertex's count of arcs in, and then where its next one goes.
  const next = new Uint32Array(vertices);
  for (let arc = 0; arc < targets.length; arc++) next[targets[arc]]++;
  const [order, stride] = [checkingOrder(next), strideOf(into)];
  for (let i = 0; i < vertices; i++) {
    into.rows[i] = rowOf[order[i]];
    into.offsets[i + 1] = into.offsets[i] + next[order[i]];
    next[order[i]] = into.offsets[i];
  }
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      const at = next[targets[arc]]++;
      into.arcs[stride * at] = rowOf[u];
      into.weights[2 * at + 1] = weights[arc];
    }
  }
}

/** 'narrow' means that a sum could have reached the top of a lane, or lost a weight, so that nothing is proved. */
export function checkLanes(claim: LaneClaim): 'certified' | 'narrow' | 'wrong' {
  const { table, sources, scratch, offsets, arcs, facts } = claim;
  const lanes = sources.length;
  if (facts.max >= topOf(table)) return 'narrow';
  if (sources.some((row, lane) => table[row * lanes + lane] !== 0)) return 'wrong';

  const { firstWrongRow } = instantiate<{ firstWrongRow: (...words: number[]) => number }>('lane-check', claim.memory);
  const at = (array: ArrayBufferView): number => array.byteOffset;
  const bits = 8 * table.BYTES_PER_ELEMENT;
  if (
    firstWrongRow(
      bits,
      at(table),
      at(claim.rows),
      at(offsets),
      at(arcs),
      offsets.length - 1,
      at(sources),
      at(scratch),
    ) >= 0
  )
    return 'wrong';
  const Lanes = bits === 64 ? Float64Array : bits === 32 ? Uint32Array : Uint16Array;
  const peak = Math.max(...new Lanes(scratch.buffer as ArrayBuffer, at(scratch), 128 / bits));
  if (bits === 64 ? peak >= 2 ** 53 * lightestStep(claim) : Math.max(1, peak) - 1 + facts.max >= topOf(table))
    return 'narrow';
  return facts.min > 0 || zeroArcsGrounded(claim) ? 'certified' : 'wrong';
}

/** No positive weight is less than this. For integers it is 1, so that their sums are exact too. */
function lightestStep({ facts, weights }: LaneClaim): number {
  if (facts.exact || facts.min > 0) return facts.exact ? 1 : facts.min;
  let lightest = Infinity;
  for (let at = 1; at < weights.length; at += 2) if (weights[at] > 0 && weights[at] < lightest) lightest = weights[at];
  return lightest;
}

/** The heads of zero arcs that some arc leaves. A dead end vouches for nothing, so it is as sound as its tight arc's tail. */
interface ZeroHeads {
  readonly rows: Uint32Array;
  /** Where each stands in the order of checking. */
  readonly entries: Uint32Array;
  /** For each row, its place in `rows`, or -1. */
  readonly placeOfRow: Int32Array;
  /** For each of them, the places of those that its zero arcs lead to. */
  readonly onward: readonly (readonly number[])[];
}

const zeroHeads = new WeakMap<WebAssembly.Memory, ZeroHeads>();

function findZeroHeads(arcsIn: ArcsIn): ZeroHeads {
  const { offsets, arcs, weights } = arcsIn;
  const stride = strideOf(arcsIn);
  const count = offsets.length - 1;
  const [isTail, placeOfRow] = [new Uint8Array(count), new Int32Array(count).fill(-1)];
  for (let arc = 0; arc < offsets[count]; arc++) isTail[arcs[stride * arc]] = 1;
  const entries: number[] = [];
  const pairs: [number, number][] = [];
  for (let entry = 0; entry < count; entry++) {
    const v = arcsIn.rows[entry];
    for (let arc = offsets[entry]; arc < offsets[entry + 1] && isTail[v]; arc++) {
      if (weights[2 * arc + 1] !== 0) continue;
      if (placeOfRow[v] < 0) placeOfRow[v] = entries.push(entry) - 1;
      pairs.push([arcs[stride * arc], v]);
    }
  }
  const onward = entries.map((): number[] => []);
  for (const [u, v] of pairs) if (placeOfRow[u] >= 0) onward[placeOfRow[u]].push(placeOfRow[v]);
  return {
    rows: Uint32Array.from(entries, (entry) => arcsIn.rows[entry]),
    entries: Uint32Array.from(entries),
    placeOfRow,
    onward,
  };
}

/** A head of a zero arc must be reached over tight zero arcs from a vertex that the induction covers. */
function zeroArcsGrounded(claim: LaneClaim): boolean {
  const { table, sources, offsets, arcs, weights, memory } = claim;
  const stride = strideOf(claim);
  const heads = zeroHeads.get(memory) ?? findZeroHeads(claim);
  zeroHeads.set(memory, heads);
  const { rows, entries, placeOfRow, onward } = heads;
  const [lanes, top] = [sources.length, topOf(table)];
  const [grounded, queue] = [new Uint8Array(rows.length), new Uint32Array(rows.length)];
  return sources.every((source, lane) => {
    let size = 0;
    for (let i = 0; i < rows.length; i++) {
      const v = rows[i];
      const here = table[v * lanes + lane];
      let covered = v === source || here === top;
      for (let arc = offsets[entries[i]]; arc < offsets[entries[i] + 1] && !covered; arc++) {
        const u = arcs[stride * arc];
        const weight = weights[2 * arc + 1];
        covered = table[u * lanes + lane] + weight === here && (weight > 0 || placeOfRow[u] < 0);
      }
      grounded[i] = +covered;
      if (covered) queue[size++] = i;
    }
    for (let at = 0; at < size && size < rows.length; at++) {
      const here = table[rows[queue[at]] * lanes + lane];
      for (const next of onward[queue[at]]) {
        if (!grounded[next] && table[rows[next] * lanes + lane] === here) grounded[(queue[size++] = next)] = 1;
      }
    }
    return size === rows.length;
  });
}
