/** Gives the page an origin of its own, and nothing beyond it. A file: page could read any file. */
import type { WebContents } from 'electron';
import { readPage } from '../host/pages.ts';
import type { Shell } from './shell.ts';

const SCHEME = 'surepath';
export const HOME = `${SCHEME}://workbench/`;

/** Addresses that never leave the process. */
const LOCAL = [HOME, 'blob:', 'data:', 'devtools:'];

/** For "copy as a command line". */
const isPermitted = (permission: string): boolean => permission === 'clipboard-sanitized-write';

function confineContents(contents: WebContents): void {
  contents.on('will-frame-navigate', (event) => {
    // The page's own reload counts as a navigation.
    if (event.url !== HOME || !event.isMainFrame) event.preventDefault();
  });
  contents.on('will-attach-webview', (event) => event.preventDefault());
  contents.setWindowOpenHandler(() => ({ action: 'deny' }));
}

/** Electron takes these only before it is ready. */
export function confineEarly({ app, protocol }: Shell): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  app.on('web-contents-created', (_, contents) => confineContents(contents));
}

export function confineSession({ protocol, session: { defaultSession } }: Shell, renderer: string): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const page = url.startsWith(HOME) ? await readPage(renderer, new URL(url).pathname.slice(1), "'none'") : null;
    return page ? new Response(page.body, { headers: page.headers }) : new Response(null, { status: 404 });
  });
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => {
    decide({ cancel: !LOCAL.some((start) => url.startsWith(start)) });
  });
  defaultSession.setPermissionCheckHandler((_, permission) => isPermitted(permission));
  defaultSession.setPermissionRequestHandler((_, permission, decide) => decide(isPermitted(permission)));
  // The spelling checker downloads a dictionary for each of its languages.
  defaultSession.setSpellCheckerEnabled(false);
  defaultSession.setSpellCheckerLanguages([]);
}
