/** Distances without and with a scenario, set side by side. */
import { fromUnits, POWERS_OF_TEN } from '../../../../kernels/graph/decimal.ts';
import { NONE } from '../../../../kernels/graph/graph.ts';
import { sameAcross } from '../../../../kernels/graph/precision.ts';
import { ownersOf } from '../../../../kernels/paths/owners.ts';
import type { Path } from '../../../../kernels/paths/recover.ts';
import { Refusal } from '../../../../shared/problem.ts';
import type { Range, Scene } from '../../../../shared/views.ts';
import { figure } from '../../../../shared/words.ts';
import { inUnitsOf } from '../../outputs/table.ts';
import { aroundScene } from '../../scenes/paths.ts';
import { routesScene } from '../../scenes/routes.ts';
import { finiteRange } from '../../scenes/shades.ts';
import { travelledPath } from '../../setup/paths.ts';
import { setUp, type Setup } from '../../setup/setup.ts';

/** Each in its own graph's units. */
export type Sides = { before: Float64Array; after: Float64Array };

/** Among changes, a vertex that is cut off; its negative is one that is newly reached. */
export const CUT_OFF = Number.MAX_VALUE;

export function unchanged({ imported, settings }: Setup): Setup {
  if (!settings.scenario)
    throw new Refusal(
      'There is nothing to compare. Give --close, --close-edge, --close-where, --set-weight or --scenario.',
    );
  return setUp(imported, { ...settings, scenario: undefined });
}

/** Subtracts in the finer of the two units, so that exact distances have an exact difference. A new grid is no change. */
export function changesOf(setup: Setup, { before, after }: Sides, count = setup.network.vertices): Float64Array {
  const base = unchanged(setup).graph;
  const scales = [base, setup.graph].map(({ facts }) => facts.scale);
  const same = sameAcross(base, setup.graph);
  const scale = Math.max(...scales);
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
export function bothPaths(setup: Setup, { before, after }: Sides, v: number): Scene {
  const base = unchanged(setup);
  const pathIn = (side: Setup, d: Float64Array): Path | null => {
    const owner = ownersOf(side.graph, side.sources, d)[v];
    return owner === NONE ? null : travelledPath(side, d, owner, v);
  };
  const [now, old] = [pathIn(setup, after), pathIn(base, before)];
  if (!now) return old ? routesScene(base, [null, old], null) : aroundScene(setup, [v], 'target');
  const rescale = POWERS_OF_TEN[setup.graph.facts.scale] / POWERS_OF_TEN[base.graph.facts.scale];
  const rescaled = old ? [{ ...old, weights: old.weights.map((units) => units * rescale) }] : [];
  return routesScene(setup, [now, ...rescaled], null);
}
