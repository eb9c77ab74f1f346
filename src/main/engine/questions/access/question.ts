/** The jobs, schools or people within reach of each source, or the nearest of them. */
import { basename } from 'node:path';
import { NONE } from '../../../../kernels/graph/graph.ts';
import { bandOf, type ValueRow } from '../../../../shared/views.ts';
import { figure, measured, number, plural } from '../../../../shared/words.ts';
import { refOf } from '../../graphs/search.ts';
import { requireVertex, titleOf } from '../../graphs/vertex.ts';
import { aroundScene } from '../../path-pictures/paths.ts';
import { finiteRange } from '../../path-pictures/shades.ts';
import type { Question } from '../common/question.ts';
import { changeInWords, CUT_OFF, rangeOfChanges } from '../what-if/changes.ts';
import { opportunitiesOf, withOpportunities } from './opportunities.ts';
import { accessParameters, type AccessRequest } from './parameters.ts';
import { largestOf, spreadOf } from './spread.ts';
import {
  accessColumns,
  accessColumnsFor,
  accessTable,
  changeColumns,
  changesBySource,
  collectAccess,
  compares,
  headlinesOf,
  nearestColumns,
  sweepAccess,
  type AccessSaved,
} from './totals.ts';
import { accessReducer } from '../../../../kernels/access/reducer.ts';
import { placeCount } from '../../../../kernels/network/network.ts';

/** With more sources, the picture names only the one with the largest value. */
const MOST_NAMED = 40;

export interface AccessReport {
  /** How many of the nearest are listed; null where values are added up. */
  readonly nearest: number | null;
  readonly sources: number;
  /** The sum of the opportunities that have a place on the graph. */
  readonly opportunities: number;
  /** How many sources have nothing that counts within reach. */
  readonly without: number;
  /** Of the sources' totals, or of the distances to their nearest where they have one. */
  readonly min: number | null;
  readonly mean: number | null;
  readonly max: number | null;
  /** The largest totals or changes, or the sources that are farthest from their nearest. */
  readonly top: readonly ValueRow[];
  /** With a scenario, how many sources reach more and less, or are nearer to their nearest and farther. */
  readonly gain?: number;
  readonly lose?: number;
}

const rounded = (value: number | null): string => (value === null ? 'none' : figure(value));

/** What the terminal and the workbench show of each source: under a scenario, its change. */
const shownValues = (request: AccessRequest, saved: AccessSaved): Float64Array =>
  (compares(request) ? changesBySource : headlinesOf)(request, saved);

/** The shown value of a source that has nothing to show. */
const blankOf = (request: AccessRequest): number => (request.parameters.nearest && !compares(request) ? Infinity : 0);

export const access = {
  title: 'Access',
  summary: 'Add up the jobs, schools or people within reach of each source, or list the nearest.',
  sources: 'any',
  takes: ['cutoff', 'reverse'],
  parameters: accessParameters,
  columns: accessColumns,
  otherColumns: { ...nearestColumns, ...changeColumns },
  reducers: [accessReducer],
  sweep: sweepAccess,
  guarantees: ['Every distance that the values rest on is a shortest one', 'No opportunity within reach is missed'],
  load: withOpportunities,
  restsOnTies: ({ parameters }) => parameters.nearest !== undefined,
  nameOfRun: ({ parameters: { nearest, value, opportunities } }) =>
    `${nearest ? `Nearest ${nearest} of` : 'Access to'} ${value ?? basename(opportunities)}`,

  answer: {
    solve: async (request, solving) => ({ arrays: collectAccess(request, solving) }),
    columns: accessColumnsFor,
    table: accessTable,

    report(request, saved): AccessReport {
      const {
        network,
        sources,
        parameters: { nearest = null },
      } = request;
      const [headlines, shown] = [headlinesOf(request, saved), shownValues(request, saved)];
      const { count, sum, min, max, none } = spreadOf(headlines, nearest ? Infinity : 0);
      return {
        nearest,
        sources: sources.length,
        opportunities: opportunitiesOf(request).total,
        without: none,
        min: count > 0 ? min : null,
        mean: count > 0 ? sum / count : null,
        max: count > 0 ? max : null,
        top: largestOf(shown, blankOf(request)).map((i) => ({
          ...refOf(network, sources[i]),
          value: Math.abs(shown[i]) === CUT_OFF ? null : shown[i],
        })),
        ...(compares(request) && {
          gain: shown.filter((change) => (nearest ? change < 0 : change > 0)).length,
          lose: shown.filter((change) => (nearest ? change > 0 : change < 0)).length,
        }),
      };
    },

    words({ nearest, sources, opportunities, without, min, mean, max, gain, lose = 0 }, unit) {
      const inUnit = (value: number | null): string =>
        value === null ? 'none' : measured(value, nearest ? unit : null);
      const spread = `${inUnit(mean)} on average, from ${inUnit(min)} to ${inUnit(max)}`;
      const total = `Of ${rounded(opportunities)} in all, a source reaches ${spread}.`;
      return [
        ...(mean === null ? [] : [nearest ? `The distance to the nearest is ${spread}.` : total]),
        `Sources with nothing within reach: ${number(without)} of ${number(sources)}.`,
        ...(gain === undefined
          ? []
          : [
              `With the changes ${plural(gain, 'source gains', 'sources gain')}, and ${plural(lose, 'loses', 'lose')}.`,
            ]),
      ];
    },

    details: ({ top }) =>
      top.map(({ id, label, value }) => [id, label, value === null ? 'cut off, or now reached' : figure(value)]),

    layout({ nearest, gain, lose = 0 }) {
      const own = nearest
        ? { title: 'Distance', isDistance: true, note: 'Nearest' }
        : { title: 'Within reach', largestFirst: true };
      if (gain === undefined) return { list: own };
      // The side that more sources are on comes first.
      const largestFirst = nearest ? lose >= gain : gain > lose;
      return { list: { ...own, title: 'Change', isChange: true, note: own.note ?? own.title, largestFirst } };
    },

    values(request, saved) {
      const {
        network,
        sources,
        parameters: { nearest },
      } = request;
      const [headlines, shown] = [headlinesOf(request, saved), shownValues(request, saved)];
      const values = new Float64Array(placeCount(network)).fill(Infinity);
      const rows = new Map(Array.from(sources, (v, row) => [v, row]));
      for (const [v, row] of rows) values[v] = shown[row];
      const range = compares(request) ? rangeOfChanges(shown) : finiteRange(values);
      const isPlain = (value: number): boolean => value === Infinity || value === blankOf(request);
      const noteOf = (row: number): string =>
        nearest
          ? Array.from(saved.facilities.subarray(row * nearest, (row + 1) * nearest))
              .flatMap((v) => (v === NONE ? [] : titleOf(network, v)))
              .join(', ')
          : rounded(headlines[row]);
      return {
        values,
        range,
        listed: Uint32Array.from(rows.keys()),
        dotted: request.settings.sources !== 'all',
        shades: new Uint8Array(values.length).map((_, v) => (isPlain(values[v]) ? 0 : 1 + bandOf(values[v], range))),
        text: (value) => (value !== null && compares(request) ? changeInWords(value) : rounded(value)),
        note(v) {
          const row = rows.get(v);
          return row !== undefined && (nearest || compares(request)) ? noteOf(row) : '';
        },
      };
    },

    scene(request, saved, focus) {
      if (focus !== undefined) return aroundScene(request, [requireVertex(request.imported, focus)]);
      if (request.sources.length <= MOST_NAMED) return aroundScene(request, [...request.sources]);
      const sizes = shownValues(request, saved).map((value) => (value === Infinity ? 0 : Math.abs(value)));
      return aroundScene(request, [request.sources[sizes.indexOf(sizes.reduce((a, b) => Math.max(a, b)))]]);
    },
  },
} satisfies Question<typeof accessParameters, typeof accessColumns, AccessSaved, AccessReport>;
