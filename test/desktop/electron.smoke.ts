/** `npm run test:desktop`: the real Electron, which needs its binary and a display. Not part of `npm test`. */
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { _electron } from 'playwright-core';
import { electronBinary, electronPackage } from '../../src/main/host/electron-binary.ts';
import { packageFolder } from '../../src/main/host/layout.ts';

test('the desktop app certifies a run on the sample, in a page with no Node', async (t) => {
  const executablePath = await electronBinary(electronPackage()!);
  assert.ok(executablePath, "Electron's binary could not be fetched. Try `npx install-electron`.");
  const home = mkdtempSync(join(tmpdir(), 'surepath-desktop-'));
  const env: Record<string, string> = { ...process.env, SUREPATH_HOME: home, SUREPATH_NODE: process.execPath };
  delete env.ELECTRON_RUN_AS_NODE;
  const app = await _electron.launch({ executablePath, args: [packageFolder], env });
  t.after(async () => {
    await app.close();
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  });

  const page = await app.firstWindow();
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByText('Certified').first().waitFor();

  assert.equal(page.url(), 'surepath://workbench/');
  assert.deepEqual(await page.evaluate(() => [typeof require, typeof process]), ['undefined', 'undefined']);
  assert.deepEqual(errors, []);
});
