/** The host side of phast.wgsl. */
import { needsExact, needsNonNegative, solverOf, type Host, type Kernel } from '../contract/kernel.ts';
import type { Sweeper } from '../contract/rows.ts';
import type { Graph } from '../graph/graph.ts';
import type { UpwardGraph, Hierarchy } from '../graph/hierarchy.ts';
import { queryMemory, heaviestArc, MOST_SLOTS } from '../hierarchy/query-memory.ts';
import { HierarchyQuery } from '../hierarchy/query.ts';
import { searchSpaceOf } from '../hierarchy/search-space.ts';
import { certifiedHierarchy } from '../hierarchy/cached.ts';
import { PULLS_EACH } from './pace.ts';
import { pullBytes, pullSweeper, type PullKernel } from './pull-sweeper.ts';
import { LANES, type Step } from './pull.ts';

/** Where each level starts, and then the end. No arc joins two rows of one level. */
function levelsOf({ offsets, rows }: UpwardGraph): number[] {
  const starts = [0];
  for (let row = 0; row + 1 < offsets.length; row++) {
    for (let arc = offsets[row]; arc < offsets[row + 1]; arc++)
      if (rows[arc] >= starts[starts.length - 1]) starts.push(row);
  }
  return [...starts, offsets.length - 1];
}

function slotFor(graph: Graph, hierarchy: Hierarchy): PullKernel['slot'] {
  const levels = levelsOf(hierarchy.down);
  const searches: Partial<Record<number, HierarchyQuery>> = {};
  return (device) => {
    const { program, rows, words } = device;
    const search = (searches[words] ??= new HierarchyQuery(
      queryMemory(graph, hierarchy, searchSpaceOf(hierarchy, new Uint32Array(1)), words === 2, 1),
      0,
    ));
    const lanes = 16 / words;
    const slots = (Math.min(rows, MOST_SLOTS) * LANES) / lanes;
    const [cost, spare, upwardDistances] = [device.costs(), device.costs(), program.allocate(2 * (slots + 1))];
    const clear = device.steps('clear', [spare, cost], 0, rows, false);
    const [
      {
        dispatch: [scatter],
      },
    ] = device.steps('scatter', [spare, cost, upwardDistances], 0, 1, false);
    const settle = levels.slice(1).flatMap((end, i) => device.steps('settle', [spare, cost], levels[i], end, true));
    const read = device.reader(cost, spare);

    return async (sources, checkpoint) => {
      let count = 0;
      for (let lane = 0; lane < sources.length; lane += lanes) {
        const upward = search.searchUpFrom(sources.subarray(lane, lane + lanes));
        const places = new Uint32Array(2 * upward.rows.length).map((_, i) => (i % 2 ? lane : upward.rows[i >> 1]));
        program.write(spare, upward.table, 16 * count);
        program.write(upwardDistances, places, 2 * (count + 1));
        count += upward.rows.length;
      }
      program.write(upwardDistances, Uint32Array.of(count));
      const starts: Step = { dispatch: [scatter, count * lanes], work: (16 * count) / PULLS_EACH };
      await device.submit([...clear, starts, ...settle], checkpoint);
      program.work.rounds += levels.length - 1;
      program.work.relaxed += sources.length * hierarchy.down.rows.length;
      return read(checkpoint);
    };
  };
}

async function sweep(graph: Graph, host: Host, sources = 1): Promise<Sweeper> {
  // Asked for first, so that a machine without one builds no hierarchy.
  await host.gpu();
  const hierarchy = await certifiedHierarchy(graph, host);
  const { rowOf, down } = hierarchy;
  const heaviest = Math.max(graph.facts.max, heaviestArc(hierarchy));
  const kernel = {
    shader: 'phast',
    pulls: { ...down, tails: down.rows },
    rowOf,
    heaviest,
    slot: slotFor(graph, hierarchy),
  };
  return pullSweeper(graph, kernel, host, sources);
}

export const gpuPhast: Kernel = {
  name: 'gpu-phast',
  device: 'gpu',
  summary: 'Many sources on road networks, on the GPU: sweeps a contraction hierarchy level by level, 32 at a time.',
  declines: (facts) => needsNonNegative(facts) ?? needsExact(facts),
  memory: (vertices, arcs, threads) => pullBytes(vertices, arcs, threads) + 400 * vertices,
  sweep,
  prepare: async (graph, host) => solverOf(await sweep(graph, host), graph.vertices),
};
