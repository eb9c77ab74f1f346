/** Counts what is unusual in a network. */
import { edgeIndex, isWayBack } from '../../../../kernels/graph/graph.ts';
import type { Column } from '../../../../kernels/graph/weigh.ts';
import type { Network } from '../../../../kernels/network/network.ts';
import type { Finding, FindingKind, ImportReport } from '../../../../shared/imports.ts';
import { counted, quote } from '../basics/messages.ts';

const EXAMPLES = 5;

/** A count, with the lowest few of the places that were counted. */
export class Reducer {
  count = 0;
  readonly places: number[] = [];

  add(place: number): void {
    const { places } = this;
    if (++this.count > EXAMPLES && place >= places[EXAMPLES - 1]) return;
    places.push(place);
    places.sort((a, b) => a - b).splice(EXAMPLES);
  }
}

type EdgeFindings = Record<Exclude<FindingKind, 'skipped'>, Finding>;

/** An edge that runs both ways counts once. Of parallel edges, all but the first count. */
export function survey(network: Network, weight: Column | null, lineOf?: (edge: number) => number): EdgeFindings {
  const { vertices, offsets, targets, edges } = network;
  const [loops, parallel, zero, negative, infinite, missing] = Array.from({ length: 6 }, () => new Reducer());
  const lastTail = new Int32Array(vertices).fill(-1);
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u], end = offsets[u + 1]; arc < end; arc++) {
      const v = targets[arc];
      if (v === u) loops.add(edgeIndex(edges, arc));
      if (lastTail[v] === u && !isWayBack(edges, arc)) parallel.add(edgeIndex(edges, arc));
      lastTail[v] = u;
    }
  }
  const values = weight?.values ?? new Int32Array(0);
  for (let arc = 0; arc < values.length; arc++) {
    const value = values[arc];
    if ((value > 0 && value < Infinity) || isWayBack(edges, arc)) continue;
    (value === 0 ? zero : value < 0 ? negative : value > 0 ? infinite : missing).add(edgeIndex(edges, arc));
  }

  const finding = ({ count, places }: Reducer): Finding => ({
    count,
    lines: lineOf ? [...new Set(places.map(lineOf))].filter((line) => line > 0) : [],
  });
  return {
    loops: finding(loops),
    parallel: finding(parallel),
    zero: finding(zero),
    negative: finding(negative),
    infinite: finding(infinite),
    missing: finding(missing),
  };
}

export function missingWarnings({ count, lines }: Finding, weight: string | null): string[] {
  if (count === 0 || weight === null) return [];
  const where = lines.length > 0 ? `, first on line ${lines[0]}` : '';
  return [`${counted(count, 'edge has', 'edges have')} no ${quote(weight)}${where}. A missing weight counts as 1.`];
}

/** The report for a graph that was generated or derived, and so has no lines. */
export function describeNetwork(network: Network, format: string, weight: string | null): ImportReport {
  const column = network.columns.find(({ name }) => name === weight) ?? null;
  const findings = { ...survey(network, column), skipped: { count: 0, lines: [] } };
  return {
    format,
    encoding: null,
    fromColumn: null,
    toColumn: null,
    weight: column?.name ?? null,
    weights: network.columns.map(({ name }) => name),
    directed: network.directed,
    directionFrom: 'file',
    findings,
    warnings: missingWarnings(findings.missing, weight),
  };
}
