/** Acts on what the host and the engine announce. */
import type { Bridge } from '../../shared/bridge.ts';
import { COMMANDS, openFile } from './actions.ts';
import { attempt, toasts } from './toasts.svelte.ts';
import { workbench } from './workbench.svelte.ts';

export function listen(bridge: Bridge): void {
  bridge.onEvent((event) => {
    switch (event.type) {
      case 'jobs':
        workbench.jobs = event.jobs;
        break;
      case 'changed':
        void workbench.refresh();
        break;
      case 'announcement':
        // The run's form has shown the estimate already.
        break;
      case 'menu':
        COMMANDS[event.command]();
        break;
      case 'file':
        attempt(() => openFile(event.file));
        break;
      case 'engine':
        workbench.jobs = [];
        workbench.disconnected = event.state === 'gone';
        if (workbench.disconnected) break;
        workbench.generation++;
        toasts.show('The engine stopped and was started again. Everything saved is safe.', 'bad');
        void workbench.refresh();
    }
  });
}
