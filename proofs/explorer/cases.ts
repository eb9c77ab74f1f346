/** What is explored: each algorithm on small graphs, and each deliberate fault with what it must cause. */
import { assemble } from '../../src/kernels/network/assemble.ts';
import type { Graph } from '../../src/kernels/graph/graph.ts';
import type { Network } from '../../src/kernels/network/network.ts';
import { weigh } from '../../src/kernels/graph/weigh.ts';
import { dijkstraSystem } from './dijkstra.ts';
import { explore, type Exploration, type Fault } from './explore.ts';
import { neverSwaps, plainClear, plainWrite, PrintedEnding, PrintedRetry } from './mistakes.ts';
import { copySystem, reachSystem, spanSystem } from './traversals.ts';

export interface Case {
  readonly title: string;
  readonly threads: number;
  readonly expected: Fault['kind'] | null;
  readonly run: () => Exploration;
}

/** Each arc is three digits: tail, head and weight. */
const GRAPHS = {
  'shared child': '011 021 131 231',
  'cycle, loop and parallel arcs': '012 011 110 120 210 200',
  'second thoughts': '015 021 211 131 431',
  'race to lower': '011 021 031 145 243 341',
};

function networkOf(name: keyof typeof GRAPHS): Network {
  const digits = (place: number): number[] => GRAPHS[name].split(' ').map((arc) => Number(arc[place]));
  const [from, to] = [Uint32Array.from(digits(0)), Uint32Array.from(digits(1))];
  const columns = [{ name: 'weight', values: Int32Array.from(digits(2)), lossy: false }];
  return assemble({
    vertices: 1 + Math.max(...from, ...to),
    from,
    to,
    columns,
    twoWay: false,
    ids: 0,
    labels: null,
    coordinates: null,
  });
}

function graphOf(name: keyof typeof GRAPHS): Graph {
  const network = networkOf(name);
  return weigh(network, network.columns[0]);
}

const TRAVERSALS = Object.entries({ reach: reachSystem, span: spanSystem, copy: copySystem });

export const SHIPPED: readonly Case[] = (Object.keys(GRAPHS) as (keyof typeof GRAPHS)[]).flatMap((graph) =>
  [2, 3].flatMap((threads) =>
    [
      { title: `speculative, ${graph}`, run: () => explore(dijkstraSystem(graphOf(graph)), threads) },
      ...TRAVERSALS.map(([name, system]) => ({
        title: `${name}, ${graph}`,
        run: () => explore(system(networkOf(graph), threads), threads),
      })),
    ].map((made) => ({ ...made, threads, expected: null })),
  ),
);

const broken = (title: string, expected: Fault['kind'], run: Case['run']): Case => ({
  title,
  threads: 2,
  expected,
  run,
});

export const BROKEN: readonly Case[] = [
  broken('speculative, retrying as printed', 'deadlock', () =>
    explore(dijkstraSystem(graphOf('race to lower'), PrintedRetry), 2),
  ),
  broken('speculative, ending as printed', 'postcondition', () =>
    explore(dijkstraSystem(graphOf('second thoughts'), PrintedEnding), 2),
  ),
  broken('speculative, a plain write of a cost', 'invariant', () =>
    explore(dijkstraSystem(graphOf('race to lower')), 2, plainWrite),
  ),
  broken('speculative, a plain write to a set', 'invariant', () =>
    explore(dijkstraSystem(graphOf('shared child')), 2, plainClear),
  ),
  broken('speculative, a CAS that never swaps', 'livelock', () =>
    explore(dijkstraSystem(graphOf('shared child')), 2, neverSwaps),
  ),
  ...TRAVERSALS.map(([name, system]) =>
    broken(`${name}, a plain write of a claim`, 'invariant', () =>
      explore(system(networkOf('shared child'), 2), 2, plainWrite),
    ),
  ),
];
