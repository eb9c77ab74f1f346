/** The files that the system asks the app to open, however it asks. */
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { App } from 'electron';
import { z } from 'zod';

const handedOver = z.object({ files: z.array(z.string()) });

function filesOnCommandLine(app: App): string[] {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  // From a clone, the first word is the app's own folder. Linux desktops may pass addresses.
  return words
    .slice(app.isPackaged ? 0 : 1)
    .map((word) => resolve(word.startsWith('file:') ? fileURLToPath(word) : word));
}

/**
 * Claims the single instance, and from then on reports each request to come forward, with its files; this
 * process's own come first. False if another instance has taken them instead.
 */
export function claimInstance(app: App, onOpen: (files: readonly string[]) => void): boolean {
  const files = filesOnCommandLine(app);
  // Handed over as data, because the `argv` that the first instance gets may be reordered.
  if (!app.requestSingleInstanceLock({ files })) return false;
  app.on('second-instance', (_event, _argv, _folder, data) => onOpen(handedOver.safeParse(data).data?.files ?? []));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    onOpen([path]);
  });
  onOpen(files);
  return true;
}
