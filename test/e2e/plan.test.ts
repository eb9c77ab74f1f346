import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../support/browser.ts';
import { scratch } from '../support/cli.ts';
import { HOMES, SCHOOLS, TWO_BANKS } from '../support/two-banks.ts';
import {
  accessibilityFaults,
  askAbout,
  click,
  downloaded,
  drawn,
  dropFile,
  openWorkbench,
  rowsOf,
  runAndWait,
  type Served,
} from '../support/workbench.ts';

const { folder } = scratch();
const HEADLINE =
  'With the changes, 250 of the 390 people have more schools within a 15-minute walk, and none have fewer.';
let browser: Awaited<ReturnType<typeof launchBrowser>>;
let app: Served;

beforeAll(async () => {
  browser = await launchBrowser();
  app = await openWorkbench(browser, folder);
});
afterEach(async () => expect([await accessibilityFaults(app.page), app.errors]).toEqual([[], []]));
afterAll(async () => {
  await app.close();
  await browser.close();
});

const choose = (name: string, option: string) =>
  app.page.getByRole('combobox', { name, exact: true }).selectOption(option);

/** The map is ten steps wide and ten tall, and is fitted with a margin of 42 pixels. */
async function clickAt(east: number, north: number): Promise<void> {
  const picture = app.page.getByRole('application');
  const { width, height } = (await picture.boundingBox()) ?? expect.unreachable();
  const step = (Math.min(width, height) - 84) / 10;
  await picture.click({ position: { x: width / 2 + (east - 1) * step, y: height / 2 - (north - 5) * step } });
}

// Each test goes on from the last.
test('the first town has layers, and a matrix of them is seen whole and then in its cells', async () => {
  const { page } = app;
  await drawn(page, 'Riverford');
  await page.getByLabel('Layer of sources').selectOption({ index: 1 });
  await runAndWait(page);
  await page.getByText(/Sources\s+1–139\s+by\s+targets\s+1–139/).waitFor();
  await click(page, 'Zoom in on the matrix');
  await page.getByText(/Sources\s+53–87/).waitFor();
  await click(page, 'Zoom in on the matrix');
  expect(await page.getByRole('rowheader').first().innerText()).toMatch(/^\w+ & \d+\w+$/);
});

test('a dropped map is shown before it is imported, and an area can be dragged out on it', async () => {
  const { page } = app;
  await dropFile(page, 'banks.osm', TWO_BANKS);
  await page.getByLabel('Travel by').selectOption('foot');
  const { x, y, width, height } = (await page.getByLabel('The whole map').boundingBox()) ?? expect.unreachable();
  await page.mouse.move(x + width / 2, y + 20);
  await page.mouse.down();
  await page.mouse.move(x + width - 20, y + height - 20);
  await page.mouse.up();
  expect(Number(await page.getByLabel('West', { exact: true }).inputValue())).toBeCloseTo(10.001, 4);
  expect(await page.getByText('Merge look-alike ids').count()).toBe(0);
});

test('dropped files become layers, which can be inspected', async () => {
  const { page } = app;
  await click(page, 'Whole map');
  await click(page, 'Import');
  await click(page, 'Find paths in it');
  for (const [file, text, entry] of [
    ['homes.geojson', HOMES, 'homes 3 zones'],
    ['schools.csv', SCHOOLS, 'schools 1 point'],
  ]) {
    await dropFile(page, file, text);
    await click(page, 'Add the layer');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    await page.getByRole('button', { name: entry }).waitFor();
  }
  await click(page, 'homes 3 zones');
  expect(await rowsOf(page, 'Rows of homes')).toEqual(['1 Westside 100', '2 Eastside 250', '3 Far End 40']);
});

test('a drawn bridge says who gains', async () => {
  const { page } = app;
  await click(page, 'Close');
  await askAbout(page, 'Access');
  await choose('Layer to reach', 'schools (1 point)');
  await choose('Population', 'people');
  await page.getByLabel('Within (min)').fill('15');
  await page.getByText('Changes: none').click();
  await click(page, 'Draw a street');
  await clickAt(0, 2);
  await clickAt(2, 2);
  await click(page, 'Finish');
  await page.getByLabel('Name of new street 1').fill('the footbridge');
  await runAndWait(page);
  await page.getByText(HEADLINE).waitFor();
  expect((await rowsOf(page, 'Change'))[0]).toBe('Eastside 1 +1');
});

test('the saved picture has the headline, the zone that gains, the bridge and the base map', async () => {
  const { page } = app;
  const svg = String(await downloaded(page, 'Export the picture', 'Picture as SVG…'));
  const { words, ground, strokes } = await page.evaluate((text) => {
    const picture = new DOMParser().parseFromString(text, 'image/svg+xml');
    const all = (selector: string) => [...picture.querySelectorAll(selector)];
    return {
      words: all('text:not([aria-hidden])')
        .map(({ textContent }) => textContent)
        .join(' '),
      ground: all('#ground path').map((path) => path.getAttribute('fill')),
      strokes: all('#paths path').map((path) => path.getAttribute('stroke')),
    };
  }, svg);
  for (const text of [HEADLINE, 'Change in schools', 'Overwater', 'Eastside']) expect(words).toContain(text);
  const [water, gain, bridge] = ['#c4dfee', '#f0b93c', '#00875a'];
  expect(ground.filter((fill) => fill === water || fill === gain)).toEqual([gain, water]);
  expect(strokes).toContain(bridge);
  expect((await downloaded(page, 'Export the picture', 'Picture as PNG…')).subarray(1, 4).toString()).toBe('PNG');
});

test('the verdict says what it rests on', async () => {
  await click(app.page, 'What this rests on');
  await app.page.getByText('The sums, and the order of the nearest').waitFor();
  expect(await app.page.getByText('where its points were snapped').count()).toBe(1);
});
