/** The browser's bridge in Chromium, against the real server and engine. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, type Rolldown } from 'vite';
import { afterAll, expect, test, vi } from 'vitest';
import type { Bridge, HostEvent } from '../../../src/shared/bridge.ts';
import { launchBrowser } from '../../support/browser.ts';

declare const bridge: Bridge;
declare const events: HostEvent[];

const home = mkdtempSync(join(tmpdir(), 'bridge-'));
vi.stubEnv('SUREPATH_HOME', home);
const { serve } = await import('../../../src/main/server/server.ts');
const server = await serve({ project: join(home, 'new.surepath') });
const browser = await launchBrowser();
afterAll(async () => {
  await Promise.all([browser.close(), server.close()]);
  rmSync(home, { recursive: true });
});

const entry = join(import.meta.dirname, '../../../src/renderer/bridge/connect.ts');
const [{ output }] = (await build({
  logLevel: 'silent',
  build: { write: false, lib: { entry, formats: ['iife'], name: 'library' } },
})) as Rolldown.RolldownOutput[];

const page = await browser.newPage();
// The page keeps its headers, but the workbench's own script would compete for the engine.
await page.route('**/*.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }));
await page.goto(server.url);
await page.evaluate(`${output[0].code};
  globalThis.events = [];
  library.connect().then((made) => (globalThis.bridge = made).onEvent((event) => events.push(event)))`);

async function downloadOf(action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.evaluate(action)]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
}

test('a chosen file is uploaded and imported, and the page hears of the change', async () => {
  page.once('filechooser', (chooser) =>
    chooser.setFiles({ name: 'tiny.gr', mimeType: 'text/plain', buffer: Buffer.from('p sp 2 1\na 1 2 5\n') }),
  );
  const reply = await page.evaluate(async () => {
    const file = await bridge.chooseInput('graph');
    return bridge.send({ method: 'graph.import', params: new Proxy({ file: file!.path, options: {} }, {}) });
  });
  expect(reply).toMatchObject({ result: { vertices: 2, arcs: 1 } });
  await expect.poll(() => page.evaluate(() => events), { timeout: 30_000 }).toContainEqual({ type: 'changed' });
});

test('a dropped file is taken in, and an export comes back as a download', async () => {
  const download = await downloadOf(async () => {
    const input = await bridge.adopt(new File(['source,target,weight\nhere,there,2\n'], 'dropped.csv'));
    const out = (await bridge.chooseOutput('edges.csv', 'export'))!;
    await bridge.send({ method: 'file.convert', params: { input: { file: input.path, options: {} }, out: out.path } });
    await bridge.deliver(out);
  });
  expect(download).toEqual({ name: 'edges.csv', text: expect.stringContaining('here,there,2') });
});

test('bytes that the page made are downloaded', async () => {
  const download = await downloadOf(() => bridge.saveBytes('picture.png', Uint8Array.of(104, 105)));
  expect(download).toEqual({ name: 'picture.png', text: 'hi' });
});

test("the policy admits Cytoscape's inline style and no other", async () => {
  const cytoscape = readFileSync(createRequire(import.meta.url).resolve('cytoscape'), 'utf8');
  const applied = await page.evaluate(`{
    const module = {};
    (() => { ${cytoscape} })();
    const container = document.body.appendChild(document.createElement('div'));
    module.exports({ container });
    document.head.append(Object.assign(document.createElement('style'), { textContent: 'div { order: 7 }' }));
    const { position, order } = getComputedStyle(container);
    ({ position, order });
  }`);
  expect(applied).toEqual({ position: 'relative', order: '0' });
});

test('when the server goes, the page is told and requests are interrupted', async () => {
  await server.close();
  await expect
    .poll(() => page.evaluate(() => events.at(-1)), { timeout: 30_000 })
    .toEqual({ type: 'engine', state: 'gone' });
  const reply = await page.evaluate(() => bridge.send({ method: 'catalogue', params: {} }));
  expect(reply).toMatchObject({ problem: { kind: 'interrupted' } });
});
