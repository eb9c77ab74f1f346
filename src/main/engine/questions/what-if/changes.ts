/** Distances without and with a scenario, set side by side. */
import { fromUnits, POWERS_OF_TEN } from '../../../../kernels/graph/decimal.ts';
import type { Place } from '../../../../kernels/graph/numbering.ts';
import { placeCount } from '../../../../kernels/network/network.ts';
import { sameBetween } from '../../../../kernels/places/link-points.ts';
import { Refusal } from '../../../../shared/problem.ts';
import type { Range, Scene } from '../../../../shared/views.ts';
import { figure } from '../../../../shared/words.ts';
import { option } from '../../../system/job.ts';
import { inUnitsOf } from '../../file-writers/table.ts';
import { aroundScene } from '../../path-pictures/paths.ts';
import { routesScene } from '../../path-pictures/routes.ts';
import { finiteRange } from '../../path-pictures/shades.ts';
import { setUp, type Setup } from '../../setup/setup.ts';
import { pathOfNearest } from '../../setup/solve-again.ts';

/** For each place, and each in the unit of its own setup. */
export type Sides = { before: Float64Array; after: Float64Array };

/** Among changes, a vertex that is cut off; its negative is one that is newly reached. */
export const CUT_OFF = Number.MAX_VALUE;

const baselines = new WeakMap<Setup, Setup>();

export function unchanged(setup: Setup): Setup {
  const { imported, settings } = setup;
  if (!settings.scenario)
    throw new Refusal(
      'invalid-option',
      `There is nothing to compare. Give ${option('close')}, ${option('closeEdge')}, ${option('setWeight')}, ${option('addEdge')}, ${option('scenario')} or the like.`,
    );
  const baseline = baselines.get(setup) ?? setUp(imported, { ...settings, scenario: undefined });
  baselines.set(setup, baseline);
  return baseline;
}

/** Subtracts in the finer of the two units, so that exact distances have an exact difference. A new grid is no change. */
export function changesOf(setup: Setup, { before, after }: Sides, count = placeCount(setup.network)): Float64Array {
  const base = unchanged(setup);
  const scales = [base.scale, setup.scale];
  const scale = Math.max(...scales);
  const same = sameBetween(base.query, setup.query, scale);
  const [old, now] = scales.map((own) => POWERS_OF_TEN[scale - own]);
  return after
    .subarray(0, count)
    .map((_, v) =>
      same(before[v] * old, after[v] * now)
        ? 0
        : Math.max(-CUT_OFF, Math.min(CUT_OFF, fromUnits(after[v] * now - before[v] * old, scale))) || 0,
    );
}

/** For colouring changes: it leaves out what is cut off, and has 0 in the middle if any is negative. */
export function rangeOfChanges(changes: Float64Array): Range {
  const [least, most] = finiteRange(changes.filter((change) => Math.abs(change) < CUT_OFF));
  const size = Math.max(-least, most);
  return changes.some((change) => change < 0) ? [-(size || 1), size || 1] : [0, size];
}

export function changeInWords(change: number | null): string {
  if (change === null || Math.abs(change) === CUT_OFF) return change === CUT_OFF ? 'cut off' : 'now reached';
  return (change > 0 ? '+' : '') + figure(change);
}

/** A vertex's distance before and after; null is unreachable. */
export function pairsOf(setup: Setup, { before, after }: Sides): (v: number) => (number | null)[] {
  const sides = [inUnitsOf(unchanged(setup), before), inUnitsOf(setup, after)];
  return (v) => sides.map(({ units, scale }) => (units[v] === Infinity ? null : fromUnits(units[v], scale)));
}

/** The vertex's new path, and its old one. */
export async function bothPaths(setup: Setup, v: Place): Promise<Scene> {
  const base = unchanged(setup);
  const [now, old] = [await pathOfNearest(setup, v), await pathOfNearest(base, v)];
  if (!now) return old ? routesScene(base, [null, old], null) : aroundScene(setup, [v], 'target');
  const rescale = POWERS_OF_TEN[setup.scale] / POWERS_OF_TEN[base.scale];
  const rescaled = old ? [{ ...old, weights: old.weights.map((units) => units * rescale) }] : [];
  return routesScene(setup, [now, ...rescaled], null);
}
