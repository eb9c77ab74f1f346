/** Puts each label where it covers no other, or leaves it out. */

/** x and y are its centre. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A label's size, and the dot that it names. */
export interface Wanted extends Box {
  readonly radius: number;
}

const GAP = 2;

const collide = (a: Box, b: Box): boolean =>
  2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;

/** Above, below, right and left. */
function placesFor<T extends Wanted>(label: T): T[] {
  const { x, y, width, height, radius } = label;
  const [across, down] = [radius + GAP + width / 2, radius + GAP + height / 2];
  return [
    { ...label, y: y - down },
    { ...label, y: y + down },
    { ...label, x: x + across },
    { ...label, x: x - across },
  ];
}

/**
 * Moves each label, in order, to the first of its places that is on the page and misses the boxes that are `taken` and
 * the labels before it. `sides` is how many of its four places a label tries.
 */
export function placeLabels<T extends Wanted>(
  wanted: readonly T[],
  taken: readonly Box[],
  page: Pick<Box, 'width' | 'height'>,
  sides = 4,
): T[] {
  return freeBoxes(
    wanted.map((label) => placesFor(label).slice(0, sides)),
    taken,
    page,
  );
}

/** Of each list of boxes in turn, the first that is on the page and misses those that are `taken` or were kept before it. */
export function freeBoxes<T extends Box>(
  choices: readonly (readonly T[])[],
  taken: readonly Box[],
  page: Pick<Box, 'width' | 'height'>,
): T[] {
  const kept: T[] = [];
  const isFree = (box: Box): boolean =>
    Math.abs(2 * box.x - page.width) <= page.width - box.width &&
    Math.abs(2 * box.y - page.height) <= page.height - box.height &&
    !taken.some((other) => collide(box, other)) &&
    !kept.some((other) => collide(box, other));
  for (const boxes of choices) {
    const place = boxes.find(isFree);
    if (place) kept.push(place);
  }
  return kept;
}
