import type { MenuCommand } from '../../shared/bridge.ts';
import { COMMANDS } from './actions.ts';
import { bridge } from './engine.ts';
import { workbench } from './workbench.svelte.ts';

/** The desktop's menus carry their own shortcuts; a browser gets those that it lets a page have. */
const IN_BROWSER: Readonly<Partial<Record<string, MenuCommand>>> = { i: 'import', o: 'open-project' };

export function onShortcut(event: KeyboardEvent): void {
  if (workbench.dialog || !workbench.started) return;
  const typing = event.target instanceof Element && event.target.matches('input, textarea, select');
  const modified = event.ctrlKey || event.metaKey;
  let command: MenuCommand | undefined;
  if (modified && !event.shiftKey && bridge().host === 'browser') command = IN_BROWSER[event.key];
  else if (event.altKey && !modified && event.code === 'KeyN' && !typing) command = 'new-run';
  else if (event.key === '?' && !typing) command = 'shortcuts';
  if (!command) return;
  event.preventDefault();
  COMMANDS[command]();
}
