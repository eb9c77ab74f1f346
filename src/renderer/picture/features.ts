/** The shapes of a map's base map, layers and filled zones, and of a scenario's changes. */
import type { Line, MapFeatures, Rings } from '../../shared/layers.ts';
import { xOf, yOf, extentOfLines, type MapFrame } from '../../shared/projection.ts';
import type { Changes } from '../../shared/scenarios.ts';
import { widthOfText } from './canvas.ts';
import { freeBoxes, type Box } from './labels.ts';
import type { Palette } from './palette.ts';
import { onPage, shortened, type Lines, type PageView, type Paint, type Shape, type Words } from './shapes.ts';
import type { Sketch } from '../state/map-points.ts';

export interface Plan extends Pick<Changes, 'addedStreets' | 'closedWithin'> {
  readonly sketch?: Sketch | null;
}

/** The part of a sheet that these shapes come from. */
export interface MapSheet {
  readonly view: PageView;
  readonly palette: Palette;
  /** For shades from 1 up. */
  readonly colours: readonly string[];
  /** These three are only of a real map. */
  readonly frame: MapFrame | null;
  readonly features: MapFeatures | null;
  readonly plan: Plan | undefined;
}

/** With more dots than this in view, a layer's are drawn small. */
const FEW_DOTS = 200;
const PLACE_FONTS = [{ size: 15, bold: true }, { size: 13, bold: true }, { size: 12, bold: true }, { size: 11 }];
const STREET_FONT = { size: 10 };

export const layerColour = ({ layers }: Palette, id: number): string => layers[(id - 1) % layers.length];

const inWorld = (frame: MapFrame, line: Line): number[] =>
  line.map((degrees, i) => (i % 2 ? yOf : xOf)(frame, degrees));

const drawn = (view: PageView, lines: Rings, paint: Paint): Lines[] =>
  lines.length === 0 ? [] : [{ lines: lines.map((line) => onPage(view, line)), ...paint }];

/** Beneath the network. A park may stand in water and a pond in a park, but ponds are the commoner. */
export function landShapes({ view, palette, colours, features }: MapSheet): Shape[] {
  if (!features) return [];
  const { parks, water, waterways, railways, filled, layers } = features;
  return [
    ...parks.flatMap((rings) => drawn(view, rings, { fill: palette.park })),
    ...filled.flatMap(({ shade, rings }) =>
      drawn(
        view,
        rings,
        shade === 0
          ? { stroke: palette.line, width: 0.4 }
          : { fill: colours[shade - 1], opacity: 0.8, stroke: palette.paper, width: 0.6 },
      ),
    ),
    ...(filled.length > 0 ? [] : layers).flatMap(({ id, zones }) =>
      zones.flatMap((rings) =>
        drawn(view, rings, {
          fill: layerColour(palette, id),
          opacity: 0.14,
          stroke: layerColour(palette, id),
          width: 0.5,
        }),
      ),
    ),
    ...water.flatMap((rings) => drawn(view, rings, { fill: palette.water })),
    ...drawn(view, waterways, { stroke: palette.water, width: 2.5 }),
    ...drawn(view, railways, { stroke: palette.railway, width: 1.2, dashed: true }),
  ];
}

/** Over the network. */
export function layerShapes({ view, palette, features }: MapSheet): Shape[] {
  return (features?.layers ?? []).flatMap(({ id, dots, lines }) => {
    const [places, fill, isFew] = [onPage(view, dots), layerColour(palette, id), dots.length <= 2 * FEW_DOTS];
    const look = isFew ? { radius: 4.5, stroke: palette.paper, width: 1.2 } : { radius: dots.length > 4000 ? 1 : 2 };
    return [
      ...drawn(view, lines, { stroke: fill, width: 2, dashed: true }),
      ...Array.from({ length: places.length / 2 }, (_, i) => ({
        x: places[2 * i],
        y: places[2 * i + 1],
        fill,
        ...look,
      })),
    ];
  });
}

export function planShapes({ view, palette, frame, plan }: MapSheet): Shape[] {
  if (!frame || !plan) return [];
  const { addedStreets = [], closedWithin = [], sketch } = plan;
  const placed = (line: Line): number[] => inWorld(frame, line);
  const sketched = sketch?.line.length ? [sketch.line] : [];
  const streets = [...addedStreets.map(({ line }) => line), ...(sketch?.makes === 'street' ? sketched : [])].map(
    placed,
  );
  const corners = onPage(view, placed(sketch?.line ?? []));
  return [
    ...[...closedWithin, sketch?.makes === 'area' ? sketched : []].flatMap((rings) =>
      drawn(view, rings.map(placed), {
        fill: palette.leftOut,
        opacity: 0.18,
        stroke: palette.leftOut,
        width: 1.5,
        dashed: true,
      }),
    ),
    ...drawn(view, streets, { stroke: palette.paper, width: 8 }),
    ...drawn(view, streets, { stroke: palette.added, width: 4.5 }),
    ...Array.from({ length: corners.length / 2 }, (_, i) => ({
      x: corners[2 * i],
      y: corners[2 * i + 1],
      radius: 4,
      fill: palette.paper,
      stroke: palette.text,
      width: 1.5,
    })),
  ];
}

/** Round each of a few new streets, which no name should cover. */
export function planBoxes({ view, frame, plan }: MapSheet): Box[] {
  if (!frame) return [];
  return (plan?.addedStreets ?? []).slice(0, 20).map(({ line }) => {
    const [left, top, right, bottom] = extentOfLines([onPage(view, inWorld(frame, line))]);
    return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left + 8, height: bottom - top + 8 };
  });
}

/** The names of places and then of streets, each where it covers no other and nothing that is `taken`. */
export function baseNames(
  view: PageView,
  palette: Palette,
  { places, streets }: MapFeatures,
  taken: readonly Box[],
): Words[] {
  const names = [
    ...places.map(({ name, at, rank }) => ({ name, at, angle: 0, font: PLACE_FONTS[rank], room: 26 })),
    ...streets.map((street) => ({ ...street, font: STREET_FONT, room: 6 })),
  ].map(({ name, at, angle, font, room }) => {
    const [[x, y], text] = [onPage(view, at), shortened(name, 34)];
    const [long, tall, turn] = [widthOfText(text, font) + room, font.size + room, (angle * Math.PI) / 180];
    const [cos, sin, drop] = [Math.cos(turn), Math.sin(turn), 0.35 * font.size];
    const words: Words = {
      ...font,
      text,
      x: x - drop * sin,
      y: y + drop * cos,
      angle,
      align: 'middle',
      fill: palette.quietText,
      halo: palette.paper,
    };
    return { x, y, width: long * cos + tall * Math.abs(sin), height: long * Math.abs(sin) + tall * cos, words };
  });
  return freeBoxes(
    names.map((name) => [name]),
    taken,
    view,
  ).map(({ words }) => words);
}
