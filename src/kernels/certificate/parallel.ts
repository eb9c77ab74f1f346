/**
 * The certificate for a large graph with positive 31-bit weights: the same conditions as distances.ts,
 * with the arcs shared among threads and their loop in WebAssembly. It can only accept. Whatever it does
 * not accept goes to the plain checker, which has the last word and names the fault.
 */
import { tailOf, type Graph } from '../graph/graph.ts';
import { bytesOf } from '../graph/shared-arrays.ts';
import { onHelper, startHelper } from '../threads/team.ts';
import { arena, instantiate, type Arena } from '../wasm/load.ts';
import { checkDistances, type Fault } from './distances.ts';

const ARCS_A_THREAD = 500_000;
const MOST_THREADS = 8;
const BLOCK = 2048;

/** A range of arcs, with memory of its own: threads that write to the same cache lines crawl. */
interface ThreadShare extends Arena<'d' | 'vouched' | 'starts' | 'heads' | 'weights' | 'scratch'> {
  readonly first: number;
  readonly last: number;
}

type Screen = Record<'narrow' | 'noShortcut' | 'countUnvouched', (...addressesAndCount: number[]) => number>;

/** Fills `starts` for a block of arcs that begins in those of `u`, and returns the block's last tail. */
function markStarts(
  offsets: Uint32Array,
  d: Int32Array,
  u: number,
  first: number,
  end: number,
  starts: Int32Array,
): number {
  starts.fill(0)[0] = d[u] + 2;
  for (; offsets[u + 1] < end; u++) starts[offsets[u + 1] - first] = d[u + 1] + 2;
  return u;
}

/** @byName */
export function passesPart({ graph, d, part }: { graph: Graph; d: Float64Array; part: ThreadShare }): boolean {
  const { memory, at, last } = part;
  const { narrow, noShortcut } = instantiate<Screen>('screen', memory);
  const own = Buffer.from(memory.buffer).fill(0, at.vouched, at.vouched + graph.vertices);
  const [distances, heads, weights] = [d, graph.targets, graph.weights].map(bytesOf);
  for (let first = 0; first < d.length; first += BLOCK) {
    const end = Math.min(d.length, first + BLOCK);
    const copied = distances.copy(own, at.scratch, 8 * first, 8 * end);
    own.writeDoubleLE(0, at.scratch + copied);
    if (!narrow(at.scratch, at.d + 4 * first, end - first)) return false;
  }
  const narrowed = new Int32Array(memory.buffer, at.d, d.length);
  const starts = new Int32Array(memory.buffer, at.starts, BLOCK);
  for (let first = part.first, u = tailOf(graph, first); first < last; first += BLOCK) {
    const end = Math.min(last, first + BLOCK);
    u = markStarts(graph.offsets, narrowed, u, first, end, starts);
    heads.copy(own, at.heads, 4 * first, 4 * end);
    const copied = weights.copy(own, at.weights, 4 * first, 4 * end);
    if (copied < 4 * BLOCK) own.fill(0xff, at.weights + copied, at.weights + 4 * BLOCK);
    if (!noShortcut(at.d, at.vouched, at.starts, at.heads, at.weights, at.scratch, end - first)) return false;
  }
  return true;
}

export class ParallelChecker {
  private readonly graph: Graph;
  private readonly parts: readonly ThreadShare[];

  constructor(graph: Graph, threads: number, arcsAThread = ARCS_A_THREAD) {
    const { vertices, weights, facts } = graph;
    const suits = weights instanceof Int32Array && facts.min > 0;
    const count = suits ? Math.min(threads, MOST_THREADS, Math.floor(weights.length / arcsAThread)) : 0;
    const block = 4 * BLOCK;
    this.graph = graph;
    this.parts = Array.from({ length: count }, (_, part) => ({
      ...arena({
        d: 4 * (vertices + 1),
        vouched: vertices,
        starts: block,
        heads: block,
        weights: block,
        scratch: 2 * block + 8,
      }),
      first: Math.floor((weights.length * part) / count),
      last: Math.floor((weights.length * (part + 1)) / count),
    }));
    for (let helper = 0; helper < count - 1; helper++) startHelper(helper);
  }

  async check(source: number, d: Float64Array, cutoff: number): Promise<Fault | null> {
    return cutoff === Infinity && (await this.accepts(source, d))
      ? null
      : checkDistances(this.graph, source, d, cutoff);
  }

  async accepts(source: number, d: Float64Array): Promise<boolean> {
    const { graph, parts } = this;
    if (parts.length === 0 || d.length !== graph.vertices || d[source] !== 0) return false;
    const helped = parts
      .slice(1)
      .map((part, helper) => onHelper(helper, import.meta.url, passesPart, { graph, d, part }));
    if ([passesPart({ graph, d, part: parts[0] }), ...(await Promise.all(helped))].includes(false)) return false;

    // Weights are positive, so tight arcs followed backward from any vertex end at the source.
    const [all, ...others] = parts.map(
      ({ memory, at }) => new Int32Array(memory.buffer, at.vouched, Math.ceil(d.length / 4)),
    );
    for (const more of others) for (let i = 0; i < all.length; i++) all[i] |= more[i];
    const { memory, at } = parts[0];
    new Uint8Array(memory.buffer)[at.vouched + source] = 1;
    return instantiate<Screen>('screen', memory).countUnvouched(at.d, at.vouched, d.length) === 0;
  }
}
