/** Finds Electron's binary without importing its package, which would start a download with no time limit. */
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';

const FETCH_LIMIT_MS = 45_000;

/** The folder of the `electron` package, which only a clone has. */
export function electronPackage(): string | null {
  try {
    return dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

function installed(folder: string): string | null {
  const pointer = join(folder, 'path.txt');
  if (!existsSync(pointer)) return null;
  const binary = join(folder, 'dist', readFileSync(pointer, 'utf8'));
  return existsSync(binary) ? binary : null;
}

/** The package's binary, fetched first if it is missing; null if it cannot be had in time. */
export async function electronBinary(folder: string, limitMs = FETCH_LIMIT_MS): Promise<string | null> {
  if (!installed(folder)) {
    console.error(`Fetching Electron, for up to ${limitMs / 1000} s...`);
    const fetching = promisify(execFile)(process.execPath, [join(folder, 'install.js')], { timeout: limitMs });
    await fetching.catch(() => undefined);
  }
  return installed(folder);
}
