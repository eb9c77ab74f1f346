/**
 * Closeness, harmonic centrality and eccentricity as NetworkX defines them by default. With a sample of sources,
 * each vertex is measured against the sampled vertices other than itself.
 */
import type { DistanceTable } from '../contract/tables.ts';
import { originalCount, originalOf } from '../graph/copies.ts';
import { fromUnits, POWERS_OF_TEN } from '../graph/decimal.ts';
import type { Graph } from '../graph/graph.ts';
import { rowReducer, type Reducer } from '../places/reducer.ts';
import { type TableTotals, tableReducer } from '../places/table-reducer.ts';
import { othersAmong, type Measure } from './measure.ts';

type Totals = NonNullable<Reducer['totals']>;

const forEachVertex = (merge: 'sum' | 'max', width = 1): Totals => ({
  length: ({ vertices }) => width * vertices,
  merge,
});

/**
 * Keeps `width` totals for each row of a kernel's tables, so that a table is read straight through. In the end
 * each is divided by its entry of `divisors`.
 */
function byRow(
  graph: Graph,
  width: number,
  add: (table: DistanceTable, totals: Float64Array) => void,
  divisors: readonly number[] = [1],
): TableTotals {
  const totals = new Float64Array(width * graph.vertices);
  let rowOf: Uint32Array;
  return {
    add(table) {
      add(table, totals);
      rowOf = table.rowOf;
      return true;
    },
    finish() {
      const byVertex = new Float64Array(width * originalCount(graph));
      for (let v = 0, at = 0; at < byVertex.length; v++)
        for (let i = 0; i < width; i++) byVertex[at++] = totals[width * rowOf[v] + i] / divisors[i];
      totals.fill(0);
      return byVertex;
    },
  };
}

/** For each vertex, how many other sources reach it, and the sum of their distances. @byName */
export function distanceSums(graph: Graph): TableTotals {
  const add = ({ sources, cells, lanes, rowOf, unreached }: DistanceTable, totals: Float64Array): void => {
    const count = sources.length;
    for (let row = 0; row < rowOf.length; row++) {
      let reaching = count;
      let sum = totals[2 * row + 1];
      for (let cell = row * lanes, end = cell + count; cell < end; cell++) {
        const distance = cells[cell];
        if (distance < unreached) sum += distance;
        else reaching--;
      }
      totals[2 * row] += reaching;
      totals[2 * row + 1] = sum;
    }
    for (const source of sources) totals[2 * rowOf[originalOf(graph, source)]]--;
  };
  return byRow(graph, 2, add, [1, POWERS_OF_TEN[graph.facts.scale]]);
}

/** @byName */
export function reciprocalSums(graph: Graph): TableTotals {
  const unit = POWERS_OF_TEN[graph.facts.scale];
  return byRow(graph, 1, ({ sources: { length }, cells, lanes, unreached }, totals) => {
    for (let row = 0; row < totals.length; row++) {
      let sum = totals[row];
      for (let cell = row * lanes, end = cell + length; cell < end; cell++)
        if (cells[cell] > 0 && cells[cell] !== unreached) sum += unit / cells[cell];
      totals[row] = sum;
    }
  });
}

/** @byName */
export function greatestDistances(graph: Graph): TableTotals {
  return byRow(graph, 1, ({ sources: { length }, cells, lanes, unreached }, totals) => {
    for (let row = 0; row < totals.length; row++) {
      let most = 0;
      for (let cell = row * lanes, end = cell + length; cell < end; cell++) if (cells[cell] > most) most = cells[cell];
      totals[row] = Math.max(totals[row], most === unreached ? Infinity : most);
    }
  });
}

const overTables = (name: string, totals: Totals, open: (graph: Graph) => TableTotals): Measure['reducer'] =>
  tableReducer({ name, totals, nanoseconds: 1, module: import.meta.url, open });

/** Over distances to the vertex, scaled by the share of vertices that reach it (Wasserman and Faust). */
export const sampledCloseness: Measure = {
  reverse: false,
  reducer: overTables('sampled closeness', forEachVertex('sum', 2), distanceSums),
  values: (totals, { vertices, sources }) =>
    Float64Array.from(othersAmong(vertices, sources), (others, v) => {
      const [reaching, sum] = [totals[2 * v], totals[2 * v + 1]];
      return sum > 0 ? (reaching / sum) * (reaching / others) : 0;
    }),
};

/** When every vertex is a source, each one's own summary is enough. */
export const closeness: Measure = {
  ...sampledCloseness,
  reverse: true,
  reducer: rowReducer(
    { name: 'closeness', totals: forEachVertex('sum', 2), reads: false },
    () =>
      ({ source, summary }, totals) =>
        totals.set([summary.reached - 1, summary.sum], 2 * source),
  ),
};

/** The sum of the reciprocals of the distances to the vertex, without those of zero. */
export const harmonic: Measure = {
  reverse: false,
  reducer: overTables('harmonic', forEachVertex('sum'), reciprocalSums),
  values: (totals, { vertices, sources }) =>
    Float64Array.from(othersAmong(vertices, sources), (others, v) => totals[v] * ((vertices - 1) / others)),
};

/** The greatest distance from the vertex; infinite if it does not reach all. */
export const eccentricity: Measure = {
  reverse: false,
  reducer: rowReducer(
    { name: 'eccentricity', totals: forEachVertex('max'), reads: false },
    () =>
      ({ source, summary }, totals) => {
        totals[source] = summary.reached < totals.length ? Infinity : summary.max;
      },
  ),
  values: (totals) => totals,
};

/** A lower bound. */
export const sampledEccentricity: Measure = {
  reverse: true,
  reducer: overTables('sampled eccentricity', forEachVertex('max'), greatestDistances),
  values: (totals, { vertices, scale }) => totals.subarray(0, vertices).map((units) => fromUnits(units, scale)),
};
