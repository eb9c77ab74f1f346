/** Finds the shortcuts that removing a vertex needs: one for each way through it that has no way round as short. */
import { MinHeap } from '../graph/heap.ts';
import { Residents } from '../threads/resident.ts';
import type { Links } from './remainder.ts';

/** A search for a way round gives up after this many vertices, at the price of a needless shortcut. */
const WITNESS_LIMIT = 400;
const CHUNK = 8;

export interface Contraction {
  readonly vertices: number;
  /** Then half the searches are enough, and each shortcut runs both ways. */
  readonly symmetric: boolean;
  /** 1 for each vertex that may be removed in this round. */
  readonly leaving: Uint8Array;
}

export interface Candidates {
  readonly links: Links;
  readonly candidates: Uint32Array;
  /** The next candidate that no thread has taken. */
  readonly next: Int32Array;
  /** For each candidate: the thread that took it, and where its shortcuts start and end in that thread's result. */
  readonly places: Uint32Array;
  readonly thread: number;
}

class Searcher {
  /** Tail, head and weight of each shortcut. */
  found = new Float64Array(3 << 10);
  size = 0;
  /** How many links its searches have followed. */
  followed = 0;
  private readonly contraction: Contraction;
  private readonly distances: Float64Array;
  /** For each head still in doubt, one more than the length of the way through the removed vertex; else 0. */
  private readonly wanted: Float64Array;
  private readonly touched: Uint32Array;
  private readonly heap = new MinHeap();

  constructor(contraction: Contraction) {
    this.contraction = contraction;
    this.distances = new Float64Array(contraction.vertices).fill(Infinity);
    this.wanted = new Float64Array(contraction.vertices);
    this.touched = new Uint32Array(contraction.vertices);
  }

  addShortcutsOver(v: number, links: Links): void {
    const { starts, degrees, others, outward, inward } = links;
    const { wanted } = this;
    const end = starts[v] + degrees[v];
    for (let link = starts[v]; link < end; link++) {
      const lead = inward[link];
      if (lead === Infinity) continue;
      const first = this.contraction.symmetric ? link + 1 : starts[v];
      for (let at = first; at < end; at++)
        if (at !== link && outward[at] !== Infinity) wanted[others[at]] = lead + outward[at] + 1;
      this.searchRound(v, others[link], links, first, end);
      for (let at = first; at < end; at++) {
        const head = others[at];
        if (wanted[head] > 0) this.add(others[link], head, wanted[head] - 1);
        wanted[head] = 0;
      }
    }
  }

  private add(tail: number, head: number, weight: number): void {
    if (this.size === this.found.length) {
      const found = new Float64Array(2 * this.size);
      found.set(this.found);
      this.found = found;
    }
    this.found[this.size++] = tail;
    this.found[this.size++] = head;
    this.found[this.size++] = weight;
  }

  private reachFor(others: Uint32Array, first: number, end: number): number {
    let reach = 0;
    for (let at = first; at < end; at++) if (this.wanted[others[at]] > reach) reach = this.wanted[others[at]];
    return reach;
  }

  /**
   * Dijkstra from `from`, avoiding `v`, until each wanted head has a way round or can have none. Passing another
   * leaving vertex costs one unit more, or two equal ways could each be dropped for the sake of the other.
   */
  private searchRound(v: number, from: number, links: Links, first: number, end: number): void {
    const { starts, degrees, others, outward } = links;
    const { distances, touched, heap, wanted } = this;
    const { leaving } = this.contraction;
    let reach = this.reachFor(others, first, end);
    let count = 1;
    distances[(touched[0] = from)] = 0;
    distances[v] = -1;
    heap.clear();
    heap.push(0, from);
    for (let settled = 0; heap.size > 0 && heap.leastKey < reach && settled < WITNESS_LIMIT;) {
      const key = heap.leastKey;
      const u = heap.pop();
      if (key > distances[u]) continue;
      settled++;
      this.followed += degrees[u];
      const here = key + leaving[u];
      for (let at = starts[u], last = at + degrees[u]; at < last; at++) {
        const offer = here + outward[at];
        if (offer >= reach) continue;
        const head = others[at];
        const known = distances[head];
        if (offer >= known) continue;
        if (known === Infinity) touched[count++] = head;
        distances[head] = offer;
        heap.push(offer, head);
        if (offer >= wanted[head]) continue;
        wanted[head] = 0;
        reach = this.reachFor(others, first, end);
      }
    }
    distances[v] = Infinity;
    for (let i = 0; i < count; i++) distances[touched[i]] = Infinity;
  }
}

interface Found {
  readonly shortcuts: Float64Array;
  readonly followed: number;
}

/** One thread's part in each round. Threads take candidates as they come free. */
export function shortcutFinder(contraction: Contraction): (round: Candidates) => Found {
  const searcher = new Searcher(contraction);
  return ({ links, candidates, next, places, thread }) => {
    const chunk = Math.min(CHUNK, Math.ceil(candidates.length / 64));
    searcher.size = searcher.followed = 0;
    for (let first; (first = Atomics.add(next, 0, chunk)) < candidates.length;) {
      for (let i = first; i < Math.min(first + chunk, candidates.length); i++) {
        places[3 * i] = thread;
        places[3 * i + 1] = searcher.size;
        searcher.addShortcutsOver(candidates[i], links);
        places[3 * i + 2] = searcher.size;
      }
    }
    return { shortcuts: searcher.found.slice(0, searcher.size), followed: searcher.followed };
  };
}

/** The same on helper threads. */
export const shortcutFinders = (contraction: Contraction): Residents<Contraction, Candidates, Found> =>
  new Residents(import.meta.url, shortcutFinder, () => contraction);
