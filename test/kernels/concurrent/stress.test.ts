import { expect, test } from 'vitest';
import { copy } from '../../../src/kernels/concurrent/copy.ts';
import { reach } from '../../../src/kernels/concurrent/reach.ts';
import { span } from '../../../src/kernels/concurrent/span.ts';
import { speculative } from '../../../src/kernels/concurrent/speculative.ts';
import { Cancelled } from '../../../src/kernels/support/errors.ts';
import { gridNetwork } from '../../../src/kernels/network/generate.ts';
import { NONE } from '../../../src/kernels/graph/graph.ts';
import { idOf } from '../../../src/kernels/network/network.ts';
import { below, seededRandom } from '../../../src/kernels/graph/random.ts';
import { cpuHost } from '../../../src/kernels/contract/kernel.ts';
import { noTimings } from '../../../src/kernels/support/timings.ts';
import { bellmanFord, buildNetwork, weighed } from '../../support/graphs.ts';
import { certified, distancesOf } from '../../support/host.ts';

const hostOf = (threads, checkpoint = () => {}) => ({ ...cpuHost(checkpoint), threads });
const where = (values, holds) => [...values.keys()].filter((v) => holds(values[v], v));

test('a thousand seeded runs of each algorithm, on two to four real threads', async () => {
  for (let seed = 0; seed < 1000; seed++) {
    const random = seededRandom(seed);
    const vertices = 1 + below(random, 400);
    // Some graphs have hubs, so that threads meet on the same vertices.
    const end = () => Math.floor(vertices * random() ** (1 + (seed % 3)));
    const network = buildNetwork(below(random, 6 * vertices), () => [end(), end(), below(random, 30)], {
      vertices,
      twoWay: seed % 5 === 0,
    });
    const [graph, host] = [weighed(network), hostOf(2 + (seed % 7 === 0) + (seed % 11 === 0))];
    const reference = bellmanFord(graph, 0);
    const reachable = where(reference, (d) => d < Infinity);

    expect(distancesOf(await certified(speculative, graph, host)), `seed ${seed}`).toEqual(reference);
    expect(where(await reach(graph, 0, host, noTimings()), Boolean), `seed ${seed}`).toEqual(reachable);
    expect(
      where(await span(graph, 0, host, noTimings()), (arc, v) => arc !== NONE || v === 0),
      `seed ${seed}`,
    ).toEqual(reachable);
    const made = await copy(network, 0, host, noTimings());
    expect(
      Array.from({ length: made.vertices }, (_, v) => Number(idOf(made, v))),
      `seed ${seed}`,
    ).toEqual(reachable);
  }
});

test('a chain of a million vertices needs no recursion', async () => {
  const network = buildNetwork(1_000_000, (i) => [i, (i + 1) % 1_000_000, 1]);
  const host = hostOf(2);
  expect((await reach(network, 0, host, noTimings())).includes(0)).toBe(false);
  expect((await span(network, 0, host, noTimings()))[999_999]).toBe(999_998);
  expect((await copy(network, 0, host, noTimings())).targets[999_999]).toBe(0);
});

test('threads stop when the run is cancelled, and can be used again', async () => {
  const graph = weighed(gridNetwork(700, 1));
  let checks = 0;
  const host = hostOf(2, () => {
    if (++checks > 1) throw new Cancelled();
  });
  await expect(certified(speculative, graph, host, 245_000)).rejects.toThrow(Cancelled);
  expect((await reach(graph, 245_000, hostOf(2), noTimings()))[245_000]).toBe(1);
});
