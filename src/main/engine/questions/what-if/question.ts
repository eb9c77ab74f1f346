/** Who is further from the nearest source under a scenario, and by how much. */
import { gather } from '../../../../kernels/graph/shared-arrays.ts';
import { Refusal } from '../../../../shared/problem.ts';
import { bandOf, type VertexRef } from '../../../../shared/views.ts';
import { distanceUnit, distanceWords, figure, number, plural, roughly, vertexCount } from '../../../../shared/words.ts';
import { refOf } from '../../graphs/search.ts';
import { requireVertex } from '../../graphs/vertex.ts';
import { inUnitsOf } from '../../file-writers/table.ts';
import { aroundScene } from '../../path-pictures/paths.ts';
import { listedOf, listsPoints, nameOfSources } from '../../setup/setup.ts';
import { CycleMet, type NoParameters, type Question } from '../common/question.ts';
import {
  bothPaths,
  changeInWords,
  changesOf,
  CUT_OFF,
  pairsOf,
  rangeOfChanges,
  unchanged,
  type Sides,
} from './changes.ts';
import { roundRange } from '../common/classes.ts';

const TOP = 10;

export interface WhatIfReport {
  /** It counts the run's points, and not the vertices. */
  readonly ofPoints?: true;
  readonly further: number;
  readonly nearer: number;
  readonly cutOff: number;
  /** The largest changes; null is unreachable. */
  readonly changes: readonly (VertexRef & { readonly before: number | null; readonly after: number | null })[];
}

const columns = { vertex: 'vertex', before: 'number', after: 'number', change: 'number' } as const;

export const whatIf = {
  title: 'What if',
  summary: 'See who is further from a source after some changes.',
  sources: 'several',
  takes: ['cutoff', 'reverse', 'kernel'],
  restsOnTies: () => true,
  parameters: {},
  comparesChanges: true,
  columns,
  onlyTested: 'The differences between the two sets of distances',
  guarantees: ['The distances with and without the changes are shortest ones'],
  nameOfRun: (setup) => nameOfSources(unchanged(setup)),
  answer: {
    async solve(setup, solving) {
      const before = await solving.distances(unchanged(setup)).catch((error: unknown) => {
        throw error instanceof CycleMet
          ? new Refusal(
              'negative-cycle',
              'Without the changes a negative cycle is reachable, so there are no distances to compare with. Use run.',
            )
          : error;
      });
      return { arrays: { before, after: await solving.distances(setup) } };
    },

    report(setup, saved): WhatIfReport {
      const changes = changesOf(setup, saved);
      const changed = listedOf(setup).filter((v) => changes[v] !== 0);
      const count = (counts: (change: number) => boolean): number => changed.filter((v) => counts(changes[v])).length;
      const pair = pairsOf(setup, saved);
      return {
        ...(listsPoints(setup) && { ofPoints: true }),
        further: count((change) => change > 0 && change < CUT_OFF),
        nearer: count((change) => change < 0),
        cutOff: count((change) => change === CUT_OFF),
        changes: Array.from(
          changed.sort((a, b) => Math.abs(changes[b]) - Math.abs(changes[a]) || a - b).subarray(0, TOP),
          (v) => {
            const [before, after] = pair(v);
            return { ...refOf(setup.network, v), before, after };
          },
        ),
      };
    },

    table(setup, saved) {
      const vertex = listedOf(setup);
      const [before, after, changes] = [saved.before, saved.after, changesOf(setup, saved)].map((side) =>
        gather(side, vertex),
      );
      const units = changes.map((change, i) => (before[i] + after[i] < Infinity ? change : NaN));
      return {
        vertex,
        before: inUnitsOf(unchanged(setup), before),
        after: inUnitsOf(setup, after),
        change: { units, scale: 0 },
      };
    },

    words: ({ further, nearer, cutOff, ofPoints }) => [
      `${ofPoints ? plural(further, 'place') : vertexCount(further)} further away, ${number(nearer)} nearer, and ${number(cutOff)} cut off.`,
    ],

    details: ({ changes }, unit) =>
      changes.map(({ id, label, before, after }) => [
        id,
        label,
        [before, after].map((distance) => distanceWords(distance, unit)).join(' -> '),
      ]),

    layout: ({ further, nearer, cutOff }) => ({
      list: {
        title: 'Change',
        isChange: true,
        isDistance: true,
        note: 'Distance',
        largestFirst: further + cutOff >= nearer,
      },
      hint: 'Pick a row: its new path is orange, and its old one blue.',
    }),

    values(setup, saved) {
      const values = changesOf(setup, saved);
      const range = roundRange(setup, rangeOfChanges(values));
      const pair = pairsOf(setup, saved);
      const unit = distanceUnit({ ...setup.settings, weight: setup.weight }, setup.imported.report);
      const inWords = setup.network.geography ? (distance: number): string => roughly(distance, unit) : figure;
      return {
        values,
        range,
        ...(listsPoints(setup) && { listed: listedOf(setup) }),
        shades: new Uint8Array(values.length).map((_, v) => (values[v] === 0 ? 0 : 1 + bandOf(values[v], range))),
        text: changeInWords,
        note: (v) =>
          pair(v)
            .map((distance) => (distance === null ? 'none' : inWords(distance)))
            .join(' to '),
      };
    },

    scene: (setup, _, focus) =>
      focus === undefined
        ? aroundScene(setup, [...setup.sources])
        : bothPaths(setup, requireVertex(setup.imported, focus)),
  },
} satisfies Question<NoParameters, typeof columns, Sides, WhatIfReport>;
