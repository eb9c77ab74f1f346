import type { Bridge } from '../../shared/bridge.ts';
import type { DesktopApi } from '../../shared/wire.ts';
import { browserBridge } from './browser.ts';
import { desktopBridge } from './desktop.ts';

/** The bridge to whichever program is showing this page. */
export async function connect(): Promise<Bridge> {
  const { surepath } = globalThis as { surepath?: DesktopApi };
  return surepath ? desktopBridge(surepath) : browserBridge();
}
