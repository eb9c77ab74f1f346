/** The land within each of some distances of each source, as polygons that follow the streets. */
import { fromUnits } from '../../../../kernels/graph/decimal.ts';
import { idOf, placeCount, positionOf } from '../../../../kernels/network/network.ts';
import { projected } from '../../../../shared/projection.ts';
import { bandOf, BANDS, type Range, type SceneArea } from '../../../../shared/views.ts';
import { number, plural, roughly } from '../../../../shared/words.ts';
import { frameOf } from '../../graphs/frame.ts';
import { requireVertex } from '../../graphs/vertex.ts';
import { aroundScene, pathScene } from '../../path-pictures/paths.ts';
import { nameOfSources, type Setup } from '../../setup/setup.ts';
import type { ResolvedRequest, Question } from '../common/question.ts';
import type { Polygon } from '../../../../kernels/isochrones/outline.ts';
import { cutoffIn } from '../../../../kernels/graph/precision.ts';
import {
  type Outlines,
  polygonsOf,
  areaReducer,
  type AreaData,
  outlinesIn,
} from '../../../../kernels/isochrones/reducer.ts';
import { Refusal } from '../../../../shared/problem.ts';
import { pathOfNearest } from '../../setup/solve-again.ts';
import { option } from '../../../system/job.ts';
import type { Place } from '../../../../kernels/graph/numbering.ts';
import { keptColumnsOf, keptFields, keptValue } from '../../file-writers/kept-columns.ts';

const DEFAULT_BUFFER = 50;
const MOST_LISTED = 20;
const MOST_DRAWN_POSITIONS = 100_000;

interface Isochrone {
  readonly source: string;
  readonly band: number;
  /** In square metres. */
  readonly area: number;
  /** Of the streets that are reached, in metres. */
  readonly length: number;
  /** How far it extends from them, in metres. */
  readonly buffer: number;
}

export interface IsochronesReport {
  /** What the bands measure. */
  readonly weight: string | null;
  readonly isochrones: readonly Isochrone[];
}

const parameters = {
  bands: {
    type: 'numbers',
    isDistance: true,
    label: 'Bands',
    help: 'the distances to outline, in the unit of the weight or with their own, such as 10min',
    most: 500,
    suggested: [300, 600, 900],
  },
  buffer: {
    type: 'number',
    inMetres: true,
    label: 'Buffer (metres)',
    help: `how many metres an area extends from its streets; ${DEFAULT_BUFFER} if left out`,
    least: 5,
    most: 10_000,
    suggested: DEFAULT_BUFFER,
  },
} as const;

const columns = { source: 'vertex', band: 'number', area: 'number', length: 'number' } as const;

type Own = ResolvedRequest<typeof parameters>;

/** `distances` are those of each place from the nearest source. */
type Areas = Outlines & { distances: Float64Array };

/** As far as the widest band. */
const withinBands = (request: Own): Setup => ({ ...request, cutoff: cutoffIn(request.query, rangeOf(request)[1]) });

const rangeOf = ({ parameters: { bands } }: Own): Range => [0, bands[bands.length - 1]];

/** A few bands get colours that lie evenly apart, and more get those of their distances. */
const shadeOfBand = (band: number, bands: readonly number[]): number =>
  1 +
  (bands.length > BANDS
    ? bandOf(bands[band], [0, bands[bands.length - 1]])
    : Math.round(((BANDS - 1) * band) / (bands.length - 1 || 1)));

const shadesOf = (distances: Float64Array, bands: readonly number[]): Uint8Array =>
  new Uint8Array(distances.length).map((_, v) => {
    const band = bands.findIndex((most) => distances[v] <= most);
    return band < 0 ? 0 : shadeOfBand(band, bands);
  });

const listOf = ({ network, sources, parameters: { bands } }: Own, saved: Areas): Isochrone[] =>
  Array.from(saved.buffers, (buffer, i) => ({
    source: idOf(network, sources[Math.floor(i / bands.length)]),
    band: bands[i % bands.length],
    area: saved.squareMetres[i],
    length: saved.streetMetres[i],
    buffer,
  }));

/** The widest band first, so that the narrower ones are drawn over it. */
const inDrawingOrder = (request: Own, saved: Areas): (Isochrone & { polygons: () => Polygon[]; place: Place })[] => {
  const polygons = polygonsOf(saved);
  return listOf(request, saved)
    .map((isochrone, i) => ({
      ...isochrone,
      polygons: polygons[i],
      place: request.sources[Math.floor(i / request.parameters.bands.length)],
    }))
    .sort((a, b) => b.band - a.band);
};

function drawnAreas(request: Own, saved: Areas): SceneArea[] {
  const frame = frameOf(request.network);
  if (!frame) return [];
  const step = Math.ceil(saved.positions.length / 2 / MOST_DRAWN_POSITIONS);
  return inDrawingOrder(request, saved).map(({ band, polygons }) => ({
    shade: shadeOfBand(request.parameters.bands.indexOf(band), request.parameters.bands),
    rings: polygons()
      .flat()
      .map((ring) => ring.filter((_, i) => i % step === 0))
      .filter((ring) => ring.length > 2)
      .map((ring) => projected(frame, ring)),
  }));
}

function sizeInWords(some: readonly Isochrone[]): string {
  const mean = (key: 'area' | 'length', unit: number): string =>
    number(Number((some.reduce((sum, one) => sum + one[key], 0) / some.length / unit).toPrecision(3)));
  return `${mean('area', 1e6)} km² along ${mean('length', 1e3)} km of streets`;
}

export const isochrones = {
  title: 'Isochrones',
  summary: 'Outline the land within each of some distances of each source, on a map.',
  sources: 'several',
  takes: ['reverse', 'kernel'],
  parameters,
  columns,
  onlyTested: 'The outlines and their areas',
  guarantees: ['The distances that the outlines are drawn from are shortest', 'No vertex within a band is missed'],
  nameOfRun: (request) => nameOfSources(request).replace(/^\w+/, (word) => `Isochrones ${word.toLowerCase()}`),
  reducers: [areaReducer],

  sweep(request) {
    const {
      network,
      query,
      imported,
      settings,
      sources,
      parameters: { bands, buffer = DEFAULT_BUFFER },
    } = request;
    const { coordinates, geography, directed } = network;
    if (!geography || !coordinates) {
      throw new Refusal(
        'not-a-map',
        `Isochrones need a map, such as OpenStreetMap or a layer of lines, and ${imported.name} is not one. For the vertices within reach, find shortest paths with ${option('cutoff')}.`,
      );
    }
    if (query.facts.min < 0)
      throw new Refusal('unsuitable-weights', 'Isochrones need weights that are not negative. Choose another weight.');
    const map = { coordinates, geography, directed, reverse: settings.reverse ?? false };
    const origins = Float64Array.from([...sources].flatMap((source) => positionOf(network, source)));
    const data: AreaData = { map, edges: query.graph.edges, bands, buffer, origins };
    return { reducer: areaReducer, data, setup: withinBands(request) };
  },

  answer: {
    async solve(request, solving) {
      const { buffer = DEFAULT_BUFFER } = request.parameters;
      const outlines = outlinesIn(solving.reduced.results);
      const widest = outlines.buffers.reduce((most, own) => Math.max(most, own), buffer);
      if (widest > buffer) {
        solving.notices.push(
          `Some areas are too large to trace with a buffer of ${number(buffer)} m, and have one of up to ${number(widest)} m.`,
        );
      }
      return { arrays: { ...outlines, distances: await solving.distances(withinBands(request)) } };
    },

    report: (request, saved): IsochronesReport => ({ weight: request.weight, isochrones: listOf(request, saved) }),

    table: ({ sources, parameters: { bands } }, { squareMetres, streetMetres }) => ({
      source: Uint32Array.from(squareMetres, (_, i) => sources[Math.floor(i / bands.length)]),
      band: { units: squareMetres.map((_, i) => bands[i % bands.length]), scale: 0 },
      area: { units: squareMetres, scale: 0 },
      length: { units: streetMetres, scale: 0 },
    }),

    layers(request, saved) {
      const kept = keptColumnsOf(request, { source: request.sources });
      return [
        {
          name: 'isochrones',
          type: 'MultiPolygon',
          fields: [
            ['source', 'text'],
            ['band', 'number'],
            ['weight', 'text'],
            ['area', 'number'],
            ['length', 'number'],
            ['buffer', 'number'],
            ...keptFields(kept),
          ],
          *features() {
            for (const { source, band, area, length, buffer, polygons, place } of inDrawingOrder(request, saved)) {
              const coordinates = polygons();
              yield {
                geometry: coordinates.length > 0 ? { type: 'MultiPolygon', coordinates } : null,
                values: [
                  source,
                  band,
                  request.weight,
                  area,
                  length,
                  buffer,
                  ...kept.map((column) => keptValue(column, [place])),
                ],
              };
            }
          },
        },
      ];
    },

    words: ({ weight, isochrones: all }, unit) =>
      Array.from(
        Map.groupBy(all, ({ band }) => band),
        ([band, some]) =>
          `Within ${roughly(band, unit ?? weight)}: ${sizeInWords(some)}${some.length > 1 ? `, on average over ${plural(some.length, 'source')}` : ''}.`,
      ),

    details: ({ isochrones: all }) =>
      all.every(({ source }) => source === all[0].source)
        ? []
        : all.slice(0, MOST_LISTED).map((one) => [`${one.source} within ${number(one.band)}: ${sizeInWords([one])}`]),

    layout: () => ({
      list: { title: 'Distance', isDistance: true },
      hint: 'Pick a row for the path from its nearest source.',
    }),

    values(request, { distances }) {
      const values = distances.subarray(0, placeCount(request.network)).map((units) => fromUnits(units, request.scale));
      const range = rangeOf(request);
      const { bands } = request.parameters;
      const key =
        bands.length <= BANDS ? bands.map((label, i) => ({ shade: shadeOfBand(i, bands), label })) : undefined;
      return { values, shades: shadesOf(values, bands), range, key };
    },

    async scene(request, saved, focus) {
      const areas = drawnAreas(request, saved);
      if (focus === undefined) return { ...aroundScene(request, [...request.sources]), areas };
      const v = requireVertex(request.imported, focus);
      const path = saved.distances[v] < Infinity ? await pathOfNearest(request, v) : null;
      return {
        ...(path ? pathScene(request, saved.distances, path, false) : aroundScene(request, [v], 'target')),
        areas,
      };
    },
  },
} satisfies Question<typeof parameters, typeof columns, Areas, IsochronesReport>;
