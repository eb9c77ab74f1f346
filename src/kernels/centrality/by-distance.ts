/**
 * Closeness, harmonic centrality and eccentricity as NetworkX defines them by default. With a sample of sources,
 * each vertex is measured against the sampled vertices other than itself.
 */
import { fromUnits, POWERS_OF_TEN } from '../graph/decimal.ts';
import { mergeTotals, rowReducer, type Reducer } from '../places/reducer.ts';
import { othersAmong, type Measure } from './measure.ts';

const forEachVertex = (merge: 'sum' | 'max', width = 1): Reducer['totals'] => ({
  length: ({ vertices }) => width * vertices,
  merge,
});

/** Over distances to the vertex, scaled by the share of vertices that reach it (Wasserman and Faust). */
export const sampledCloseness: Measure = {
  reverse: false,
  reducer: rowReducer(
    { name: 'sampled closeness', totals: forEachVertex('sum', 2), reads: true },
    () => (paths, totals) => {
      const [d, unit] = [paths.read(), POWERS_OF_TEN[paths.query.facts.scale]];
      for (let v = 0; v < d.length; v++) {
        if (d[v] === Infinity || v === paths.source) continue;
        totals[2 * v]++;
        totals[2 * v + 1] += d[v] / unit;
      }
    },
  ),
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
  reducer: rowReducer({ name: 'harmonic', totals: forEachVertex('sum'), reads: true }, () => (paths, totals) => {
    const [d, unit] = [paths.read(), POWERS_OF_TEN[paths.query.facts.scale]];
    for (let v = 0; v < totals.length; v++) if (d[v] > 0) totals[v] += unit / d[v];
  }),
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
  reducer: rowReducer(
    { name: 'sampled eccentricity', totals: forEachVertex('max'), reads: true },
    () => (paths, totals) => mergeTotals('max', totals, paths.read()),
  ),
  values: (totals, { vertices, scale }) => totals.subarray(0, vertices).map((units) => fromUnits(units, scale)),
};
