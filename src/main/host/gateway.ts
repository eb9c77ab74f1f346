/** Stands between a window and the engine: a window names only files that the user chose. */
import { basename } from 'node:path';
import { z } from 'zod';
import type { ChosenFile } from '../../shared/bridge.ts';
import { PARAMS, type Request, type Results } from '../../shared/contract.ts';
import { problem, type Reply } from '../../shared/problem.ts';
import { type Use, pathsIn } from '../../shared/request-paths.ts';
import { splitPart } from '../system/file-part.ts';

export interface Engine {
  readonly project: string | undefined;
  send(request: Request): Promise<Reply>;
}

/** The engine checks each method's own parameters. */
const envelope = z.strictObject({ method: z.enum(Object.keys(PARAMS)), params: z.record(z.string(), z.json()) });

export const refuse = (message: string): Reply<never> => ({ problem: problem('invalid-option', message) });

/** Null unless the text is a request. It is checked as JSON because that is how the engine will get it. */
function parse(text: unknown): Request | null {
  try {
    return typeof text === 'string' ? (envelope.parse(JSON.parse(text)) as Request) : null;
  } catch {
    return null;
  }
}

export class Gateway {
  private readonly engine: Engine;
  private readonly granted: Record<Use, Set<unknown>> = { read: new Set(), write: new Set() };

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Records that the user chose this file for this use. */
  grant(path: string, use: Use): ChosenFile {
    this.granted[use].add(path);
    return { path, name: basename(path) };
  }

  allows(path: unknown, use: Use): boolean {
    return this.granted[use].has(path);
  }

  /** Whether it names a layer of the open project. A layer's name may hold anything, so it must not lead to another file. */
  private isLayer(path: unknown): boolean {
    const { project } = this.engine;
    return typeof path === 'string' && path.startsWith(`${project}#`) && splitPart(path).file === project;
  }

  /** Takes a request as JSON text. */
  async send(text: unknown): Promise<Reply> {
    const request = parse(text);
    if (!request) return refuse('The window sent something that is not a request. Reload it.');
    if (this.engine.project !== undefined) this.grant(this.engine.project, 'read');
    for (const { use, path } of pathsIn(request.params)) {
      if (!this.allows(path, use) && !(use === 'read' && this.isLayer(path))) {
        return refuse(`${JSON.stringify(path)} was not chosen as a file to ${use}. Choose it in the dialog first.`);
      }
    }
    const reply = await this.engine.send(request);
    if (request.method === 'project.recent' && 'result' in reply) {
      for (const { path } of reply.result as Results['project.recent']) this.grant(path, 'read');
    }
    return reply;
  }
}
