/** Places a mesh with d3-force, coarse to fine, so that a large one needs few steps at its full size. */
import { forceLink, forceManyBody, forceSimulation, forceX, forceY, type SimulationNodeDatum } from 'd3-force';
import { draw, type Random } from '../../../kernels/graph/random.ts';

export interface Mesh {
  readonly size: number;
  /** Each joins two different vertices, and no two join the same. */
  readonly links: readonly (readonly [number, number])[];
}

const COARSEST = 50;
/** A level's steps times its size. Counting work and not seconds gives the same picture on a busy machine. */
const WORK = 400_000;
const STEPS = { least: 12, most: 200 };
const LINKS_TO_A_VERTEX = 10;
const GRAVITY = 0.04;
const JITTER = 30;

/** Drops loops and repeats. */
export function meshOf(size: number, pairs: Iterable<readonly [number, number]>): Mesh {
  const keys = new Set<number>();
  for (const [u, v] of pairs) if (u !== v) keys.add(Math.min(u, v) * size + Math.max(u, v));
  return { size, links: Array.from(keys, (key) => [Math.floor(key / size), key % size]) };
}

/** Pairs neighbours off. A vertex that is left over joins a neighbour's group. */
function grouped({ size, links }: Mesh, random: Random): { group: Int32Array; count: number } {
  const group = new Int32Array(size).fill(-1);
  let count = 0;
  for (const i of draw(random, links.length, links.length)) {
    const [u, v] = links[i];
    if (group[u] < 0 && group[v] < 0) group[u] = group[v] = count++;
  }
  for (const [u, v] of links) {
    if (group[u] < 0) group[u] = group[v];
    else if (group[v] < 0) group[v] = group[u];
  }
  for (let v = 0; v < size; v++) if (group[v] < 0) group[v] = count++;
  return { group, count };
}

/** `onStep` is told the size of the level in hand, and how much of that level is done. */
export function settle(
  mesh: Mesh,
  random: Random,
  onStep: (size: number, done: number) => void,
): SimulationNodeDatum[] {
  const { size, links } = mesh;
  const { group, count } = grouped(mesh, random);
  const coarser = (): Mesh =>
    meshOf(
      count,
      links.map(([u, v]) => [group[u], group[v]]),
    );
  const coarse = size > COARSEST && count < 0.8 * size ? settle(coarser(), random, onStep) : null;
  const near = (at = 0): number => at * Math.sqrt(size / count) + JITTER * (random() - 0.5);
  const nodes = Array.from(group, (g): SimulationNodeDatum =>
    coarse ? { x: near(coarse[g].x), y: near(coarse[g].y) } : {},
  );

  const affordable = Math.round(WORK / (size + links.length / LINKS_TO_A_VERTEX));
  const steps = Math.max(STEPS.least, Math.min(STEPS.most, affordable));
  const simulation = forceSimulation(nodes)
    .stop()
    .randomSource(random)
    .alpha(coarse ? 0.5 : 1)
    .alphaDecay(1 - 0.02 ** (1 / steps))
    .force('links', forceLink(links.map(([source, target]) => ({ source, target }))))
    .force('apart', forceManyBody().theta(1.2))
    .force('x', forceX().strength(GRAVITY))
    .force('y', forceY().strength(GRAVITY));
  for (let step = 0; step < steps; step++) {
    onStep(size, step / steps);
    simulation.tick();
  }
  return nodes;
}
