/** Solving `access`, and what follows from its saved arrays. */
import { fromUnits, shift } from '../../../../kernels/graph/decimal.ts';
import { NONE } from '../../../../kernels/graph/graph.ts';
import type { Access } from '../../../../kernels/local/access-worker.ts';
import { accessOf } from '../../../../kernels/local/access.ts';
import { timed } from '../../../../kernels/support/timings.ts';
import { Refusal } from '../../../../shared/problem.ts';
import type { ColumnList } from '../../../../shared/questions.ts';
import { inUnitsOf, type Table } from '../../outputs/table.ts';
import type { Solving } from '../common/question.ts';
import { changesOf, unchanged } from '../what-if/changes.ts';
import { opportunitiesOf } from './opportunities.ts';
import { decayLengthOf, type AccessAsked } from './parameters.ts';

/** `values` are totals in the units of the amounts, or distances in the graph's. `before` is empty unless it compares. */
export type AccessSaved = { values: Float64Array; facilities: Uint32Array; before: Float64Array };

/** Sums that are not exact differ by this share when only their order does. */
const ROUNDING = 1e-12;

export const compares = ({ settings }: AccessAsked): boolean => settings.scenario !== undefined;

export async function solveAccess(asked: AccessAsked, solving: Solving): Promise<AccessSaved> {
  const { decay, nearest } = asked.parameters;
  const length = decayLengthOf(asked);
  const sides = compares(asked) ? [asked, unchanged(asked)] : [asked];
  if (sides.some(({ graph }) => graph.facts.min < 0))
    throw new Refusal('Access needs weights that are not negative. Choose another with --weight, or none.');
  const { total, warnings } = await timed(solving.timings, 'prepareMs', () => opportunitiesOf(asked));
  solving.notices.push(
    ...warnings,
    ...(total === 0 ? ['Every opportunity counts 0, so there is nothing to reach.'] : []),
  );
  const found: Access[] = [];
  for (const side of sides) {
    const { graph, cutoff, sources } = side;
    // Under banned turns the two sides may differ in their hidden vertices.
    const { amounts } = opportunitiesOf(side);
    const job = {
      graph,
      cutoff,
      amounts: amounts.units,
      decay,
      decayLength: shift(length, graph.facts.scale),
      nearest,
    };
    const progress = (fraction: number): void => solving.progress('Solving', (found.length + fraction) / sides.length);
    found.push(await accessOf(job, { sources, progress, work: solving.work, timings: solving.timings }, solving.host));
  }
  return { ...found[0], before: found.at(1)?.values ?? new Float64Array() };
}

/** What each source gains under the scenario. Rounding is no change, and nor is a new grid under a decay. */
function gainsOf(asked: AccessAsked, { values, before }: AccessSaved): Float64Array {
  const graphs = [asked.graph, unchanged(asked).graph];
  const regridded = asked.parameters.decay !== 'step' && graphs[0].facts.scale !== graphs[1].facts.scale;
  const share = graphs.reduce((sum, { facts }) => sum + (regridded ? (facts.moved ?? 0) : 0), ROUNDING);
  return values.map((after, i) => {
    const gain = after - before[i];
    const isExact = Number.isSafeInteger(after) && Number.isSafeInteger(before[i]);
    return isExact || Math.abs(gain) > share * after ? gain : 0;
  });
}

/** For each source in the user's units: its total, or the distance to its nearest. */
export function headlinesOf(asked: AccessAsked, { values }: AccessSaved): Float64Array {
  const { nearest } = asked.parameters;
  const { scale } = nearest ? asked.graph.facts : opportunitiesOf(asked).amounts;
  return new Float64Array(asked.sources.length).map((_, i) => fromUnits(values[i * (nearest ?? 1)], scale));
}

/** For each source in the user's units: how its total changes under the scenario, or the distance to its nearest. */
export function changesBySource(asked: AccessAsked, saved: AccessSaved): Float64Array {
  const { nearest } = asked.parameters;
  if (!nearest) return headlinesOf(asked, { ...saved, values: gainsOf(asked, saved) });
  return changesByRank(asked, saved).filter((_, row) => row % nearest === 0);
}

const changesByRank = (asked: AccessAsked, { before, values }: AccessSaved): Float64Array =>
  changesOf(asked, { before, after: values }, values.length);

export const accessColumns = { source: 'vertex', value: 'number' } as const;

export const nearestColumns = { rank: 'count', facility: 'vertex', distance: 'number' } as const;
export const changeColumns = { before: 'number', change: 'number' } as const;

export function accessColumnsFor(asked: AccessAsked): typeof accessColumns & ColumnList {
  return {
    source: 'vertex',
    ...(asked.parameters.nearest && nearestColumns),
    value: 'number',
    ...(compares(asked) && changeColumns),
  };
}

export function accessTable(asked: AccessAsked, saved: AccessSaved): Table<typeof accessColumns> & Table {
  const {
    sources,
    parameters: { nearest },
  } = asked;
  const { values, facilities, before } = saved;
  const { units, scale } = opportunitiesOf(asked).amounts;
  if (nearest) {
    return {
      source: facilities.map((_, row) => sources[Math.floor(row / nearest)]),
      rank: facilities.map((_, row) => 1 + (row % nearest)),
      facility: facilities,
      distance: inUnitsOf(asked, values),
      value: { units: Float64Array.from(facilities, (v) => (v === NONE ? Infinity : units[v])), scale },
      ...(compares(asked) && {
        before: inUnitsOf(unchanged(asked), before),
        change: {
          units: changesByRank(asked, saved).map((change, row) =>
            before[row] + values[row] < Infinity ? change : NaN,
          ),
          scale: 0,
        },
      }),
    };
  }
  return {
    source: sources,
    value: { units: values, scale },
    ...(compares(asked) && { before: { units: before, scale }, change: { units: gainsOf(asked, saved), scale } }),
  };
}
