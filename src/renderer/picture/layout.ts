/** Places a scene that has no coordinates: a path as a winding line, a cycle as a ring, the rest hung from them. */
import type { Scene, SceneNode } from '../../shared/views.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

const STEP = 170;
const ROW = 230;
const REACH = 70;
/** Every other sibling stands further out, so that their labels miss each other. */
const STAGGER = 24;

const polar = ({ x, y }: Point, angle: number, radius: number): Point => ({
  x: x + radius * Math.cos(angle),
  y: y + radius * Math.sin(angle),
});

/** Vertices in `placed` stay where they are, so that expanding one moves nothing. */
export function layOut(scene: Scene, placed: ReadonlyMap<string, Point>): Map<string, Point> {
  const at = new Map(placed);
  for (const { id, at: given } of scene.nodes) if (given) at.set(id, { x: given[0], y: given[1] });
  const waiting = scene.nodes.filter(({ id }) => !at.has(id));
  const spine = waiting.filter(({ parent }) => parent === null);
  const children = Map.groupBy(waiting, ({ parent }) => parent);
  const ring = scene.edges.some(({ role }) => role === 'cycle');
  const perRow = spine.length <= 5 ? 5 : Math.ceil(Math.sqrt(spine.length * 1.3));

  spine.forEach(({ id }, i) => {
    const row = Math.floor(i / perRow);
    const column = row % 2 ? perRow - 1 - (i % perRow) : i % perRow;
    const onRing = polar({ x: 0, y: 0 }, (2 * Math.PI * i) / spine.length, Math.max(110, 18 * spine.length));
    at.set(id, ring ? onRing : { x: column * STEP, y: row * ROW });
  });

  const leaves = (id: string): number => children.get(id)?.reduce((sum, child) => sum + leaves(child.id), 0) ?? 1;

  /** Gives each child a wedge as wide as its share of the leaves. */
  function radiate(
    centre: Point,
    nodes: readonly SceneNode[],
    from: number,
    span: number,
    radius: number,
    step: number,
  ): void {
    const total = nodes.reduce((sum, { id }) => sum + leaves(id), 0);
    let start = from;
    for (const [i, { id }] of nodes.entries()) {
      const share = (span * leaves(id)) / total;
      at.set(id, polar(centre, start + share / 2, radius + (nodes.length > 1 && i % 2 ? STAGGER : 0)));
      radiate(centre, children.get(id) ?? [], start, share, radius + step, step);
      start += share;
    }
  }

  for (const [parent, nodes] of children) {
    const centre = parent !== null && (placed.has(parent) || spine.some(({ id }) => id === parent)) && at.get(parent);
    if (!centre) continue;
    if (at.size === 1 && spine.length === 1) {
      const step = Math.max(100, 2.2 * leaves(parent));
      radiate(centre, nodes, 0, 2 * Math.PI, step, step);
    } else if (placed.has(parent))
      radiate(centre, nodes, 0.3, 2 * Math.PI, Math.max(REACH + 40, 11 * nodes.length), REACH);
    else if (ring) radiate(centre, nodes, Math.atan2(centre.y, centre.x) - 0.8, 1.6, 1.6 * REACH, 1.6 * REACH);
    else {
      // Above and below the line, and off the vertical, where the line turns.
      const half = Math.ceil(nodes.length / 2);
      const fan = (count: number): number => (count === 1 ? 0.9 : 2);
      radiate(centre, nodes.slice(0, half), -Math.PI / 2 - 1, fan(half), REACH, REACH);
      radiate(centre, nodes.slice(half), Math.PI / 2 - 1, fan(nodes.length - half), REACH, REACH);
    }
  }
  return at;
}
