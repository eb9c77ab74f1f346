/** Who is further from the nearest source under a scenario, and by how much. */
import { fromUnits, POWERS_OF_TEN } from '../../../kernels/graph/decimal.ts';
import { verticesWhere } from '../../../kernels/graph/subnetwork.ts';
import { NONE } from '../../../kernels/graph/graph.ts';
import { ownersOf } from '../../../kernels/questions/nearest.ts';
import { CUT_OFF } from '../../../shared/analyses.ts';
import { Refusal } from '../../../shared/problem.ts';
import { bandOf, type Range } from '../../../shared/views.ts';
import { number } from '../../../shared/words.ts';
import { distanceText, idCell } from '../outputs/text-rows.ts';
import { travelledPath } from '../runs/paths.ts';
import { ask, nameOfSources, type Question } from '../runs/question.ts';
import { requireVertex } from '../runs/vertex.ts';
import { aroundScene } from '../views/path-views.ts';
import { routesScene } from '../views/route-views.ts';
import { finiteRange } from '../views/shades.ts';
import { refOf } from '../views/vertices.ts';
import type { Analyst } from './analyst.ts';
import { CycleMet } from './solving.ts';
import { writeTable } from './write.ts';

const TOP = 10;

/** Each in its own graph's units. */
type Saved = { before: Float64Array; after: Float64Array };

function unchanged({ imported, settings }: Question): Question {
  if (!settings.scenario)
    throw new Refusal('There is nothing to compare. Give --close, --close-edge, --set-weight or --scenario.');
  return ask(imported, { ...settings, scenario: undefined });
}

/** Subtracts in the finer of the two units, so that exact distances have an exact difference. */
function changesOf(question: Question, { before, after }: Saved): Float64Array {
  const scales = [unchanged(question), question].map(({ graph }) => graph.facts.scale);
  const scale = Math.max(...scales);
  const [old, now] = scales.map((own) => POWERS_OF_TEN[scale - own]);
  return after.map(
    (_, v) => Math.max(-CUT_OFF, Math.min(CUT_OFF, fromUnits(after[v] * now - before[v] * old, scale))) || 0,
  );
}

function pairOf(question: Question, { before, after }: Saved): (v: number) => (number | null)[] {
  const sides = [
    [unchanged(question), before],
    [question, after],
  ] as const;
  return (v) => sides.map(([{ graph }, d]) => (d[v] === Infinity ? null : fromUnits(d[v], graph.facts.scale)));
}

export const whatIf: Analyst<Saved> = {
  oneSource: false,
  takes: ['cutoff', 'reverse', 'kernel'],
  name: (question) => nameOfSources(unchanged(question)),

  async perform(question, solving) {
    const before = await solving.distances(unchanged(question)).catch((error: unknown) => {
      throw error instanceof CycleMet
        ? new Refusal(
            'Without the changes a negative cycle is reachable, so there are no distances to compare with. Use run.',
          )
        : error;
    });
    return { arrays: { before, after: await solving.distances(question) } };
  },

  report(question, saved) {
    const changes = changesOf(question, saved);
    const changed = verticesWhere(question.graph, (v) => changes[v] !== 0);
    const count = (counts: (change: number) => boolean): number => changed.filter((v) => counts(changes[v])).length;
    const pair = pairOf(question, saved);
    return {
      kind: 'what-if',
      further: count((change) => change > 0 && change < CUT_OFF),
      nearer: count((change) => change < 0),
      cutOff: count((change) => change === CUT_OFF),
      changes: Array.from(
        changed.sort((a, b) => Math.abs(changes[b]) - Math.abs(changes[a]) || a - b).subarray(0, TOP),
        (v) => {
          const [before, after] = pair(v);
          return { ...refOf(question.network, v), before, after };
        },
      ),
    };
  },

  write(question, saved, out) {
    const [base, changes] = [unchanged(question), changesOf(question, saved)];
    return writeTable(out, 'vertex,before,after,change', changes.length, (v) => {
      const [before, after] = [distanceText(base, saved.before[v]), distanceText(question, saved.after[v])];
      return [idCell(question, v), before, after, before && after && changes[v]].join();
    });
  },

  values(question, saved) {
    const values = changesOf(question, saved);
    const range: Range = finiteRange(values.filter((change) => Math.abs(change) < CUT_OFF));
    const pair = pairOf(question, saved);
    return {
      values,
      range,
      shades: new Uint8Array(values.length).map((_, v) => (values[v] === 0 ? 0 : 1 + bandOf(values[v], range))),
      note: (v) =>
        pair(v)
          .map((distance) => (distance === null ? 'none' : number(distance)))
          .join(' to '),
    };
  },

  scene(question, { before, after }, focus) {
    if (focus === undefined) return aroundScene(question, [...question.sources]);
    const v = requireVertex(question.imported, focus);
    const base = unchanged(question);
    const [now, old] = (
      [
        [question, after],
        [base, before],
      ] as const
    ).map(([side, d]) => {
      const owner = ownersOf(side.graph, side.sources, d)[v];
      return owner === NONE ? null : travelledPath(side, d, owner, v);
    });
    if (!now) return old ? routesScene(base, [old], null) : aroundScene(question, [v], 'target');
    const rescale = POWERS_OF_TEN[question.graph.facts.scale] / POWERS_OF_TEN[base.graph.facts.scale];
    return routesScene(
      question,
      old ? [now, { ...old, weights: old.weights.map((units) => units * rescale) }] : [now],
      null,
    );
  },
};
