import { assemble } from './assemble.ts';
import { edgeIndex, isWayBack, NONE } from './graph.ts';
import { idOf, labelOf, type Network } from './network.ts';
import { gather, sharedU32 } from './shared-arrays.ts';
import { textTable } from './text-table.ts';

/** The ids, labels and coordinates of these vertices, in this order. */
export function vertexData(
  network: Network,
  kept: Uint32Array,
): Pick<Network, 'vertices' | 'ids' | 'labels' | 'coordinates'> {
  const halves = new Uint32Array(2 * kept.length).map((_, i) => 2 * kept[i >>> 1] + (i & 1));
  return {
    vertices: kept.length,
    ids: textTable(kept.length, (v) => idOf(network, kept[v])),
    labels: network.labels && textTable(kept.length, (v) => labelOf(network, kept[v])),
    coordinates: network.coordinates && gather(network.coordinates, halves),
  };
}

/** These vertices, with the edges among them. */
export function subnetwork(network: Network, kept: Uint32Array): Network {
  const { offsets, targets, edges } = network;
  const place = new Uint32Array(network.vertices).fill(NONE);
  kept.forEach((v, i) => (place[v] = i));
  const found: { tail: number; arc: number }[] = [];
  const twoWay = new Set<number>();
  for (const tail of kept) {
    for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
      if (place[targets[arc]] === NONE) continue;
      if (isWayBack(edges, arc)) twoWay.add(edgeIndex(edges, arc));
      else found.push({ tail, arc });
    }
  }
  const arcs = Uint32Array.from(found, ({ arc }) => arc);
  const to = sharedU32(arcs.length);
  arcs.forEach((arc, i) => (to[i] = place[targets[arc]]));
  return assemble({
    ...vertexData(network, kept),
    from: Uint32Array.from(found, ({ tail }) => place[tail]),
    to,
    twoWay: !network.directed || Uint8Array.from(arcs, (arc) => +twoWay.has(edgeIndex(edges, arc))),
    columns: network.columns.map((column) => ({ ...column, values: gather(column.values, arcs) })),
  });
}
