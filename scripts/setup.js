/**
 * Brings a clone up to date: installs what is missing, then builds what is stale. It may be the first thing
 * that runs, so it needs only Node 20, and it leaves stdout to the command that follows.
 *
 *   --no-build     only install
 *   --no-install   only build, and only if the build tools are there; for npm's own `prepare` step
 *   --force        build even what is fresh
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { recentNode } from '../bin/runtime.js';

/** @typedef {{ version?: string, optional?: boolean }} Package */

const root = fileURLToPath(new URL('..', import.meta.url));

/**
 * @param {string} path
 * @returns {unknown}
 */
function readJson(path) {
  const file = join(root, path);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

/** @returns {boolean} */
function isInstalled() {
  const { packages } = /** @type {{ packages: Record<string, Package> }} */ (readJson('package-lock.json'));
  return Object.entries(packages).every(
    ([folder, { version, optional }]) =>
      !folder || optional || /** @type {Package} */ (readJson(`${folder}/package.json`)).version === version,
  );
}

/**
 * @param {string} program
 * @param {readonly string[]} args
 * @returns {void}
 */
function run(program, args) {
  const { status, error } = spawnSync(program, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {void} */
function install() {
  console.error('Installing dependencies...');
  // `npm ci` empties node_modules first, and the Node that is running may live there.
  const command = existsSync(join(root, 'node_modules')) ? ['install', '--no-save'] : ['ci'];
  // No dependency needs its install script, and our own would come back here.
  const flags = ['--ignore-scripts', '--include=dev', '--include=optional', '--no-audit', '--no-fund'];
  // `npm pack --dry-run` hands its flag down, and old Nodes draw warnings that the bundled one makes moot.
  const args = [...command, ...flags, '--dry-run=false', '--loglevel=error'];
  const npm = process.env.npm_execpath;
  if (npm) run(process.execPath, [npm, ...args]);
  else run('npm', args);
}

const { values } = parseArgs({
  options: { 'no-build': { type: 'boolean' }, 'no-install': { type: 'boolean' }, force: { type: 'boolean' } },
});

if (!values['no-install'] && !isInstalled()) install();
if (!values['no-build'] && existsSync(join(root, 'node_modules/typescript'))) {
  run(recentNode(), ['scripts/build.ts', ...(values.force ? ['--force'] : [])]);
}
