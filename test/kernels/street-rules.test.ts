import { expect, test } from 'vitest';
import { startOf } from '../../src/kernels/graph/copies.ts';
import { edgeTag } from '../../src/kernels/graph/graph.ts';
import { below, seededRandom } from '../../src/kernels/graph/random.ts';
import { weigh } from '../../src/kernels/graph/weigh.ts';
import { searchedGraph } from '../../src/kernels/restrictions/expand.ts';
import { restrictionsOf } from '../../src/kernels/restrictions/restrictions.ts';
import { read } from '../main/formats/support/files.ts';

const SIDE = 6;

/** Bellman and Ford's algorithm over any states. `steps` gives each next state and its cost. */
function distances(start, steps) {
  const best = new Map([[JSON.stringify(start), 0]]);
  for (const queue = [start]; queue.length > 0;) {
    const state = queue.shift();
    for (const [next, cost] of steps(state)) {
      const [key, total] = [JSON.stringify(next), best.get(JSON.stringify(state)) + cost];
      if (total < (best.get(key) ?? Infinity) && best.set(key, total)) queue.push(next);
    }
  }
  return [...best].map(([key, total]) => [JSON.parse(key), total]);
}

const arcsOf = ({ offsets, targets, weights, edges }, v) =>
  Array.from({ length: offsets[v + 1] - offsets[v] }, (_, i) => offsets[v] + i).map((arc) => ({
    head: targets[arc],
    weight: weights[arc],
    tag: edgeTag(edges, arc),
  }));

test.each(Array.from({ length: 40 }, (_, seed) => seed))(
  'on random streets, the searched graph has the lawful distances: seed %d',
  async (seed) => {
    const random = seededRandom(seed);
    const rows = Array.from({ length: SIDE * SIDE }, (_, v) => [
      [v, v + 1],
      [v, v + SIDE],
    ])
      .flat()
      .filter(([u, v]) => v < SIDE * SIDE && (v - u > 1 || v % SIDE > 0) && random() < 0.75)
      .map(([u, v]) => `v${u},v${v},${1 + below(random, 30)},${random() < 0.2 ? 'yes' : 'no'}`);
    const { network } = await read('streets.csv', `from,to,weight,oneway\n${rows.join('\n')}\n`);
    const graph = weigh(network, network.columns[0]);
    const some = (count, limit) => Array.from({ length: count }, () => below(random, limit));
    const bans = some(2 + (seed % 9), graph.vertices)
      .map((start, i) => {
        const run = [];
        for (let v = start; run.length < 2 + Number(i % 3 === 2) && arcsOf(graph, v).length > 0;) {
          const { head, tag } = arcsOf(graph, v)[below(random, arcsOf(graph, v).length)];
          run.push(tag);
          v = head;
        }
        return run;
      })
      .filter(({ length }) => length > 1);
    const [zones, turningPlaces, localEdges] = [
      some(seed % 2, graph.vertices),
      some(2, graph.vertices),
      some(seed % 5, network.edgeCount),
    ];
    const restrictions = restrictionsOf(zones, bans, { localEdges, turningPlaces });

    const lawful = (source) =>
      distances([source, [], 0], ([v, last, stage]) =>
        arcsOf(graph, v).flatMap(({ head, weight, tag }) => {
          const [run, isLocal] = [[...last, tag], localEdges.includes(tag >>> 1)];
          const spins =
            tag === (last.at(-1) ^ 1) && last.length > 0 && arcsOf(graph, v).length > 1 && !turningPlaces.includes(v);
          const isBanned = bans.some((ban) => run.slice(-ban.length).join() === ban.join());
          if (spins || isBanned || (last.length > 0 && zones.includes(v)) || (stage === 2 && !isLocal)) return [];
          return [[[head, run.slice(-2), isLocal ? stage && 2 : 1], weight]];
        }),
      );
    const searched = (source, reverse) => {
      const expanded = searchedGraph({ restrictions }, graph, reverse);
      return new Map(
        distances(startOf(expanded, source), (v) => arcsOf(expanded, v).map(({ head, weight }) => [head, weight])),
      );
    };
    const backward = Array.from({ length: graph.vertices }, (_, target) => searched(target, true));
    for (let source = 0; source < graph.vertices; source++) {
      const expected = new Array(graph.vertices).fill(Infinity);
      for (const [[v], total] of lawful(source)) expected[v] = Math.min(expected[v], total);
      const forward = searched(source, false);
      expect(expected.map((_, v) => forward.get(v) ?? Infinity)).toEqual(expected);
      expect(backward.map((to) => to.get(source) ?? Infinity)).toEqual(expected);
    }
  },
);
