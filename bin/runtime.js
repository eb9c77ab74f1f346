/** Finds and runs the Node that Surepath needs. Plain JavaScript, because it must itself run on Node 20. */
import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';

export const isRecentNode = Number.parseInt(process.versions.node) >= 24;

/**
 * The optional dependency that holds a system's Node. It is Node 24, but for Windows on ARM, where npm has none
 * and it is Node 26.
 * @param {string} platform
 * @param {string} arch
 * @returns {string}
 */
export function nodePackage(platform, arch) {
  if (platform === 'win32') return `node-win-${arch}`;
  return `node-${platform === 'darwin' && arch === 'arm64' ? 'bin-' : ''}${platform}-${arch}`;
}

/**
 * The Node among the optional dependencies, wherever the package manager put it.
 * @returns {string | null}
 */
export function bundledNode() {
  const { platform, arch } = process;
  const binary = `${nodePackage(platform, arch)}/bin/node${platform === 'win32' ? '.exe' : ''}`;
  try {
    return createRequire(import.meta.url).resolve(binary);
  } catch {
    return null;
  }
}

/**
 * The path of a Node 24 or later. Without one, says so and exits.
 * @returns {string}
 */
export function recentNode() {
  const node = isRecentNode ? process.execPath : bundledNode();
  if (node) return node;
  console.error(
    `Surepath needs Node 24, but this is Node ${process.versions.node} and no copy of Node 24 was installed with it. ` +
      'Install Surepath again with its optional dependencies, or run it with Node 24 or later.',
  );
  return process.exit(2);
}

/**
 * Runs a program in this one's stead: signals go to it, and this process ends as it does. The program gets a channel
 * that carries nothing, and whose closing tells it that this process was killed.
 * @param {string} program
 * @param {readonly string[]} args
 * @returns {void}
 */
export function become(program, args) {
  const child = spawn(program, args, {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, SUREPATH_LAUNCHED: '1' },
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => {
      // A terminal sends Ctrl-C to both processes, and a second copy would read as a second press.
      if (signal !== 'SIGINT' || !process.stdin.isTTY) child.kill(signal);
    });
  }
  child.on('error', (error) => {
    console.error(`Surepath could not start ${program}: ${error.message}`);
    process.exit(1);
  });
  child.on('exit', (code, signal) => {
    process.exitCode = code ?? 1;
    if (!signal) return;
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}
