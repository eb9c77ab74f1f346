/** Sorts a map's edges by how well a point stands on them. */

import { type Components, strongComponents, weakComponents } from '../graph/components.ts';
import { LINK } from '../graph/copies.ts';
import { type Graph, edgeIndex } from '../graph/graph.ts';
import type { Network } from '../network/network.ts';
import { ROAD_CLASS, STRUCTURE } from '../network/text-column.ts';
import { textAt } from '../network/text-table.ts';
import { searchedGraph } from '../restrictions/expand.ts';
import { EDGE_KINDS } from '../maps/geography.ts';

/** A connected part with fewer vertices is minor, unless it is the largest. */
const LEAST_MAIN_PART = 1000;

/** Runs in projects of format 2 told only islands from the main part. */
export type Preference = 'main part' | 'ordinary street';

/** Tells whether a vertex is in a main part. */
function mainOf({ count, of }: Components): (v: number) => boolean {
  const sizes = new Uint32Array(count);
  for (const part of of) sizes[part]++;
  const least = Math.min(
    LEAST_MAIN_PART,
    sizes.reduce((a, b) => Math.max(a, b), 0),
  );
  return (v) => sizes[of[v]] >= least;
}

/** For each edge, whether allowed paths lead on to it from a main strongly connected part, and from it back to one. */
function bothWays(network: Network, forward: Graph): (edge: number) => boolean {
  const graph = searchedGraph(network, forward);
  const { vertices, offsets, targets, edges } = graph;
  const parts = strongComponents(graph);
  if (parts.count === vertices) return () => true;
  const isMain = mainOf(parts);
  const [reached, left] = [0, 1].map(() => new Uint8Array(network.edgeCount));
  for (let u = 0; u < vertices; u++) {
    for (let arc = offsets[u]; arc < offsets[u + 1]; arc++) {
      if (edges?.[arc] === LINK) continue;
      if (isMain(u)) reached[edgeIndex(edges, arc)] = 1;
      if (isMain(targets[arc])) left[edgeIndex(edges, arc)] = 1;
    }
  }
  return (edge) => reached[edge] + left[edge] === 2;
}

const YES = /^(yes|true|t|y|1|viaduct|aqueduct|cantilever|movable|culvert)$/i;

/** What a text attribute's value says of an edge, by the attribute's name. OSMnx and Geofabrik have the last two. */
const SIGNS = new Map<string, (text: string) => string | undefined>([
  [ROAD_CLASS, (text) => /^(motorway|ferry)/.exec(text)?.[1]],
  [STRUCTURE, (text) => /^(bridge|tunnel)$/.exec(text)?.[1]],
  ['bridge', (text) => (YES.test(text) ? 'bridge' : undefined)],
  ['tunnel', (text) => (YES.test(text) ? 'tunnel' : undefined)],
]);

/** For each edge of `forward`, its position in `EDGE_KINDS`. */
export function edgeKinds(network: Network, forward: Graph, preference: Preference): Uint8Array {
  const { vertices, offsets, edges } = forward;
  const kinds = new Uint8Array(network.edgeCount);
  if (preference === 'ordinary street') {
    for (const { name, codes, texts } of network.texts ?? []) {
      const sign = SIGNS.get(name.toLowerCase());
      const known: number[] = [];
      const kindOf = (code: number): number =>
        (known[code] ??= EDGE_KINDS.findIndex((kind) => kind === sign?.(textAt(texts, code))));
      if (sign) codes.forEach((code, edge) => (kinds[edge] = Math.max(kinds[edge], kindOf(code))));
    }
    const isJoined = bothWays(network, forward);
    for (let edge = 0; edge < kinds.length; edge++) if (!isJoined(edge)) kinds[edge] = EDGE_KINDS.indexOf('stub');
  }
  const isMain = mainOf(weakComponents(forward));
  for (let u = 0; u < vertices; u++)
    if (!isMain(u))
      for (let arc = offsets[u]; arc < offsets[u + 1]; arc++)
        kinds[edgeIndex(edges, arc)] = EDGE_KINDS.indexOf('island');
  return kinds;
}
