/** The built workbench, served by the real command and driven in Chromium. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Browser, Page } from 'playwright-core';

const launcher = join(import.meta.dirname, '../../bin/surepath.js');
const axeSource = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export interface Served {
  readonly page: Page;
  /** Console errors and uncaught exceptions. */
  readonly errors: string[];
  readonly pid: number;
  readonly close: () => Promise<void>;
}

export async function openWorkbench(browser: Browser, home: string, ...args: string[]): Promise<Served> {
  const server = spawn(process.execPath, [launcher, 'serve', ...args], {
    env: { ...process.env, SUREPATH_HOME: home },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const [url] = (await once(createInterface(server.stdout), 'line')) as [string];
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const page = await context.newPage();
  const errors: string[] = [];
  page.setDefaultTimeout(40_000);
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  await page.goto(url);
  return {
    page,
    errors,
    pid: server.pid ?? 0,
    async close() {
      await context.close();
      server.kill();
      await once(server, 'exit');
    },
  };
}

export const click = (
  page: Page,
  name: string | RegExp,
  role: 'button' | 'tab' | 'menuitem' | 'radio' = 'button',
): Promise<void> => page.getByRole(role, { name, exact: true }).click();

export async function chooseFile(page: Page, button: string, file: string): Promise<void> {
  const chooser = page.waitForEvent('filechooser');
  await click(page, button);
  await (await chooser).setFiles(file);
}

/** Opens the import dialog on a file. */
export async function offerFile(page: Page, file: string): Promise<void> {
  // A window that is still starting goes to its first graph, whatever was clicked meanwhile.
  await page.waitForLoadState('networkidle');
  const chooser = page.getByRole('button', { name: 'Choose a file…', exact: true });
  for (let tries = 0; tries < 10 && !(await chooser.isVisible()); tries++) {
    await click(page, 'Add a graph');
    await chooser.waitFor({ timeout: 3000 }).catch(() => null);
  }
  await chooseFile(page, 'Choose a file…', file);
  await page.getByLabel('Format').waitFor();
}

export const dropFile = (page: Page, name: string, text: string): Promise<void> =>
  page.evaluate(
    (file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.text], file.name));
      dispatchEvent(new DragEvent('drop', { dataTransfer }));
    },
    { name, text },
  );

export async function pickVertex(page: Page, box: string, text: string): Promise<void> {
  await page.getByRole('combobox', { name: box, exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

export const drawn = (page: Page, subject: string | RegExp): Promise<void> =>
  page
    .getByRole('application', { name: typeof subject === 'string' ? `Picture: ${subject}` : subject, exact: true })
    .waitFor();

export async function runAndWait(page: Page): Promise<void> {
  await click(page, 'Run');
  await page.getByText('Certified', { exact: true }).waitFor();
}

export async function downloaded(page: Page, menu: string, entry: string | RegExp): Promise<Buffer> {
  const download = page.waitForEvent('download');
  await click(page, menu);
  await click(page, entry, 'menuitem');
  return readFileSync(await (await download).path());
}

/** Serious and critical findings of axe, in both themes. */
export async function accessibilityFaults(page: Page): Promise<string[]> {
  await page.evaluate(axeSource);
  const faults: string[] = [];
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    await page.waitForFunction((scheme) => document.documentElement.style.colorScheme === scheme, colorScheme);
    const { violations } = await page.evaluate<import('axe-core').AxeResults>(
      'axe.run({ resultTypes: ["violations"] })',
    );
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical') faults.push(`${colorScheme}: ${id} at ${nodes[0].html}`);
    }
  }
  return faults;
}

/** The visible rows of a long table as text, once they have loaded. */
export async function rowsOf(page: Page, table: string): Promise<string[]> {
  const rows = page.getByRole('grid', { name: table }).locator('[aria-selected]');
  await rows.filter({ hasText: /\S/ }).first().waitFor();
  return (await rows.allInnerTexts()).map((row) => row.split('\n').join(' '));
}

/** Opens the run form on a question. */
export async function askAbout(page: Page, question: string): Promise<void> {
  await click(page, 'New run');
  await page.getByRole('combobox', { name: 'Question' }).selectOption({ label: question });
}
