/** Marching squares. It is written here, as a library's arrays for each segment took half of an isochrone's time. */

/** The x and y of each corner in turn, ending where it starts. */
export type Ring = number[];

const [EAST, WEST] = [0, 2];
const [STEP_X, STEP_Y] = [
  [1, 0, -1, 0],
  [0, 1, 0, -1],
];

/**
 * Gives each polygon's outer ring, anticlockwise, and then its holes. A cell is inside if its value is under `limit`,
 * and those at the grid's rim must not be. Between two cells, a ring runs where `depthOf` their values passes 0.
 */
export function contoursOf(
  values: Float32Array,
  width: number,
  limit: number,
  depthOf: (value: number) => number,
): Ring[][] {
  const polygons: Ring[][] = [];
  // For each cell, one more than the number of the polygon whose outline runs between it and the cell to its west.
  const owners = new Int32Array(values.length);
  const steps = [1, width, -1, -width];

  /** Walks with the inside on its left. It stands between the inside cell `at` and the outside one in direction `side`. */
  const trace = (start: number, startSide: number, owner: number): Ring => {
    const ring: Ring = [];
    for (let at = start, side = startSide; ;) {
      const depth = depthOf(values[at]);
      const share = depth / (depth - depthOf(values[at + steps[side]]));
      ring.push((at % width) + share * STEP_X[side], Math.floor(at / width) + share * STEP_Y[side]);
      if (at === start && side === startSide && ring.length > 2) return ring;
      if (side === EAST || side === WEST) owners[side === EAST ? at + 1 : at] = owner;
      const ahead = (side + 1) & 3;
      if (values[at + steps[ahead]] >= limit) side = ahead;
      else if (values[at + steps[ahead] + steps[side]] >= limit) at += steps[ahead];
      else {
        at += steps[ahead] + steps[side];
        side = (side + 3) & 3;
      }
    }
  };

  // Read row by row, an outer ring is first met on the way in. A hole is met on the way out of the polygon around it.
  for (let cell = 1, wasInside = false, around = 0; cell < values.length; cell++) {
    if (values[cell] < limit === wasInside) continue;
    wasInside = !wasInside;
    if (owners[cell] === 0 && wasInside) polygons.push([trace(cell, WEST, polygons.length + 1)]);
    else if (owners[cell] === 0) polygons[around - 1].push(trace(cell - 1, EAST, around));
    around = owners[cell];
  }
  return polygons;
}
