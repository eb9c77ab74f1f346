/** Whether vertices are joined at all. What it learns of a graph lives as long as the graph. */
import { strongComponents, weakComponents, type Components } from './components.ts';
import { NONE, tails, type Graph } from './graph.ts';
import { upTo } from './up-to.ts';

class Connectivity {
  private readonly graph: Graph;
  private weak?: Components;
  /** The strong components, and the arcs between them. */
  private strong?: Components & { readonly offsets: Uint32Array; readonly heads: Uint32Array };
  private last = { from: NONE, reached: new Set<number>() };

  constructor(graph: Graph) {
    this.graph = graph;
  }

  /** When direction is ignored. */
  touch(u: number, v: number): boolean {
    const { of } = (this.weak ??= weakComponents(this.graph));
    return of[u] === of[v];
  }

  leads(u: number, v: number): boolean {
    const { of, offsets, heads } = (this.strong ??= this.condensed());
    if (of[u] === of[v]) return true;
    if (this.last.from !== of[u]) {
      const reached = new Set([of[u]]);
      for (const part of reached) for (let at = offsets[part]; at < offsets[part + 1]; at++) reached.add(heads[at]);
      this.last = { from: of[u], reached };
    }
    return this.last.reached.has(of[v]);
  }

  private condensed(): NonNullable<Connectivity['strong']> {
    const { of, count } = strongComponents(this.graph);
    const { targets } = this.graph;
    const from = tails(this.graph);
    const crossing = upTo(targets.length).filter((arc) => of[from[arc]] !== of[targets[arc]]);
    const offsets = new Uint32Array(count + 1);
    for (const arc of crossing) offsets[of[from[arc]] + 1]++;
    for (let part = 0; part < count; part++) offsets[part + 1] += offsets[part];
    const [next, heads] = [offsets.slice(), new Uint32Array(crossing.length)];
    for (const arc of crossing) heads[next[of[from[arc]]]++] = of[targets[arc]];
    return { of, count, offsets, heads };
  }
}

const known = new WeakMap<Graph, Connectivity>();

export function connectivityOf(graph: Graph): Connectivity {
  const joins = known.get(graph) ?? new Connectivity(graph);
  known.set(graph, joins);
  return joins;
}
