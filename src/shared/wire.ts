/** How each host carries the `Bridge`. A request always travels as JSON text, which also sheds Svelte's proxies. */
import type { Bridge, ChosenFile, HostEvent } from './bridge.ts';
import type { Reply } from './problem.ts';

/** Over the browser's socket: up as JSON, down as devalue text. */
export type ToServer = { readonly id: number; readonly request: string };
export type FromServer = { readonly id: number; readonly reply: Reply } | { readonly event: HostEvent };

/** What the preload puts on `window.surepath`. */
export interface DesktopApi extends Pick<Bridge, 'onEvent' | 'chooseInput' | 'chooseOutput'> {
  send(request: string): Promise<Reply>;
  // Errors lose their fields between Electron's contexts, so what can be refused comes back as a reply.
  adopt(file: File): Promise<Reply<ChosenFile>>;
  saveBytes(name: string, bytes: Uint8Array<ArrayBuffer>): Promise<Reply<null>>;
}

/** Electron's IPC channels: one for each thing that the window may ask, and one for events. */
export type Channel = Exclude<keyof DesktopApi, 'onEvent'> | 'listen';
export const EVENT_CHANNEL = 'event';
