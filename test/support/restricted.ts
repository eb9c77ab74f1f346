/** Small graphs with zones and banned turns, and their allowed paths by brute force. */
import { assemble } from '../../src/kernels/network/assemble.ts';
import type { Network } from '../../src/kernels/network/network.ts';
import { below, draw, seededRandom } from '../../src/kernels/graph/random.ts';
import { restrictionsOf } from '../../src/kernels/restrictions/restrictions.ts';
import { sharedI32, sharedU32 } from '../../src/kernels/graph/shared-arrays.ts';

export interface Step {
  readonly from: number;
  readonly to: number;
  readonly weight: number;
  readonly tag: number;
}

export interface Rules {
  readonly vertices: number;
  readonly steps: readonly Step[];
  readonly zones: readonly number[];
  readonly bans: readonly (readonly number[])[];
}

const LONGEST_BAN = 4;

/** Odd seeds have bans, and every third is undirected. No two edges join the same ends. */
export function restrictedSample(seed: number, least = 1): Rules & { network: Network } {
  const random = seededRandom(seed);
  const [vertices, directed] = [4 + below(random, 4), seed % 3 > 0];
  const edges: [number, number, number][] = [];
  for (let u = 0; u < vertices; u++) {
    for (let v = directed ? 0 : u; v < vertices; v++)
      if (random() < (u === v ? 0.1 : 0.5)) edges.push([u, v, least + below(random, 3)]);
  }
  const steps = edges.flatMap(([from, to, weight], edge) => [
    { from, to, weight, tag: 2 * edge },
    ...(directed || from === to ? [] : [{ from: to, to: from, weight, tag: 2 * edge + 1 }]),
  ]);
  const pick = (among: readonly Step[]): Step[] => (among.length ? [among[below(random, among.length)]] : []);
  const bans = Array.from({ length: seed % 2 ? 2 * vertices : 0 }, () => {
    const ban = pick(steps);
    for (let more = 1 + below(random, LONGEST_BAN - 1); more > 0; more--)
      ban.push(...pick(steps.filter(({ from }) => from === ban.at(-1)?.to)));
    return ban.map(({ tag }) => tag);
  }).filter((ban) => ban.length > 0);
  const zones = [...draw(random, vertices, below(random, 2) + +(bans.length === 0))];
  const [to, values] = [sharedU32(edges.length), sharedI32(edges.length)];
  edges.forEach(([, v, weight], edge) => ([to[edge], values[edge]] = [v, weight]));
  const network = assemble({
    ...{ vertices, ids: 0, labels: null, coordinates: null, twoWay: !directed, to },
    from: Uint32Array.from(edges, ([u]) => u),
    columns: [{ name: 'weight', values, lossy: false }],
    restrictions: restrictionsOf(zones, bans),
  });
  return { vertices, steps, zones, bans, network };
}

export const costOf = (walk: readonly Step[]): number => walk.reduce((sum, { weight }) => sum + weight, 0);

export const isAllowed = ({ zones, bans }: Rules, walk: readonly Step[]): boolean =>
  walk.every(
    ({ from }, at) =>
      (at === 0 || !zones.includes(from)) && !bans.some((ban) => ban.every((tag, i) => walk[at + i]?.tag === tag)),
  );

/** For each vertex, its shortest allowed walks from the source: all of them if weights are positive. */
export function shortestWalks(rules: Rules, source: number): Step[][][] {
  const positive = rules.steps.every(({ weight }) => weight > 0);
  const best = new Map<string, number>();
  const walks: Step[][] = [[]];
  for (const walk of walks) {
    for (const step of rules.steps) {
      const longer = [...walk, step];
      if (step.from !== (walk.at(-1)?.to ?? source) || !isAllowed(rules, longer)) continue;
      const ending = String(longer.slice(1 - LONGEST_BAN).map(({ tag }) => tag));
      if (costOf(longer) + +!positive > (best.get(ending) ?? Infinity)) continue;
      best.set(ending, costOf(longer));
      walks.push(longer);
    }
  }
  return Array.from({ length: rules.vertices }, (_, v) => {
    const ending = walks.filter((walk) => (walk.at(-1)?.to ?? source) === v);
    const least = Math.min(...ending.map(costOf));
    return ending.filter((walk) => costOf(walk) === least);
  });
}

export const allowedDistances = (rules: Rules): number[][] =>
  Array.from({ length: rules.vertices }, (_, source) =>
    shortestWalks(rules, source).map((walks) => (walks.length > 0 ? costOf(walks[0]) : Infinity)),
  );
