/**
 * The engine's entry point. It validates each request and hands it to one of two threads: long jobs
 * queue on one, while the other keeps answering questions. Its own event loop does no heavy work.
 */
import { basename } from 'node:path';
import { z } from 'zod';
import { sharedI32 } from '../../kernels/graph/shared-arrays.ts';
import {
  PARAMS,
  type EngineEvent,
  type Input,
  type Job,
  type Method,
  type Params,
  type Placement,
  type Results,
} from '../../shared/contract.ts';
import { CHECK_TITLE } from '../../shared/device-check.ts';
import { Refusal, unwrap, type Reply } from '../../shared/problem.ts';
import type { ProjectContents } from '../../shared/projects.ts';
import { replyOf } from '../system/problems.ts';
import type { Task, TaskName } from './handlers/tasks.ts';
import { EngineThread } from './thread.ts';
import type { FrontEnd } from '../../shared/option-words.ts';

const envelope = z.strictObject({ method: z.enum(Object.keys(PARAMS) as Method[]), params: z.unknown() });

/** The requests that may take long, with how each is shown in the queue. */
const JOB_TITLES: { readonly [M in Method]?: (params: Params<M>) => string | null } = {
  devices: ({ benchmark }) => (benchmark ? CHECK_TITLE : null),
  'file.run': () => 'Run',
  'file.estimate': () => 'Estimate',
  'file.resume': () => 'Resume',
  'file.check': () => 'Check',
  'file.convert': () => 'Import',
  'file.show': () => 'Show',
  'run.export': ({ out }) => `Export ${basename(out)}`,
  'path.export': ({ out }) => `Export ${basename(out)}`,
  'graph.export': ({ out }) => `Export ${basename(out)}`,
  'project.copy': () => 'Save a copy',
  'graph.import': ({ file }) => `Import ${basename(file)}`,
  'graph.generate': () => 'Generate a sample',
  'map.addBase': ({ file }) => `Base map from ${basename(file)}`,
  'layout.make': () => 'Lay out the graph',
};

/** How long cancelled work has to reach a checkpoint, and then to save its progress, which a slow disk may hold up. */
const [NOTICE_MS, SAVING_MS] = [600, 5000];

export class Engine {
  private project: string | null = null;
  private lastJob = 0;
  private readonly jobs = new Map<number, { job: Job; readonly task: Task }>();
  /** Runs from the request that starts them until their end is saved. */
  private readonly runs = new Set<Promise<unknown>>();
  private readonly quick: EngineThread = new EngineThread((entry) => this.slow.share(entry));
  private readonly slow: EngineThread = new EngineThread((entry) => this.quick.share(entry));
  private readonly emit: (event: EngineEvent) => void;

  private readonly frontEnd: FrontEnd;

  constructor(emit: (event: EngineEvent) => void = () => {}, frontEnd: FrontEnd = 'command') {
    this.frontEnd = frontEnd;
    this.emit = emit;
  }

  /** Takes anything, and never throws. */
  handle(request: unknown): Promise<Reply> {
    return replyOf(() => {
      const { method, params } = valid(envelope, request, 'request');
      return this.dispatch(method, valid<unknown>(PARAMS[method], params, method));
    });
  }

  async request<M extends Method>(method: M, params: Input<M>): Promise<Results[M]> {
    return unwrap(await this.handle({ method, params })) as Results[M];
  }

  cancelAll(): void {
    this.slow.cancelAll();
    this.quick.cancelAll();
  }

  /**
   * For a process that has cancelled its work and must end. If the work does not stop in time, its temporary files are
   * removed and `exit` is called. Every save is atomic, so nothing is lost. Gives a function that calls this off.
   */
  cutOffSoon(exit: () => void): () => void {
    const threads = [this.slow, this.quick];
    const cutOff = (): void => {
      for (const thread of threads) thread.removeTemporaries();
      exit();
    };
    const timers = [
      setTimeout(() => threads.some((thread) => thread.unresponsive) && cutOff(), NOTICE_MS),
      setTimeout(cutOff, SAVING_MS),
    ];
    return () => timers.forEach(clearTimeout);
  }

  async close(): Promise<void> {
    this.slow.cancelAll();
    await this.slow.close();
    // The quick thread is what marks a stopped run as such.
    await Promise.all(this.runs);
    await this.quick.close();
  }

  private async dispatch(method: Method, params: unknown): Promise<unknown> {
    if (method === 'job.cancel') {
      const entry = this.jobs.get((params as Params<'job.cancel'>).job);
      if (entry) this.slow.cancel(entry.task);
      return null;
    }
    // It only waits on the network, which must not hold up either thread.
    if (method === 'queue.workers')
      return (await import('../queue/peers.ts')).listWorkers(params as Params<'queue.workers'>);
    const task = this.task(method, params);
    const title = (JOB_TITLES[method] as ((params: unknown) => string | null) | undefined)?.(params);
    const reply = title ? this.queue(task, title, null) : this.ask(task);
    if (method === 'run.start' || method === 'run.again' || method === 'run.resume') {
      const run = this.execute(reply, params as Placement, task.project).finally(() => this.runs.delete(run));
      this.runs.add(run);
    }
    const result = unwrap(await reply);
    if (method === 'project.open' || method === 'project.create') {
      this.project = (result as ProjectContents).file;
      this.emit({ type: 'changed' });
    }
    return result;
  }

  private async execute(
    entered: Promise<Reply>,
    { queue, password }: Placement,
    project: string | null,
  ): Promise<void> {
    const entry = await entered;
    if ('problem' in entry) return;
    const run = entry.result as number;
    const reply = await this.queue(this.task('run.execute', { run, queue, password }, project), `Run ${run}`, run);
    if ('problem' in reply) await this.ask(this.task('run.abandon', { run, problem: reply.problem }, project));
  }

  private task(name: TaskName, params: unknown, project = this.project): Task {
    return { name, params, project, frontEnd: this.frontEnd, stop: sharedI32(1) };
  }

  private ask(task: Task): Promise<Reply> {
    return this.quick.run(task, (notice) => {
      if ('event' in notice) this.emit(notice.event);
    });
  }

  private async queue(task: Task, title: string, run: number | null): Promise<Reply> {
    const id = ++this.lastJob;
    const entry: { job: Job; task: Task } = { job: { id, title, run, progress: null }, task };
    const announce = (): void => this.emit({ type: 'jobs', jobs: [...this.jobs.values()].map(({ job }) => job) });
    this.jobs.set(id, entry);
    announce();
    const reply = await this.slow.run(task, (notice) => {
      if ('event' in notice) return this.emit(notice.event);
      entry.job = { ...entry.job, progress: notice.progress };
      announce();
    });
    this.jobs.delete(id);
    announce();
    return reply;
  }
}

function valid<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  const option = path.length > 0 ? String(path.at(-1)) : what;
  throw new Refusal(
    'invalid-option',
    `Invalid ${option}: ${message.replace(/^Invalid input: /, '')}.`,
    path.length > 0 ? { option } : {},
  );
}
