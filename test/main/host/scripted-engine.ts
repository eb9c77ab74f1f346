/** Stands in for the engine process, and dies on request. It is also fatal to open a project whose file says so. */
import { existsSync, readFileSync } from 'node:fs';
import type { FromEngine, Request, ToEngine } from '../../../src/shared/contract.ts';

const post = (message: FromEngine) => process.send!(message);
let project: string | undefined;

process.on('message', ({ id, request }: ToEngine) => {
  const { method, params } = request as Request;
  if (method === 'job.cancel') process.kill(process.pid, 'SIGKILL');
  if (method === 'devices') {
    post({ event: { type: 'jobs', jobs: [{ id: 1, title: 'For ever', run: null, progress: null }] } });
    return;
  }
  if (method === 'project.create') project = params.out;
  if (method === 'project.open') project = params.file ?? 'last';
  if (project && existsSync(project) && readFileSync(project, 'utf8') === 'fatal') process.exit(1);
  post({ id, reply: { result: { file: project, method, distances: Float64Array.of(1, Infinity) } } });
});
process.on('disconnect', () => process.exit());
