import type { SearchSpace } from '../certificate/hierarchy-query.ts';
import type { Hierarchy } from '../graph/hierarchy.ts';
import { sharedLike } from '../graph/shared-arrays.ts';

/** The part of a hierarchy that paths to these targets can descend through. */
export function searchSpaceOf({ rowOf, down }: Hierarchy, targets: Uint32Array): SearchSpace {
  const vertices = rowOf.length;
  // First a mark, and then the row's place.
  const placeOf = new Uint32Array(vertices);
  let [size, arcs] = [0, 0];
  for (const target of targets) placeOf[rowOf[target]] = 1;
  for (let row = vertices - 1; row >= 0; row--) {
    if (!placeOf[row]) continue;
    size++;
    for (let arc = down.offsets[row]; arc < down.offsets[row + 1]; arc++, arcs++) placeOf[down.rows[arc]] = 1;
  }

  const [rows, offsets, above] = [size, size + 1, arcs].map((length) => new Uint32Array(length));
  const weights = sharedLike(down.weights, arcs);
  for (let row = 0, place = 0, at = 0; row < vertices; row++) {
    if (!placeOf[row]) continue;
    placeOf[row] = place;
    rows[place] = row;
    for (let arc = down.offsets[row]; arc < down.offsets[row + 1]; arc++, at++) {
      above[at] = placeOf[down.rows[arc]];
      weights[at] = down.weights[arc];
    }
    offsets[++place] = at;
  }
  return { rows, offsets, above, weights, places: targets.map((target) => placeOf[rowOf[target]]) };
}
