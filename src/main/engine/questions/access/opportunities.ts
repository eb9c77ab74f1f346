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
import type { Numbers } from '../../file-writers/table.ts';
import { geoPoint, listPoints } from '../../setup/places.ts';
import { pointSnapperOf, type Setup } from '../../setup/setup.ts';
import type { KeptColumns } from '../../../../shared/places.ts';
import { plural } from '../../../../shared/words.ts';
import { findName } from '../../../formats/index.ts';
import { option } from '../../../system/job.ts';
import type { PlaceReader } from '../../setup/place-reader.ts';

/** As they are stored with a run. A place is a vertex's id or a point's key. */
type Stored = { places: string[]; amounts: number[]; warnings: string[] };

export async function withOpportunities(
  settings: RunSettings,
  imported: Imported,
  reader: PlaceReader,
  host: Host,
): Promise<RunSettings> {
  const { value, name } = settings.analysis as { value?: string; name?: string };
  const sources = settings.sources === 'all' ? imported.network.vertices : (settings.points?.length ?? 0);
  expectAccess(sources, Math.min(host.threads, settings.threads ?? Infinity));
  const list = await reader.list(reader.inputOf('opportunities'), value);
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
  const empty = list.amounts.filter(Number.isNaN).length;
  const warnings =
    empty > 0 ? [`${plural(empty, 'opportunity has', 'opportunities have')} no "${value}", which counts as 0.`] : [];
  const amounts = places.map((_, row) => (value === undefined ? 1 : list.amounts[row] || 0));
  const rows = [...places.keys()].filter((row) => !list.hasPoints || amounts[row] > 0);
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
    amounts: rows.map((row) => amounts[row]),
    warnings,
  };
  const kept =
    list.hasPoints || !settings.keepColumns
      ? []
      : places.map(({ id }, row): [string, KeptColumns] => [id, reader.keptOf(list, row).columns ?? []]);
  return {
    ...settings,
    data,
    ...(points.length > 0 && { points }),
    ...(kept.length > 0 && { vertexColumns: [...(settings.vertexColumns ?? []), ...kept] }),
  };
}

export interface Opportunities {
  /** At each place. Whole units where the total allows it, so that sums are exact. */
  readonly amounts: Numbers;
  /** Of those that have a place on the graph. */
  readonly total: number;
  readonly warnings: readonly string[];
}

const placed = new WeakMap<Setup, Opportunities>();

export function opportunitiesOf(setup: Setup): Opportunities {
  const known = placed.get(setup) ?? onGraph(setup);
  placed.set(setup, known);
  return known;
}

function onGraph({ imported, network, settings }: Setup): Opportunities {
  const { places, amounts, warnings } = settings.data as Stored;
  let [digits, sum] = [0, 0];
  for (const amount of amounts) {
    if (!Number.isInteger(amount)) digits = Math.max(digits, decimalPlaces(amount));
    sum += amount;
  }
  if (sum === Infinity)
    throw new Refusal('too-large', 'The opportunities add up to more than a number can hold. Use a larger unit.');
  const scale = digits <= MAX_SCALE && shift(sum, digits) < 2 ** 52 ? digits : 0;
  const units = sharedF64(placeCount(network));
  const leftOut: Point[] = [];
  let total = 0;
  for (let row = 0; row < places.length; row++) {
    const found = vertexOf(network, places[row]);
    const vertex = found < 0 ? requireVertex(imported, places[row]) : found;
    const point = pointAt(network, vertex);
    if (point?.snapped === null) leftOut.push(point);
    else {
      const amount = shift(amounts[row], scale);
      units[vertex] += amount;
      total += amount;
    }
  }
  if (places.length > 0 && leftOut.length === places.length) throw pointSnapperOf(imported, settings).refusal(leftOut);
  return { amounts: { units, scale }, total: fromUnits(total, scale), warnings };
}
