/** The jobs, schools or people within reach of each source, or the nearest of them. */
import { NONE } from '../../../../kernels/graph/graph.ts';
import { bandOf } from '../../../../shared/views.ts';
import { capitalised, figure } from '../../../../shared/words.ts';
import { requireVertex, titleOf } from '../../graphs/vertex.ts';
import { aroundScene } from '../../path-pictures/paths.ts';
import { finiteRange } from '../../path-pictures/shades.ts';
import type { Question } from '../common/question.ts';
import { changeInWords, rangeOfChanges } from '../what-if/changes.ts';
import { withOpportunities } from './opportunities.ts';
import { accessParameters, columnsToAdd, type AccessRequest } from './parameters.ts';
import {
  accessColumns,
  accessColumnsFor,
  accessTable,
  breakdownColumns,
  changeColumns,
  collectAccess,
  compares,
  headlinesOf,
  nearestColumns,
  sweepAccess,
  type AccessSaved,
} from './totals.ts';
import { accessReducer } from '../../../../kernels/access/reducer.ts';
import { placeCount } from '../../../../kernels/network/network.ts';
import { placesName } from '../../../../shared/layers.ts';
import { type Classes, roundClasses, roundRange } from '../common/classes.ts';
import { accessReport, accessWords, shownValues, blankOf, type AccessReport } from './report.ts';

/** With more sources, the picture names only the one with the largest value. */
const MOST_NAMED = 40;

const rounded = (value: number | null): string => (value === null ? 'none' : figure(value));

/** Totals have classes with round limits, and distances the bands that they have everywhere. */
function shadingOf(request: AccessRequest, shown: Float64Array): Pick<Classes, 'range' | 'shadeOf'> & Partial<Classes> {
  if (!request.parameters.nearest) return roundClasses(shown);
  const range = roundRange(request, compares(request) ? rangeOfChanges(shown) : finiteRange(shown));
  return { range, shadeOf: (value) => 1 + bandOf(value, range) };
}

export const access = {
  title: 'Access',
  summary: 'Add up the jobs, schools or people within reach of each source, or list the nearest.',
  sources: 'any',
  takes: ['cutoff', 'reverse'],
  parameters: accessParameters,
  columns: accessColumns,
  otherColumns: { ...nearestColumns, ...breakdownColumns, ...changeColumns },
  reducers: [accessReducer],
  sweep: sweepAccess,
  onlyTested: 'The sums, and the order of the nearest',
  guarantees: ['Every distance that the values rest on is a shortest one', 'No opportunity within reach is missed'],
  load: withOpportunities,
  restsOnTies: ({ parameters }) => parameters.nearest !== undefined,
  nameOfRun: ({ parameters }) =>
    `${parameters.nearest ? `Nearest ${parameters.nearest} of` : 'Access to'} ${columnsToAdd(parameters).join(', ') || placesName(parameters.opportunities)}`,

  answer: {
    solve: async (request, solving) => ({ arrays: collectAccess(request, solving) }),
    columns: accessColumnsFor,
    table: accessTable,

    report: accessReport,
    words: accessWords,
    details: ({ top }) =>
      top.map(({ id, label, value }) => [id, label, value === null ? 'cut off, or now reached' : figure(value)]),

    layout({ nearest, opportunity, gain, lose = 0 }) {
      const legend = nearest
        ? undefined
        : gain === undefined
          ? `${capitalised(opportunity)} within reach`
          : `Change in ${opportunity}`;
      const own = nearest
        ? { title: 'Distance', isDistance: true, note: 'Nearest' }
        : { title: 'Within reach', largestFirst: true, legend };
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
      const { shadeOf, ...classes } = shadingOf(request, shown);
      const isPlain = (value: number): boolean => value === Infinity || value === blankOf(request);
      const noteOf = (row: number): string =>
        nearest
          ? Array.from(saved.facilities.subarray(row * nearest, (row + 1) * nearest))
              .flatMap((v) => (v === NONE ? [] : titleOf(network, v)))
              .join(', ')
          : rounded(headlines[row]);
      return {
        values,
        ...classes,
        listed: Uint32Array.from(rows.keys()),
        dotted: request.settings.sources !== 'all',
        shades: new Uint8Array(values.length).map((_, v) => (isPlain(values[v]) ? 0 : shadeOf(values[v]))),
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
