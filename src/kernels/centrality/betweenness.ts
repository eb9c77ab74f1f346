/** Betweenness as NetworkX normalises it by default. Each core solves, certifies and counts sources of its own. */
import { cpuHost } from '../contract/kernel.ts';
import { addWork, noWork, type Effort } from '../contract/work.ts';
import { deltaStepping } from '../cpu/delta-stepping.ts';
import type { Graph } from '../graph/graph.ts';
import { originalCount, startOf } from '../graph/copies.ts';
import { CertifiedSolver } from '../solve/certified.ts';
import type { Reduced, ReducerRequest } from '../places/reducer.ts';
import { Declined } from '../support/errors.ts';
import { noTimings, timed } from '../support/timings.ts';
import { Dependencies } from './dependencies.ts';
import { othersAmong, type Measure } from './measure.ts';
import { type SliceWorker, inSlices } from '../places/slices.ts';

/** About this many arcs' worth of sources make a slice. */
const SLICE_ARCS = 8_000_000;
const MOST_SLICE_SOURCES = 256;

interface Counted extends Effort {
  readonly totals: Float64Array;
  /** A vertex on a cycle of weight zero, or -1. */
  readonly onCycle: number;
}

interface Slice {
  readonly sources: Uint32Array;
  /** Whether the totals are for arcs, not for vertices. */
  readonly byArc: boolean;
}

/** @byName */
export function counter(graph: Graph): SliceWorker<Slice, Counted> {
  let checkpoint = (): void => {};
  const solver = new CertifiedSolver(
    graph,
    [deltaStepping],
    cpuHost(() => checkpoint()),
    (v) => `number ${v + 1}`,
  );
  const dependencies = new Dependencies(graph);
  return async ({ sources, byArc }, check) => {
    const [work, timings] = [noWork(), noTimings()];
    const totals = new Float64Array(byArc ? graph.targets.length : originalCount(graph));
    let onCycle = -1;
    checkpoint = check;
    solver.timings = timings;
    for (let i = 0; i < sources.length && onCycle < 0; i++) {
      const source = startOf(graph, sources[i]);
      const answer = await solver.solve({ source, cutoff: Infinity });
      if ('witness' in answer) throw new Error('A graph with no negative weight has a negative cycle.');
      addWork(work, answer.work);
      onCycle = await timed(timings, 'solveMs', () =>
        dependencies[byArc ? 'addToArcs' : 'add'](source, answer.distances, totals),
      );
    }
    return { work, timings, totals, onCycle };
  };
}

/** Its sources must be vertices of the graph: see `splitAt` for points. */
function batches(request: ReducerRequest, byArc = false): AsyncGenerator<Reduced> {
  const { graph } = request.query;
  return inSlices(request, {
    size: Math.min(MOST_SLICE_SOURCES, Math.ceil(SLICE_ARCS / (graph.targets.length + graph.vertices))),
    module: import.meta.url,
    worker: counter,
    stateOf: () => graph,
    taskOf: (first, end) => ({ sources: request.sources.slice(first, end), byArc }),
    inspect({ onCycle }) {
      if (onCycle < 0) return;
      throw new Declined(
        `Betweenness cannot count the shortest paths through vertex ${request.name(onCycle)}: it is on a cycle of weight zero (an undirected edge of weight 0 is one). Give those edges a positive weight.`,
        { remedy: 'weight' },
      );
    },
  });
}

/** Weights must not be negative. */
export const betweenness: Measure = {
  reverse: false,
  reducer: {
    name: 'betweenness',
    totals: { length: ({ vertices }) => vertices, merge: 'sum' },
    nanoseconds: 25,
    kernel: deltaStepping,
    batches,
  },
  values: (totals, { vertices, sources }) =>
    Float64Array.from(othersAmong(vertices, sources), (others, v) => totals[v] / others / Math.max(1, vertices - 2)),
};

/** Its values are for the arcs of the graph that is searched, over all ordered pairs. */
export const edgeBetweenness: Measure = {
  reverse: false,
  reducer: {
    ...betweenness.reducer,
    name: 'edge betweenness',
    totals: { length: ({ graph }) => graph.targets.length, merge: 'sum' },
    nanoseconds: 35,
    batches: (request) => batches(request, true),
  },
  values: (totals, { vertices, sources }) => totals.map((sum) => sum / sources.length / Math.max(1, vertices - 1)),
};
