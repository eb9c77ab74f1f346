/** Every command, and how a failure ends the process. */
import { Command, CommanderError } from 'commander';
import { problem, ProblemError } from '../../shared/problem.ts';
import { addCheck } from './commands/check.ts';
import { addDevices } from './commands/devices.ts';
import { addGraphCommands } from './commands/graphs.ts';
import { addQuestions } from './commands/questions.ts';
import { addSavedRuns } from './commands/saved.ts';
import { addWorkbench } from './commands/workbench.ts';
import { addWorker } from './commands/worker.ts';
import { EXIT, printProblem } from './terminal/output.ts';
import { version } from '../system/version.ts';

export async function runProgram(): Promise<void> {
  const program = new Command('surepath')
    .description('Certified shortest paths on large graphs. With no command, it opens the workbench.')
    .version(version())
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .addHelpText('after', '\nExit codes: 0 done, 1 a failed certificate or a fault, 2 refused, 3 a negative cycle.');

  for (const add of [addQuestions, addSavedRuns, addCheck, addGraphCommands, addDevices, addWorker, addWorkbench])
    add(program);

  // A reader such as `head` may close the pipe early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });

  try {
    await program.parseAsync();
  } catch (error) {
    if (error instanceof ProblemError) printProblem(error.problem);
    else if (!(error instanceof CommanderError)) throw error;
    else if (error.exitCode !== EXIT.done) {
      const position = /^error: unknown option '(-[\d.]+,\s*-?[\d.]+)'/.exec(error.message)?.[1];
      const message = position
        ? `For a place on the map, write geo:${position}, with the latitude first.`
        : `${error.message.replace(/^error: /, '').replace('\n', ' ')} (see --help)`;
      printProblem(problem('invalid-option', message));
    }
  }
}
