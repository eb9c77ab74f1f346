/**
 * The k shortest loopless routes (Yen, with Lawler's partition). A route is its vertices: of parallel edges
 * the lightest counts. Each route that is taken splits what remains by the hop at which it first leaves that
 * route. A part waits under a lower bound, and is searched only when that is the least, by A* on the exact
 * distances to the target. Invariant: every route not yet taken is in one part.
 */
import type { Graph } from '../graph/graph.ts';
import { MinHeap } from '../graph/heap.ts';
import { pathThrough, type Path } from './recover.ts';

/** The routes that follow `path` for `hop` hops, at a cost of `lead`, and then go to none of `banned`. */
interface Subproblem {
  readonly path: Path;
  readonly hop: number;
  readonly lead: number;
  readonly banned: readonly number[];
  best?: Path;
}

export const lengthOf = ({ weights }: Path): number => weights.reduce((sum, weight) => sum + weight, 0);

class Search {
  private readonly graph: Graph;
  private readonly toTarget: Float64Array;
  private readonly costs: Float64Array;
  private readonly parents: Uint32Array;
  private readonly heap = new MinHeap();

  constructor(graph: Graph, toTarget: Float64Array) {
    this.graph = graph;
    this.toTarget = toTarget;
    this.costs = new Float64Array(graph.vertices).fill(Infinity);
    this.parents = new Uint32Array(graph.vertices);
  }

  /** The part's best route; or, if that is longer than `limit`, a lower bound on its length. */
  best({ path, hop, lead, banned }: Subproblem, limit: number): Path | number {
    const { graph, toTarget, costs, parents, heap } = this;
    const { offsets, targets, weights } = graph;
    const [root, spur, target] = [path.vertices.slice(0, hop), path.vertices[hop], path.vertices.at(-1)];
    const touched = [...root, spur];
    const settled = new Set<number>();
    for (const v of root) costs[v] = -Infinity;
    costs[spur] = lead;
    heap.clear();
    try {
      // Vertices that tie with the present one go on a stack, or a grid's whole plateau would be searched.
      for (let level = [spur], bound = lead + toTarget[spur]; ;) {
        if (level.length === 0) {
          bound = heap.size > 0 ? heap.leastKey : Infinity;
          if (bound > limit || bound === Infinity) return bound;
        }
        const u = level.pop() ?? heap.pop();
        if (u === target) {
          const rest = [u];
          for (let v = u; v !== spur;) rest.push((v = parents[v]));
          return pathThrough(graph, root.concat(rest.reverse()));
        }
        if (settled.has(u)) continue;
        settled.add(u);
        for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
          const v = targets[arc];
          const cost = costs[u] + weights[arc];
          if (cost >= costs[v] || toTarget[v] === Infinity || settled.has(v) || (u === spur && banned.includes(v)))
            continue;
          touched.push(v);
          costs[v] = cost;
          parents[v] = u;
          if (cost + toTarget[v] <= bound) level.push(v);
          else heap.push(cost + toTarget[v], v);
        }
      }
    } finally {
      for (const v of touched) costs[v] = Infinity;
    }
  }
}

/** Every route, shortest first. `first` is a shortest path, and `toTarget` the certified distances to its end. */
export function* routesInOrder(graph: Graph, first: Path, toTarget: Float64Array, tick: () => void): Generator<Path> {
  const { offsets, targets, weights } = graph;
  const search = new Search(graph, toTarget);
  const [parts, waiting] = [new Array<Subproblem>(), new MinHeap()];
  const shortest = lengthOf(first);

  function* take(path: Path, from: Pick<Subproblem, 'hop' | 'banned'>): Generator<Path> {
    yield path;
    const passed = new Set<number>();
    for (let hop = 0, lead = 0; hop < path.weights.length; lead += path.weights[hop++]) {
      const u = path.vertices[hop];
      passed.add(u);
      if (hop < from.hop) continue;
      const banned = [...(hop === from.hop ? from.banned : []), path.vertices[hop + 1]];
      let bound = Infinity;
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
        const v = targets[arc];
        if (!passed.has(v) && !banned.includes(v)) bound = Math.min(bound, lead + weights[arc] + toTarget[v]);
      }
      if (bound < Infinity) waiting.push(bound, parts.push({ path, hop, lead, banned }) - 1);
    }
  }

  yield* take(first, { hop: 0, banned: [] });
  while (waiting.size > 0) {
    tick();
    const bound = waiting.leastKey;
    const index = waiting.pop();
    const part = parts[index];
    // A part with no route would be searched to the ends of the graph, so it gives way to the next as it falls behind.
    const limit = waiting.size > 0 ? 2 * waiting.leastKey - Math.min(shortest, waiting.leastKey) : Infinity;
    const found = part.best ?? search.best(part, limit);
    if (typeof found === 'number') {
      if (found < Infinity) waiting.push(found, index);
    } else if (lengthOf(found) <= bound) yield* take(found, part);
    else waiting.push(lengthOf((part.best = found)), index);
  }
}

export function shortestRoutes(
  graph: Graph,
  first: Path,
  toTarget: Float64Array,
  count: number,
  progress: (fraction: number) => void,
): Path[] {
  const routes: Path[] = [];
  for (const path of routesInOrder(graph, first, toTarget, () => progress(routes.length / count))) {
    if (routes.push(path) === count) break;
  }
  // Rounding in float64 can swap two that all but tie.
  return routes.sort((a, b) => lengthOf(a) - lengthOf(b));
}
