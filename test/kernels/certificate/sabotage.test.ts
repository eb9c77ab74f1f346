import { expect, test } from 'vitest';
import { noWork } from '../../../src/kernels/contract/work.ts';
import { gridNetwork } from '../../../src/kernels/network/generate.ts';
import { KERNELS } from '../../../src/kernels/kernels.ts';
import { CertificateFailure } from '../../../src/kernels/support/errors.ts';
import { graphOf, suitedTo, weighed } from '../../support/graphs.ts';
import { certified, testHost, withShaderEdits } from '../../support/host.ts';

const host = testHost();
const graph = weighed(gridNetwork(12, 1));
const CENTRE = 78;

test.each([
  ['harish', 'skips an arc of each vertex', 'var i = offsets[u];', 'var i = offsets[u] + 1u;'],
  ['harish', 'stops after one round', 'atomicAdd(&counts.masked, 1u);', ''],
  ['bellman-ford', 'adds one too few', 'extend(here, arc.weight)', 'extend(here, arc.weight - 1u)'],
  ['bellman-ford', 'drops half its threads', 'a >= params.arcs', 'a >= params.arcs / 2u'],
  [
    'near-far',
    'loses its far pile',
    '{ append(list, arc.head); }',
    '{ if (list == NEAR) { append(list, arc.head); } }',
  ],
  [
    'gpu-batch',
    'skips an arc of each row',
    'var best = before;\n  for (var i = offsets[row];',
    'var best = before;\n  for (var i = offsets[row] + 1u;',
  ],
  ['gpu-batch', 'adds one too few', 'return cost + weight;', 'return cost + weight - u32(cost != TOP);'],
  ['gpu-phast', 'skips an arc of each row', 'var i = offsets[row];', 'var i = offsets[row] + 1u;'],
  ['gpu-phast', 'loses the climb', 'slot >= upwardDistances[0].x', 'slot >= 1u'],
  ['near-far', 'starts at one', 'select(UNREACHED, 0u,', 'select(UNREACHED, 1u,'],
])('a %s shader that %s is caught', async (name, _, shipped, sabotaged) => {
  const kernel = KERNELS.find((candidate) => candidate.name === name);
  const solving = withShaderEdits(host, { [shipped]: sabotaged }, () => certified(kernel, graph, host, CENTRE));
  await expect(solving).rejects.toThrow(CertificateFailure);
});

test.each(KERNELS)('$name is caught when it solves for one wrong weight', async (kernel) => {
  const real = suitedTo(kernel, graph);
  const weights = real.weights.slice();
  weights[graph.offsets[CENTRE]] = 0;
  const misled = { ...kernel, prepare: () => kernel.prepare({ ...real, weights }, host) };
  await expect(certified(misled, real, host, CENTRE)).rejects.toThrow(
    kernel.sweep ? CertificateFailure : /from 78 failed its certificate: vertex \d+/,
  );
});

test.each([
  ['no arcs', []],
  ['a positive cycle', [0, 1]],
  ['a cycle out of reach', [2]],
  ['an arc that does not exist', [99]],
])('a kernel that reports %s as a negative cycle is caught', async (_, cycle) => {
  const solver = { solve: async () => ({ cycle, work: noWork() }), dispose() {} };
  const liar = { ...KERNELS[0], declines: () => null, prepare: async () => solver };
  const signed = graphOf([
    [0, 1, 2],
    [1, 0, -1],
    [2, 2, -1],
  ]);
  await expect(certified(liar, signed, host)).rejects.toThrow(CertificateFailure);
});
