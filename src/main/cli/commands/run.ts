import { InvalidArgumentError, Option, type Command } from 'commander';
import type { ImportReport } from '../../../shared/imports.ts';
import { Refusal } from '../../../shared/problem.ts';
import type { RunAnswer, RunSettings, SourceChoice } from '../../../shared/runs.ts';
import type { Estimate } from '../../../shared/views.ts';
import { forecastInWords } from '../../../shared/words.ts';
import { answerLines } from '../describe.ts';
import { distance, graphCommand, graphFile, idList, integer, path, roundOption, type GraphFlags } from '../options.ts';
import { EXIT, print } from '../output.ts';
import { request } from '../session.ts';

interface Flags extends GraphFlags, Omit<RunSettings, 'sources'> {
  readonly source?: string[];
  readonly sources?: 'all' | number;
  readonly estimate?: boolean;
  readonly seed: number;
  readonly to?: string[];
  readonly project?: string;
}

export function allOrCount(text: string): 'all' | number {
  if (text === 'all') return text;
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Give "all", or how many sources to draw.');
  return Number(text);
}

function sourcesOf({ source, sources, seed }: Flags): SourceChoice {
  if (source) return { ids: source };
  if (sources === undefined) throw new Refusal('No source was given. Add --source ID, or --sources all|N.');
  return sources === 'all' ? sources : { count: sources, seed };
}

export function printAnswer(json: boolean | undefined, answer: RunAnswer, report?: ImportReport): void {
  print(json, answer, () => answerLines(answer, report));
  if (answer.negativeCycle) process.exitCode = EXIT.negativeCycle;
}

function printEstimate(json: boolean | undefined, estimate: Estimate): void {
  print(json, estimate, () => [`With ${estimate.kernel}, this should take ${forecastInWords(estimate)}.`]);
}

export function addRun(program: Command): void {
  graphCommand(program, 'run', 'find and certify shortest paths')
    .addOption(
      new Option('--source <id...>', 'the vertices to start from; @FILE reads one a line')
        .argParser(idList)
        .conflicts('sources'),
    )
    .option('--sources <all|n>', 'every vertex, or that many drawn at random', allOrCount)
    .option('--seed <n>', 'the seed for drawing sources', integer(0), 1)
    .option('--to <id...>', 'show the paths to these vertices')
    .option('--kernel <name>', 'see "surepath devices" for the list', 'auto')
    .option('--cutoff <distance>', 'stop at this distance, inclusive', distance)
    .addOption(roundOption())
    .option('--out <file>', 'write the distances: .csv, .json, .parquet or .npy', path)
    .option('--targets <id...>', 'write only the distances to these: an origin-destination matrix', idList)
    .option('--estimate', 'say what the run would need, and stop')
    .option('--project <file>', 'save the graph, the run and its paths in this project', path)
    .option('--repeat <n>', 'solve this many times and report the median time', integer(1))
    .option('--threads <n>', 'use at most this many cores', integer(1))
    .action(async (file: string, flags: Flags) => {
      const { kernel, cutoff, round, out, repeat, threads, targets, to = [], project } = flags;
      const settings = { sources: sourcesOf(flags), kernel, cutoff, round, out, repeat, threads, targets };
      if (flags.estimate)
        return printEstimate(flags.json, await request('file.estimate', { input: graphFile(file, flags), settings }));
      const answer = await request('file.run', { input: graphFile(file, flags), settings, to, project });
      printAnswer(flags.json, answer, answer.import);
    });
}
