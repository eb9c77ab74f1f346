import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { scratch } from '../support/cli.ts';
import { village } from '../support/village.ts';
import {
  accessibilityFaults,
  askAbout,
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
  dropFile,
} from '../support/workbench.ts';

const PLACES = 'id,lon,lat\nbakery,10.001,0.0001\nschool,10.002,0.0042\nfarm,10.05,0.05\n';

const { folder, write } = scratch();
let browser: Awaited<ReturnType<typeof launchBrowser>>;
let app: Served;

beforeAll(async () => {
  browser = await launchBrowser();
  app = await openWorkbench(browser, folder);
});
afterAll(async () => {
  await app.close();
  await browser.close();
});

async function exportedLine(): Promise<number[][]> {
  const text = String(await downloaded(app.page, 'Export', 'This path as GeoJSON…'));
  expect(text).toContain('OpenStreetMap');
  const { features } = JSON.parse(text) as { features: { geometry: { coordinates: number[][] } }[] };
  return features[0].geometry.coordinates.map(([lon, lat]) =>
    [lon - 10, lat].map((part) => Math.round(1e4 * part) / 10),
  );
}

test('a map and a dropped file of points give a walking route that is exported with its curves', async () => {
  const { page } = app;
  await offerFile(page, write('village.osm', village()));
  await page.getByLabel('Travel by').selectOption('foot');
  await click(page, 'Import');
  await click(page, 'Find paths in it');
  await page.getByText('© OpenStreetMap contributors').waitFor({ state: 'attached' });

  await dropFile(page, 'places.csv', PLACES);
  expect(await rowsOf(page, 'Gaps')).toEqual(['farm left out', 'school 22 m', 'bakery 11 m']);
  expect(await accessibilityFaults(page)).toEqual([]);
  await click(page, 'Add the layer');
  await page.getByLabel('Layer of targets').selectOption('places (3 points)');
  await runAndWait(page);
  await click(page, 'Path', 'tab');
  await pickVertex(page, 'Target', 'school');
  await drawn(page, 'bakery to school');
  expect(await rowsOf(page, 'Streets')).toEqual([
    'High Street 4 min 334 m',
    'Rua São Bento 7.5 min 628 m',
    'Back Lane 2.7 min 223 m',
  ]);
  expect(await accessibilityFaults(page)).toEqual([]);
  expect((await exportedLine()).join(' ')).toBe('1,0 2,0 4,0 6,2 4,4 2,4');
});

test('either end follows the pointer or the keys, and the moved route can be kept', async () => {
  const { page } = app;
  const end = page.getByRole('button', { name: 'Move the end of the route' });
  const start = page.getByRole('button', { name: 'Move the start of the route' });
  const { x, y } = (await start.boundingBox()) ?? expect.unreachable();
  await end.hover();
  await page.mouse.down();
  await page.mouse.move(x + 15 + 150, y + 15, { steps: 5 });
  await expect
    .poll(() => rowsOf(page, 'Streets'), { timeout: 30_000 })
    .toEqual([expect.stringMatching(/^High Street/)]);
  await page.mouse.up();
  // Let go, the ring stands at the end of the route that is drawn.
  await expect.poll(async () => Math.abs(((await end.boundingBox())?.y ?? 0) - y), { timeout: 30_000 }).toBeLessThan(2);
  const before = await rowsOf(page, 'Streets');
  await start.press('Shift+ArrowLeft');
  await expect.poll(() => rowsOf(page, 'Streets'), { timeout: 30_000 }).not.toEqual(before);
  await click(page, 'Keep as a run');
  await drawn(page, 'Start to End');
  const line = await exportedLine();
  expect(line[0][0]).toBeLessThan(1);
  expect(line.map(([, north]) => Math.abs(north))).toEqual(line.map(() => 0));
});

test('the picture is saved as SVG, with its roads, legend, scale and credit', async () => {
  const svg = String(await downloaded(app.page, 'Export the picture', 'Picture as SVG…'));
  const layers = await app.page.evaluate((text) => {
    const groups = new DOMParser().parseFromString(text, 'image/svg+xml').querySelectorAll('g[id]');
    return Object.fromEntries(
      [...groups].map(({ id, children }) => [id, [...children].map((child) => child.textContent || child.tagName)]),
    );
  }, svg);
  expect(layers.network).toContain('path');
  expect(layers.paths).toEqual(expect.arrayContaining(['path', 'circle']));
  expect(layers.words).toEqual(
    expect.arrayContaining(['Start', expect.stringMatching(/^\d+ m$/), '© OpenStreetMap contributors']),
  );
  expect(layers.legend).toContain('Distance (min)');
});

test('a street is found by name, and one on an island says why it is unreachable', async () => {
  const { page } = app;
  await pickVertex(page, 'Find a street', 'sao bento');
  await page.getByRole('button', { name: 'Unmark the street' }).waitFor();
  expect(await page.getByRole('combobox', { name: 'Find a street' }).inputValue()).toBe('Rua São Bento');
  await pickVertex(page, 'Target', 'ait road');
  await page.getByText(/No path leads there: .* island/).waitFor();
  expect(app.errors).toEqual([]);
});

test('access is asked with a file and one of its columns, and flows with a table of trips', async () => {
  const { page } = app;
  await askAbout(page, 'Access');
  await chooseFile(
    page,
    'Choose a file…',
    write('jobs.csv', 'id,lon,lat,jobs\nmill,10.002,-0.001,40\nfar,10,0.004,2\n'),
  );
  await page.getByLabel('Column to add up').selectOption('jobs');
  await page.getByLabel('Within (min)').fill('5');
  expect(await page.getByLabel('Half-life').count()).toBe(0);
  await runAndWait(page);
  expect(await rowsOf(page, 'Within reach')).toEqual([
    expect.stringMatching(/bakery 40$/),
    expect.stringMatching(/school 2$/),
  ]);

  await askAbout(page, 'Flows');
  await chooseFile(page, 'Choose a file…', write('trips.csv', 'source,target,trips\n1,9,5\n2,9,2\n'));
  await runAndWait(page);
  expect(await rowsOf(page, 'Flow')).toEqual(['Mill Yard 7', 'High Street 5']);
  expect([await accessibilityFaults(page), app.errors]).toEqual([[], []]);
});
