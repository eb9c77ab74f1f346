/** The bridge under Electron, over what the preload exposes. */
import type { Bridge } from '../../shared/bridge.ts';
import { unwrap } from '../../shared/problem.ts';
import type { DesktopApi } from '../../shared/wire.ts';

export const desktopBridge = (api: DesktopApi): Bridge => ({
  host: 'desktop',
  send: (request) => api.send(JSON.stringify(request)),
  onEvent: (listener) => api.onEvent(listener),
  chooseInput: (purpose) => api.chooseInput(purpose),
  adopt: async (file) => unwrap(await api.adopt(file)),
  chooseOutput: (name, purpose) => api.chooseOutput(name, purpose),
  deliver: () => Promise.resolve(),
  saveBytes: async (name, bytes) => void unwrap(await api.saveBytes(name, bytes)),
});
