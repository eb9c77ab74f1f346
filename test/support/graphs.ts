/** Graphs from edge arrays, seeded arbitraries, and the plain algorithms that kernels are held to. */
import fc from 'fast-check';
import { assemble } from '../../src/kernels/network/assemble.ts';
import { tails, type Graph } from '../../src/kernels/graph/graph.ts';
import type { Network } from '../../src/kernels/network/network.ts';
import { sharedF64, sharedU32 } from '../../src/kernels/graph/shared-arrays.ts';
import { weigh } from '../../src/kernels/graph/weigh.ts';
import type { Kernel } from '../../src/kernels/contract/kernel.ts';

/** An edge with no weight has a missing one. */
export type Edge = readonly [from: number, to: number, weight?: number];

export interface Options {
  /** One more than the highest vertex of an edge, unless given. */
  readonly vertices?: number;
  readonly twoWay?: boolean | Uint8Array;
  readonly lossy?: boolean;
  readonly round?: number;
}

/** For graphs too large for an array of edges. Ids are the vertices' numbers, from 0. */
export function buildNetwork(count: number, edge: (i: number) => Edge, options: Options = {}): Network {
  const [from, to, values] = [new Uint32Array(count), sharedU32(count), sharedF64(count)];
  let highest = 0;
  for (let i = 0; i < count; i++) {
    const made = edge(i);
    from[i] = made[0];
    to[i] = made[1];
    values[i] = made[2] ?? NaN;
    highest = Math.max(highest, from[i], to[i]);
  }
  const { vertices = highest + 1, twoWay = false, lossy = false } = options;
  const columns = [{ name: 'weight', values, lossy }];
  return assemble({ vertices, from, to, twoWay, columns, ids: 0, labels: null, coordinates: null });
}

export const networkOf = (edges: readonly Edge[], options?: Options): Network =>
  buildNetwork(edges.length, (i) => edges[i], options);

export const weighed = (network: Network, round?: number): Graph => weigh(network, network.columns[0], round);

export const graphOf = (edges: readonly Edge[], options?: Options): Graph =>
  weighed(networkOf(edges, options), options?.round);

export function arcsOf(graph: Graph): [number, number, number][] {
  return Array.from(tails(graph), (u, arc) => [u, graph.targets[arc], graph.weights[arc]]);
}

/** Dijkstra without a heap: quadratic, and plainly right. */
export function dijkstra({ vertices, offsets, targets, weights }: Graph, source: number): Float64Array {
  const d = new Float64Array(vertices).fill(Infinity);
  const open = new Set([source]);
  d[source] = 0;
  while (open.size > 0) {
    const u = [...open].reduce((best, v) => (d[v] < d[best] ? v : best));
    open.delete(u);
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (d[u] + weights[arc] >= d[targets[arc]]) continue;
      d[targets[arc]] = d[u] + weights[arc];
      open.add(targets[arc]);
    }
  }
  return d;
}

/** Null when the source reaches a negative cycle. */
export function bellmanFord(graph: Graph, source: number): Float64Array | null {
  const arcs = arcsOf(graph);
  const d = new Float64Array(graph.vertices).fill(Infinity);
  d[source] = 0;
  for (let round = 0; round < graph.vertices; round++) {
    let fell = false;
    for (const [u, v, weight] of arcs) {
      if (d[u] + weight >= d[v]) continue;
      d[v] = d[u] + weight;
      fell = true;
    }
    if (!fell) return d;
  }
  return null;
}

/** fast-check's parameters for a run that is the same every time. */
export const seeded = (numRuns: number) => ({ seed: 2013, numRuns });

export const WEIGHTS = {
  /** Many zeros and ties. */
  small: fc.integer({ min: 0, max: 3 }),
  ordinary: fc.integer({ min: 1, max: 1000 }),
  decimal: fc.integer({ min: 0, max: 999 }).map((hundredths) => hundredths / 100),
  heavyTailed: fc.integer({ min: 0, max: 27 }).map((bits) => 2 ** bits),
  /** Around the edges of 32 bits. */
  huge: fc.constantFrom(0, 1, 2, 2 ** 30, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 3, 2 ** 32 - 2, 2 ** 32 - 1, 2 ** 32, 1e12),
  signed: fc.integer({ min: -4, max: 20 }),
  hugeSigned: fc.constantFrom(-(2 ** 31) + 1, -(2 ** 30), -1, 0, 1, 7, 2 ** 30, 2 ** 31 - 1),
  /** Of 17 digits, which go on a grid that outgrows 32 bits. */
  long: fc.integer({ min: 0, max: 999 }).map((sevenths) => (sevenths < 50 ? 0 : 100 + sevenths / 7)),
  /** Across so many magnitudes that small weights round away. */
  float: fc
    .tuple(fc.integer({ min: 0, max: 99 }), fc.integer({ min: -12, max: 12 }))
    .map(([digits, power]) => (digits / 7) * 10 ** power),
};

export interface Sample {
  readonly vertices: number;
  readonly edges: readonly Edge[];
}

/** Few vertices and edges drawn freely, so loops, parallel arcs and unreachable parts are all common. */
export function samples(weight: fc.Arbitrary<number>, mostVertices = 16): fc.Arbitrary<Sample> {
  return fc.integer({ min: 1, max: mostVertices }).chain((vertices) => {
    const vertex = fc.nat(vertices - 1);
    const edges = fc.array(fc.tuple(vertex, vertex, weight), { maxLength: 4 * vertices, size: 'max' });
    return fc.record({ vertices: fc.constant(vertices), edges });
  });
}

/** Negative weights but no negative cycle: each weight is shifted by a height at either end. */
export function tilted({ vertices, edges }: Sample): Sample {
  const height = (v: number): number => (v * 37) % 23;
  return { vertices, edges: edges.map(([u, v, weight = 1]) => [u, v, weight + height(u) - height(v)]) };
}

export const graphOfSample = ({ vertices, edges }: Sample): Graph => graphOf(edges, { vertices });

/** The graph itself, or with every weight 1 for a kernel that only counts hops. */
export const suitedTo = (kernel: Kernel, graph: Graph): Graph =>
  kernel.name === 'bit-bfs'
    ? graphOf(
        arcsOf(graph).map(([u, v]) => [u, v]),
        { vertices: graph.vertices },
      )
    : graph;

/** Every loopless path by its vertices, with its length over the lightest arcs, shortest first. */
export function allSimplePaths(graph: Graph, source: number, target: number): { vertices: number[]; length: number }[] {
  const lightest = new Map<string, [number, number, number]>();
  for (const [u, v, weight] of arcsOf(graph))
    if (!(lightest.get(`${u} ${v}`)?.[2] <= weight)) lightest.set(`${u} ${v}`, [u, v, weight]);
  const extend = (vertices: number[], length: number) =>
    vertices.at(-1) === target
      ? [{ vertices, length }]
      : [...lightest.values()]
          .filter(([u, v]) => u === vertices.at(-1) && !vertices.includes(v))
          .flatMap(([, v, weight]) => extend([...vertices, v], length + weight));
  return extend([source], 0).sort((a, b) => a.length - b.length);
}

/** A square of two-way edges of weight 1. */
export const unitGrid = (side: number): Network =>
  buildNetwork(
    2 * side * (side - 1),
    (i) => {
      const [line, step] = [Math.floor(i / 2 / (side - 1)), (i >> 1) % (side - 1)];
      return i % 2
        ? [line * side + step, line * side + step + 1, 1]
        : [step * side + line, (step + 1) * side + line, 1];
    },
    { twoWay: true },
  );
