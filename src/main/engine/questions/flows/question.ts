/** A table of demand, loaded on to shortest paths. */
import { basename } from 'node:path';
import { assignmentIn, assignmentTally } from '../../../../kernels/flows/assign.ts';
import { conservationFault } from '../../../../kernels/flows/conservation.ts';
import { bothWays, sumByTag } from '../../../../kernels/graph/by-edge.ts';
import { POWERS_OF_TEN } from '../../../../kernels/graph/decimal.ts';
import { idOf } from '../../../../kernels/graph/network.ts';
import { upTo } from '../../../../kernels/graph/up-to.ts';
import { Refusal } from '../../../../shared/problem.ts';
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
    'Flows times weights add up to trips times distances, to one part in a billion',
  ],
  load: withDemand,
  nameOfRun: ({ parameters: { demand } }) => `Flows of ${basename(demand)}`,

  sweep(asked) {
    if (asked.settings.queue !== undefined) throw new Refusal('flows runs on this machine. Leave out the queue.');
    const demand = demandIn(asked);
    return { tally: assignmentTally(demand), setup: { ...asked, sources: Uint32Array.from(new Set(demand.origins)) } };
  },

  answer: {
    async solve(asked, { totals, notices }) {
      const { graph, network } = asked;
      const assignment = assignmentIn(graph, totals);
      const fault = conservationFault(graph, demandIn(asked), assignment);
      if (fault !== null) throw new Error(`The flows failed their check: ${fault}.`);
      const distances = assignment.distances.slice();
      if (distances.includes(Infinity)) notices.push('Some trips have no path, and are in no flow and no total.');
      return { arrays: { flows: sumByTag(graph, network.edgeCount, assignment.flows).map(tidy), distances } };
    },

    report(asked, { flows, distances }): FlowsReport {
      const { network, graph } = asked;
      const { origins, destinations, trips } = demandIn(asked);
      const lost = upTo(trips.length)
        .filter((pair) => distances[pair] === Infinity)
        .sort((a, b) => trips[b] - trips[a] || a - b);
      const units = distances.reduce((sum, d, pair) => (d === Infinity ? sum : sum + d * trips[pair]), 0);
      return {
        total: tidy(units / POWERS_OF_TEN[graph.facts.scale]),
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
    scene: (asked, { flows }, focus) => busiestScene(asked, bothWays(flows), focus),
  },
} satisfies Question<typeof parameters, typeof columns, Saved, FlowsReport>;
