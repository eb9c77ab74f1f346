/** Reads the files of places of one new run, against its graph and the points that it has so far. */

import { basename } from 'node:path';
import type { Host } from '../../../kernels/contract/kernel.ts';
import type { RunPoint, KeptColumns } from '../../../shared/places.ts';
import { Refusal } from '../../../shared/problem.ts';
import { extentOfLines } from '../../../shared/projection.ts';
import type { RunSettings } from '../../../shared/runs.ts';
import type { Extent } from '../../../shared/views.ts';
import {
  type ListJob,
  type PlaceList,
  type PlaceInput,
  readPlaceList,
  possibleIds,
  type Trip,
  readTrips,
  type TripEnd,
  readShapes,
  type Shapes,
} from '../../formats/index.ts';
import type { Imported } from '../../store/graphs.ts';
import { option } from '../../system/job.ts';
import { quietly } from '../graphs/open.ts';
import { namesVertex, requireVertex } from '../graphs/vertex.ts';
import { geoPoint } from './places.ts';
import { layerIn, placeListOf, shapesOf } from './layer-input.ts';

/** How far beyond the map's own box a place still counts as near it, in degrees. */
const MARGIN = 0.1;

/** Tells whether a position is on a map or near it. */
export function nearMap({ network }: Imported): (lon: number, lat: number) => boolean {
  let box: Extent | undefined;
  return (lon, lat) => {
    const [west, south, east, north] = (box ??= extentOfLines([network.coordinates ?? []]));
    return lon > west - MARGIN && lon < east + MARGIN && lat > south - MARGIN && lat < north + MARGIN;
  };
}

export class PlaceReader {
  readonly warnings = new Set<string>();
  readonly job: ListJob;
  /** The files that the sources came from, with what the settings call the place of each row. */
  readonly sourceFiles: { readonly file: string; readonly places: readonly string[] }[] = [];
  /** The points that tables may name, by their names. Those go before vertices. */
  private readonly named = new Map<string, RunPoint[]>();
  private readonly numbered: PlaceList[] = [];
  private readonly columnsSeen = new Set<string>();
  private readonly settings: Partial<RunSettings>;

  constructor(imported: Imported, settings: Partial<RunSettings>, host: Host) {
    const isVertex = namesVertex(imported);
    this.settings = settings;
    this.job = {
      options: settings,
      context: quietly(host),
      isPlace: (text) => text !== '' && (this.named.has(text) || isVertex(text) || /^geo:/i.test(text)),
      requirePlace: (text) => {
        const namesakes = this.named.get(text)?.length ?? 0;
        if (namesakes > 1)
          throw new Refusal('ambiguous-place', `${namesakes} points have the id "${text}". Give each its own.`, {
            place: text,
          });
        if (namesakes > 0 || geoPoint(imported, text)) return;
        if (!isVertex(text)) this.requireClearIds([text]);
        requireVertex(imported, text);
      },
      isNear: nearMap(imported),
    };
  }

  /** Lets later tables name these points. */
  offer(points: readonly RunPoint[], from?: PlaceList): void {
    for (const point of points) {
      const name = point.name ?? point.id;
      if (!this.named.get(name)?.push(point)) this.named.set(name, [point]);
    }
    if (from?.numbered) this.numbered.push(from);
  }

  /** What the settings call the place that a table names. */
  keyOf(place: string): string {
    return this.named.get(place)?.[0].id ?? place;
  }

  /** The file that a question's parameter names, or the rows that were given for it. */
  inputOf(parameter: string): PlaceInput {
    const { givenRows, analysis } = this.settings;
    return givenRows && Object.hasOwn(givenRows, parameter)
      ? { name: parameter, rows: givenRows[parameter] }
      : String(analysis?.[parameter]);
  }

  /** `value` is a column of amounts, which the option `valueOption` named. */
  async list(input: PlaceInput, value?: string, valueOption = 'value'): Promise<PlaceList> {
    const layer = await layerIn(input);
    const list = layer
      ? placeListOf(layer, value, valueOption)
      : await readPlaceList(input, this.job, { value, valueOption });
    for (const warning of list.warnings) this.warnings.add(warning);
    const ids = possibleIds(list).map(({ name }) => `"${name}"`);
    if (ids.length > 0 && list.places.length > 1 && !this.settings.keepColumns) {
      this.warnings.add(
        `${basename(list.file)} has no column "id", so its points go by their row numbers. To call them by ${ids.slice(0, 3).join(' or ')}, give ${option('idColumn')}.`,
      );
    }
    return list;
  }

  /** The lines or the polygons of a file, or of a project's layer. */
  async shapes(file: string, wanted: 'lines' | 'polygons'): Promise<Omit<Shapes, 'warnings'>> {
    const layer = await layerIn(file);
    if (layer) return shapesOf(layer, wanted);
    const shapes = await readShapes(file, this.job, wanted);
    for (const warning of shapes.warnings) this.warnings.add(warning);
    return shapes;
  }

  async trips(input: PlaceInput, amounts: boolean, onTrip: (trip: Trip) => void): Promise<void> {
    const places = new Set<string>();
    let count = 0;
    const warnings = await readTrips(input, {
      ...this.job,
      amounts,
      onTrip(trip) {
        for (const end of [trip.from, trip.to]) if (typeof end === 'string') places.add(end);
        count++;
        onTrip(trip);
      },
    });
    const file = typeof input === 'string' ? input : input.name;
    const wanted = amounts
      ? 'holds no trips. Write source,target,trips rows'
      : 'lists no pairs. Write a source and a target in each row';
    if (count === 0) throw new Refusal('bad-file', `${basename(file)}: it ${wanted}.`, { file });
    for (const warning of warnings) this.warnings.add(warning);
    this.requireClearIds([...places]);
  }

  /** Those of a row's columns that the user asked to keep. */
  kept(columns: KeptColumns): { columns?: KeptColumns } {
    const { keepColumns } = this.settings;
    if (!keepColumns) return {};
    for (const [name] of columns) this.columnsSeen.add(name);
    const wanted = keepColumns.map((name) => name.toLowerCase());
    return {
      columns: wanted.includes('all') ? columns : columns.filter(([name]) => wanted.includes(name.toLowerCase())),
    };
  }

  keptOf({ fields }: PlaceList, row: number): { columns?: KeptColumns } {
    return this.settings.keepColumns ? this.kept(fields.map((field) => [field.name, field.textOf(row)])) : {};
  }

  /** A list's row as a point that the settings call `key`. */
  pointOf(list: PlaceList, row: number, key: string): RunPoint {
    const { id, label, position: [lon, lat] = [NaN, NaN], outline } = list.places[row];
    const point: RunPoint = key === id ? { id, lon, lat } : { id: key, name: id, lon, lat };
    if (label) point.label = label;
    if (outline && list.isLayer) point.outline = outline;
    return this.settings.keepColumns ? { ...point, ...this.keptOf(list, row), outline } : point;
  }

  /** Once every file is read. */
  requireKeptColumns(): void {
    const seen = [...this.columnsSeen];
    const missing = this.settings.keepColumns?.find(
      (name) => name !== 'all' && !seen.some((other) => other.toLowerCase() === name.toLowerCase()),
    );
    if (missing === undefined || (seen.length === 0 && this.settings.points)) return;
    const known =
      seen.length > 0
        ? `They have ${seen.map((name) => `"${name}"`).join(', ')}`
        : 'The run reads none that has columns';
    throw new Refusal('invalid-option', `No file of places has a column "${missing}" to keep. ${known}.`, {
      option: 'keepColumns',
    });
  }

  /** Refuses to match a table's places to row numbers, or to vertices, if they could all be the values of a column. */
  private requireClearIds(places: readonly string[]): void {
    for (const list of places.length > 0 ? this.numbered : []) {
      const candidates = possibleIds(list).flatMap(({ name, texts }) => {
        const values = new Set(texts);
        return places.every((place) => values.has(place)) ? name : [];
      });
      if (candidates.length === 0) continue;
      throw new Refusal(
        'ambiguous-file',
        `${basename(list.file)} has no column "id", and the place "${places[0]}" could be a value of its column "${candidates[0]}". Give ${option('idColumn', candidates[0])}, or ${option('idColumn', 'none')} to go by row numbers.`,
        { file: list.file, choice: { option: 'idColumn', candidates: [...candidates, 'none'] } },
      );
    }
  }
}

/** The `geo:` address of a trip's end. */
export const addressOf = ({ lon, lat }: TripEnd): string =>
  `geo:${[lat, lon].map((degrees) => degrees.toFixed(7).replace(/\.?0+$/, '')).join()}`;
