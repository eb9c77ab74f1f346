/** Ctrl-C, and the launcher's death. How soon they take effect is measured by `npm run bench -- limits`. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { childEnv, MAIN, terminal } from '../../support/cli.ts';

const place = terminal();
const { folder, write, read } = place;
const named = (start) => readdirSync(folder).filter((name) => name.startsWith(start));

function start(args) {
  const child = spawn(process.execPath, args, { cwd: folder, env: childEnv(place) });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

describe.skipIf(process.platform === 'win32')('a signal', () => {
  test('stops an export, and the old file stays', async () => {
    write('big.graphml.gz', 'old');
    const child = start([MAIN, ...'generate grid --vertices 1000000 --out big.graphml.gz'.split(' ')]);
    await vi.waitUntil(() => named('big').length > 1, { timeout: 60_000, interval: 5 });
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([130, null]);
    expect([named('big'), read('big.graphml.gz')]).toEqual([['big.graphml.gz'], 'old']);
  });

  test('stops work that has no checkpoint, with the exit code for that', async () => {
    const group = (name) => Array.from({ length: 500 }, (_, i) => name + i).join(' ');
    write('slow.dot', `digraph { {${group('a')}} -> {${group('b')}} }`);
    // The listener is there once the request has begun.
    const signalLater = `process.on('newListener', (name) => name === 'SIGINT' && setTimeout(() => process.kill(process.pid, 'SIGINT'), 1000))`;
    const child = start(['--import', `data:text/javascript,${signalLater}`, MAIN, 'import', 'slow.dot']);
    expect(await once(child, 'exit')).toEqual([130, null]);
  });

  test('that kills the launcher ends what it launched', async () => {
    const runtime = resolve(import.meta.dirname, '../../../bin/runtime.js');
    const launch = `require(${JSON.stringify(runtime)}).become(process.execPath, ${JSON.stringify([MAIN, 'serve', 'p.surepath'])})`;
    const launcher = start(['--eval', launch]);
    const url = String((await once(launcher.stdout, 'data'))[0]).trim();
    launcher.stderr.resume();
    launcher.kill('SIGKILL');
    // The pipes close when the last process that holds them has ended.
    await once(launcher, 'close');
    await expect(fetch(url)).rejects.toThrow();
  });
});
