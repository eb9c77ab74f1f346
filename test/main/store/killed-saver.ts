/** A child process that starts a run, then dies in the middle of saving a large graph. */
import { openProject, save } from '../../../src/main/store/database.ts';
import { saveGraph } from '../../../src/main/store/graphs.ts';
import { setStatus } from '../../../src/main/store/runs.ts';
import { randomImport, someRun } from './fixture.ts';

const project = openProject(process.argv[2]);
setStatus(project, someRun(project, 1), 'running');
// A small cache makes SQLite write into the project itself before the commit.
project.pragma('cache_size = 4');
save(project, () => {
  saveGraph(project, randomImport(20_000));
  process.kill(process.pid, 'SIGKILL');
});
