/** Solving `access`, and what follows from its saved arrays. */
import { accessReducer, arrange } from '../../../../kernels/access/reducer.ts';
import { resultWidth } from '../../../../kernels/access/worker.ts';
import { fromUnits, shift } from '../../../../kernels/graph/decimal.ts';
import { NONE } from '../../../../kernels/graph/graph.ts';
import { gather } from '../../../../kernels/graph/shared-arrays.ts';
import { Refusal } from '../../../../shared/problem.ts';
import type { ColumnList } from '../../../../shared/questions.ts';
import { checkpoint, option } from '../../../system/job.ts';
import { inUnitsOf, type Table } from '../../file-writers/table.ts';
import type { Solving, SweepPlan } from '../common/question.ts';
import { changesOf, unchanged } from '../what-if/changes.ts';
import { opportunitiesOf } from './opportunities.ts';
import { decayLengthOf, type AccessRequest } from './parameters.ts';

/** `values` are totals in the units of the amounts, or distances in that of the setup. `before` is empty unless it compares. */
export type AccessSaved = { values: Float64Array; facilities: Uint32Array; before: Float64Array };

/** Sums that are not exact differ by this share when only their order does. */
const ROUNDING = 1e-12;

export const compares = ({ settings }: AccessRequest): boolean => settings.scenario !== undefined;

const arrangements = new WeakMap<AccessRequest, ReturnType<typeof arrange>>();

/** Under a scenario, each source is solved with the changes and then without them. */
function arrangementOf(request: AccessRequest): ReturnType<typeof arrange> {
  const known = arrangements.get(request);
  if (known) return known;
  const { decay, nearest } = request.parameters;
  const length = decayLengthOf(request);
  const sides = compares(request) ? [request, unchanged(request)] : [request];
  if (sides.some(({ query }) => query.facts.min < 0))
    throw new Refusal(
      'unsuitable-weights',
      `Access needs weights that are not negative. Choose another with ${option('weight')}, or none.`,
    );
  const amounts = opportunitiesOf(request).amounts.units;
  const jobs = sides.map(({ query, cutoff, scale }) => ({
    query,
    cutoff,
    amounts,
    decay,
    decayLength: shift(length, scale),
    nearest,
  }));
  const arrangement = arrange(jobs, request.sources, checkpoint);
  arrangements.set(request, arrangement);
  return arrangement;
}

export function sweepAccess(request: AccessRequest): SweepPlan {
  const { order, data } = arrangementOf(request);
  return { reducer: accessReducer, data, setup: { ...request, sources: gather(request.sources, order) } };
}

/** Puts the sweep's results back in the order of the sources. */
export function collectAccess(request: AccessRequest, { reduced: { results }, notices }: Solving): AccessSaved {
  const { total, warnings } = opportunitiesOf(request);
  notices.push(...warnings, ...(total === 0 ? ['Every opportunity counts 0, so there is nothing to reach.'] : []));
  const { order, data } = arrangementOf(request);
  const { nearest } = request.parameters;
  const [count, width] = [nearest ?? 1, resultWidth({ nearest })];
  const columnsFrom = (first: number): Float64Array => {
    const values = new Float64Array(order.length * count);
    for (let swept = 0; swept < order.length; swept++)
      for (let i = 0; i < count; i++)
        values[order[swept] * count + i] = results[swept * data.jobs.length * width + first + i];
    return values;
  };
  return {
    values: columnsFrom(0),
    facilities: Uint32Array.from(nearest ? columnsFrom(count) : []),
    before: compares(request) ? columnsFrom(width) : new Float64Array(),
  };
}

/** What each source gains under the scenario. Rounding is no change, and nor is a new grid under a decay. */
function gainsOf(request: AccessRequest, { values, before }: AccessSaved): Float64Array {
  const graphs = [request.query, unchanged(request).query];
  const regridded = request.parameters.decay !== 'step' && graphs[0].facts.scale !== graphs[1].facts.scale;
  const share = graphs.reduce((sum, { facts }) => sum + (regridded ? (facts.moved ?? 0) : 0), ROUNDING);
  return values.map((after, i) => {
    const gain = after - before[i];
    const isExact = Number.isSafeInteger(after) && Number.isSafeInteger(before[i]);
    return isExact || Math.abs(gain) > share * after ? gain : 0;
  });
}

/** For each source in the user's units: its total, or the distance to its nearest. */
export function headlinesOf(request: AccessRequest, { values }: AccessSaved): Float64Array {
  const { nearest } = request.parameters;
  const { scale } = nearest ? request : opportunitiesOf(request).amounts;
  return new Float64Array(request.sources.length).map((_, i) => fromUnits(values[i * (nearest ?? 1)], scale));
}

/** For each source in the user's units: how its total changes under the scenario, or the distance to its nearest. */
export function changesBySource(request: AccessRequest, saved: AccessSaved): Float64Array {
  const { nearest } = request.parameters;
  if (!nearest) return headlinesOf(request, { ...saved, values: gainsOf(request, saved) });
  return changesByRank(request, saved).filter((_, row) => row % nearest === 0);
}

const changesByRank = (request: AccessRequest, { before, values }: AccessSaved): Float64Array =>
  changesOf(request, { before, after: values }, values.length);

export const accessColumns = { source: 'vertex', value: 'number' } as const;

export const nearestColumns = { rank: 'count', facility: 'vertex', distance: 'number' } as const;
export const changeColumns = { before: 'number', change: 'number' } as const;

export function accessColumnsFor(request: AccessRequest): typeof accessColumns & ColumnList {
  return {
    source: 'vertex',
    ...(request.parameters.nearest && nearestColumns),
    value: 'number',
    ...(compares(request) && changeColumns),
  };
}

export function accessTable(request: AccessRequest, saved: AccessSaved): Table<typeof accessColumns> & Table {
  const {
    sources,
    parameters: { nearest },
  } = request;
  const { values, facilities, before } = saved;
  const { units, scale } = opportunitiesOf(request).amounts;
  if (nearest) {
    return {
      source: facilities.map((_, row) => sources[Math.floor(row / nearest)]),
      rank: facilities.map((_, row) => 1 + (row % nearest)),
      facility: facilities,
      distance: inUnitsOf(request, values),
      value: { units: Float64Array.from(facilities, (v) => (v === NONE ? Infinity : units[v])), scale },
      ...(compares(request) && {
        before: inUnitsOf(unchanged(request), before),
        change: {
          units: changesByRank(request, saved).map((change, row) =>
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
    ...(compares(request) && { before: { units: before, scale }, change: { units: gainsOf(request, saved), scale } }),
  };
}
