/** A run's opportunities: from their file into its settings, and from there on to its graph. */
import { basename } from 'node:path';
import type { Host } from '../../../../kernels/contract/kernel.ts';
import { decimalPlaces, fromUnits, MAX_SCALE, shift } from '../../../../kernels/graph/decimal.ts';
import { idOf, placeCount, pointAt, vertexOf } from '../../../../kernels/network/network.ts';
import { sharedF64 } from '../../../../kernels/graph/shared-arrays.ts';
import { expectAccess } from '../../../../kernels/access/reducer.ts';
import type { Point } from '../../../../shared/points.ts';
import { Refusal } from '../../../../shared/problem.ts';
import type { QuestionChoice, RunSettings } from '../../../../shared/runs.ts';
import { readOpportunities, type OpportunityColumns } from '../../../formats/index.ts';
import type { OpportunityTable } from '../../../formats/opportunities.ts';
import type { Imported } from '../../../store/graphs.ts';
import { quietly } from '../../graphs/open.ts';
import { namesVertex, requireVertex } from '../../graphs/vertex.ts';
import type { Numbers } from '../../file-writers/table.ts';
import { listPoints } from '../../setup/places.ts';
import { pointSnapperOf, type Setup } from '../../setup/setup.ts';

/** As they are stored with a run. A place is a vertex's id or a point's key. */
type Stored = { places: string[]; amounts: number[]; warnings: string[] };

export async function withOpportunities(settings: RunSettings, imported: Imported, host: Host): Promise<RunSettings> {
  const { opportunities: file, ...columns } = settings.analysis as QuestionChoice &
    OpportunityColumns & { opportunities: string };
  const sources = settings.sources === 'all' ? imported.network.vertices : (settings.points?.length ?? 0);
  expectAccess(sources, Math.min(host.threads, settings.threads ?? Infinity));
  const table = await readOpportunities(file, columns, quietly(host), namesVertex(imported));
  if (table.points) return withPoints(settings, imported, table, table.points);
  const { lines, ids, amounts, warnings } = table;
  const places = ids.map((id, row) => {
    try {
      return vertexOf(imported.network, id) >= 0 ? id : idOf(imported.network, requireVertex(imported, id));
    } catch (error) {
      throw error instanceof Refusal
        ? new Refusal('unknown-place', `${basename(file)}, line ${lines[row]}: ${error.message}`)
        : error;
    }
  });
  return { ...settings, data: { places, amounts, warnings } satisfies Stored };
}

function withPoints(
  settings: RunSettings,
  imported: Imported,
  table: OpportunityTable,
  all: readonly Point[],
): RunSettings {
  const rows = [...all.keys()].filter((row) => table.amounts[row] > 0);
  const own = rows.map((row, i) => ({ ...all[row], id: `@opportunities:${i}`, name: table.ids[row] }));
  const points = [...(settings.points ?? []), ...own];
  // The points get the same keys again when the run is resolved.
  const { keyFor } = listPoints(imported, points, []);
  const data: Stored = {
    places: own.map(({ id }) => keyFor(id)),
    amounts: rows.map((row) => table.amounts[row]),
    warnings: table.warnings,
  };
  return { ...settings, data, ...(points.length > 0 && { points }) };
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
