/** Each test runs the shipped shader, then holds the printed version to the same graph. */
import { expect, onTestFinished, test, vi } from 'vitest';
import { bellmanFord } from '../../../src/kernels/gpu/bellman-ford.ts';
import { graphOf } from '../../support/graphs.ts';
import { testHost, uncertified, withShaderEdits } from '../../support/host.ts';

const host = testHost();

test('Figure 2: infinity + weight does not wrap', async () => {
  const solve = () =>
    uncertified(
      bellmanFord,
      graphOf([
        [0, 1, 9],
        [2, 1, 3],
      ]),
      host,
    );
  expect(await solve()).toEqual([0, 9, Infinity]);
  const printed = { 'if (here == UNREACHED) { return; }': '', 'extend(here, arc.weight)': 'here + arc.weight' };
  expect(await withShaderEdits(host, printed, solve)).toEqual([0, 2, Infinity]);
});

/**
 * WebGPU's robust buffer access hides a read past the end, and new buffers are zeroed. CUDA promises
 * neither, so this gives each storage buffer stale padding, which reads as arcs 0 -> 2 of weight 0.
 */
async function padBuffers() {
  const STORAGE = 0x80;
  const { device } = await host.gpu();
  const create = device.createBuffer.bind(device);
  const spy = vi.spyOn(device, 'createBuffer').mockImplementation(({ size, usage }) => {
    if (!(usage & STORAGE)) return create({ size, usage });
    const stale = new Uint32Array(size / 4 + 128).map((_, word) => (word % 2 ? 0 : 2));
    const buffer = create({ size: stale.byteLength, usage });
    device.queue.writeBuffer(buffer, 0, stale);
    return buffer;
  });
  onTestFinished(() => spy.mockRestore());
}

test('Figure 2: threads past the last arc do nothing', async () => {
  await padBuffers();
  const solve = () =>
    uncertified(
      bellmanFord,
      graphOf([
        [0, 1, 4],
        [1, 2, 4],
      ]),
      host,
    );
  expect(await solve()).toEqual([0, 4, 8]);
  expect(await withShaderEdits(host, { 'if (a >= params.arcs) { return; }': '' }, solve)).toEqual([0, 4, 0]);
});

const meetsPrintedPrecondition = (edges) =>
  edges.every(([u, v, weight]) => u !== v && weight > 0) &&
  new Set(edges.map(([u, v]) => `${u} ${v}`)).size === edges.length;

test.each([
  ['a loop', [1, 1, 2], [0, 4]],
  ['a parallel arc', [0, 1, 3], [0, 3]],
  ['a zero weight', [1, 2, 0], [0, 4, 4]],
])('Figure 3: %s is answered, though the precondition excludes it', async (_, edge, distances) => {
  const edges = [[0, 1, 4], edge];
  expect(meetsPrintedPrecondition(edges.slice(0, 1))).toBe(true);
  expect(meetsPrintedPrecondition(edges)).toBe(false);
  expect(await uncertified(bellmanFord, graphOf(edges), host)).toEqual(distances);
});
