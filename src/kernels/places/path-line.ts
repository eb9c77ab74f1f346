/** The real geometry of paths. */
import { lineOf, vertexAt, type Position, type SnappedLocation } from '../maps/geography.ts';
import { edgeIndex, edgeTag } from '../graph/graph.ts';
import { pointAt, positionOf, type Network } from '../network/network.ts';
import { positionsBetween } from '../maps/polyline.ts';
import type { Path } from '../paths/recover.ts';
import type { Place } from '../graph/numbering.ts';

type Stop = number | SnappedLocation;

/** Along one edge, with both ends. */
function hopLine(network: Network & { coordinates: Float64Array }, edge: number, ...stops: Stop[]): Position[] {
  const [start, end] = stops.map((stop) =>
    typeof stop === 'number' ? stop : (stop.twins?.find((twin) => twin.edge === edge) ?? stop),
  );
  const { offsets, edges, coordinates, directed } = network;
  const snapped = typeof start !== 'number' ? start : typeof end !== 'number' ? end : null;
  if (!snapped) {
    const [tail, head] = [start, end] as number[];
    let arc = offsets[tail];
    while (arc < offsets[tail + 1] && edgeIndex(edges, arc) !== edge) arc++;
    return lineOf(network, edgeTag(edges, arc), tail, head);
  }
  const ends = [start, end].map((stop): Position =>
    typeof stop === 'number' ? [coordinates[2 * stop], coordinates[2 * stop + 1]] : stop.at,
  );
  if (vertexAt(snapped) >= 0) return ends;
  const [first, last] = [start, end].map((stop, isEnd) => {
    if (typeof stop !== 'number') return stop.along;
    if (snapped.from !== snapped.to) return +(stop === snapped.to);
    return directed ? isEnd : Math.round(snapped.along);
  });
  return [ends[0], ...positionsBetween(lineOf(network, 2 * edge, snapped.from, snapped.to), first, last), ends[1]];
}

/** The line of each hop of a path as it is travelled, cut at its points. Without coordinates there are none. */
export function hopLines(network: Network, { vertices, edges }: Pick<Path, 'vertices' | 'edges'>): Position[][] {
  const { coordinates } = network;
  const stopOf = (place: Place): Stop => pointAt(network, place)?.snapped ?? place;
  const located = coordinates && { ...network, coordinates };
  return located ? edges.map((edge, i) => hopLine(located, edge, stopOf(vertices[i]), stopOf(vertices[i + 1]))) : [];
}

/** One line, with no position twice in a row. */
const joinLines = (lines: readonly Position[][]): Position[] =>
  lines.flat().filter(([x, y], i, all) => i === 0 || x !== all[i - 1][0] || y !== all[i - 1][1]);

/** Longitude and latitude along a path. A path with no hops is one position. */
export function pathLine({ network }: { network: Network }, path: Pick<Path, 'vertices' | 'edges'>): Position[] {
  const { coordinates } = network;
  if (path.edges.length > 0 || !coordinates) return joinLines(hopLines(network, path));
  return path.vertices.map((v) => positionOf(network, v));
}
