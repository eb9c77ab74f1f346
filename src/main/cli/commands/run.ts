import type { Command } from 'commander';
import type { ImportReport } from '../../../shared/imports.ts';
import { splitQueueUrl } from '../../../shared/queue.ts';
import type { RunAnswer } from '../../../shared/runs.ts';
import type { Estimate } from '../../../shared/views.ts';
import { forecastInWords } from '../../../shared/words.ts';
import { answerLines } from '../describe.ts';
import { graphCommand, graphFile, idList, integer, queueOption } from '../options.ts';
import { EXIT, print } from '../output.ts';
import { settingsOf, withRunFlags, type RunFlags } from '../run-options.ts';
import { request } from '../session.ts';

interface Flags extends RunFlags {
  readonly estimate?: boolean;
  readonly to?: string[];
}

/** In JSON, the fields of an analysis's report stand in place of `results`. */
export function printAnswer(json: boolean | undefined, answer: RunAnswer, imported?: ImportReport): void {
  const { results, report, ...outcome } = answer;
  print(json, { ...outcome, ...(report ?? { results }) }, () => answerLines(answer, imported));
  if (answer.negativeCycle) process.exitCode = EXIT.negativeCycle;
}

function printEstimate(json: boolean | undefined, estimate: Estimate): void {
  print(json, estimate, () => [`With ${estimate.kernel}, this should take ${forecastInWords(estimate)}.`]);
}

export function addRun(program: Command): void {
  const command = graphCommand(program, 'run', 'find and certify shortest paths');
  withRunFlags(
    command,
    'write the distances: .csv, .json, .parquet or .npy',
    'sources',
    'kernel',
    'cutoff',
    'reverse',
    'scenario',
  )
    .option('--to <id...>', 'show the paths to these vertices')
    .option('--targets <id...>', 'write only the distances to these: an origin-destination matrix', idList)
    .option('--estimate', 'say what the run would need, and stop')
    .option('--repeat <n>', 'solve this many times and report the median time', integer(1))
    .addOption(queueOption('hand batches of sources to'))
    .option('--batch <n>', 'sources in each batch on a queue; chosen from the graph if left out', integer(1))
    .action(async (file: string, flags: Flags) => {
      const { to = [], project } = flags;
      const access = flags.queue === undefined ? undefined : splitQueueUrl(flags.queue);
      const [input, settings] = [
        graphFile(file, flags),
        { ...settingsOf(flags), queue: access?.address, batch: flags.batch },
      ];
      if (flags.estimate) return printEstimate(flags.json, await request('file.estimate', { input, settings }));
      const answer = await request('file.run', { input, settings, to, project, password: access?.password });
      printAnswer(flags.json, answer, answer.import);
    });
}
