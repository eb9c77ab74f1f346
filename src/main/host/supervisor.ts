/** Keeps an engine running with the user's project open, through crashes. */
import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { HostEvent } from '../../shared/bridge.ts';
import type { Request } from '../../shared/contract.ts';
import { problem, type Reply } from '../../shared/problem.ts';
import type { ProjectContents } from '../../shared/projects.ts';
import { EngineChild, type EngineCommand } from './engine-child.ts';

/** An engine that dies younger than this, or before its project is open, has died quickly. */
const SETTLED_MS = 10_000;
const MAX_QUICK_DEATHS = 4;

const GONE: Reply = {
  problem: problem('interrupted', 'The engine has stopped. Start Surepath again; what was saved is safe.'),
};

export class Supervisor {
  /** The open project's file. */
  project: string | undefined;
  private readonly command: EngineCommand;
  private readonly onOpen?: (project: string) => void;
  private readonly listeners = new Set<(event: HostEvent) => void>();
  private child: EngineChild | null = null;
  /** Requests wait on this, so that none reaches a new engine before its project is open. */
  private reopened: Promise<unknown> = Promise.resolve();
  /** What a window that arrives late must still be told. */
  private standing: HostEvent | null = null;
  private quickDeaths = 0;

  constructor(command: EngineCommand, onOpen?: (project: string) => void) {
    this.command = command;
    this.onOpen = onOpen;
    this.spawn();
  }

  /** Opens the named project, creating it if need be, or else the engine's choice. */
  open(project?: string): Promise<Reply> {
    const file = project === undefined ? undefined : resolve(project);
    // A kill while a project is being created can leave an empty file.
    const opened = this.send(
      file === undefined || (existsSync(file) && statSync(file).size > 0)
        ? { method: 'project.open', params: { file } }
        : { method: 'project.create', params: { out: file } },
    );
    this.reopened = opened;
    return opened;
  }

  async send(request: Request): Promise<Reply> {
    await this.reopened;
    const reply = (await this.child?.send(request)) ?? GONE;
    if ('result' in reply && (request.method === 'project.open' || request.method === 'project.create')) {
      this.project = (reply.result as ProjectContents).file;
      this.onOpen?.(this.project);
    }
    return reply;
  }

  /** Returns the way to stop listening. */
  subscribe(listener: (event: HostEvent) => void): () => void {
    this.listeners.add(listener);
    if (this.standing) listener(this.standing);
    return () => this.listeners.delete(listener);
  }

  async close(): Promise<void> {
    const { child } = this;
    this.child = null;
    await child?.stop();
  }

  private emit(event: HostEvent): void {
    if (event.type === 'jobs' || (event.type === 'engine' && event.state === 'gone')) this.standing = event;
    for (const listener of this.listeners) listener(event);
  }

  private spawn(): EngineChild {
    const child = new EngineChild(this.command, (event) => this.emit(event));
    this.child = child;
    void child.ended.then(() => this.child === child && this.replace());
    // Waits a turn, so that the clock starts once this engine's project is open.
    queueMicrotask(() => void this.reopened.then(() => this.forgiveLater(child)));
    return child;
  }

  private forgiveLater(child: EngineChild): void {
    setTimeout(() => this.child === child && (this.quickDeaths = 0), SETTLED_MS).unref();
  }

  private replace(): void {
    this.emit({ type: 'jobs', jobs: [] });
    if (++this.quickDeaths >= MAX_QUICK_DEATHS) {
      this.child = null;
      this.emit({ type: 'engine', state: 'gone' });
      return;
    }
    const child = this.spawn();
    const reopen: Request = { method: 'project.open', params: { file: this.project } };
    this.reopened = child.send(reopen).then((reply) => {
      const diedAgain = 'problem' in reply && reply.problem.kind === 'interrupted';
      if (!diedAgain) this.emit({ type: 'engine', state: 'restarted' });
    });
  }
}
