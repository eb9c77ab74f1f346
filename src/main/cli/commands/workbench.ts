import type { Command } from 'commander';
import { Refusal } from '../../../shared/problem.ts';
import { PROJECT_EXTENSION } from '../../../shared/projects.ts';
import { integer, path } from '../flags/options.ts';
import { tell } from '../terminal/output.ts';

export function addWorkbench(program: Command): void {
  program
    .command('serve')
    .description('open the workbench in a browser, on this machine only')
    .argument('[project]', 'a .surepath file; it is created if need be', path)
    .option('--port <n>', 'the port; any free one if left out', integer(0))
    .action(async (project: string | undefined, { port }: { port?: number }) => {
      const { serve } = await import('../../server/server.ts');
      const server = await serve({ project, port });
      process.stdout.write(`${server.url}\n`);
      tell('Open that address in a browser. Ctrl-C stops the server.');
      const stop = (): void => void server.close().then(() => process.exit());
      process.once('SIGINT', stop).once('SIGTERM', stop);
    });

  program
    .helpCommand(true)
    .argument('[project]', 'a .surepath file to open')
    .action(async (project: string | undefined) => {
      if (project !== undefined && !project.endsWith(PROJECT_EXTENSION)) {
        throw new Refusal(
          'invalid-option',
          `"${project}" is neither a command nor a ${PROJECT_EXTENSION} project. See surepath --help.`,
        );
      }
      const { launch } = await import('../../server/launch.ts');
      await launch(project && path(project));
    });
}
