/** Networks made from parts of another. */
import { assemble } from './assemble.ts';
import { geographyOf } from '../maps/geography.ts';
import { edgeIndex, edgeTag, isWayBack, NONE, type Graph, type Topology } from '../graph/graph.ts';
import { idOf, labelOf, type Network } from './network.ts';
import { restrictionsAmong } from '../restrictions/restrictions.ts';
import { gather, sharedU32 } from '../graph/shared-arrays.ts';
import { textTable } from './text-table.ts';
import { upTo } from '../graph/up-to.ts';

/** The ids, labels and coordinates of these vertices, in this order. */
function vertexData(network: Network, kept: Uint32Array): Pick<Network, 'vertices' | 'ids' | 'labels' | 'coordinates'> {
  const halves = new Uint32Array(2 * kept.length).map((_, i) => 2 * kept[i >>> 1] + (i & 1));
  return {
    vertices: kept.length,
    ids: textTable(kept.length, (v) => idOf(network, kept[v])),
    labels: network.labels && textTable(kept.length, (v) => labelOf(network, kept[v])),
    coordinates: network.coordinates && gather(network.coordinates, halves),
  };
}

export const verticesWhere = ({ vertices }: Topology, keep: (v: number) => boolean): Uint32Array =>
  upTo(vertices).filter(keep);

/**
 * These vertices, with the arcs for which `headOf` gives a place in `kept`, in the order of the file.
 * An edge runs both ways if both its arcs are taken.
 */
export function extract(network: Network, kept: Uint32Array, headOf: (arc: number) => number): Network {
  const { offsets, edges, edgeCount, restrictions } = network;
  const [taken, arcOf, tailOf] = [new Uint8Array(edgeCount), new Uint32Array(edgeCount), new Uint32Array(edgeCount)];
  kept.forEach((tail, place) => {
    for (let arc = offsets[tail]; arc < offsets[tail + 1]; arc++) {
      const edge = edgeIndex(edges, arc);
      if (headOf(arc) === NONE || (taken[edge]++ > 0 && isWayBack(edges, arc))) continue;
      arcOf[edge] = arc;
      tailOf[edge] = place;
    }
  });
  const chosen = upTo(edgeCount).filter((edge) => taken[edge] > 0);
  const arcs = gather(arcOf, chosen);
  const to = sharedU32(arcs.length);
  arcs.forEach((arc, i) => (to[i] = headOf(arc)));
  const positions = new Uint32Array(restrictions ? edgeCount : 0);
  if (restrictions) chosen.forEach((edge, i) => (positions[edge] = i));
  const tagOf = (tag: number): number => {
    const edge = tag >>> 1;
    const isBack = tag !== edgeTag(edges, arcOf[edge]);
    return taken[edge] > +isBack ? 2 * positions[edge] + +isBack : NONE;
  };
  return assemble({
    restrictions: restrictions && restrictionsAmong(restrictions, kept, tagOf),
    geography:
      network.geography &&
      geographyOf(
        network.geography,
        arcs.map((arc) => edgeTag(edges, arc)),
      ),
    texts: network.texts?.map((column) => ({ ...column, codes: gather(column.codes, chosen) })),
    vertexTexts: network.vertexTexts?.map((column) => ({ ...column, codes: gather(column.codes, kept) })),
    ...vertexData(network, kept),
    from: gather(tailOf, chosen),
    to,
    twoWay: !network.directed || gather(taken, chosen).map((count) => count - 1),
    columns: network.columns.map((column) => ({ ...column, values: gather(column.values, arcs) })),
  });
}

/** These vertices, with the edges among them. */
export function subnetwork(network: Network, kept: Uint32Array): Network {
  const place = new Uint32Array(network.vertices).fill(NONE);
  kept.forEach((v, i) => (place[v] = i));
  return extract(network, kept, (arc) => place[network.targets[arc]]);
}

/** The network with the arcs of a graph that was made from it, which lacks the impassable ones. */
export function withArcsOf(network: Network, { offsets, targets, edges }: Graph): Network {
  if (targets === network.targets) return network;
  const arcByTag = new Uint32Array(2 * network.edgeCount);
  for (let arc = 0; arc < network.targets.length; arc++) arcByTag[edgeTag(network.edges, arc)] = arc;
  const arcs = targets.map((_, arc) => arcByTag[edgeTag(edges, arc)]);
  const columns = network.columns.map((column) => ({ ...column, values: gather(column.values, arcs) }));
  return { ...network, offsets, targets, edges, columns };
}
