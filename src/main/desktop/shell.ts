import type * as electron from 'electron';

/** The parts of Electron that the desktop app uses. */
export type Shell = Pick<
  typeof electron,
  'app' | 'BrowserWindow' | 'dialog' | 'ipcMain' | 'Menu' | 'nativeTheme' | 'protocol' | 'session'
>;
