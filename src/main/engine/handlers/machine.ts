/** What this program and this machine can do. */
import { Declined } from '../../../kernels/errors.ts';
import { KERNELS } from '../../../kernels/kernels.ts';
import type { DeviceInfo } from '../../../shared/contract.ts';
import { FORMAT_INFOS } from '../../formats/index.ts';
import { cpuDevice } from '../runs/choose.ts';
import type { Handlers } from '../tasks.ts';

export const machineHandlers: Handlers<'catalogue' | 'devices'> = {
  catalogue: () => ({
    kernels: KERNELS.map(({ name, device, summary }) => ({ name, device, summary })),
    formats: FORMAT_INFOS,
  }),

  async devices(_, context) {
    const devices: DeviceInfo[] = [{ ...cpuDevice(), detail: `${context.threads} threads` }];
    const notes: string[] = [];
    try {
      const { name, software, driver, maxBufferBytes } = (await context.gpu()).info;
      devices.push({
        type: 'gpu',
        name,
        software,
        detail: `${driver}, buffers up to ${Math.floor(maxBufferBytes / 2 ** 20)} MB`,
      });
      if (software)
        notes.push('A software GPU runs the GPU kernels when they are asked for by name; auto never picks it.');
    } catch (error) {
      if (!(error instanceof Declined)) throw error;
      notes.push(`GPU kernels cannot run: ${error.message}.`);
    }
    return { devices, notes };
  },
};
