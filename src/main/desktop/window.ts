import type { BrowserWindow } from 'electron';
import { HOME } from './confinement.ts';
import type { Layout } from './layout.ts';
import type { Shell } from './shell.ts';

async function offerReload({ app, dialog }: Shell, window: BrowserWindow): Promise<void> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'error',
    message: 'The window stopped working.',
    detail: 'The project is saved, and runs are still going.',
    buttons: ['Reload', 'Quit'],
  });
  if (response === 0) await window.loadURL(HOME);
  else app.quit();
}

/** The one window, still empty. */
export function createWindow(shell: Shell, { preload, icon }: Layout): BrowserWindow {
  const window = new shell.BrowserWindow({
    // Electron remembers the size, place and state of a window under its name.
    name: 'workbench',
    windowStatePersistence: true,
    title: 'Surepath',
    icon,
    width: 1280,
    height: 800,
    minWidth: 900,
    minHeight: 560,
    backgroundColor: shell.nativeTheme.shouldUseDarkColors ? '#14181a' : '#ffffff',
    webPreferences: { preload, sandbox: true, contextIsolation: true, nodeIntegration: false, spellcheck: false },
  });
  window.webContents.on('render-process-gone', (_, { reason }) => {
    if (reason !== 'clean-exit') void offerReload(shell, window);
  });
  return window;
}
