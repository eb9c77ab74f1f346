import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import {
  accessibilityFaults,
  askAbout,
  click,
  downloaded,
  drawn,
  offerFile,
  openWorkbench,
  pickVertex,
  rowsOf,
  runAndWait,
  type Served,
} from '../support/workbench.ts';

const home = mkdtempSync(join(tmpdir(), 'surepath-e2e-'));
let browser: Awaited<ReturnType<typeof launchBrowser>>;
let app: Served;

const sees = (text: string | RegExp) => app.page.getByText(text).first().waitFor();
const rows = (table: string) => rowsOf(app.page, table);

beforeAll(async () => {
  browser = await launchBrowser();
  app = await openWorkbench(browser, home);
  // Two paths of 0.3 lead from a to d, and one of 2. Nothing reaches z.
  writeFileSync(join(home, 'roads.csv'), 'from,to,weight\na,b,0.1\nb,d,0.2\na,c,0.15\nc,d,0.15\na,d,2\nd,e,1\nz,a,1\n');
  await offerFile(app.page, join(home, 'roads.csv'));
  await click(app.page, 'Import');
  await click(app.page, 'Find paths in it');
  await drawn(app.page, 'Round a');
});
afterEach(async () => {
  expect(await accessibilityFaults(app.page)).toEqual([]);
  expect(app.errors).toEqual([]);
});
afterAll(async () => {
  await app.close();
  await browser.close();
  rmSync(home, { recursive: true });
});

// Each test goes on from the last.
test('steps through a run on the GPU', async () => {
  const { page } = app;
  await click(page, 'Step through', 'tab');
  await drawn(page, 'Steps from a');
  await click(page, 'Next round');
  await click(page, 'Next round');
  await expect.poll(() => rows('Frontier')).toEqual(['d 2 0.3', 'e ∞ 3']);
  expect(await page.getByRole('list', { name: 'Invariants' }).getByLabel('holds').count()).toBe(3);
});

test('alternative routes, and their ties', async () => {
  const { page } = app;
  await askAbout(page, 'Alternative routes');
  await pickVertex(page, 'Add a target', 'd');
  await runAndWait(page);
  await sees('2 paths are equally short');
  expect(await page.getByRole('list', { name: 'Routes' }).locator('strong').allInnerTexts()).toEqual([
    '0.3',
    '0.3',
    '2',
  ]);
  await click(page, 'Show all equally short paths');
  await drawn(page, 'Routes from a to d');
});

test('the reachable part: marked, spanned and copied', async () => {
  const { page } = app;
  await askAbout(page, 'Reachable part');
  await runAndWait(page);
  expect((await rows('Reached')).at(-1)).toBe('z no');
  await askAbout(page, 'Spanning tree');
  await runAndWait(page);
  await drawn(page, 'Tree from a');
  expect(await rows('Reached')).toContain('e d yes');
  await askAbout(page, 'Copy the reachable part');
  await runAndWait(page);
  await click(page, 'Open the copy');
  await sees('5 vertices · 6 edges');
  await click(page, /^roads.csv 6 vertices/);
});

test('centrality', async () => {
  const { page } = app;
  await askAbout(page, 'Centrality');
  await runAndWait(page);
  expect((await rows('Betweenness')).slice(0, 2).sort()).toEqual(['a 0.2', 'd 0.2']);
  expect(String(await downloaded(page, 'Export', 'Results as CSV…'))).toContain('vertex,value\na,0.2\nb,0.1\n');
});

test('distances to a vertex, within a cutoff', async () => {
  const { page } = app;
  await askAbout(page, 'Shortest paths');
  await click(page, 'Remove a');
  await click(page, 'Remove d');
  await pickVertex(page, 'Add a source', 'e');
  await page.getByLabel('Reverse').check();
  await page.getByLabel('Within').fill('1.3');
  await runAndWait(page);
  await drawn(page, 'a to e');
  expect(await rows('Hops')).toEqual(['a 0', 'b 1 0.1 0.1', 'd 2 0.2 0.3', 'e 6 1 1.3']);
});

test('what if an edge of that path closes, and a weight changes', async () => {
  const { page } = app;
  await page.getByRole('grid', { name: 'Hops' }).getByRole('row').nth(3).click();
  await click(page, 'What if this edge closes?');
  await page.getByLabel('Within').fill('');
  await pickVertex(page, 'Vertex to change', 'c');
  await page.getByLabel('Edge to change').selectOption('d');
  await page.getByLabel('Weight of c to d', { exact: true }).fill('0.25');
  await page.getByLabel('Scenario name').fill('works');
  await runAndWait(page);
  await sees('3 vertices further away, 0 nearer, and 1 cut off.');
  expect(await rows('Change')).toEqual(expect.arrayContaining(['b 1.2 to none cut off', 'a 1.3 to 1.4 +0.1']));
  await click(page, 'Export');
  await click(page, 'Copy as a command line', 'menuitem');
  await sees('on the clipboard');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^surepath what-if .* --reverse --close-edge b --close-edge d --set-weight c/,
  );
});

test('the scenario is saved, and serves for the nearest facility', async () => {
  await app.close();
  app = await openWorkbench(browser, home);
  const { page } = app;
  await click(page, /^works 2 changes/);
  await page.getByRole('combobox', { name: 'Question' }).selectOption({ label: 'Nearest facility' });
  await click(page, 'Paste', 'radio');
  await page.getByLabel('List of sources').fill('b, c');
  await runAndWait(page);
  expect(await rows('Distance')).toContain('e c 1.25');
});
