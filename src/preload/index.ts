/** All that the page can reach of Electron. It gets these functions, never a channel or an event object. */
import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { HostEvent } from '../shared/bridge.ts';
import { EVENT_CHANNEL, type Channel, type DesktopApi } from '../shared/wire.ts';

const ask = <T>(channel: Channel, ...args: unknown[]): Promise<T> => ipcRenderer.invoke(channel, ...args) as Promise<T>;

const api: DesktopApi = {
  send: (request) => ask('send', request),
  onEvent(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_, event: HostEvent) => listener(event));
    void ask('listen');
  },
  chooseInput: (purpose) => ask('chooseInput', purpose),
  adopt: (file) => ask('adopt', webUtils.getPathForFile(file)),
  chooseOutput: (name, purpose) => ask('chooseOutput', name, purpose),
  saveBytes: (name, bytes) => ask('saveBytes', name, bytes),
};

contextBridge.exposeInMainWorld('surepath', api);
