/** Graphs of many shapes, for trying what `auto` chooses. */
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../../src/kernels/graph/random.ts';
import type { Bench } from './bench.ts';

type Edge = readonly [from: number, to: number];
type Pick = (below: number) => number;

const times = (count: number, edge: (i: number) => Edge): Edge[] => Array.from({ length: count }, (_, i) => edge(i));
const chain = (first: number, length: number, from = 0): Edge[] =>
  times(length, (i) => [i ? first + i - 1 : from, first + i]);
const random = (pick: Pick, vertices: number, edges: number): Edge[] =>
  times(edges, () => [pick(vertices), pick(vertices)]);

function preferential(pick: Pick, vertices: number): Edge[] {
  const edges: Edge[] = [[0, 1]];
  for (let v = 2; v < vertices; v++) edges.push(...times(2, () => [v, edges[pick(edges.length)][pick(2)]]));
  return edges;
}

function lattice(...sides: number[]): Edge[] {
  const vertices = sides.reduce((a, b) => a * b);
  let step = 1;
  return sides.flatMap((side) => {
    const own = step;
    step *= side;
    return times(vertices, (v) => [v, v + own]).filter(([v]) => Math.floor(v / own) % side < side - 1);
  });
}

const ring = (vertices: number): Edge[] => times(2 * vertices, (i) => [i >> 1, ((i >> 1) + 1 + (i & 1)) % vertices]);

/** Each shape's edges, which run both ways, and its heaviest weight. */
export const SHAPES: Readonly<Record<string, readonly [(pick: Pick) => Edge[], number]>> = {
  'social with a chain, unweighted': [(pick) => [...preferential(pick, 40_000), ...chain(40_000, 50)], 1],
  'social with a chain': [(pick) => [...preferential(pick, 40_000), ...chain(40_000, 50)], 100],
  'random with a long tail': [(pick) => [...random(pick, 20_000, 50_000), ...chain(20_000, 25_000)], 100],
  random: [(pick) => random(pick, 50_000, 150_000), 100],
  'random, heavy weights': [(pick) => random(pick, 50_000, 150_000), 1e9],
  dense: [(pick) => random(pick, 2000, 200_000), 100],
  'small world': [(pick) => [...ring(50_000), ...random(pick, 50_000, 1000)], 100],
  tree: [(pick) => times(80_000, (v) => [v + 1, pick(v + 1)]), 100],
  chain: [() => chain(1, 80_000), 100],
  grid: [() => lattice(250, 250), 100],
  'grid, unweighted': [() => lattice(250, 250), 1],
  cube: [() => lattice(36, 36, 36), 100],
  'thin slab': [() => lattice(130, 130, 2), 100],
};

export function shapeFile({ graphs }: Bench, name: string): string {
  const file = join(graphs, `shape-${name.replace(/\W+/g, '-')}.csv`);
  if (existsSync(file)) return file;
  const [edgesOf, heaviest] = SHAPES[name];
  const next = seededRandom(1);
  const pick: Pick = (below) => Math.floor(next() * below);
  mkdirSync(graphs, { recursive: true });
  writeFileSync(
    file,
    `from,to,weight\n${edgesOf(pick)
      .map(([u, v]) => `${u},${v},${1 + pick(heaviest)}\n`)
      .join('')}`,
  );
  return file;
}
