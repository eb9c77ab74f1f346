import type { Command } from 'commander';
import { jsonOption, type JsonFlag } from '../options.ts';
import { print, table } from '../output.ts';
import { request } from '../session.ts';

export function addDevices(program: Command): void {
  program
    .command('devices')
    .description("list this machine's devices, and the kernels")
    .addOption(jsonOption())
    .action(async ({ json }: JsonFlag) => {
      const { devices, notes } = await request('devices', {});
      const { kernels } = await request('catalogue', {});
      print(json, { devices, notes, kernels }, () => [
        ...table(
          devices.map(({ type, name, software, detail }) => [
            type.toUpperCase(),
            software ? `${name} (software)` : name,
            detail,
          ]),
        ),
        ...notes,
        '',
        ...table(kernels.map(({ name, device, summary }) => [name, device.toUpperCase(), summary])),
      ]);
    });
}
