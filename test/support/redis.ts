/** A Redis server of the test's own on loopback, and other processes to watch and stop. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';

const LAUNCHER = join(import.meta.dirname, '../../bin/surepath.js');

export interface Watched {
  readonly child: ChildProcess;
  /** All that it has printed so far. */
  readonly output: () => string;
  /** Waits until it has printed this. */
  readonly prints: (pattern: RegExp) => Promise<void>;
  readonly exited: Promise<number | null>;
  readonly stop: (signal?: NodeJS.Signals) => Promise<number | null>;
}

export function watch(program: string, args: readonly string[], cwd: string, env = process.env): Watched {
  const child = spawn(program, args, { cwd, env });
  const exited = once(child, 'close').then(([code]) => code as number | null);
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text: Buffer) => (output += String(text)));
  return {
    child,
    exited,
    output: () => output,
    async prints(pattern) {
      while (!pattern.test(output)) {
        const ended = await Promise.race([exited.then(() => true), new Promise((wake) => setTimeout(wake, 10))]);
        if (ended && !pattern.test(output)) throw new Error(`${program} ended without printing ${pattern}:\n${output}`);
      }
    },
    stop(signal = 'SIGKILL') {
      child.kill(signal);
      return exited;
    },
  };
}

export const watchSurepath = (args: readonly string[], cwd: string, env = process.env): Watched =>
  watch(process.execPath, [LAUNCHER, ...args], cwd, env);

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

export async function startRedis(folder: string, port: number, ...options: string[]): Promise<Watched> {
  const server = watch(
    'redis-server',
    ['--bind', '127.0.0.1', '--port', String(port), '--save', '', ...options],
    folder,
  );
  await server.prints(/ready to accept connections/i);
  return server;
}
