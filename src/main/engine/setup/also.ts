/** The columns that a run totals along its paths, beside its weight. */

import { edgeTag } from '../../../kernels/graph/graph.ts';
import { toCentimetres } from '../../../kernels/maps/geodesy.ts';
import { pointAt } from '../../../kernels/network/network.ts';
import { type Totalled, PathTotals } from '../../../kernels/places/totals.ts';
import { costOfMetre } from '../../../shared/units.ts';
import { distanceUnit } from '../../../shared/words.ts';
import { findColumn } from '../../formats/index.ts';
import { changedColumn } from './scenario.ts';
import type { Setup } from './setup.ts';

export interface AlsoColumn extends Totalled {
  /** As it heads a column of the output. */
  readonly name: string;
  readonly unit: string | null;
}

const OWN_COLUMNS = ['source', 'vertex', 'target', 'route', 'distance', 'weight'];

function columnOf({ network, imported, settings, weight }: Setup, wanted: string): AlsoColumn {
  const column = findColumn(network, wanted);
  // A scenario's new weights are values of the column that the run is weighed by.
  const { scenario } = settings;
  const values = (column && scenario && column.name === weight ? changedColumn(imported, column, scenario) : column)
    ?.values;
  const byTag = new Float64Array(2 * network.edgeCount);
  for (let arc = 0; arc < network.targets.length; arc++) byTag[edgeTag(network.edges, arc)] = values?.[arc] ?? 1;
  const unit = distanceUnit({ weight: column?.name ?? null }, imported.report);
  const perMetre = (settings.addGaps && costOfMetre(unit)) ?? 0;
  const name = column?.name ?? 'hops';
  return {
    name: OWN_COLUMNS.includes(name.toLowerCase()) ? `total_${name}` : name,
    unit,
    byTag,
    gapOf: (place) => Number(perMetre) * toCentimetres(pointAt(network, place)?.snapped?.snapDistance ?? 0) || 0,
  };
}

const known = new WeakMap<Setup, { readonly columns: AlsoColumn[]; readonly totals: PathTotals }>();

export function alsoOf(setup: Setup): { readonly columns: AlsoColumn[]; readonly totals: PathTotals } {
  let own = known.get(setup);
  if (!own) {
    const all = setup.settings.also?.map((name) => columnOf(setup, name)) ?? [];
    const columns = [...new Map(all.map((column) => [column.name, column])).values()];
    known.set(setup, (own = { columns, totals: new PathTotals(setup.query, columns) }));
  }
  return own;
}

export const alsoNames = (setup: Setup): string[] => alsoOf(setup).columns.map(({ name }) => name);
