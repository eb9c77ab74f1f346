import type { MenuItemConstructorOptions as Item } from 'electron';
import type { MenuCommand } from '../../shared/bridge.ts';

const SEPARATOR: Item = { type: 'separator' };

/** The page carries out each command, as it does for its own buttons. */
export function menuTemplate(send: (command: MenuCommand) => void): Item[] {
  const onMac = process.platform === 'darwin';
  const item = (id: MenuCommand, label: string, keys: string): Item => ({
    id,
    label,
    accelerator: `CmdOrCtrl+${keys}`,
    click: () => send(id),
  });
  const macOnly = (...items: Item[]): Item[] => (onMac ? items : []);
  const elsewhere = (...items: Item[]): Item[] => (onMac ? [] : items);
  return [
    ...macOnly({ role: 'appMenu' }),
    {
      label: '&File',
      submenu: [
        item('new-project', '&New Project…', 'N'),
        item('open-project', '&Open Project…', 'O'),
        ...macOnly({ role: 'recentDocuments', submenu: [{ role: 'clearRecentDocuments' }] }),
        item('save-copy', '&Save a Copy…', 'Shift+S'),
        SEPARATOR,
        item('import', '&Import Graph…', 'I'),
        item('new-run', 'New &Run', 'R'),
        SEPARATOR,
        { role: onMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        SEPARATOR,
        { role: 'togglefullscreen' },
      ],
    },
    ...macOnly({ role: 'windowMenu' }),
    { role: 'help', submenu: [item('shortcuts', '&Keyboard Shortcuts', '/'), ...elsewhere({ role: 'about' })] },
  ];
}
