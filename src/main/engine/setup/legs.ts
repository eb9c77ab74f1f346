/** A path on a map as directions: its hops grouped by street. */
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import type { SnappedLocation } from '../../../kernels/maps/geography.ts';
import { edgeIndex } from '../../../kernels/graph/graph.ts';
import { pointAt, type Network } from '../../../kernels/network/network.ts';
import { lengthsAlong } from '../../../kernels/maps/polyline.ts';
import { hopLines } from '../../../kernels/places/path-line.ts';
import type { Path } from '../../../kernels/paths/recover.ts';
import type { Leg } from '../../../shared/views.ts';
import type { Setup } from './setup.ts';
import { namesOf } from '../graphs/streets.ts';
import type { Place } from '../../../kernels/graph/numbering.ts';
import { edgeText } from '../../../kernels/network/text-column.ts';

/** The whole edge's value in a column, or NaN. */
function valueOf({ offsets, edges, columns }: Network, name: string, tail: number, edge: number): number {
  let arc = offsets[tail];
  while (arc < offsets[tail + 1] && edgeIndex(edges, arc) !== edge) arc++;
  return columns.find((column) => column.name === name)?.values[arc] ?? NaN;
}

/** Undefined for a network that is no map. */
export function legsOf({ network, scale, weight, settings }: Setup, path: Path): Leg[] | undefined {
  const stopOf = (place: Place): Place | SnappedLocation => pointAt(network, place)?.snapped ?? place;
  if (!network.geography) return undefined;
  const names = namesOf(network);
  const legs: Leg[] = [];
  for (const [hop, line] of hopLines(network, path).entries()) {
    const metres = lengthsAlong(line).at(-1) ?? 0;
    const [edge, start] = [path.edges[hop], stopOf(path.vertices[hop])];
    const whole = (name: string): number =>
      valueOf(network, name, typeof start === 'number' ? start : start.from, edge);
    const isPart = typeof start !== 'number' || typeof stopOf(path.vertices[hop + 1]) !== 'number';
    // The path's own weights hold a scenario's changes.
    const seconds =
      weight === 'seconds' && !settings.strength
        ? fromUnits(path.weights[hop], scale)
        : whole('seconds') * (isPart ? metres / (whole('metres') || Infinity) : 1);
    // A point at a junction takes no street to get there.
    if (isPart && metres === 0) continue;
    const street = names ? edgeText(names, edge) : '';
    const before = legs.at(-1)?.street === street ? legs.pop() : undefined;
    legs.push({
      street,
      hop: before?.hop ?? hop,
      metres: (before?.metres ?? 0) + metres,
      seconds: Number.isNaN(seconds) || before?.seconds === null ? null : (before?.seconds ?? 0) + seconds,
    });
  }
  return legs;
}
