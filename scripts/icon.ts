/** Draws resources/icon.png from icon.svg. electron-builder derives each system's icon from the PNG. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser } from '../test/support/browser.ts';

const resources = join(import.meta.dirname, '../resources');
const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1024, height: 1024 } });
await page.setContent(`<body style="margin: 0">${readFileSync(join(resources, 'icon.svg'), 'utf8')}</body>`);
await page.screenshot({ path: join(resources, 'icon.png'), omitBackground: true });
await browser.close();
