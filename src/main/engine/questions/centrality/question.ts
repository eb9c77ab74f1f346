/** How central each vertex is, from every source or from a sample. */
import { sliceSizeFor, type Measure } from '../../../../kernels/centrality/measure.ts';
import { bothWays, sumByTag } from '../../../../kernels/restrictions/by-edge.ts';
import { upTo } from '../../../../kernels/graph/up-to.ts';
import { Refusal } from '../../../../shared/problem.ts';
import { bandOf, type Range, type ValueRow } from '../../../../shared/views.ts';
import { capitalised, figure, measured, number, plural } from '../../../../shared/words.ts';
import { refOf } from '../../graphs/search.ts';
import { requireVertex } from '../../graphs/vertex.ts';
import type { Table } from '../../file-writers/table.ts';
import { aroundScene } from '../../path-pictures/paths.ts';
import { setUp, type Setup } from '../../setup/setup.ts';
import {
  busiestEdges,
  busiestScene,
  EDGE_COLUMNS,
  edgeDetails,
  edgeRows,
  edgeValueLayer,
  topEdges,
  widthsByEnds,
  type EdgeValue,
} from '../common/edges.ts';
import type { ResolvedRequest, Question } from '../common/question.ts';
import { MEASURES, type MeasureName } from './measures.ts';
import { withoutPoints } from '../../../../kernels/places/query-graph.ts';
import { splitAt } from '../../../../kernels/places/split-graph.ts';
import { option } from '../../../system/job.ts';

const TOP = 10;
/** The lowest of the values, such as those on islands, would leave few colours for the rest. */
const OUTLYING = 0.05;

export interface CentralityReport {
  readonly measure: MeasureName;
  readonly definition: string;
  /** How many sources it is estimated from; null when it is exact. */
  readonly sample: number | null;
  /** The most central vertices. */
  readonly top: readonly ValueRow[];
  /** With edge betweenness, for which `top` is empty. */
  readonly topEdges?: readonly EdgeValue[];
  /** With eccentricity; null for infinite. */
  readonly diameter?: number | null;
  readonly radius?: number | null;
}

const parameters = {
  measure: {
    type: 'choice',
    label: 'Measure',
    help: "by NetworkX's default definition",
    choices: Object.keys(MEASURES) as MeasureName[],
    suggested: 'betweenness',
  },
} as const;

const columns = { vertex: 'vertex', value: 'number' } as const;

const edgeColumns = { ...EDGE_COLUMNS, value: 'number' } as const;

type Centrality = ResolvedRequest<typeof parameters>;

const isOfEdges = ({ measure }: { readonly measure: MeasureName }): boolean => measure === 'edge-betweenness';

function methodOf(request: Centrality): Measure & { sources: Uint32Array; sample: number | null } {
  const sources = request.sources.toSorted().filter((v, i, sorted) => v !== sorted[i - 1]);
  const { vertices } = request.network;
  const sample = sources.length < vertices || sources[sources.length - 1] >= vertices ? sources.length : null;
  return { ...MEASURES[request.parameters.measure][sample ? 'sampled' : 'exact'], sources, sample };
}

const sweeps = new WeakMap<Centrality, Setup>();

/** Paths are counted in a graph, so any points among the sources become vertices of a copy of it. */
function sweptOf(request: Centrality): Setup {
  const known = sweeps.get(request);
  if (known) return known;
  const { imported, network, settings } = request;
  const { sources, reverse } = methodOf(request);
  const setup = setUp(imported, {
    ...settings,
    reverse: reverse && (network.directed || network.restrictions !== undefined),
  });
  const hasPoints = sources[sources.length - 1] >= network.vertices;
  const query = withoutPoints(hasPoints ? splitAt(setup.query, sources) : setup.query.graph);
  const swept = { ...setup, sources, query, scale: query.facts.scale };
  sweeps.set(request, swept);
  return swept;
}

function mostCentral({ parameters: { measure } }: Centrality, values: Float64Array): number[] {
  const sign = measure === 'eccentricity' ? 1 : -1;
  const order = (a: number, b: number): number => sign * (values[a] - values[b]) || a - b;
  let top: number[] = [];
  for (let v = 0; v < values.length; v++)
    if (top.length < TOP || order(v, top[TOP - 1]) < 0) top = [...top, v].sort(order).slice(0, TOP);
  return top;
}

const finite = (value: number): number | null => (value === Infinity ? null : value);
const valueInWords = (value: number | null): string => (value === null ? 'infinite' : number(value));
const rangeOf = (values: Float64Array): Range => [
  values.reduce((a, b) => Math.min(a, b), Infinity),
  values.reduce((a, b) => Math.max(a, b), 0),
];

export const centrality = {
  title: 'Centrality',
  summary: 'Measure how central each vertex or edge is: exactly from all sources, or from a sample.',
  sources: 'sample',
  takes: ['kernel'],
  restsOnTies: ({ parameters }) => parameters.measure.endsWith('betweenness'),
  parameters,
  columns,
  otherColumns: EDGE_COLUMNS,
  onlyTested: 'The sums and the counts of paths',
  guarantees: ['Every distance that the values rest on is a shortest one'],
  reducers: Object.values(MEASURES).flatMap(({ exact, sampled }) => [exact.reducer, sampled.reducer]),

  nameOfRun(request) {
    const { sample } = methodOf(request);
    return capitalised(request.parameters.measure.replace('-', ' ')) + (sample ? `, sample of ${sample}` : '');
  },

  sweep(request) {
    if (request.query.facts.min < 0)
      throw new Refusal(
        'unsuitable-weights',
        `Centrality needs weights that are not negative. Choose another with ${option('weight')}, or none.`,
      );
    const setup = sweptOf(request);
    return { reducer: methodOf(request).reducer, setup, data: sliceSizeFor(setup.query.graph, setup.sources.length) };
  },

  answer: {
    async solve(request, { reduced, notices }) {
      const [method, { query, scale, sources, network }] = [methodOf(request), sweptOf(request)];
      const found = method.values(reduced.totals, { vertices: network.vertices, sources, scale });
      const values = isOfEdges(request.parameters) ? bothWays(sumByTag(query.graph, network.edgeCount, found)) : found;
      if (method.sample)
        notices.push(`These values are estimates from a sample of ${plural(method.sample, 'source')}.`);
      if (values.includes(Infinity))
        notices.push('Some vertices do not reach all others, so their eccentricity is infinite, and is left empty.');
      return { arrays: { values } };
    },

    report(request, { values }): CentralityReport {
      const { measure } = request.parameters;
      const [radius, diameter] = rangeOf(values).map(finite);
      return {
        measure,
        definition: MEASURES[measure].definition,
        sample: methodOf(request).sample,
        ...(isOfEdges(request.parameters)
          ? { top: [], topEdges: topEdges(request.network, edgeRows(request.network, values, 'edge')) }
          : {
              top: mostCentral(request, values).map((v) => ({
                ...refOf(request.network, v),
                value: finite(values[v]),
              })),
            }),
        ...(measure === 'eccentricity' && { diameter, radius }),
      };
    },

    columns: ({ parameters }) => (isOfEdges(parameters) ? edgeColumns : columns),

    table({ network, parameters }, { values }): Table<typeof columns | typeof edgeColumns> {
      if (!isOfEdges(parameters)) return { vertex: upTo(values.length), value: { units: values, scale: 0 } };
      const { values: units, ...ends } = edgeRows(network, values, 'edge');
      return { ...ends, value: { units, scale: 0 } };
    },

    layers: ({ network, parameters }, { values }) =>
      isOfEdges(parameters) ? [edgeValueLayer(network, { value: (edge) => values[edge] })] : undefined,

    words({ sample, diameter, radius = null, definition }, unit) {
      const bound = (value: number | null): string =>
        value === null ? 'infinite' : (sample ? 'at least ' : '') + measured(value, unit);
      return [
        sample ? `An estimate from a sample of ${plural(sample, 'source')}.` : 'Exact, from every source.',
        ...(diameter === undefined ? [] : [`The diameter is ${bound(diameter)}, and the radius ${bound(radius)}.`]),
        definition,
      ];
    },

    details: ({ top, topEdges }) =>
      topEdges ? edgeDetails(topEdges) : top.map(({ id, label, value }) => [id, label, valueInWords(value)]),
    layout: ({ measure }) => ({
      list: isOfEdges({ measure })
        ? { title: 'Betweenness', ofEdges: true, largestFirst: true }
        : {
            title: capitalised(measure),
            ...(measure === 'eccentricity' ? { isDistance: true } : { largestFirst: true }),
          },
    }),

    values({ network, parameters: { measure } }, { values }) {
      if (isOfEdges({ measure })) return busiestEdges(network, values);
      const sorted = values.filter(Number.isFinite).sort();
      const isBetween = measure === 'betweenness';
      const range: Range = [sorted.at(isBetween ? 0 : OUTLYING * sorted.length) ?? 0, sorted.at(-1) ?? 0];
      // Most vertices are between hardly any others, and left plain they let the few stand out.
      const plain = isBetween ? range[1] / 50 : -1;
      const shadeOf = (value: number): number => (value === Infinity || value < plain ? 0 : 1 + bandOf(value, range));
      return {
        values,
        range,
        openBelow: sorted[0] < range[0],
        shades: new Uint8Array(values.length).map((_, v) => shadeOf(values[v])),
        ...(isBetween && network.coordinates && { edges: widthsByEnds(network, values) }),
        leads: true,
        text: (value) =>
          value === null ? 'infinite' : figure(measure === 'eccentricity' ? value : Number(value.toPrecision(5))),
      };
    },

    scene: (request, { values }, focus) =>
      isOfEdges(request.parameters)
        ? busiestScene(request, values, focus)
        : aroundScene(
            request,
            focus === undefined ? mostCentral(request, values).slice(0, 1) : [requireVertex(request.imported, focus)],
          ),
  },
} satisfies Question<
  typeof parameters,
  typeof columns | typeof edgeColumns,
  { values: Float64Array },
  CentralityReport
>;
