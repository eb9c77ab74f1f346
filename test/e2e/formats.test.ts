import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { verticesCalled } from '../../src/kernels/network/labels.ts';
import { weigh } from '../../src/kernels/graph/weigh.ts';
import { FORMATS } from '../../src/main/formats/formats.ts';
import { findColumn, readNetwork } from '../../src/main/formats/index.ts';
import { context } from '../main/formats/support/files.ts';
import { launchBrowser } from '../support/browser.ts';
import { dijkstra } from '../support/graphs.ts';
import { click, drawn, offerFile, openWorkbench, pickVertex, runAndWait, type Served } from '../support/workbench.ts';

const FIXTURES = join(import.meta.dirname, '../fixtures/formats');
// A .v file and its properties only go with an .e file.
const files = readdirSync(FIXTURES).filter((name) => !/\.(v|properties)$/.test(name));
// METIS has only whole weights, and the other two have none.
const DISTANCES: Partial<Record<string, number>> = { metis: 3, sif: 2, adjlist: 2 };
const RUN_IN_FULL = ['triangle.csv', 'triangle.graphml', 'triangle.osm', 'streets.geojson'];
const home = mkdtempSync(join(tmpdir(), 'surepath-e2e-'));
const recognised = new Set<string>();
let browser: Awaited<ReturnType<typeof launchBrowser>>;
let app: Served;

beforeAll(async () => {
  browser = await launchBrowser();
  app = await openWorkbench(browser, home);
});
afterAll(async () => {
  await app.close();
  await browser.close();
  rmSync(home, { recursive: true });
});

test.each(files)('the workbench imports %s, which has its path', async (name) => {
  const { page } = app;
  await offerFile(page, join(FIXTURES, name));
  const format = await page.getByLabel('Format').inputValue();
  await click(page, 'Import');
  await page.getByRole('button', { name: 'Find paths in it' }).waitFor();
  const isMap = /^(osm|geo|shape|kml|esri|topo)/.test(format);
  // Once it is read, a graph is drawn alike whatever its format, so one of each kind is enough.
  if (RUN_IN_FULL.includes(name)) {
    await click(page, 'Find paths in it');
    await pickVertex(page, 'Add a source', '1');
    // Until the box is empty again, the run would start from the source that the form suggests.
    await expect
      .poll(() => page.getByRole('combobox', { name: 'Add a source' }).inputValue(), { timeout: 40_000 })
      .toBe('');
    await runAndWait(page);
    await drawn(page, / to /);
    await page.getByText(`${isMap ? '' : 3.5} in 2 hops`).waitFor();
  }
  if (!isMap) {
    const { network, report } = await readNetwork(join(FIXTURES, name), {}, context);
    const graph = weigh(network, findColumn(network, report.weight ?? 'none'));
    const farthest = Math.max(...dijkstra(graph, verticesCalled(network, '1')[0]));
    expect(farthest / 10 ** graph.facts.scale).toBe(DISTANCES[format] ?? 3.5);
  }
  expect(app.errors).toEqual([]);
  recognised.add(format);
});

test('a map is imported with the profile and speeds that were chosen', async () => {
  const { page } = app;
  await offerFile(page, join(FIXTURES, 'triangle.osm'));
  await page.getByLabel('Travel by').selectOption('bike');
  await page.getByText('Speeds in km/h').click();
  await page.getByLabel('cycleway').fill('22');
  await page.keyboard.press('Tab');
  await click(page, 'Import');
  await page.getByText('22 km/h: cycleway').waitFor();
  expect(await page.getByText('bike, with 0 turn restrictions').count()).toBe(1);
});

test('lines are imported in the coordinate system that is typed, with their gap closed', async () => {
  const { page } = app;
  const file = join(home, 'grid.csv');
  writeFileSync(file, 'WKT,name\n"LINESTRING (500000 0, 500100 0)",Elm\n"LINESTRING (500101 0, 500200 0)",Oak\n');
  await offerFile(page, file);
  await page.getByText('another coordinate system').waitFor();
  await page.getByLabel('Coordinate system').fill('EPSG:32631');
  await page.getByLabel('Join loose ends').fill('1.5');
  await page.keyboard.press('Tab');
  await page.getByLabel('The whole map').waitFor();
  await click(page, 'Import');
  await page.getByText('1 short edge was added').waitFor();
  expect(app.errors).toEqual([]);
});

test('those were all the formats', () => {
  expect([...recognised].sort()).toEqual(FORMATS.map(({ name }) => name).sort());
});
