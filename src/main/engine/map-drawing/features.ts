/** What a view of a map shows besides its streets: the base map, the layers, and the zones of an answer. */

import { upTo } from '../../../kernels/graph/up-to.ts';
import type { Network } from '../../../kernels/network/network.ts';
import { type BaseMap, type Rings, type MapFeatures, placesName } from '../../../shared/layers.ts';
import { Refusal } from '../../../shared/problem.ts';
import { type MapFrame, yOf, xOf, extentOfLines, metresAt } from '../../../shared/projection.ts';
import { type Extent, type Viewport, LONGEST_SIDE, USUAL_DENSITY, WORLD } from '../../../shared/views.ts';
import type { Layer } from '../../store/layers.ts';
import { frameOf } from '../graphs/frame.ts';
import { positionsOf } from '../path-pictures/positions.ts';
import { hasAnswer } from '../questions/list.ts';
import { type SavedRun, answered } from '../runs/saved.ts';
import { streetNames } from './street-names.ts';
import type { Line } from '../../../shared/layers.ts';

/** In pixels of the page: the least step that is drawn, the least size of an area, and the room that a dot takes. */
const [LEAST_STEP, LEAST_SIZE, DOT_ROOM] = [0.8, 3, 4];
/** For each rank of place, the most metres to a pixel at which it is named. */
const PLACE_SCALES = [Infinity, 400, 60, 12];
const MOST_PLACES = 150;

interface Sources {
  readonly network: Network;
  readonly base: BaseMap | null;
  readonly layers: readonly Layer[];
  readonly saved: SavedRun | undefined;
}

const projections = new WeakMap<Line, { frame: MapFrame; line: Float64Array; box: Extent }>();

/** Cuts what is drawn down to a view, and to what its pixels can show. */
class Clipper {
  /** Units of the world to a pixel of the page. */
  readonly pixel: number;
  private readonly frame: MapFrame;
  private readonly box: Extent;

  constructor(frame: MapFrame, { x, y, scale, width, height }: Viewport, density: number) {
    this.frame = frame;
    this.pixel = density / scale;
    this.box = [x, y, x + width / scale, y + height / scale];
  }

  /** Empty if it is out of view, or smaller than `least` pixels. */
  line(degrees: Line, least = 0): number[] {
    const { line, box } = this.projection(degrees);
    const [[left, top, right, bottom], { pixel }] = [this.box, this];
    if (box[0] > right || box[2] < left || box[1] > bottom || box[3] < top) return [];
    if (Math.max(box[2] - box[0], box[3] - box[1]) < least * pixel) return [];
    const kept = [line[0], line[1]];
    for (let i = 2; i < line.length; i += 2) {
      const step = Math.abs(line[i] - kept[kept.length - 2]) + Math.abs(line[i + 1] - kept[kept.length - 1]);
      if (step > LEAST_STEP * pixel || i === line.length - 2) kept.push(line[i], line[i + 1]);
    }
    return kept.map(tidy);
  }

  lines(all: readonly Line[], least = 0): number[][] {
    return all.map((line) => this.line(line, least)).filter(({ length }) => length > 0);
  }

  areas(all: readonly (Rings | null)[]): Rings[] {
    return all.map((rings) => this.lines(rings ?? [], LEAST_SIZE)).filter(({ length }) => length > 0);
  }

  /** Of dots that would cover each other, only the first. */
  dots(degrees: Line, wanted: (row: number) => boolean): number[] {
    const [{ line }, [left, top, right, bottom], room] = [this.projection(degrees), this.box, DOT_ROOM * this.pixel];
    const [taken, kept] = [new Set<number>(), [] as number[]];
    for (let i = 0; i < line.length; i += 2) {
      const [x, y] = [line[i], line[i + 1]];
      const cell = Math.floor((x - left) / room) + LONGEST_SIDE * Math.floor((y - top) / room);
      if (x < left || x > right || y < top || y > bottom || taken.has(cell) || !wanted(i / 2)) continue;
      taken.add(cell);
      kept.push(tidy(x), tidy(y));
    }
    return kept;
  }

  private projection(degrees: Line): { line: Float64Array; box: Extent } {
    const { frame } = this;
    const known = projections.get(degrees);
    if (known?.frame === frame) return known;
    const line = Float64Array.from(degrees, (value, i) => (i % 2 ? yOf : xOf)(frame, value));
    const projection = { frame, line, box: extentOfLines([line]) };
    projections.set(degrees, projection);
    return projection;
  }
}

const tidy = (value: number): number => Math.round(1000 * value) / 1000;

/** Whether the answer gives each of the layer's places a colour of its own. */
function isColoured({ name }: Layer, saved: SavedRun | undefined): boolean {
  const sources = saved?.info.settings.placeFiles?.at(0);
  return (
    saved !== undefined &&
    placesName(sources?.file ?? '') === name &&
    hasAnswer(saved.info) &&
    answered(saved).values.dotted === true
  );
}

function filledZones(clipper: Clipper, saved: SavedRun | undefined): MapFeatures['filled'] {
  if (!saved || !hasAnswer(saved.info)) return [];
  const { network, settings } = saved.setup;
  const { shades, listed, edges } = answered(saved).values;
  const places = edges ? [] : (listed ?? upTo(shades.length).subarray(network.vertices));
  return [...places].flatMap((place) => {
    const rings = clipper.lines(settings.points?.[place - network.vertices]?.outline ?? []);
    return rings.length > 0 ? { shade: shades[place], rings } : [];
  });
}

export function featuresIn(
  viewport: Viewport,
  density = USUAL_DENSITY,
  { network, base, layers, saved }: Sources,
): MapFeatures {
  const [frame, positions, { geography }] = [frameOf(network), positionsOf(network), network];
  if (!frame || !positions || !geography) throw new Refusal('not-a-map', 'The graph has no longitudes and latitudes.');
  const clipper = new Clipper(frame, viewport, density);
  const metresPerPixel = metresAt(frame, WORLD / 2) * clipper.pixel;
  const places = base?.places.filter(({ rank }) => metresPerPixel < PLACE_SCALES[rank]) ?? [];
  return {
    water: clipper.areas(base?.water ?? []),
    parks: clipper.areas(base?.parks ?? []),
    waterways: clipper.lines(base?.waterways ?? [], 1),
    railways: clipper.lines(base?.railways ?? [], 1),
    places: places
      .map((place) => ({ ...place, at: clipper.line(place.at) }))
      .filter(({ at }) => at.length > 0)
      .slice(0, MOST_PLACES),
    streets: streetNames({ network, geography, frame, positions }, viewport, metresPerPixel),
    layers: layers
      .filter((layer) => !isColoured(layer, saved))
      .map(({ id, content: { positions: dots, outlines, streets } }) => ({
        id,
        dots: clipper.dots(dots, (row) => !outlines[row] || clipper.lines(outlines[row], LEAST_SIZE).length === 0),
        zones: clipper.areas(outlines),
        lines: clipper.lines(streets.map(({ line }) => line)),
      })),
    filled: filledZones(clipper, saved),
  };
}
