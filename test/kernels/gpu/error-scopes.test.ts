import { expect, test } from 'vitest';
import { testHost } from '../../support/host.ts';

const host = testHost();

test('an invalid command fails its own action, though a later one is still under way', async () => {
  const gpu = await host.gpu();
  const [first, second] = [Promise.withResolvers(), Promise.withResolvers()];
  const invalid = gpu.guarded(async () => {
    gpu.device.createBuffer({ size: 16, usage: 0 });
    await first.promise;
  });
  await new Promise(setImmediate);
  const sound = gpu.guarded(() => second.promise);
  first.resolve();
  await expect(invalid).rejects.toThrow(/WebGPU refused a command/);
  second.resolve('done');
  expect(await sound).toBe('done');
});
