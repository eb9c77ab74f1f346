/**
 * Closeness, harmonic centrality and eccentricity as NetworkX defines them by default, from streamed rows of
 * distances. With a sample of sources, each vertex is measured against the sampled vertices other than itself.
 */
import { POWERS_OF_TEN } from '../graph/decimal.ts';
import type { Graph } from '../graph/graph.ts';
import type { Row } from '../many/rows.ts';

/** A row for each source: its distances from or to every vertex, which may be read only if they are asked for. */
export type Rows = (direction: 'from' | 'to', distances: boolean) => AsyncIterable<Row>;

export type Measure = (graph: Graph, sources: Uint32Array, rows: Rows) => Promise<Float64Array>;

/** For each vertex, how many sources are not that vertex; at least 1, so that it can divide. */
export function othersAmong(vertices: number, sources: Uint32Array): Uint32Array {
  const others = new Uint32Array(vertices).fill(sources.length);
  for (const source of sources) others[source] = Math.max(1, sources.length - 1);
  return others;
}

/** Over distances to the vertex, scaled by the share of vertices that reach it (Wasserman and Faust). */
export const closeness: Measure = async ({ vertices, facts }, sources, rows) => {
  const [reaching, sums] = [new Uint32Array(vertices), new Float64Array(vertices)];
  if (sources.length === vertices) {
    for await (const { source, summary } of rows('to', false))
      [reaching[source], sums[source]] = [summary.reached - 1, summary.sum];
  } else {
    for await (const { source, read } of rows('from', true)) {
      const d = read();
      for (let v = 0; v < vertices; v++) {
        if (d[v] === Infinity || v === source) continue;
        reaching[v]++;
        sums[v] += d[v] / POWERS_OF_TEN[facts.scale];
      }
    }
  }
  const others = othersAmong(vertices, sources);
  return sums.map((sum, v) => (sum > 0 ? (reaching[v] / sum) * (reaching[v] / others[v]) : 0));
};

/** The sum of the reciprocals of the distances to the vertex, without those of zero. */
export const harmonic: Measure = async ({ vertices, facts }, sources, rows) => {
  const sums = new Float64Array(vertices);
  const unit = POWERS_OF_TEN[facts.scale];
  for await (const { read } of rows('from', true)) {
    const d = read();
    for (let v = 0; v < vertices; v++) if (d[v] > 0) sums[v] += unit / d[v];
  }
  const others = othersAmong(vertices, sources);
  return sums.map((sum, v) => sum * ((vertices - 1) / others[v]));
};

/** The greatest distance from the vertex: infinite if it does not reach all, and a lower bound from a sample. */
export const eccentricity: Measure = async ({ vertices, facts }, sources, rows) => {
  const most = new Float64Array(vertices);
  if (sources.length === vertices) {
    for await (const { source, summary } of rows('from', false))
      most[source] = summary.reached < vertices ? Infinity : summary.max;
    return most;
  }
  for await (const { read } of rows('to', true)) {
    const d = read();
    for (let v = 0; v < vertices; v++) if (d[v] > most[v]) most[v] = d[v];
  }
  return most.map((units) => units / POWERS_OF_TEN[facts.scale]);
};
