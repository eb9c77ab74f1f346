/** A headless Chromium for tests. On Linux x64 it comes whole from npm, with its libraries and fonts. */
import { createReadStream, createWriteStream, existsSync, readFileSync } from 'node:fs';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import { chromium, type Browser } from 'playwright-core';
import { extract } from 'tar-fs';

const root = join(import.meta.dirname, '../..');
const source = join(root, 'node_modules/@sparticuz/chromium');

const ARGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-domain-reliability',
  '--no-pings',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
  '--font-render-hinting=none',
];

/** The package's own unpacking shares fixed paths in the temporary folder, where parallel tests would collide. */
async function unpack(): Promise<string> {
  const { version } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8')) as { version: string };
  const folder = join(root, '.cache', `chromium-${version}`);
  if (existsSync(folder)) return folder;
  await mkdir(join(root, '.cache'), { recursive: true });
  const draft = await mkdtemp(`${folder}-`);
  const inflate = (name: string, into: NodeJS.WritableStream) =>
    pipeline(createReadStream(join(source, 'bin', name)), createBrotliDecompress(), into);
  await inflate('chromium.br', createWriteStream(join(draft, 'chromium'), { mode: 0o755 }));
  for (const name of ['al2023', 'swiftshader', 'fonts']) await inflate(`${name}.tar.br`, extract(draft));
  await writeFile(
    join(draft, 'fonts.conf'),
    '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">fontconfig</cachedir></fontconfig>',
  );
  // Another test may have finished first.
  await rename(draft, folder).catch(() => rm(draft, { recursive: true }));
  return folder;
}

async function launchInstalled(): Promise<Browser> {
  const failures: unknown[] = [];
  for (const channel of ['chrome', 'msedge', 'chromium']) {
    try {
      return await chromium.launch({ channel, args: ARGS });
    } catch (error) {
      failures.push(error);
    }
  }
  throw new AggregateError(failures, 'The browser tests need Chrome or Edge on this system. Install either.');
}

export async function launchBrowser(): Promise<Browser> {
  if (process.platform !== 'linux' || process.arch !== 'x64') return launchInstalled();
  const folder = await unpack();
  return chromium.launch({
    executablePath: join(folder, 'chromium'),
    args: [...ARGS, '--disable-gpu'],
    env: { ...process.env, LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_PATH: folder, XDG_CACHE_HOME: folder },
  });
}
