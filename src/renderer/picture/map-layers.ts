/** What only a real map has: the user's points, the scale bar and the credit. */
import { metresAt, xOf, yOf, type MapFrame } from '../../shared/projection.ts';
import type { MapPoint } from '../state/map-points.ts';
import { metresInWords } from '../ui/format.ts';
import type { Palette } from './palette.ts';
import { onPage, rectangle, type PageView, type Shape } from './shapes.ts';

export interface Marker {
  readonly id: string;
  readonly key: string;
  readonly at: readonly [x: number, y: number];
  /** Its place on a road; null if it is left out. */
  readonly stands: Marker['at'] | null;
}

export function markersOf(frame: MapFrame, points: readonly MapPoint[]): Marker[] {
  const place = (lon: number, lat: number): Marker['at'] => [xOf(frame, lon), yOf(frame, lat)];
  return points.map(({ id, key, lon, lat, at }) => ({ id, key, at: place(lon, lat), stands: at && place(...at) }));
}

/** With more in view, points are drawn smaller. */
export const FEW_POINTS = 40;
/** In pixels. */
const LONGEST_BAR = 110;
export const FOOT_HEIGHT = 20;

/** A point has a stalk to its road, or is a cross if it is left out. */
export function markerShapes(view: PageView, palette: Palette, markers: readonly Marker[]): Shape[] {
  const visible = markers.filter(({ at }) => {
    const [x, y] = onPage(view, at);
    return x >= 0 && y >= 0 && x <= view.width && y <= view.height;
  });
  const radius = visible.length <= FEW_POINTS ? 4.5 : 2.5;
  return visible.flatMap(({ at, stands }): Shape[] => {
    const [x, y] = onPage(view, at);
    const cross = [-radius, radius].map((side) => [x - radius, y - side, x + radius, y + side]);
    if (stands === null) return [{ lines: cross, stroke: palette.leftOut, width: 2 }];
    return [
      { lines: [[x, y, ...onPage(view, stands)]], stroke: palette.point, width: 1.2 },
      { x, y, radius, fill: palette.point, stroke: palette.paper, width: 1.2 },
    ];
  });
}

/** The longest round length that is no more than `metres`. */
function roundLength(metres: number): number {
  const power = 10 ** Math.floor(Math.log10(metres));
  return power * ([5, 2].find((step) => step * power <= metres) ?? 1);
}

/** The scale, which holds at the middle of the view, and the credit. */
export function footShapes({ y, zoom, width, height }: PageView, palette: Palette, frame: MapFrame): Shape[] {
  const metresPerPixel = metresAt(frame, y + height / zoom / 2) / zoom;
  const metres = roundLength(LONGEST_BAR * metresPerPixel);
  const [end, base] = [12 + metres / metresPerPixel, height - 6];
  const words = { y: base, size: 11, fill: palette.text };
  return [
    rectangle(0, height - FOOT_HEIGHT, width, FOOT_HEIGHT, { fill: palette.paper }),
    { lines: [[12, base - 6, 12, base, end, base, end, base - 6]], stroke: palette.text, width: 1.5 },
    { ...words, text: metresInWords(metres), x: end + 6 },
    ...(frame.credit ? [{ ...words, text: frame.credit, x: width - 10, align: 'end' } as const] : []),
  ];
}
