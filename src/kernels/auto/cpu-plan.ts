/** Chooses among the CPU kernels for weights that are not negative. */
import type { Host, Kernel } from '../contract/kernel.ts';
import type { TargetSet } from '../contract/rows.ts';
import { deltaStepping } from '../cpu/delta-stepping.ts';
import { typicalWeight, type Graph } from '../graph/graph.ts';
import { hasHierarchy, solvesForHierarchy } from '../hierarchy/cached.ts';
import { phast } from '../hierarchy/phast.ts';
import { bitBfs, lanes } from '../lanes/kernels.ts';
import { needsLanes } from '../lanes/sweeper.ts';
import { laneBytes } from '../lanes/table.ts';
import { searchCount, type Probed } from '../local/probe.ts';
import { fitsArena } from '../wasm/load.ts';

export interface Plan {
  /** In order of preference. The last takes any weights that the graph has. */
  readonly kernels: readonly Kernel[];
  /** A GPU kernel to race them. */
  readonly rival?: Kernel;
  readonly reason: string;
}

export interface Demand {
  /** How many searches there are: the pairs of one source count once. */
  readonly sources: number;
  /** The sources, or some of them, for a probe of how much they reach. Pairs have a target for each. */
  readonly from?: Uint32Array;
  readonly cutoff: number;
  readonly targetSet?: TargetSet;
  /** Whether the distances will be read, and not only summed up. */
  readonly distances?: boolean;
  /** Whether the sources come as one sweep, in which a race can be held. */
  readonly raceable?: boolean;
  /** The distances are wanted on the cores that solve them. */
  readonly onEveryCore?: boolean;
}

export const demandOf = ({ sources, cutoff, targetSet, distances }: Probed & Pick<Demand, 'distances'>): Demand => ({
  sources: searchCount({ sources, targetSet }),
  from: sources,
  cutoff,
  targetSet,
  distances,
});

const LEAST_LANE_SOURCES = 24;
/** Loading a hierarchy takes about as long as solving this many sources without one. */
const KEPT_HIERARCHY_SOURCES = 12;
/** If half of a graph lies within this many hops, it is no road network, whatever long chains it has. */
const SMALL_WORLD = 12;
const ROAD_DEGREE = 5;
const HAS_HIERARCHY = 'a hierarchy is already built for this graph';
/** Costs are in solves of the whole graph by delta-stepping. This is a source's share of a sweep of the hierarchy. */
export const SWEEP_COST = 0.06;

interface Depth {
  /** The most hops to any vertex from the one with the most arcs, and the hops to half of those that it reaches. */
  readonly most: number;
  readonly median: number;
}

function depthOf({ vertices, offsets, targets }: Graph): Depth {
  const hops = new Int32Array(vertices).fill(-1);
  const queue = new Uint32Array(vertices);
  for (let v = 1; v < vertices; v++)
    if (offsets[v + 1] - offsets[v] > offsets[queue[0] + 1] - offsets[queue[0]]) queue[0] = v;
  hops[queue[0]] = 0;
  let size = 1;
  for (let head = 0; head < size; head++) {
    const u = queue[head];
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (hops[targets[arc]] < 0) hops[(queue[size++] = targets[arc])] = hops[u] + 1;
    }
  }
  return { most: hops[queue[size - 1]], median: hops[queue[size >> 1]] };
}

/**
 * What a source costs in lanes, as fitted to the benchmark's shapes. Most vertices take part in a pass for every few
 * hops of a usual path, and fewer if the weights are equal. Every hop of the longest path costs a look at all of them.
 */
function laneCost(graph: Graph, { most, median }: Depth): number {
  const { facts, vertices, targets } = graph;
  const longest = facts.exact ? facts.max + most * typicalWeight(graph) : Infinity;
  const width = longest < 2 ** 16 && facts.max < 2 ** 14 ? 1 : longest < 2 ** 31 ? 2 : 4;
  const passes = median * (facts.min === facts.max ? 0.002 : 0.006);
  return width * (0.12 + passes + (most * vertices) / (1400 * (targets.length || 1)));
}

export function planOnCpu(
  graph: Graph,
  { sources, cutoff, targetSet }: Demand,
  host: Pick<Host, 'threads' | 'cache'>,
): Plan {
  const { vertices, facts } = graph;
  const arcs = graph.targets.length;
  const use = (kernel: Kernel, reason: string, next = deltaStepping): Plan => ({
    kernels: [...new Set([kernel, next, deltaStepping])],
    reason,
  });
  if (facts.exact && targetSet && sources >= KEPT_HIERARCHY_SOURCES && hasHierarchy(host))
    return use(phast, HAS_HIERARCHY);
  if (sources < LEAST_LANE_SOURCES)
    return use(deltaStepping, sources > 1 ? 'there are few sources' : 'there is one source');
  if (cutoff !== Infinity) return use(deltaStepping, 'it stops at the cutoff');
  if (!fitsArena(laneBytes(vertices, arcs, 1, needsLanes(facts) !== null)))
    return use(deltaStepping, 'the graph is too large for lanes');

  const depth = depthOf(graph);
  const perSource = laneCost(graph, depth);
  const plain =
    depth.median <= SMALL_WORLD && bitBfs.declines(facts) === null
      ? use(bitBfs, 'there are many sources, and every edge weighs the same')
      : perSource < 1
        ? use(lanes, 'there are many sources, and paths have few hops')
        : use(deltaStepping, 'paths have too many hops for lanes');
  if (!facts.exact || depth.median <= SMALL_WORLD || arcs >= ROAD_DEGREE * vertices) return plain;
  if (hasHierarchy(host)) return use(phast, HAS_HIERARCHY);
  return solvesForHierarchy(host) <= sources * Math.min(1, perSource - SWEEP_COST)
    ? use(phast, 'the graph is like a road network, and there are many sources', plain.kernels[0])
    : plain;
}
