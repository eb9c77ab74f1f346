/** A run's opportunities: from their file into its settings, and from there on to its graph. */
import { basename } from 'node:path';
import type { Host } from '../../../../kernels/contract/kernel.ts';
import { decimalPlaces, fromUnits, MAX_SCALE, shift } from '../../../../kernels/graph/decimal.ts';
import { placeCount, pointAt, vertexOf } from '../../../../kernels/network/network.ts';
import { sharedF64 } from '../../../../kernels/graph/shared-arrays.ts';
import { expectAccess } from '../../../../kernels/access/reducer.ts';
import type { Point } from '../../../../shared/points.ts';
import { Refusal } from '../../../../shared/problem.ts';
import type { RunSettings } from '../../../../shared/runs.ts';
import type { Imported } from '../../../store/graphs.ts';
import { requireVertex } from '../../graphs/vertex.ts';
import { geoPoint, listPoints } from '../../setup/places.ts';
import { pointSnapperOf, type Setup } from '../../setup/setup.ts';
import type { KeptColumns } from '../../../../shared/places.ts';
import { plural } from '../../../../shared/words.ts';
import { findName, type PlaceList } from '../../../formats/index.ts';
import { option } from '../../../system/job.ts';
import type { PlaceReader } from '../../setup/place-reader.ts';
import { NONE } from '../../../../kernels/graph/graph.ts';
import { type AccessRequest, columnsToAdd } from './parameters.ts';
import { readPopulation } from './population.ts';

/** As they are stored with a run. A place is a vertex's id or a point's key. */
type Stored = { places: string[]; amounts: number[]; warnings: string[] };

/** `amounts` has the first column's amount for each place, then the second's, and so on. */
const amountsOf = ({ places, amounts }: Stored, column: number): number[] =>
  amounts.slice(column * places.length, (column + 1) * places.length);

/** The search goes as far as the greatest of the cutoffs, so that becomes the run's own. */
function withGreatestCutoff(settings: RunSettings): RunSettings {
  const { analysis, cutoff } = settings;
  if (!analysis || !('cutoffs' in analysis)) return settings;
  const cutoffs = [...(analysis.cutoffs as number[]), ...(cutoff ? [cutoff] : [])];
  return { ...settings, cutoff: Math.max(...cutoffs), analysis: { ...analysis, cutoffs } };
}

export async function withOpportunities(
  settings: RunSettings,
  imported: Imported,
  reader: PlaceReader,
  host: Host,
): Promise<RunSettings> {
  const asked = settings.analysis as Partial<AccessRequest['parameters']>;
  const [{ name, population }, columns] = [asked, columnsToAdd(asked)];
  const sources = settings.sources === 'all' ? imported.network.vertices : (settings.points?.length ?? 0);
  expectAccess(sources, Math.min(host.threads, settings.threads ?? Infinity));
  const lists: PlaceList[] = [];
  for (const column of columns) lists.push(await reader.list(reader.inputOf('opportunities'), column));
  const [list] = lists;
  if (lists.some(({ places }) => places.length !== list.places.length))
    throw new Refusal(
      'bad-file',
      `${basename(list.file)}: its columns have different bad rows. Mend them, or ask for one column at a time.`,
      { file: list.file },
    );
  const { file, places, fields } = list;
  const names =
    name === undefined
      ? undefined
      : fields[
          findName(
            fields.map((field) => field.name),
            name,
          )
        ];
  if (name !== undefined && !(list.hasPoints && names)) {
    const reason = list.hasPoints
      ? `there is no column "${name}" for ${option('name')}. Its columns are: ${fields.map((field) => `"${field.name}"`).join(', ') || 'none'}`
      : `it lists vertices, which go by their ids. Leave out ${option('name')}`;
    throw new Refusal('bad-file', `${basename(file)}: ${reason}.`, { file, option: 'name' });
  }
  const warnings = lists.flatMap(({ amounts }, i) => {
    const empty = amounts.filter(Number.isNaN).length;
    return empty > 0
      ? `${plural(empty, 'opportunity has', 'opportunities have')} no "${columns[i]}", which counts as 0.`
      : [];
  });
  const amounts = lists.map((own, i) => places.map((_, row) => (columns[i] === undefined ? 1 : own.amounts[row] || 0)));
  const rows = [...places.keys()].filter((row) => !list.hasPoints || amounts.some((own) => own[row] > 0));
  const own = list.hasPoints
    ? rows.map((row) => ({
        ...reader.pointOf(list, row, `@opportunities:${row}`),
        name: [names?.textOf(row), places[row].id].find(Boolean),
      }))
    : [];
  const listed = (list.hasPoints ? own : places).map(({ id }) => (list.hasPoints ? id : reader.keyOf(id)));
  const addresses = list.hasPoints ? [] : [...new Set(listed)].flatMap((place) => geoPoint(imported, place) ?? []);
  const points = [
    ...(settings.points ?? []),
    ...own,
    ...addresses.filter(({ id }) => !settings.points?.some((point) => point.id === id)),
  ];
  // The points get the same keys again when the run is resolved.
  const keyFor = points.length > 0 ? listPoints(imported, points, []).keyFor : String;
  const data: Stored = {
    places: listed.map((place) => keyFor(place)),
    amounts: amounts.flatMap((own) => rows.map((row) => own[row])),
    warnings,
    ...(population !== undefined && (await readPopulation(population, reader, keyFor))),
  };
  const kept =
    list.hasPoints || !settings.keepColumns
      ? []
      : places.map(({ id }, row): [string, KeptColumns] => [id, reader.keptOf(list, row).columns ?? []]);
  return {
    ...withGreatestCutoff(settings),
    data,
    ...(points.length > 0 && { points }),
    ...(kept.length > 0 && { vertexColumns: [...(settings.vertexColumns ?? []), ...kept] }),
  };
}

export interface Opportunities {
  /** The amounts count units of 10^-scale: whole ones where the total allows it, so that sums are exact. */
  readonly scale: number;
  /** For each column, its amount at each place, and the total of those that have a place on the graph. */
  readonly columns: readonly { readonly units: Float64Array; readonly total: number }[];
  readonly warnings: readonly string[];
}

const placed = new WeakMap<Setup, Opportunities>();

export function opportunitiesOf(setup: Setup): Opportunities {
  const known = placed.get(setup) ?? onGraph(setup);
  placed.set(setup, known);
  return known;
}

function onGraph({ imported, network, settings }: Setup): Opportunities {
  const stored = settings.data as Stored;
  const { places, amounts, warnings } = stored;
  let [digits, sum] = [0, 0];
  for (const amount of amounts) {
    if (!Number.isInteger(amount)) digits = Math.max(digits, decimalPlaces(amount));
    sum += amount;
  }
  if (sum === Infinity)
    throw new Refusal('too-large', 'The opportunities add up to more than a number can hold. Use a larger unit.');
  const scale = digits <= MAX_SCALE && shift(sum, digits) < 2 ** 52 ? digits : 0;
  const leftOut: Point[] = [];
  const located = places.map((place) => {
    const found = vertexOf(network, place);
    const vertex = found < 0 ? requireVertex(imported, place) : found;
    const point = pointAt(network, vertex);
    if (point?.snapped === null) leftOut.push(point);
    return point?.snapped === null ? NONE : vertex;
  });
  if (places.length > 0 && leftOut.length === places.length) throw pointSnapperOf(imported, settings).refusal(leftOut);
  const columns = columnsToAdd(settings.analysis as Partial<AccessRequest['parameters']>).map((_, column) => {
    const [units, own] = [sharedF64(placeCount(network)), amountsOf(stored, column)];
    let total = 0;
    for (let row = 0; row < own.length; row++) {
      if (located[row] === NONE) continue;
      const amount = shift(own[row], scale);
      units[located[row]] += amount;
      total += amount;
    }
    return { units, total: fromUnits(total, scale) };
  });
  return { scale, columns, warnings };
}
