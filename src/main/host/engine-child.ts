/** One life of the engine process, as requests and replies. */
import { spawn, type ChildProcess } from 'node:child_process';
import { extname, join } from 'node:path';
import type { EngineEvent, FromEngine, ToEngine } from '../../shared/contract.ts';
import { problem, type Reply } from '../../shared/problem.ts';

export interface EngineCommand {
  /** A stock Node 24. */
  readonly node: string;
  /** The engine's module, and `engine-entry`, which runs it. */
  readonly module: string;
  readonly entry: string;
  readonly env: Readonly<Record<string, string>>;
}

const GRACE_MS = 5000;

const INTERRUPTED: Reply = {
  problem: problem('interrupted', 'The engine stopped before it could answer. What was saved is safe.'),
};

/** How to start the engine from the `main` folder of the sources or of a build. */
export function engineCommand(node: string, main: string, env: EngineCommand['env']): EngineCommand {
  const extension = extname(import.meta.filename);
  return {
    node,
    module: join(main, 'engine', `process${extension}`),
    entry: join(main, 'host', `engine-entry${extension}`),
    env,
  };
}

export class EngineChild {
  /** Settles once the process has ended, or has failed to start, and every request has its reply. */
  readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private readonly pending = new Map<number, (reply: Reply) => void>();
  private nextId = 1;
  private alive = true;

  constructor(command: EngineCommand, onEvent: (event: EngineEvent) => void) {
    // Not `fork`, which under Electron depends on the RunAsNode fuse.
    this.child = spawn(command.node, [command.entry, command.module], {
      env: { ...process.env, ...command.env },
      stdio: ['pipe', 'ignore', 'inherit', 'ipc'],
      serialization: 'advanced',
      windowsHide: true,
      // Its own process group keeps Ctrl-C from looking like a crash. It still exits when this process does.
      detached: process.platform !== 'win32',
    });
    // A broken pipe means that the process is ending, which is handled below.
    this.child.stdin?.on('error', () => undefined);
    this.child.on('message', (message: FromEngine) => {
      if ('event' in message) return onEvent(message.event);
      this.pending.get(message.id)?.(message.reply);
      this.pending.delete(message.id);
    });
    this.ended = new Promise<unknown>((resolve) => this.child.on('exit', resolve).on('error', resolve)).then((why) => {
      if (why instanceof Error) console.error(`The engine could not start: ${why.message}`);
      this.alive = false;
      for (const settle of this.pending.values()) settle(INTERRUPTED);
      this.pending.clear();
    });
  }

  send(request: unknown): Promise<Reply> {
    if (!this.alive) return Promise.resolve(INTERRUPTED);
    const message: ToEngine = { id: this.nextId++, request };
    this.child.stdin?.write(`${JSON.stringify(message)}\n`);
    return new Promise((resolve) => this.pending.set(message.id, resolve));
  }

  /** Lets the engine close its project, and kills it if that takes too long. */
  async stop(): Promise<void> {
    this.child.stdin?.end();
    if (this.child.connected) this.child.disconnect();
    const timer = setTimeout(() => this.child.kill('SIGKILL'), GRACE_MS);
    await this.ended;
    clearTimeout(timer);
  }
}
