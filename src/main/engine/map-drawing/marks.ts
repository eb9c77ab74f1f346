/** Which vertices get a dot in a picture, and how large. */
import type { Network } from '../../../kernels/network/network.ts';
import type { Mark } from '../../../shared/layout.ts';
import { USUAL_DENSITY } from '../../../shared/views.ts';
import { placeRef } from '../graphs/streets.ts';
import { byImportance, degreesOf, sizeOf } from '../force-layout/importance.ts';
import type { VertexValues } from '../questions/common/question.ts';
import { Pen } from './pen.ts';

export const MOST_MARKS = 1500;
const MOST_LISTED = 5000;
const MOST_LEADERS = 12;
/** In pixels of the page. The next best vertex is mostly the best one's neighbour, and says nothing new. */
const LEADERS_APART = 44;
/** The vertex of this rank is at most half as important as the first, so that a few stand out whatever the values. */
const HALVING_RANK = 12;

type Ranking = Pick<VertexValues, 'values' | 'range'>;

function inView({ view: { x, y, width, height, scale } }: Pen, positions: Float64Array): (v: number) => boolean {
  return (v) => {
    const [across, down] = [(positions[2 * v] - x) * scale, (positions[2 * v + 1] - y) * scale];
    return across >= 0 && across <= width && down >= 0 && down <= height;
  };
}

const markOf = (
  network: Network,
  positions: Float64Array,
  v: number,
  importance: number,
  shades: Uint8Array | null,
): Mark => ({
  ...placeRef(network, v),
  at: [positions[2 * v], positions[2 * v + 1]],
  importance,
  shade: shades?.[v] ?? 0,
});

function importanceOf({ values, range }: Ranking, order: Uint32Array, rank: number): number {
  const [least, most] = range ? [Math.max(0, range[0]), Math.max(-range[0], range[1])] : [0, values[order[0]]];
  const share = (sizeOf(values[order[rank]]) - least) / (most - least || 1);
  return Math.max(0, Math.min(share, HALVING_RANK / (HALVING_RANK + rank)));
}

/** On a layout: the vertices in view with the greatest values, or else degrees, greatest first. */
export function layoutMarks(
  pen: Pen,
  network: Network,
  positions: Float64Array,
  ranked: Ranking | undefined,
  shades: Uint8Array | null,
): Mark[] {
  const ranking = ranked ?? { values: degreesOf(network), range: null };
  const order = byImportance(ranking.values, network);
  const shows = inView(pen, positions);
  return order
    .keys()
    .filter((rank) => shows(order[rank]))
    .take(MOST_MARKS)
    .map((rank) => markOf(network, positions, order[rank], importanceOf(ranking, order, rank), shades))
    .toArray();
}

/** On a map: the best few of the shaded vertices in view, each some way from the better ones. */
export function leadingMarks(pen: Pen, network: Network, positions: Float64Array, ranked: VertexValues): Mark[] {
  const { values, shades } = ranked;
  const apart = (LEADERS_APART * USUAL_DENSITY * pen.boldness) / pen.view.scale;
  const shows = inView(pen, positions);
  const leaders: number[] = [];
  const isClear = (v: number): boolean =>
    leaders.every(
      (u) => Math.hypot(positions[2 * u] - positions[2 * v], positions[2 * u + 1] - positions[2 * v + 1]) > apart,
    );
  for (const v of byImportance(values, network)) {
    if (leaders.length === MOST_LEADERS || shades[v] === 0) break;
    if (shows(v) && isClear(v)) leaders.push(v);
  }
  const order = Uint32Array.from(leaders);
  return leaders.map((v, rank) => markOf(network, positions, v, importanceOf(ranked, order, rank) / 2, shades));
}

/** On a map: a dot without a name for each of these in view, or for an even share of them. Fewer are drawn larger. */
export function listedMarks(
  pen: Pen,
  network: Network,
  positions: Float64Array,
  listed: Uint32Array,
  shades: Uint8Array,
): Mark[] {
  const shown = listed.filter(inView(pen, positions));
  const step = Math.ceil(shown.length / MOST_LISTED);
  const importance = Math.min(0.2, 100 / shown.length);
  return Array.from(
    shown.filter((_, i) => i % step === 0),
    (v) => ({ ...markOf(network, positions, v, importance, shades), nameless: true }),
  );
}
