import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { engineOf } from '../support/processes.ts';
import {
  accessibilityFaults,
  chooseFile,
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

const MARKUP = '<img src=x onerror=alert(1)>';
const home = mkdtempSync(join(tmpdir(), 'surepath-e2e-'));
let browser: Awaited<ReturnType<typeof launchBrowser>>;
let app: Served;

const file = (name: string, text: string) => {
  writeFileSync(join(home, name), text);
  return join(home, name);
};
const sees = (text: string | RegExp) => app.page.getByText(text).first().waitFor();
const rows = (table: string) => rowsOf(app.page, table);

beforeAll(async () => {
  browser = await launchBrowser();
  app = await openWorkbench(browser, home);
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

// Each step goes on from the last, and ends on a screen that axe then checks.
describe('an analyst', () => {
  test('starts on a town, and adds another sample', async () => {
    await drawn(app.page, 'Riverford');
    await click(app.page, 'More for Riverford');
    await click(app.page, 'Delete…', 'menuitem');
    await click(app.page, 'Delete');
    await click(app.page, 'Add the grid');
    await drawn(app.page, 'Sample town');
  });

  test('gets a certified path in one click', async () => {
    await runAndWait(app.page);
    await drawn(app.page, / to /);
    expect((await rows('Hops')).length).toBeGreaterThan(10);
  });

  test('picks a target by clicking the map, and the hops by keyboard', async () => {
    const { page } = app;
    const before = await page.getByRole('application').getAttribute('aria-label');
    await page.getByRole('application').click({ position: { x: 120, y: 200 } });
    await expect
      .poll(() => page.getByRole('application').getAttribute('aria-label'), { timeout: 30_000 })
      .not.toBe(before);
    await rows('Hops');
    await page.getByRole('grid', { name: 'Hops' }).focus();
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    expect(await page.getByRole('row', { selected: true }).getAttribute('aria-rowindex')).toBe('3');
  });

  test('is told what is wrong with a file', async () => {
    await offerFile(app.page, file('bad.csv', 'source,target,weight\na,b,1\nb,c,2\nc,d,far\n'));
    await sees(/line 4/);
  });

  test('previews a table and chooses its weight', async () => {
    const { page } = app;
    await click(page, 'Cancel');
    await offerFile(page, file('roads.csv', 'from,to,km,minutes\na,b,0.1,5\nb,c,0.2,5\na,c,0.4,1\nc,=d,1,1\n'));
    await chooseFile(page, 'Add names or coordinates…', file('names.csv', `id,label\nb,${MARKUP}\n`));
    await page.getByRole('combobox', { name: 'Weight' }).selectOption('km');
    await page.getByRole('columnheader', { name: 'km weight' }).waitFor();
  });

  test('imports it and reads the report', async () => {
    await click(app.page, 'Import');
    await sees('Directed, assumed');
  });

  test('sees an overview', async () => {
    await click(app.page, 'Overview', 'tab');
    await sees('Edges by km');
  });

  test('finds a path, with markup in a label shown as text', async () => {
    const { page } = app;
    await click(page, 'Find paths', 'tab');
    await runAndWait(page);
    await drawn(page, 'a to =d');
    await pickVertex(page, 'Target', 'c');
    await drawn(page, 'a to c');
    await expect.poll(() => rows('Hops')).toEqual(['a 0', `${MARKUP} 1 0.1 0.1`, 'c 2 0.2 0.3']);
    expect(await page.locator('main img').count()).toBe(0);
    await click(page, 'Save path');
    await sees('a → c');
  });

  test('resizes the side panel and a column', async () => {
    for (const [name, key] of [
      ['Panel width', 'ArrowLeft'],
      ['Column width', 'ArrowRight'],
    ]) {
      const edge = app.page.getByRole('separator', { name }).first();
      const width = async () => (await edge.locator('..').boundingBox()).width;
      const before = await width();
      await edge.press(key);
      expect(Math.abs((await width()) - before - 24)).toBeLessThan(2);
      await edge.dblclick();
      expect(await width()).toBe(before);
    }
  });

  test('exports the distances, the picture, the subgraph and the command', async () => {
    const { page } = app;
    expect(String(await downloaded(page, 'Export', 'Results as CSV…'))).toBe(
      "source,vertex,distance\na,a,0\na,b,0.1\na,c,0.3\na,'=d,1.3\n",
    );
    expect(JSON.parse(String(await downloaded(page, 'Export', 'Results as JSON…')))[2]).toEqual({
      source: 'a',
      vertex: 'c',
      distance: 0.3,
    });
    const png = await downloaded(page, 'Export the picture', 'Picture as PNG…');
    const { width } = await page.getByRole('application').boundingBox();
    expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 4 * width]);
    expect(String(await downloaded(page, 'Export the picture', 'Picture as SVG…'))).toMatch(
      />&lt;img src=[^<]*<\/text>/,
    );
    expect(String(await downloaded(page, 'Export the picture', /Subgraph as Edge table/))).toContain('b,c,0.2');
    await click(page, 'Export');
    await click(page, 'Copy as a command line', 'menuitem');
    await sees('on the clipboard');
    expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /^surepath run .* --graph 3 --source a --to c --weight km$/,
    );
  });

  test('sorts and searches the distances', async () => {
    const { page } = app;
    await click(page, 'Distances', 'tab');
    await click(page, 'Distance (km)');
    await expect.poll(async () => (await rows('Distance'))[0]).toBe('=d 1.3');
    await page.getByLabel('Search vertices').fill('ONERROR');
    await expect.poll(() => rows('Distance')).toEqual([`b ${MARKUP} 0.1`]);
  });

  test('runs on the GPU and finds that it agrees', async () => {
    const { page } = app;
    await click(page, 'New run');
    await page.getByText('Kernel and device').click();
    await click(page, /^near-far/, 'radio');
    await runAndWait(page);
    await click(page, 'Compare');
    await click(page, /^#2 /, 'menuitem');
    await sees('The distances agree');
  });

  test('compares two weights', async () => {
    const { page } = app;
    await click(page, 'New run');
    await page.getByRole('combobox', { name: 'Weight' }).selectOption('minutes');
    await runAndWait(page);
    await click(page, 'Compare');
    await click(page, /^#2 /, 'menuitem');
    expect((await rows('Differences'))[0]).toBe(`${MARKUP} a 0.1 5 +4.9`);
  });

  test('opens a path from the heat map of all pairs', async () => {
    const { page } = app;
    await click(page, 'New run');
    await click(page, 'All', 'radio');
    await runAndWait(page);
    await click(page, 'a to =d: 2 min');
    await drawn(page, 'a to =d');
  });

  test('sees a negative cycle drawn', async () => {
    const { page } = app;
    await click(page, 'Add a graph');
    await click(page, 'Add the rates');
    await page.getByText('Kernel and device').click();
    await sees('Does not apply: it cannot take negative weights.');
    await runAndWait(page);
    await drawn(page, 'Negative cycle');
  });

  test('cancels a long run', async () => {
    const { page } = app;
    await click(page, 'Add a graph');
    await click(page, 'Add the random graph');
    await click(page, 'All', 'radio');
    await click(page, 'Run');
    await sees(/Solving, \d+%/);
    await click(page, 'Cancel');
    await page.getByRole('heading', { name: 'Cancelled' }).waitFor();
  });

  test('resumes it, and keeps the window when the engine is killed', async () => {
    const { page } = app;
    await click(page, 'Resume');
    await sees(/Solving, \d+%/);
    await sees(/ left$/);
    process.kill(engineOf(app.pid), 'SIGKILL');
    await page.getByRole('heading', { name: 'Interrupted' }).waitFor();
    await click(page, /^a → c/);
    await drawn(page, 'a to c');
  });

  test('renames and deletes', async () => {
    const { page } = app;
    await page.getByRole('button', { name: /^From a #2/ }).press('F2');
    await page.getByLabel('Name', { exact: true }).fill(MARKUP);
    await page.getByRole('textbox', { name: 'Notes' }).fill('by road');
    await click(page, 'Save');
    await page.getByRole('heading', { name: MARKUP }).waitFor();
    await page.getByRole('button', { name: /^Exchange rates/ }).press('Delete');
    await sees('with its 1 run');
    await click(page, 'Delete');
    await page.getByRole('button', { name: /^From USD/ }).waitFor({ state: 'detached' });
  });

  test('comes back to the same view after a restart', async () => {
    expect(app.errors).toEqual([]);
    await app.close();
    app = await openWorkbench(browser, home);
    await drawn(app.page, 'a to c');
    await sees('by road');
  });

  test('saves a copy, starts a new project and opens the copy', async () => {
    const { page } = app;
    writeFileSync(join(home, 'copy.surepath'), await downloaded(page, 'Project: First project', 'Save a copy…'));
    await click(page, 'Project: First project');
    await click(page, 'New project…', 'menuitem');
    await page.getByLabel('Name', { exact: true }).fill('Second');
    await click(page, 'Create');
    await page.getByRole('heading', { name: 'Add a graph' }).waitFor();
    await chooseFile(page, 'Choose a file…', join(home, 'copy.surepath'));
    await drawn(page, 'a to c');
  });

  test('drops a file on the window', async () => {
    await app.page.evaluate(() => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File(['p sp 2 1\na 1 2 5\n'], 'dropped.gr'));
      window.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
    });
    await app.page.getByRole('heading', { name: 'Import dropped.gr' }).waitFor();
    await app.page.getByRole('cell', { name: '5', exact: true }).waitFor();
  });
});
