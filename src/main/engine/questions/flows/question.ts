/** A table of demand, loaded on to shortest paths. */
import { basename } from 'node:path';
import { bothWays } from '../../../../kernels/restrictions/by-edge.ts';
import { POWERS_OF_TEN } from '../../../../kernels/graph/decimal.ts';
import { idOf } from '../../../../kernels/network/network.ts';
import { upTo } from '../../../../kernels/graph/up-to.ts';
import { measured, plural } from '../../../../shared/words.ts';
import {
  busiestEdges,
  busiestScene,
  EDGE_COLUMNS,
  edgeDetails,
  edgeRows,
  edgeValueLayer,
  topEdges,
  type EdgeValue,
} from '../common/edges.ts';
import type { Question } from '../common/question.ts';
import { demandIn, withDemand } from './demand.ts';
import { assignment, byOrigin, checkedFlows } from '../../../../kernels/flows/assign.ts';
import { timed } from '../../../../kernels/support/timings.ts';

const MOST_STRANDED = 100;
const MOST_IN_WORDS = 3;

export interface FlowsReport {
  /** The sum of trips times distance, over those that can travel. */
  readonly total: number;
  /** All that the table holds. */
  readonly trips: number;
  /** The trips that no path serves, and how many pairs they belong to. */
  readonly unassigned: number;
  readonly unassignedPairs: number;
  /** The largest of those pairs. */
  readonly stranded: readonly { readonly from: string; readonly to: string; readonly trips: number }[];
  /** The busiest edges, each way apart. */
  readonly top: readonly EdgeValue[];
}

const parameters = {
  demand: { type: 'file', label: 'Demand', help: 'source,target,trips rows, a matrix, or TNTP trips' },
} as const;

const columns = { ...EDGE_COLUMNS, flow: 'number' } as const;

/** `flows` is by edge tag, and `distances` by pair. */
type Saved = Record<'flows' | 'distances', Float64Array>;

/** Without the last digits, which hold only the rounding of sums. */
const tidy = (sum: number): number => (Number.isInteger(sum) ? sum : Number(sum.toPrecision(13)));

export const flows = {
  title: 'Flows',
  summary: 'Load a table of trips on to shortest paths, and total them for each edge.',
  sources: 'none',
  takes: ['kernel'],
  parameters,
  columns,
  guarantees: [
    'Every distance that the flows rest on is a shortest one',
    'At each vertex the trips that arrive or start equal those that leave or end, to one part in a billion',
    'Flows times weights add up to trips times distances, to that and the precision of the weights',
  ],
  restsOnTies: () => true,
  load: withDemand,
  nameOfRun: ({ parameters: { demand } }) => `Flows of ${basename(demand)}`,

  reducers: [assignment],

  sweep(request) {
    const { sources, demand } = byOrigin(demandIn(request));
    return { reducer: assignment, data: demand, setup: { ...request, sources } };
  },

  answer: {
    async solve(request, { reduced, notices, timings }) {
      const { query, network } = request;
      const { flows, distances } = await timed(timings, 'certifyMs', () =>
        checkedFlows(query, network.edgeCount, demandIn(request), reduced),
      );
      if (distances.includes(Infinity)) notices.push('Some trips have no path, and are in no flow and no total.');
      return { arrays: { flows: flows.map(tidy), distances } };
    },

    report(request, { flows, distances }): FlowsReport {
      const { network, scale } = request;
      const { origins, destinations, trips } = demandIn(request);
      const lost = upTo(trips.length)
        .filter((pair) => distances[pair] === Infinity)
        .sort((a, b) => trips[b] - trips[a] || a - b);
      const units = distances.reduce((sum, d, pair) => (d === Infinity ? sum : sum + d * trips[pair]), 0);
      return {
        total: tidy(units / POWERS_OF_TEN[scale]),
        trips: tidy(trips.reduce((sum, count) => sum + count, 0)),
        unassigned: tidy(lost.reduce((sum, pair) => sum + trips[pair], 0)),
        unassignedPairs: lost.length,
        stranded: Array.from(lost.subarray(0, MOST_STRANDED), (pair) => ({
          from: idOf(network, origins[pair]),
          to: idOf(network, destinations[pair]),
          trips: trips[pair],
        })),
        top: topEdges(network, edgeRows(network, flows, 'tag')),
      };
    },

    table({ network }, { flows }) {
      const { values, ...ends } = edgeRows(network, flows, 'tag');
      return { ...ends, flow: { units: values, scale: 0 } };
    },

    layers: ({ network }, { flows }) => [
      edgeValueLayer(network, {
        flow: (edge) => tidy(flows[2 * edge] + flows[2 * edge + 1]),
        forward: (edge) => flows[2 * edge],
        backward: (edge) => flows[2 * edge + 1],
      }),
    ],

    words({ total, trips, unassigned, unassignedPairs, stranded }, unit) {
      const largest = stranded.slice(0, MOST_IN_WORDS).map(({ from, to }) => `${from} to ${to}`);
      return [
        `Trips times distance come to ${measured(total, unit)}, for ${plural(tidy(trips - unassigned), 'trip')}.`,
        unassignedPairs === 0
          ? 'Every trip has a path.'
          : `No path serves ${plural(unassigned, 'trip')} of ${plural(unassignedPairs, 'pair')}: ${largest.join(', ')}${unassignedPairs > largest.length ? ' and others' : ''}.`,
      ];
    },

    details: ({ top }) => edgeDetails(top),
    layout: () => ({ list: { title: 'Flow', ofEdges: true, largestFirst: true } }),
    values: ({ network }, { flows }) => busiestEdges(network, bothWays(flows)),
    scene: (request, { flows }, focus) => busiestScene(request, bothWays(flows), focus),
  },
} satisfies Question<typeof parameters, typeof columns, Saved, FlowsReport>;
