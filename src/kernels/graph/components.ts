/** Connected components, without recursion. */
import { NONE, type Topology } from './graph.ts';
import { upTo } from './up-to.ts';

export interface Components {
  readonly count: number;
  /** The component of each vertex. */
  readonly of: Uint32Array;
}

/** Tarjan's strong components over the arcs that `follows` accepts. */
export function strongComponents(
  { vertices, offsets, targets }: Topology,
  follows: (arc: number, tail: number) => boolean = () => true,
): Components {
  const of = new Uint32Array(vertices).fill(NONE);
  const order = new Uint32Array(vertices);
  const low = new Uint32Array(vertices);
  const cursor = offsets.slice();
  const path = new Uint32Array(vertices);
  const open = new Uint32Array(vertices);
  let depth = 0;
  let opened = 0;
  let visited = 0;
  let count = 0;
  const enter = (v: number): void => {
    order[v] = low[v] = ++visited;
    path[depth++] = open[opened++] = v;
  };

  for (let root = 0; root < vertices; root++) {
    if (order[root] === 0) enter(root);
    while (depth > 0) {
      const u = path[depth - 1];
      if (cursor[u] < offsets[u + 1]) {
        const arc = cursor[u]++;
        const v = targets[arc];
        if (!follows(arc, u)) continue;
        if (order[v] === 0) enter(v);
        else if (of[v] === NONE) low[u] = Math.min(low[u], order[v]);
        continue;
      }
      if (--depth > 0) low[path[depth - 1]] = Math.min(low[path[depth - 1]], low[u]);
      if (low[u] === order[u]) {
        while (of[u] === NONE) of[open[--opened]] = count;
        count++;
      }
    }
  }
  return { count, of };
}

/** Components when direction is ignored, by union-find. */
export function weakComponents(
  { vertices, offsets, targets }: Topology,
  follows: (arc: number, tail: number) => boolean = () => true,
): Components {
  const parent = upTo(vertices);
  const find = (start: number): number => {
    let v = start;
    while (parent[v] !== v) v = parent[v] = parent[parent[v]];
    return v;
  };
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (!follows(arc, u)) continue;
      const a = find(u);
      const b = find(targets[arc]);
      parent[Math.max(a, b)] = Math.min(a, b);
    }
  }
  const of = new Uint32Array(vertices);
  let count = 0;
  for (let v = 0; v < vertices; v++) of[v] = parent[v] === v ? count++ : of[parent[v]];
  return { count, of };
}

/** The first of those with the most vertices. */
export function largestOf({ count, of }: Components): number {
  const sizes = new Uint32Array(count);
  for (let v = 0; v < of.length; v++) sizes[of[v]]++;
  return sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b), 0));
}
