/** Betweenness as NetworkX normalises it by default. Each core solves, certifies and counts sources of its own. */
import type { Graph } from '../graph/graph.ts';
import { tableReducer, type TableTotals } from '../places/table-reducer.ts';
import { Declined } from '../support/errors.ts';
import { Dependencies } from './dependencies.ts';
import { othersAmong, type Measure } from './measure.ts';

/** @byName */
export function pathsThroughVertices(graph: Graph): TableTotals {
  return new Dependencies(graph, 'vertices');
}

/** @byName */
export function pathsAlongArcs(graph: Graph): TableTotals {
  return new Dependencies(graph, 'arcs');
}

const counting = {
  module: import.meta.url,
  nanoseconds: 7,
  refusal: (vertex: string): Error =>
    new Declined(
      `Betweenness cannot count the shortest paths through vertex ${vertex}: it is on a cycle of weight zero (an undirected edge of weight 0 is one). Give those edges a positive weight.`,
      { remedy: 'weight' },
    ),
};

/** Weights must not be negative. */
export const betweenness: Measure = {
  reverse: false,
  reducer: tableReducer({
    ...counting,
    name: 'betweenness',
    totals: { length: ({ vertices }) => vertices, merge: 'sum' },
    open: pathsThroughVertices,
  }),
  values: (totals, { vertices, sources }) =>
    Float64Array.from(othersAmong(vertices, sources), (others, v) => totals[v] / others / Math.max(1, vertices - 2)),
};

/** Its values are for the arcs of the graph that is searched, over all ordered pairs. */
export const edgeBetweenness: Measure = {
  reverse: false,
  reducer: tableReducer({
    ...counting,
    name: 'edge betweenness',
    totals: { length: ({ graph }) => graph.targets.length, merge: 'sum' },
    open: pathsAlongArcs,
  }),
  values: (totals, { vertices, sources }) => totals.map((sum) => sum / sources.length / Math.max(1, vertices - 1)),
};
