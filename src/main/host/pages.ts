/** The built renderer's files, and the headers that both hosts send them with. */
import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';

/** The one style element that Cytoscape adds to the page. */
const CYTOSCAPE_STYLE = '.__________cytoscape_container { position: relative; }';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

/** Plain names only, none starting with a dot, so that no address leads out of the folder. */
const ASSET_PATH = /^([\w-][\w.-]*\/)*[\w-][\w.-]*$/;

export interface Page {
  readonly body: Uint8Array<ArrayBuffer>;
  readonly headers: Record<string, string>;
}

/** `connect` is the policy's list of what the page may connect to. */
function policy(connect: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    `style-src 'self' 'sha256-${createHash('sha256').update(CYTOSCAPE_STYLE).digest('base64')}'`,
    "img-src 'self' data: blob:",
    "font-src 'self'",
    `connect-src ${connect}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** The file at a relative address, where the empty one is the workbench itself; null if there is none. */
export async function readPage(folder: string, address: string, connect: string): Promise<Page | null> {
  const path = address || 'index.html';
  if (!ASSET_PATH.test(path)) return null;
  const body = await readFile(join(folder, path)).catch(() => null);
  if (!body) return null;
  return {
    body,
    headers: {
      'Content-Type': TYPES[extname(path)] ?? 'application/octet-stream',
      'Content-Security-Policy': policy(connect),
      'X-Content-Type-Options': 'nosniff',
      'Referrer-Policy': 'same-origin',
      'Cache-Control': 'no-store',
    },
  };
}
