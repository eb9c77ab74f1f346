/** Whether two runs agree, vertex by vertex. */
import { fromUnits } from '../../../kernels/graph/decimal.ts';
import { baseOf, placeKey, pointAt } from '../../../kernels/network/network.ts';
import type { Comparison, Difference } from '../../../shared/views.ts';
import { refOf } from '../graphs/search.ts';
import { hasAnswer } from '../questions/list.ts';
import { pathsFrom, type SavedRun } from '../runs/saved.ts';
import { sameBetween } from '../../../kernels/places/link-points.ts';

const MOST_DIFFERENCES = 200;
/** Sources are compared until about this many arcs have been gone over. */
const ARC_BUDGET = 30_000_000;

const size = ({ a, b }: Pick<Difference, 'a' | 'b'>): number =>
  a === null || b === null ? Number.MAX_VALUE : Math.abs(a - b);

function obstacleTo(a: SavedRun, b: SavedRun): string | null {
  if (a.info.graph !== b.info.graph) return 'The runs are on different graphs.';
  if (hasAnswer(a.info) || hasAnswer(b.info)) return 'Only runs of shortest paths have distances to compare.';
  if (!a.info.outcome || !b.info.outcome) return 'One of the runs has not finished.';
  return a.info.outcome.negativeCycle || b.info.outcome.negativeCycle
    ? 'A run that found a negative cycle has no distances.'
    : null;
}

export async function compare(a: SavedRun, b: SavedRun): Promise<Comparison> {
  const { network } = a.setup;
  // The junctions of a scenario's new streets are its own.
  const { vertices } = baseOf(network);
  // Each run numbers its own points, so those are matched by where they are.
  const whereIs = ({ setup }: SavedRun, v: number): string | number =>
    pointAt(setup.network, v)?.snapped?.at.join() ?? v;
  const theirs = new Map(Array.from(b.setup.sources, (source) => [whereIs(b, source), source]));
  const obstacle = obstacleTo(a, b);
  const shared = obstacle ? [] : [...new Set(a.setup.sources)].filter((source) => theirs.has(whereIs(a, source)));
  const sources = shared.slice(0, Math.min(256, Math.ceil(ARC_BUDGET / (network.targets.length + 1))));
  const same = sameBetween(a.setup.query, b.setup.query, 0);
  let differences: Difference[] = [];
  let least = 0;
  let further = 0;
  let nearer = 0;
  const trim = (): void => {
    differences = differences.sort((x, y) => size(y) - size(x)).slice(0, MOST_DIFFERENCES);
    if (differences.length === MOST_DIFFERENCES) least = size(differences[MOST_DIFFERENCES - 1]);
  };

  for (const source of sources) {
    const [first, second] = [
      (await pathsFrom(a, source)).read(),
      (await pathsFrom(b, theirs.get(whereIs(a, source)) ?? source)).read(),
    ];
    for (let v = 0; v < vertices; v++) {
      const before = fromUnits(first[v], a.setup.scale);
      const after = fromUnits(second[v], b.setup.scale);
      if (same(before, after)) continue;
      if (after > before) further++;
      else nearer++;
      const pair = { a: before === Infinity ? null : before, b: after === Infinity ? null : after };
      if (size(pair) > least) differences.push({ ...refOf(network, v), source: placeKey(network, source), ...pair });
      if (differences.length > 4 * MOST_DIFFERENCES) trim();
    }
  }
  trim();
  return {
    obstacle: obstacle ?? (shared.length ? null : 'The runs have no source in common.'),
    sharedSources: shared.length,
    comparedSources: sources.length,
    compared: sources.length * vertices,
    further,
    nearer,
    differences,
  };
}
