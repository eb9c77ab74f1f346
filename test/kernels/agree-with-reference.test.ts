import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Declined } from '../../src/kernels/support/errors.ts';
import { KERNELS } from '../../src/kernels/kernels.ts';
import { CertifiedSolver } from '../../src/kernels/solve/certified.ts';
import { arcsOf, bellmanFord, dijkstra, graphOfSample, samples, seeded, tilted, WEIGHTS } from '../support/graphs.ts';
import { certified, distancesOf, testHost } from '../support/host.ts';

const host = testHost();
const SOURCES = 3;

function expectNegativeCycle(graph, { witness }) {
  const all = arcsOf(graph);
  const arcs = witness.cycle.map((arc) => all[arc]);
  arcs.forEach(([, head], i) => expect(head).toBe(arcs[(i + 1) % arcs.length][0]));
  expect(arcs.reduce((sum, [, , weight]) => sum + weight, 0)).toBeLessThan(0);
}

function expectReference(graph, answer, source, cutoff) {
  const reference = graph.facts.min < 0 ? bellmanFord(graph, source) : dijkstra(graph, source);
  if (reference) expect(distancesOf(answer)).toEqual(reference.map((d) => (d <= cutoff ? d : Infinity)));
  else expectNegativeCycle(graph, answer);
}

/** A refusal must be one that the kernel announces, or one for want of bits, and name a kernel that can. */
async function expectFairRefusal(error, kernel, graph, source, cutoff) {
  if (!(error instanceof Declined)) throw error;
  if (['lanes', 'gpu-batch'].includes(kernel.name) && !graph.facts.exact && graph.facts.min >= 0) {
    expect(error.message).toContain('too small to count');
    expect(graph.weights.some((weight) => weight > 0 && weight * 2 ** 52 < graph.facts.bound)).toBe(true);
  } else if (kernel.name.endsWith('phast') && !kernel.declines(graph.facts)) {
    expect(graph.facts.bound).toBeGreaterThanOrEqual(2 ** 51);
  } else if (kernel.sweep && !kernel.declines(graph.facts)) {
    expect(error.message).toContain('31 bits');
    expect(graph.facts.bound + graph.facts.max).toBeGreaterThanOrEqual(2 ** 31 - 1);
  } else if (!kernel.declines(graph.facts)) {
    expect(['harish', 'bellman-ford', 'speculative']).toContain(kernel.name);
    expect(error.message).toContain('32 bits');
    if (graph.facts.min < 0) expect(graph.facts.bound).toBeGreaterThan(2 ** 29);
    else expect(dijkstra(graph, source).some((d) => d >= 2 ** 32 - 2 && d < Infinity && d <= cutoff)).toBe(true);
  }
  const able = KERNELS.find(({ name }) => error.message.includes(`Use the ${name} kernel`));
  expectReference(graph, await certified(able, graph, host, source, cutoff), source, cutoff);
}

describe.each(KERNELS)('$name agrees with the reference', (kernel) => {
  const holds = (arbitrary, cutoffs = fc.constant(Infinity)) =>
    fc.assert(
      fc.asyncProperty(arbitrary, cutoffs, async (sample, cutoff) => {
        const graph = graphOfSample(sample);
        const solver = new CertifiedSolver(graph, [kernel], host);
        try {
          for (let source = 0; source < Math.min(SOURCES, graph.vertices); source++) {
            await solver.solve({ source, cutoff }).then(
              (answer) => expectReference(graph, answer, source, cutoff),
              (error) => expectFairRefusal(error, kernel, graph, source, cutoff),
            );
          }
        } finally {
          await solver.dispose();
        }
      }),
      seeded(kernel.device === 'gpu' ? 8 : 50),
    );

  test('on zeros, loops, parallel arcs and unreachable parts', () => holds(samples(WEIGHTS.small)));
  test('on graphs wider than a workgroup', () => holds(samples(WEIGHTS.ordinary, 200)));
  test('on decimals', () => holds(samples(WEIGHTS.decimal)));
  test('on heavy-tailed weights', () => holds(samples(WEIGHTS.heavyTailed, 30)));
  test('on sums past 2^32, or declines', () => holds(samples(WEIGHTS.huge, 8)));
  test('on a grid, or declines', () => holds(samples(WEIGHTS.long)));
  test('on float64, or declines', () => holds(samples(WEIGHTS.float)));
  test('on negative weights, or declines', () => holds(samples(WEIGHTS.small).map(tilted)));
  test('on negative cycles, or declines', () => holds(samples(WEIGHTS.signed)));
  test('on signed sums past 2^31, or declines', () => holds(samples(WEIGHTS.hugeSigned, 6)));
  test('within a cutoff', () =>
    holds(
      samples(WEIGHTS.small),
      fc.nat(8).map((halves) => halves / 2),
    ));
  test('within a cutoff that spares it the sums past 2^32', () =>
    holds(samples(WEIGHTS.huge, 8), fc.constantFrom(2 ** 31, 2 ** 32 - 3)));
});
