#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { become, isRecentNode, recentNode } from './runtime.js';

const entry = new URL('../out/node/main/cli/main.js', import.meta.url);

if (!existsSync(entry)) {
  console.error('Surepath has not been built. Run `npm run build` in its folder.');
  process.exitCode = 2;
} else if (isRecentNode) {
  await import(entry.href);
} else {
  become(recentNode(), [fileURLToPath(entry), ...process.argv.slice(2)]);
}
