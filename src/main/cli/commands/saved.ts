import type { Command } from 'commander';
import { splitQueueUrl } from '../../../shared/queue.ts';
import { table } from '../../../shared/table.ts';
import { duration, number } from '../../../shared/words.ts';
import { integer, jsonOption, path, placeList, queueOption, type JsonFlag } from '../flags/options.ts';
import { printAnswer } from '../terminal/answers.ts';
import { print } from '../terminal/output.ts';
import { request } from '../terminal/session.ts';
import { placeFilesOf } from '../flags/places.ts';

export function addSavedRuns(program: Command): void {
  program
    .command('runs')
    .description("list a project's runs")
    .argument('<project>', 'a .surepath file', path)
    .addOption(jsonOption())
    .action(async (file: string, { json }: JsonFlag) => {
      const { runs, graphs, paths, scenarios, layers } = await request('file.contents', { file });
      const rows = runs.map(({ id, name, graph, status, sourcesDone, sourceCount, outcome, settings, created }) => [
        String(id),
        name,
        graphs.find((known) => known.id === graph)?.name ?? '',
        status === 'done'
          ? outcome?.negativeCycle
            ? 'negative cycle'
            : 'certified'
          : `${status} at ${number(sourcesDone)} of ${number(sourceCount)}`,
        outcome?.kernel ?? settings.kernel,
        outcome ? duration(outcome.timings.solveMs) : '',
        `${created.slice(0, 16).replace('T', ' ')} UTC`,
      ]);
      print(
        json,
        { runs: runs.map(({ id, ...rest }) => ({ run: String(id), ...rest })), graphs, paths, scenarios, layers },
        () =>
          rows.length
            ? table([['Run', 'Name', 'Graph', 'Status', 'Kernel', 'Solve', 'Started'], ...rows])
            : ['No runs yet.'],
      );
    });

  program
    .command('resume')
    .description('go on with a run that was cancelled or killed')
    .argument('<project>', 'a .surepath file', path)
    .argument('[run]', "the run's number; the newest unfinished one if left out", integer(0))
    .addOption(queueOption("use in place of the run's own").conflicts('local'))
    .option('--local', 'finish on this machine, without a queue')
    .addOption(jsonOption())
    .action(
      async (
        project: string,
        run: number | undefined,
        { json, queue, local }: JsonFlag & { queue?: string; local?: boolean },
      ) => {
        const access = queue === undefined ? undefined : splitQueueUrl(queue);
        printAnswer(
          json,
          await request('file.resume', {
            project,
            run,
            queue: local ? null : access?.address,
            password: access?.password,
          }),
        );
      },
    );

  program
    .command('show')
    .description('show a saved run and its paths, without the graph file')
    .argument('<project>', 'a .surepath file', path)
    .argument('<run>', "the run's number", integer(0))
    .option('--to <id...>', 'show the paths to these vertices, in place of the saved ones', placeList)
    .addOption(jsonOption())
    .action(async (file: string, run: number, flags: JsonFlag & { to?: string[] }) => {
      const { to = [] } = flags;
      printAnswer(flags.json, await request('file.show', { file, run, to, placeFiles: placeFilesOf(flags) }));
    });
}
