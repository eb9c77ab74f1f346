/** Solving `access`, and what follows from its saved arrays. */
import { accessReducer, arrange } from '../../../../kernels/access/reducer.ts';
import { resultWidth } from '../../../../kernels/access/worker.ts';
import { fromUnits, shift } from '../../../../kernels/graph/decimal.ts';
import { NONE } from '../../../../kernels/graph/graph.ts';
import { cutoffIn } from '../../../../kernels/graph/precision.ts';
import { gather, sharedF64 } from '../../../../kernels/graph/shared-arrays.ts';
import { Refusal } from '../../../../shared/problem.ts';
import type { ColumnList } from '../../../../shared/questions.ts';
import { checkpoint, option } from '../../../system/job.ts';
import { inUnitsOf, type Table } from '../../file-writers/table.ts';
import type { Solving, SweepPlan } from '../common/question.ts';
import { changesOf, unchanged } from '../what-if/changes.ts';
import { opportunitiesOf } from './opportunities.ts';
import { columnsToAdd, cutoffsOf, decayLengthOf, isBrokenDown, type AccessRequest } from './parameters.ts';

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
  const kinds = opportunitiesOf(request).columns.map(({ units }) => units);
  const amounts = kinds.length > 1 ? sharedF64(kinds[0].length) : kinds[0];
  for (const kind of kinds.length > 1 ? kinds : []) kind.forEach((amount, place) => (amounts[place] += amount));
  const jobs = sides.map(({ query, cutoff, scale }) => {
    const cutoffs = cutoffsOf(request).map((own) => ({
      cutoff: cutoffIn(query, own),
      decayLength: shift(decayLengthOf(request, own), scale),
    }));
    const breakdown = isBrokenDown(request) ? { kinds, cutoffs } : undefined;
    return { query, cutoff, amounts, decay, decayLength: shift(length, scale), nearest, breakdown };
  });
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
  const { columns, warnings } = opportunitiesOf(request);
  notices.push(
    ...warnings,
    ...(columns.every(({ total }) => total === 0) ? ['Every opportunity counts 0, so there is nothing to reach.'] : []),
  );
  const { order, data } = arrangementOf(request);
  const { nearest } = request.parameters;
  const width = resultWidth(data.jobs[0]);
  const count = nearest ?? width;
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

/** What is added up for each source: each column within each cutoff, in the order of the saved values. */
export function measuresOf(request: AccessRequest): { column: number; name: string | undefined; cutoff: number }[] {
  return columnsToAdd(request.parameters).flatMap((name, column) =>
    cutoffsOf(request).map((cutoff) => ({ column, name, cutoff })),
  );
}

/** The one that is reported first and drawn: the first column, within the greatest cutoff. */
export const mainMeasure = (request: AccessRequest): number => cutoffsOf(request).length - 1;

/** For each source in the user's units: its total, or the distance to its nearest. */
export function headlinesOf(
  request: AccessRequest,
  { values }: AccessSaved,
  measure = mainMeasure(request),
): Float64Array {
  const { scale } = request.parameters.nearest ? request : opportunitiesOf(request);
  const width = values.length / request.sources.length;
  return new Float64Array(request.sources.length).map((_, i) => fromUnits(values[i * width + measure], scale));
}

/** For each source in the user's units: how its total changes under the scenario, or the distance to its nearest. */
export function changesBySource(
  request: AccessRequest,
  saved: AccessSaved,
  measure = mainMeasure(request),
): Float64Array {
  const { nearest } = request.parameters;
  if (!nearest) return headlinesOf(request, { ...saved, values: gainsOf(request, saved) }, measure);
  return changesByRank(request, saved).filter((_, row) => row % nearest === 0);
}

const changesByRank = (request: AccessRequest, { before, values }: AccessSaved): Float64Array =>
  changesOf(request, { before, after: values }, values.length);

export const accessColumns = { source: 'vertex', value: 'number' } as const;

export const nearestColumns = { rank: 'count', facility: 'vertex', distance: 'number' } as const;
export const breakdownColumns = { opportunity: 'text', cutoff: 'number' } as const;
export const changeColumns = { before: 'number', change: 'number' } as const;

export function accessColumnsFor(request: AccessRequest): typeof accessColumns & ColumnList {
  return {
    source: 'vertex',
    ...(request.parameters.nearest && nearestColumns),
    ...(isBrokenDown(request) && breakdownColumns),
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
  const { columns, scale } = opportunitiesOf(request);
  const [{ units }] = columns;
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
  const measures = measuresOf(request);
  const measureOf = (row: number): (typeof measures)[number] => measures[row % measures.length];
  return {
    source: new Uint32Array(values.length).map((_, row) => sources[Math.floor(row / measures.length)]),
    ...(isBrokenDown(request) && {
      opportunity: Array.from(values, (_, row) => measureOf(row).name ?? 'count'),
      cutoff: { units: values.map((_, row) => measureOf(row).cutoff), scale: 0 },
    }),
    value: { units: values, scale },
    ...(compares(request) && { before: { units: before, scale }, change: { units: gainsOf(request, saved), scale } }),
  };
}
