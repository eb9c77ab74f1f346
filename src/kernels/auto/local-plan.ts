/** Puts the local kernel before the usual choice, where a probe finds that the sources reach little. */
import type { Host, Kernel } from '../contract/kernel.ts';
import { deltaStepping } from '../cpu/delta-stepping.ts';
import type { Graph } from '../graph/graph.ts';
import { solvesForHierarchy } from '../hierarchy/cached.ts';
import { phast } from '../hierarchy/phast.ts';
import { localKernel } from '../local/kernel.ts';
import { probeReach } from '../local/probe.ts';
import { SWEEP_COST, type Demand, type Plan } from './cpu-plan.ts';

/** Costs are in solves of the whole graph by delta-stepping. This is the local kernel's, were it to reach everything. */
const LOCAL_COST = 3;
/** What delta-stepping pays to clear and check every vertex, however few it reaches. */
const CLEARING_COST = 0.13;
/** And what it adds to go through every vertex again, where the distances are read. */
const READING_COST = 0.3;
const LANE_COST = 0.17;

/** A search in a hierarchy's search spaces takes as long as the local kernel does over this many vertices. */
const QUERY_VERTICES = 150;
/** A probe that finds nothing may waste this share of the job's time. */
const PROBE_SHARE = 1 / 16;
/** Any kernel is quick on a smaller graph. */
const LEAST_VERTICES = 1000;

/** How many vertices the local kernel can settle in the time that `kernel` takes for a source. */
function breakEven(kernel: Kernel, { vertices }: Graph, demand: Demand, host: Pick<Host, 'cache'>): number {
  const whole = vertices / LOCAL_COST;
  const fixed = CLEARING_COST + (demand.distances ? READING_COST : 0);
  if (kernel === deltaStepping) return demand.cutoff === Infinity ? whole : (fixed * vertices) / (LOCAL_COST - 1);
  if (kernel !== phast) return LANE_COST * whole;
  const building = (solvesForHierarchy(host) * whole) / demand.sources;
  return building + (demand.targetSet ? QUERY_VERTICES : SWEEP_COST * whole);
}

export function planLocally(graph: Graph, demand: Demand, usual: Plan, host: Pick<Host, 'cache'>): Plan | null {
  const { from, sources, cutoff, targetSet } = demand;
  if (!from || (cutoff === Infinity && !targetSet) || graph.vertices < LEAST_VERTICES) return null;
  const most = breakEven(usual.kernels[0], graph, demand, host) * Math.min(1, sources * PROBE_SHARE);
  const reach = probeReach(graph, { sources: from, cutoff, targetSet }, most);
  if (!reach) return null;
  return {
    kernels: [localKernel, ...usual.kernels],
    reason: `a search reaches only about ${Math.round(reach.vertices).toLocaleString('en')} of the vertices`,
  };
}
