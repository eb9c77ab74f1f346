/** The speculative Dijkstra with the paper's ghost state, its actions and its invariant, Inv. */
import { speculation, Speculator } from '../../src/kernels/concurrent/speculative.ts';
import { NONE, tails, type Graph } from '../../src/kernels/graph/graph.ts';
import type { System } from './explore.ts';

function minimalCosts(graph: Graph): number[] {
  const least = Array.from({ length: graph.vertices }, (_, v): number => (v === 0 ? 0 : NONE));
  for (let round = 0; round < graph.vertices; round++) {
    tails(graph).forEach(
      (u, arc) => (least[graph.targets[arc]] = Math.min(least[graph.targets[arc]], least[u] + graph.weights[arc])),
    );
  }
  return least;
}

/** From vertex 0, on at most 32 vertices. */
export function dijkstraSystem(graph: Graph, Class = Speculator): System<Speculator> {
  const { vertices, offsets, targets, weights } = graph;
  const shared = speculation(graph, 0);
  const { cost, work, done, pending } = shared;
  const least = minimalCosts(graph);
  const all = [...least.keys()];
  const isIn = (set: Int32Array, v: number): boolean => ((set[0] >>> v) & 1) === 1;
  /** The token of the thread that holds each vertex, or 0. */
  const holder = new Int32Array(vertices);

  /** The paper's responsibility function: the first arc of `y` that is still to be examined. */
  function firstUnexamined(y: number, threads: readonly (Speculator | null)[]): number {
    const thread = threads[holder[y] - 1];
    if (!thread) return isIn(work, y) ? offsets[y] : offsets[y + 1];
    if (thread.i === y) return thread.at === 'finish' ? offsets[y + 1] : Math.max(offsets[y], thread.arc);
    return thread.at === 'lower, from done' || thread.at === 'back to done' ? offsets[y + 1] : offsets[y];
  }

  return {
    shared: [cost, work, done, pending],
    ghost: holder,
    spawn: (memory) => new Class(shared, memory),

    observe({ at, i, arc }, { operation, result }, thread) {
      const v = at === 'take' || at === 'finish' ? i : targets[arc];
      if (operation === 'and' && (result >>> v) & 1) {
        if (holder[v] !== 0) return `two threads hold vertex ${v}`;
        holder[v] = thread + 1;
      } else if (operation === 'or' || operation === 'compareExchange') {
        if (holder[v] !== thread + 1) return `a thread changes vertex ${v} without holding it`;
        if (operation === 'or') holder[v] = 0;
      }
      return null;
    },

    invariant(threads) {
      const misplaced = all.find((v) => +isIn(work, v) + +isIn(done, v) + +(holder[v] !== 0) !== 1);
      if (misplaced !== undefined) return `vertex ${misplaced} is not in exactly one of work, done and a thread`;
      const witnessed = new Set<number>();
      const follow = (y: number, first: number): void => {
        for (let arc = first; arc < offsets[y + 1]; arc++) {
          const z = targets[arc];
          if (least[y] + weights[arc] === least[z] && cost[z] > least[z]) witnessed.add(z);
        }
      };
      for (const y of all) if (cost[y] === least[y]) follow(y, firstUnexamined(y, threads));
      for (const z of witnessed) follow(z, offsets[z]);
      const lost = all.find((x) => cost[x] !== least[x] && !witnessed.has(x));
      return lost === undefined
        ? null
        : `Inv fails: nothing will bring vertex ${lost} from ${cost[lost]} to ${least[lost]}`;
    },

    postcondition() {
      const open = all.find((v) => !isIn(done, v) || cost[v] !== least[v]);
      return open === undefined ? null : `a thread returns before vertex ${open} is done at its least cost`;
    },
  };
}
