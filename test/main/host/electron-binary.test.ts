import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { electronBinary } from '../../../src/main/host/electron-binary.ts';

vi.spyOn(console, 'error').mockImplementation(() => undefined);

/** A stand-in for the `electron` package, with this install script. */
function packageWith(script: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'electron-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'install.js'), `const fs = require('fs'); process.chdir(__dirname); ${script}`);
  return folder;
}

test('a missing binary is fetched, once', async () => {
  const folder = packageWith(
    "fs.mkdirSync('dist'); fs.writeFileSync('dist/app', ''); fs.writeFileSync('path.txt', 'app');",
  );
  expect(await electronBinary(folder)).toBe(join(folder, 'dist/app'));
  writeFileSync(join(folder, 'install.js'), "require('fs').rmSync(__dirname + '/path.txt')");
  expect(await electronBinary(folder)).toBe(join(folder, 'dist/app'));
});

test('a fetch that fails or hangs gives no binary', async () => {
  expect(await electronBinary(packageWith('process.exit(1)'))).toBeNull();
  expect(await electronBinary(packageWith('setInterval(() => {}, 1000)'), 200)).toBeNull();
});
