/** Where to write the names of the streets in a view. */

import { lineOf } from '../../../kernels/maps/geography.ts';
import { edgeText } from '../../../kernels/network/text-column.ts';
import type { MapFeatures } from '../../../shared/layers.ts';
import { projected } from '../../../shared/projection.ts';
import type { Viewport } from '../../../shared/views.ts';
import { namesOf } from '../graphs/streets.ts';
import { type PlacedMap, roadsOf, inView } from './roads.ts';

/** For each rank of road, the most metres to a pixel at which it is named. */
const NAMED_BELOW = [1.2, 2.6, 4, 6, 6];
const [MOST_EDGES, MOST_NAMES] = [20_000, 200];

/** Each name stands on the longest straight piece of its street that is in view. Heavier roads come first. */
export function streetNames(map: PlacedMap, view: Viewport, metresPerPixel: number): MapFeatures['streets'] {
  const { network, frame, geography } = map;
  const [names, { coordinates }] = [namesOf(network), network];
  if (!names || !coordinates || metresPerPixel > Math.max(...NAMED_BELOW)) return [];
  const roads = roadsOf(map);
  const isInView = (place: number, first: number, side: number): boolean =>
    Math.abs(((place - first) * view.scale) / side - 0.5) < 0.45;
  const best = new Map<string, MapFeatures['streets'][number] & { length: number }>();
  for (const edge of inView(roads, view, MOST_EDGES)
    .flatMap((edges, rank) => (metresPerPixel < NAMED_BELOW[rank] ? edges : []))
    .reverse()) {
    const name = edgeText(names, edge);
    const line = name
      ? projected(frame, lineOf({ coordinates, geography }, 2 * edge, roads.ends[2 * edge], roads.ends[2 * edge + 1]))
      : [];
    for (let i = 2; i < line.length; i += 2) {
      const [across, down] = [line[i] - line[i - 2], line[i + 1] - line[i - 1]];
      const [at, length] = [[line[i] - across / 2, line[i + 1] - down / 2], Math.hypot(across, down)];
      if (
        length > (best.get(name)?.length ?? 0) &&
        isInView(at[0], view.x, view.width) &&
        isInView(at[1], view.y, view.height)
      )
        best.set(name, { name, at, angle: (Math.atan(down / across) * 180) / Math.PI, length });
    }
  }
  return best
    .values()
    .take(MOST_NAMES)
    .map(({ name, at, angle }) => ({ name, at, angle }))
    .toArray();
}
