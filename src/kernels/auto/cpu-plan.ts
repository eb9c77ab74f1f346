/** Chooses among the CPU kernels for weights that are not negative. */
import type { Host, Kernel } from '../contract/kernel.ts';
import type { TargetSet } from '../contract/rows.ts';
import { deltaStepping } from '../cpu/delta-stepping.ts';
import type { Graph } from '../graph/graph.ts';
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
  /** Whether the sources come as one sweep, in which a race can be held. */
  readonly raceable?: boolean;
  /** The distances are wanted on the cores that solve them. */
  readonly onEveryCore?: boolean;
}

export const demandOf = ({ sources, cutoff, targetSet }: Probed): Demand => ({
  sources: searchCount({ sources, targetSet }),
  from: sources,
  cutoff,
  targetSet,
});

const LEAST_LANE_SOURCES = 24;
/** Loading a hierarchy takes about as long as solving this many sources without one. */
const KEPT_HIERARCHY_SOURCES = 12;
/** Sweeps take a pass for every few hops of the longest path. */
const DEEP = 48;
/** If half of a graph lies within this many hops, it is no road network, whatever long chains it has. */
const SMALL_WORLD = 12;
const ROAD_DEGREE = 5;
const HAS_HIERARCHY = 'a hierarchy is already built for this graph';

/** The most hops to any vertex from the one with the most arcs, and the hops to half of them. Neither counts past `DEEP`. */
function depthOf({ vertices, offsets, targets }: Graph): { most: number; median: number } {
  const hops = new Int32Array(vertices).fill(-1);
  const queue = new Uint32Array(vertices);
  for (let v = 1; v < vertices; v++)
    if (offsets[v + 1] - offsets[v] > offsets[queue[0] + 1] - offsets[queue[0]]) queue[0] = v;
  hops[queue[0]] = 0;
  let size = 1;
  for (let head = 0; head < size && hops[queue[head]] <= DEEP; head++) {
    const u = queue[head];
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (hops[targets[arc]] < 0) hops[(queue[size++] = targets[arc])] = hops[u] + 1;
    }
  }
  const most = hops[queue[size - 1]];
  return { most, median: 2 * size > vertices ? hops[queue[vertices >> 1]] : most };
}

export function planOnCpu(
  graph: Graph,
  { sources, cutoff, targetSet }: Demand,
  host: Pick<Host, 'threads' | 'cache'>,
): Plan {
  const { vertices, facts } = graph;
  const arcs = graph.targets.length;
  const use = (kernel: Kernel, reason: string): Plan => ({ kernels: [...new Set([kernel, deltaStepping])], reason });
  if (facts.exact && targetSet && sources >= KEPT_HIERARCHY_SOURCES && hasHierarchy(host))
    return use(phast, HAS_HIERARCHY);
  if (sources < LEAST_LANE_SOURCES)
    return use(deltaStepping, sources > 1 ? 'there are few sources' : 'there is one source');
  if (cutoff !== Infinity) return use(deltaStepping, 'it stops at the cutoff');
  if (!fitsArena(laneBytes(vertices, arcs, 1, needsLanes(facts) !== null)))
    return use(deltaStepping, 'the graph is too large for lanes');

  const unweighted = bitBfs.declines(facts) === null;
  const depth = depthOf(graph);
  const deep = depth.most > DEEP;
  if (deep && depth.median > SMALL_WORLD && facts.exact && arcs < ROAD_DEGREE * vertices) {
    if (hasHierarchy(host)) return use(phast, HAS_HIERARCHY);
    if (sources >= solvesForHierarchy(host))
      return use(phast, 'the graph is like a road network, and there are many sources');
  }
  if (unweighted) return use(bitBfs, 'there are many sources, and every edge weighs the same');
  return deep
    ? use(deltaStepping, 'paths have too many hops for lanes')
    : use(lanes, 'there are many sources, and paths have few hops');
}
