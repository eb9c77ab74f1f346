/** Electron's entry point, and the main process's only use of the real module. */
import { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, session } from 'electron';
import { startDesktop } from './app.ts';

// Not awaited: Electron becomes ready only after this module has been evaluated.
startDesktop({ app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, session }).catch((error: unknown) => {
  dialog.showErrorBox('Surepath could not start', String(error));
  app.exit(1);
});
