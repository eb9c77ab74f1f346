import { expect, onTestFinished, test, vi } from 'vitest';
import { gridNetwork } from '../../../src/kernels/network/generate.ts';
import { chooseFor } from '../../../src/main/engine/devices/choose.ts';
import { weighed } from '../../support/graphs.ts';
import { testHost } from '../../support/host.ts';

const host = testHost();
const dlopen = process.dlopen.bind(process);
vi.spyOn(process, 'dlopen').mockImplementation((module, file, ...flags) =>
  dlopen(module, file.endsWith('dawn.node') ? import.meta.filename : file, ...flags),
);

/** Dawn's package picks its binary by platform as it loads, and fails alike from then on. */
await expect(import('webgpu')).rejects.toMatchObject({ code: 'ERR_DLOPEN_FAILED' });

test.each([
  ['win32', 'Visual C++ Redistributable'],
  ['darwin', 'macOS 26'],
])('on %s, auto takes the CPU for a large job and names the remedy', async (platform, remedy) => {
  const real = process.platform;
  Object.defineProperty(process, 'platform', { value: platform });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: real }));
  const chosen = await chooseFor(weighed(gridNetwork(10, 1)), 'auto', { sources: 1e7, cutoff: 1e15 }, host);
  expect(chosen.kernels.map(({ device }) => device)).not.toContain('gpu');
  expect(chosen.reason).toContain('no hardware GPU');
  expect(chosen.notices).toEqual([expect.stringMatching(/^The CPU was used: there is no GPU, because/)]);
  expect(chosen.notices[0]).toContain(remedy);
});
